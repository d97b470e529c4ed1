import { builtInType } from '../datatypes/built-in.js';
import type { ParseContext } from '../datatypes/simple-type.js';
import type { Limits } from '../errors/limits.js';
import { fail, OxbindError, placed, type Place } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '../xml/namespaces.js';
import type { XmlNode, XmlNodeAttribute } from '../xml/node.js';
import { parseSavedXml } from '../xml/parse-xml.js';
import type { QName } from '../xml/qname.js';
import { rootOf } from '../xml/source.js';
import { normalizeSource } from '../xsd/documents/parse-source.js';
import { placeOf } from '../xsd/documents/schema-node.js';
import type { SchemaSource } from '../xsd/source.js';

/** One element of a sample. */
export interface SampleElement {
  readonly node: XmlNode;
  readonly parent: SampleElement | undefined;
  /** Without `xsi:type`, `xsi:nil` and the hints to schemas. */
  readonly attributes: readonly XmlNodeAttribute[];
  /** Its own text, without that of its children. */
  readonly text: string;
  readonly hasChildren: boolean;
  /** Whether `xml:space="preserve"` holds here. */
  readonly keepsSpace: boolean;
  /** What `xsi:nil` says, if it is there. */
  readonly nil: boolean | undefined;
  /** What `xsi:type` names, if it is there: one of XSD's own types, or any other. */
  readonly builtInType: QName | undefined;
  readonly subtype: QName | undefined;
}

const INSTANCE_ATTRIBUTES = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];

/** No schema can declare names in these namespaces, so a wildcard takes them. */
export function isReserved({ namespace }: QName): boolean {
  return namespace === XSD_NAMESPACE || namespace === XSI_NAMESPACE;
}

/** The elements of a sample in document order, but for what has a reserved name. Refuses what no schema could accept. */
export function readSample(
  sample: SchemaSource,
  options: { limits: Limits; charset: string | undefined },
): SampleElement[] {
  const { location, content } = normalizeSource(sample, undefined, 'sample');
  const root = rootOf(content, location, 'MALFORMED_XML', (input) => parseSavedXml(input, options));
  if (isReserved(root.name)) {
    fail(
      'UNEXPECTED_ROOT',
      `Expected a sample document, but ${root.name} belongs to XML Schema itself`,
      placeOf(root, location),
    );
  }
  const elements: SampleElement[] = [];
  const pending: [XmlNode, SampleElement | undefined][] = [[root, undefined]];
  for (let next; (next = pending.pop());) {
    const [node, parent] = next;
    const element = withPlace(placeOf(node, location), () => readElement(node, parent, options.limits));
    elements.push(element);
    for (const child of node.elements().reverse()) {
      if (!isReserved(child.name)) pending.push([child, element]);
    }
  }
  return elements;
}

/** The first prefix that the samples give each namespace. */
export function prefixesOf(elements: readonly SampleElement[]): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const namespaces of new Set(elements.map(({ node }) => node.namespaces))) {
    for (const [prefix, uri] of namespaces) if (prefix && !prefixes.has(uri)) prefixes.set(uri, prefix);
  }
  return prefixes;
}

function readElement(node: XmlNode, parent: SampleElement | undefined, limits: Limits): SampleElement {
  const context = { limits, resolvePrefix: (prefix: string) => node.resolvePrefix(prefix) };
  const [type, nil] = ['type', 'nil'].map((name) => node.attribute(name, XSI_NAMESPACE));
  const typeName = type === undefined ? undefined : builtInType('QName').parse(type, context);
  const space = node.attribute('space', XML_NAMESPACE);
  const element: SampleElement = {
    node,
    parent,
    attributes: node.attributes.filter(
      ({ name }) => name.namespace !== XSI_NAMESPACE || !INSTANCE_ATTRIBUTES.includes(name.localName),
    ),
    text: node.children.filter((child) => typeof child === 'string').join(''),
    hasChildren: node.children.some((child) => typeof child !== 'string'),
    keepsSpace: space === undefined ? (parent?.keepsSpace ?? false) : space === 'preserve',
    nil: nil === undefined ? undefined : builtInType('boolean').parse(nil, context),
    builtInType: typeName && isReserved(typeName) ? typeName : undefined,
    subtype: typeName && !isReserved(typeName) ? typeName : undefined,
  };
  if (element.nil && (element.text !== '' || element.hasChildren)) refuse(node, 'is nil, but has content');
  for (const { namespace } of [
    node.name,
    ...node.attributes.map(({ name }) => name),
    typeName ?? node.name,
  ]) {
    if (/\s/.test(namespace)) refuse(node, `uses the namespace ${quote(namespace)}, which is no URI`);
  }
  if (element.builtInType) checkBuiltIn(element, element.builtInType, context);
  return element;
}

function checkBuiltIn(
  { node, attributes, text, hasChildren, nil }: SampleElement,
  name: QName,
  context: ParseContext,
): void {
  if (name.namespace === XSD_NAMESPACE && name.localName === 'anyType') return;
  const type = name.namespace === XSD_NAMESPACE ? builtInType(name.localName) : undefined;
  if (!type) refuse(node, `has the type ${name}, which XSD 1.0 does not have`);
  if (hasChildren || attributes.length > 0) {
    refuse(node, `has the simple type ${name.localName}, but also attributes or children`);
  }
  const violation = nil ? undefined : type.check(type.parse(text, context), text);
  if (violation) refuse(node, `has the type ${name.localName}, which expects ${violation.expected}`);
}

function refuse({ name }: XmlNode, fault: string): never {
  return fail('INVALID_VALUE', `No schema can accept this sample: the element ${name} ${fault}`);
}

function withPlace<Result>(place: Place, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof OxbindError ? placed(error, place) : error;
  }
}
