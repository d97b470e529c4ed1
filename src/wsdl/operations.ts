import { quote, suggest } from '../errors/wording.js';
import { QName } from '../xml/qname.js';
import { NameSpace } from '../xsd/names.js';
import type { Problems } from '../xsd/problems.js';
import { byName, type Definitions } from './definitions.js';
import type { SoapFaultPart, SoapMessage, SoapOperation, SoapPart } from './description.js';
import type { MessageElements } from './message-elements.js';
import { ADDRESSING_MARK_NAMESPACES } from './namespaces.js';
import type { WsdlNode } from './wsdl-node.js';

/** What the readers of one WSDL's bindings and operations share. */
export interface WsdlScope {
  readonly definitions: Definitions;
  readonly elements: MessageElements;
  readonly problems: Problems;
}

/** An operation as its port type declares it, and as a binding puts it into SOAP. */
export interface BoundOperation {
  readonly portType: WsdlNode;
  readonly abstract: WsdlNode;
  readonly concrete: WsdlNode;
  /** The `soap:binding` element, whose namespace all the binding's SOAP elements share. */
  readonly soapBinding: WsdlNode;
}

type Direction = 'input' | 'output';

const MIME_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/mime/';

/** If the operation cannot be supported: why, as a phrase that follows "uses". */
export function unsupportedStyleOf(operation: BoundOperation): string | undefined {
  const { abstract, concrete, soapBinding } = operation;
  if (!abstract.first('input')) return 'the notification pattern, in which the service speaks first';
  const messages = [...concrete.all('input'), ...concrete.all('output')];
  if (messages.some((message) => message.first('multipartRelated', MIME_NAMESPACE))) {
    return 'SOAP with Attachments';
  }
  const bodies = messages.flatMap((message) => message.all('body', soapBinding.xml.name.namespace));
  return bodies.some((body) => body.get('use') === 'encoded') ? `${styleOf(operation)}/encoded` : undefined;
}

export function describeOperation(operation: BoundOperation, scope: WsdlScope): SoapOperation {
  const { abstract } = operation;
  const faults = [...byName(abstract.all('fault'), scope.problems).values()].flatMap(
    (fault) => describeFault(operation, fault, scope) ?? [],
  );
  return {
    style: styleOf(operation),
    soapAction: soapActionOf(operation),
    input: describeMessage(operation, 'input', scope),
    ...(abstract.first('output') && { output: describeMessage(operation, 'output', scope) }),
    ...(faults.length > 0 && { faults }),
  };
}

function soapElementOf({ concrete, soapBinding }: BoundOperation): WsdlNode | undefined {
  return concrete.first('operation', soapBinding.xml.name.namespace);
}

function styleOf(operation: BoundOperation): 'document' | 'rpc' {
  const style = soapElementOf(operation)?.get('style') ?? operation.soapBinding.get('style');
  return style?.toLowerCase() === 'rpc' ? 'rpc' : 'document';
}

function soapActionOf(operation: BoundOperation): string {
  return soapElementOf(operation)?.get('soapAction') ?? '';
}

function describeMessage(operation: BoundOperation, direction: Direction, scope: WsdlScope): SoapMessage {
  const { abstract, concrete, soapBinding } = operation;
  const declared = abstract.first(direction) ?? abstract;
  const action = actionOf(operation, declared);
  const message = scope.definitions.require('message', declared, 'message');
  if (!message) return { action, body: [] };
  const soapElements = (kind: string): WsdlNode[] =>
    concrete.first(direction)?.all(kind, soapBinding.xml.name.namespace) ?? [];
  const headerParts = soapElements('header').flatMap((header) => headerPartOf(header, scope) ?? []);
  const soapBody = soapElements('body').at(0);
  const parts = bodyPartsOf(message, soapBody, headerParts, scope.problems);
  const body =
    styleOf(operation) === 'rpc'
      ? [scope.elements.wrapper(wrapperNameOf(operation, direction, soapBody), message, parts)]
      : parts.map((part) => scope.elements.standalone(part));
  const headers = describeHeaders(headerParts, scope.elements);
  return { action, body, ...(headers.length > 0 && { headers }) };
}

function wrapperNameOf({ concrete }: BoundOperation, direction: Direction, soapBody?: WsdlNode): QName {
  const localName = direction === 'input' ? concrete.name : `${concrete.name}Response`;
  return new QName(soapBody?.get('namespace') ?? concrete.targetNamespace, localName);
}

/** The parts that `soap:body` lists; or if it has no list, all that are not bound as headers. */
function bodyPartsOf(
  message: WsdlNode,
  soapBody: WsdlNode | undefined,
  headerParts: readonly WsdlNode[],
  problems: Problems,
): WsdlNode[] {
  const parts = byName(message.all('part'), problems);
  const listed = soapBody?.get('parts')?.split(/\s+/).filter(Boolean);
  const unknown = listed?.find((name) => !parts.has(name));
  if (soapBody && unknown !== undefined) {
    const fault = `The message ${quote(message.name)} has no part ${quote(unknown)}`;
    problems.warn(soapBody, `${fault}, so the list of parts is passed over`);
  } else if (listed) return [...parts.values()].filter(({ name }) => listed.includes(name));
  return [...parts.values()].filter((part) => !headerParts.some(({ xml }) => xml === part.xml));
}

function headerPartOf(header: WsdlNode, { definitions, problems }: WsdlScope): WsdlNode | undefined {
  const message = definitions.require('message', header, 'message');
  if (!message) return undefined;
  const [name, parts] = [header.get('part') ?? '', message.all('part')];
  const known = parts.map((part) => part.name);
  return (
    parts.find((part) => part.name === name) ??
    problems.add(
      header,
      `The message ${quote(message.name)} has no part ${quote(name)}. ${suggest(name, known)}`,
    )
  );
}

/** Headers come from several messages, so their parts may share a name. Those go by their elements' names. */
function describeHeaders(parts: readonly WsdlNode[], elements: MessageElements): SoapPart[] {
  const byElement = new Map(
    parts.map((part) => elements.standalone(part)).map((part) => [part.element, part]),
  );
  const headers = [...byElement.values()];
  const names = new NameSpace();
  return headers.map((header) => {
    const isShared = headers.some((other) => other !== header && other.name === header.name);
    return { ...header, name: names.claim(isShared ? QName.parse(header.element).localName : header.name) };
  });
}

function describeFault(
  operation: BoundOperation,
  fault: WsdlNode,
  scope: WsdlScope,
): SoapFaultPart | undefined {
  const message = scope.definitions.require('message', fault, 'message');
  const parts = message?.all('part') ?? [];
  if (message && parts.length !== 1) {
    const outcome = parts.length === 0 ? 'it is left out' : 'the first is its detail';
    scope.problems.warn(
      fault,
      `The fault ${quote(fault.name)} has ${parts.length} parts, not one; ${outcome}`,
    );
  }
  if (parts.length === 0) return undefined;
  return { ...scope.elements.standalone(parts[0], fault.name), action: actionOf(operation, fault) };
}

/** The action of an input, an output or a fault, by section 4.4 of WS-Addressing 1.0 Metadata. */
function actionOf(operation: BoundOperation, node: WsdlNode): string {
  const { portType, abstract } = operation;
  const stated = ADDRESSING_MARK_NAMESPACES.map((namespace) => node.get('Action', namespace)).find(Boolean);
  if (stated) return stated;
  if (node.kind === 'input' && soapActionOf(operation)) return soapActionOf(operation);
  const suffix = node.kind === 'output' ? 'Response' : abstract.first('output') ? 'Request' : '';
  const steps =
    node.kind === 'fault' ? [abstract.name, 'Fault', node.name] : [node.name || abstract.name + suffix];
  const { targetNamespace } = portType;
  if (/^urn:/i.test(targetNamespace)) return [targetNamespace, portType.name, ...steps].join(':');
  return [targetNamespace.replace(/\/$/, ''), portType.name, ...steps].join('/');
}
