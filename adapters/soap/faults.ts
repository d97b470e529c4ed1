// The two forms of a Fault element. `SoapFault` has the terms of SOAP 1.2, and SOAP 1.1 is mapped onto them.
import { OxbindError, QName, XmlNode } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import { describeValue, quote, suggest } from '../../src/errors/wording.js';
import type { SoapFaultPart } from '../../src/wsdl/description.js';
import { XML_NAMESPACE } from '../../src/xml/namespaces.js';
import { writeNode } from '../../src/xml/write-node.js';
import type { XmlWriter } from '../../src/xml/writer.js';
import { withXmlCharacters } from '../shared/xml-characters.js';
import {
  FAULT_CODES,
  SoapFault,
  type FaultCode,
  type ReceivedResponse,
  type SoapFaultOptions,
} from './errors.js';
import { element, nameIn } from './nodes.js';
import type { PartBinder } from './parts.js';
import { VERSIONS, type Version } from './versions.js';

const CODES_OF_11: Readonly<Partial<Record<FaultCode, string>>> = {
  Sender: 'Client',
  Receiver: 'Server',
  DataEncodingUnknown: 'Client',
};

/** What the faults of one message are read or written with. */
export interface FaultScope {
  readonly version: Version;
  readonly binder: PartBinder;
  readonly declared: readonly SoapFaultPart[];
}

/** SOAP 1.2 answers a fault of the sender with 400. All others, and all of SOAP 1.1, have 500. */
export function statusOf({ faultCode }: SoapFault, { number }: Version): number {
  return number === '1.2' && faultCode === 'Sender' ? 400 : 500;
}

export function declaredPartOf(
  { faultName }: SoapFault,
  declared: readonly SoapFaultPart[],
): SoapFaultPart | undefined {
  if (faultName === undefined) return undefined;
  const part = declared.find(({ name }) => name === faultName);
  if (part) return part;
  const hint = suggest(
    faultName,
    declared.map(({ name }) => name),
  );
  return fail('INVALID_OPTION', `The operation declares no fault ${quote(faultName)}. ${hint}`);
}

export function writeFault(writer: XmlWriter, fault: SoapFault, scope: FaultScope): void {
  const { namespace, names, number } = scope.version;
  const own = (localName: string): QName => new QName(number === '1.2' ? namespace : '', localName);
  const reason = withXmlCharacters(fault.message);
  const writeCode = (localName: string, code: QName): void => {
    writer.startElement(own(localName));
    writer.text(writer.qualify(code));
    writer.endElement();
  };
  writer.startElement(names.Fault);
  if (number === '1.1') {
    writeCode('faultcode', codeFor11(fault));
    writeNode(writer, element(own('faultstring'), reason));
    if (fault.actor) writeNode(writer, element(own('faultactor'), fault.actor));
  } else {
    const codes = [new QName(namespace, fault.faultCode ?? 'Receiver', 'soap'), ...fault.subcodes];
    codes.forEach((code, index) => {
      writer.startElement(own(index === 0 ? 'Code' : 'Subcode'));
      writeCode('Value', code);
    });
    codes.forEach(() => writer.endElement());
    const text = element(own('Text'), reason, [[new QName(XML_NAMESPACE, 'lang'), 'en']]);
    writeNode(writer, element(own('Reason'), [text]));
    if (fault.actor) writeNode(writer, element(own('Node'), fault.actor));
  }
  writeDetail(writer, own(number === '1.1' ? 'detail' : 'Detail'), fault, scope);
  writer.endElement();
}

/** SOAP 1.1 has one code. A subcode in a namespace takes its place, and one in none follows it after a dot. */
function codeFor11({ faultCode = 'Receiver', subcodes }: SoapFault): QName {
  if (subcodes[0]?.namespace) return subcodes[0];
  const steps = [CODES_OF_11[faultCode] ?? faultCode, ...subcodes.map(({ localName }) => localName)];
  return new QName(VERSIONS['1.1'].namespace, steps.join('.'), 'soap');
}

function writeDetail(
  writer: XmlWriter,
  name: QName,
  fault: SoapFault,
  { binder, declared }: FaultScope,
): void {
  const part = declaredPartOf(fault, declared);
  if (!part && fault.detail === undefined) return;
  writer.startElement(name);
  if (part) binder.write(writer, [part, fault.detail]);
  for (const node of part ? [] : [fault.detail].flat()) {
    if (node instanceof XmlNode) writeNode(writer, node);
    else fail('INVALID_VALUE', `A fault with ${describeValue(node)} as its detail needs a faultName`);
  }
  writer.endElement();
}

/** Services are careless with the namespaces in a Fault, so its children are known by their local names. */
export function readFault(
  node: XmlNode,
  { binder, declared }: FaultScope,
  headers: readonly XmlNode[],
  response: ReceivedResponse,
): SoapFault {
  const texts = childByLocalName(node, 'Reason')?.elements() ?? [];
  const english = texts.find((text) => /^en\b/i.test(text.attribute('lang', XML_NAMESPACE) ?? ''));
  const reason = (english ?? texts.at(0) ?? childByLocalName(node, 'faultstring', 'Reason'))?.text.trim();
  const actor = (childByLocalName(node, 'faultactor', 'Node') ?? childByLocalName(node, 'Role'))?.text.trim();
  const detail = readDetail(childByLocalName(node, 'detail', 'Detail'), declared, binder);
  const options = { ...readCodes(node), ...detail, actor, headers };
  return new SoapFault(reason || 'The service answered with a fault that gives no reason', options, response);
}

function readCodes(fault: XmlNode): SoapFaultOptions {
  const values = [childByLocalName(fault, 'faultcode')];
  for (let code = childByLocalName(fault, 'Code'); code; code = childByLocalName(code, 'Subcode')) {
    values.push(childByLocalName(code, 'Value'));
  }
  const codes = values.flatMap((value) => (value ? nameIn(value) : []));
  const [first, ...subcodes] = codes;
  const isStandard = ['', VERSIONS['1.1'].namespace, VERSIONS['1.2'].namespace].includes(first?.namespace);
  const [main, ...dotted] = isStandard ? first.localName.split('.') : [];
  const faultCode = main
    ? FAULT_CODES.find((code) => code === main || CODES_OF_11[code] === main)
    : undefined;
  if (!faultCode) return { subcodes: codes };
  return { faultCode, subcodes: [...dotted.map((step) => new QName('', step)), ...subcodes] };
}

function readDetail(
  detail: XmlNode | undefined,
  declared: readonly SoapFaultPart[],
  binder: PartBinder,
): SoapFaultOptions {
  // A detail of bare text breaks the rules, but is common. Its element is given, so that the text can be read.
  const hasOnlyText = detail?.elements().length === 0 && /\S/.test(detail.text);
  const nodes = hasOnlyText ? [detail] : (detail?.elements() ?? []);
  for (const node of nodes) {
    const part = declared.find((each) => each.element === node.name.toString());
    if (!part) continue;
    try {
      return { faultName: part.name, detail: binder.readNode(node, part) };
    } catch (cause) {
      // That the call failed, and why, matters more than what is wrong with the detail.
      if (cause instanceof OxbindError) return { detail: nodes, cause };
      throw cause;
    }
  }
  return { detail: nodes };
}

function childByLocalName(parent: XmlNode, ...localNames: string[]): XmlNode | undefined {
  return parent.elements().find(({ name }) => localNames.includes(name.localName));
}

export function mustUnderstandFault(names: readonly QName[], { number, namespace }: Version): SoapFault {
  const headers =
    number === '1.2' ? names.map((name) => naming(new QName(namespace, 'NotUnderstood'), name)) : [];
  return new SoapFault(`The header ${names[0]} must be understood, and is not`, {
    faultCode: 'MustUnderstand',
    headers,
  });
}

export function versionMismatchFault(root: QName, supported: readonly Version[]): SoapFault {
  const name = (localName: string): QName => new QName(VERSIONS['1.2'].namespace, localName, 'upgrade');
  const envelopes = supported.map(({ names }) => naming(name('SupportedEnvelope'), names.Envelope));
  const expected = supported.map(({ number }) => number).join(' or ');
  return new SoapFault(`Expected the Envelope of SOAP ${expected}, but found ${root}`, {
    faultCode: 'VersionMismatch',
    headers: [element(name('Upgrade'), envelopes)],
  });
}

/** An empty element whose attribute `qname` holds a name. */
function naming(name: QName, { namespace, localName }: QName): XmlNode {
  const prefix = namespace === XML_NAMESPACE ? 'xml' : 'named';
  const node = element(name, [], [['qname', namespace ? `${prefix}:${localName}` : localName]]);
  if (namespace) node.namespaces = new Map([[prefix, namespace]]);
  return node;
}
