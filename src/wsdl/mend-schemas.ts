// The schemas of services are often written by hand or by careless tools, and other SOAP stacks pass over their slips.
// So those that have one evident meaning are mended here, each with a warning, before the schema reader sees them.
// Slips that show only once names are resolved are left to that reader, which forgives them in a `LenientSchema`.
import { quote } from '../errors/wording.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { XmlNode, type XmlNodeAttribute } from '../xml/node.js';
import { expandedName, QName } from '../xml/qname.js';
import { isSchemaElement } from '../xsd/documents/check-syntax.js';
import { ruleOf, VALUE_FORMS, type SyntaxRule } from '../xsd/documents/grammar.js';
import { LenientSchema } from '../xsd/documents/schema-node.js';
import type { Problems } from '../xsd/problems.js';
import { standInImportsFor } from './stand-in-schemas.js';
import { WsdlNode } from './wsdl-node.js';

const XOP_INCLUDE = '{http://www.w3.org/2004/08/xop/include}Include';
const SEQUENCE = /* @__PURE__ */ new QName(XSD_NAMESPACE, 'sequence');
/** What only a declaration may say, and so not a reference to one. */
const DECLARING = /^(name|type|form|nillable|block)$/;

/** A mended copy of a schema. The caller's own nodes are never changed. */
export function mendSchema(schema: WsdlNode, problems: Problems): XmlNode {
  const { name, attributes, children, namespaces, line, column } = mend(schema, '', problems);
  const imports = standInImportsFor(schema);
  return new LenientSchema(name, {
    attributes,
    children: [...imports, ...children],
    namespaces,
    line,
    column,
  });
}

function mend(node: WsdlNode, parentKind: string, problems: Problems): XmlNode {
  const { xml, kind } = node;
  if (xml.name.namespace !== XSD_NAMESPACE || kind === 'annotation' || kind.startsWith('assert')) return xml;
  const rule = ruleOf(parentKind, kind);
  const attributes = xml.attributes.flatMap(
    (attribute) => mendAttribute(attribute, node, rule, problems) ?? [],
  );
  const text = xml.children.find((child) => typeof child === 'string' && /\S/.test(child));
  if (typeof text === 'string') {
    problems.warn(node, `The text ${quote(text.trim())} in <${kind}> is passed over`);
  }
  const children = inOrder(node, rule, problems).map((child) => mend(child, kind, problems));
  const { namespaces, line, column } = xml;
  const name = kind === 'all' && !isPlainAll(node, parentKind, problems) ? SEQUENCE : xml.name;
  const mended = new XmlNode(name, { attributes, children, namespaces, line, column });
  return kind === 'complexType' ? withBinaryContent(mended) : mended;
}

/** `undefined` if it is to be left out. */
function mendAttribute(
  attribute: XmlNodeAttribute,
  node: WsdlNode,
  rule: SyntaxRule,
  problems: Problems,
): XmlNodeAttribute | undefined {
  const { name, value } = attribute;
  const { localName } = name;
  if (name.namespace) return attribute;
  const isReference = rule.attributes.has('ref') && node.get('ref') !== undefined;
  if (!rule.attributes.has(localName) || (isReference && DECLARING.test(localName))) {
    return problems.warn(
      node,
      `<${node.kind}> cannot have the attribute ${quote(localName)} here, which is passed over`,
    );
  }
  if (localName === 'type' && structureOf(node.xml).some((child) => child.name.localName.endsWith('Type'))) {
    return problems.warn(
      node,
      `<${node.kind}> both names a type and holds one; the one that it holds is used`,
    );
  }
  const lowered = value.toLowerCase();
  if (lowered === value || !VALUE_FORMS[localName]?.pattern.test(lowered.trim())) return attribute;
  problems.warn(node, `${localName} is ${quote(value)}, which is read as ${quote(lowered)}`);
  return { name, value: lowered };
}

/** XSD 1.0 lets an `xs:all` hold only elements that occur at most once, and be joined to no other content. */
function isPlainAll(all: WsdlNode, parentKind: string, problems: Problems): boolean {
  const isSingle = (each: WsdlNode): boolean => /^[01]$/.test(each.get('maxOccurs') ?? '1');
  const fits = (child: WsdlNode): boolean => /^(element|annotation)$/.test(child.kind) && isSingle(child);
  if (isSingle(all) && all.children().every(fits) && !/^(sequence|choice)$/.test(parentKind)) return true;
  problems.warn(all, 'This <all> is not one that XSD 1.0 allows, and is read as a <sequence>');
  return false;
}

function isStray(child: WsdlNode, parent: WsdlNode, problems: Problems): boolean {
  if (child.kind !== 'documentation') return false;
  problems.warn(child, `<documentation> in <${parent.kind}> belongs in an <annotation>, and is passed over`);
  return true;
}

/** Such as an import after the declarations, or attributes before the sequence. What has no place at all is left. */
function inOrder(node: WsdlNode, { steps }: SyntaxRule, problems: Problems): WsdlNode[] {
  const children = node.children().filter((child) => !isStray(child, node, problems));
  const stepOf = ({ kind }: WsdlNode): number => steps.findIndex(({ kinds }) => kinds.includes(kind));
  const placed = children.filter((child) => stepOf(child) >= 0);
  const late = placed.find((child, index) => index > 0 && stepOf(child) < stepOf(placed[index - 1]));
  if (!late) return children;
  problems.warn(late, `<${late.kind}> belongs earlier in <${node.kind}>, and is read as if it were there`);
  return children.toSorted((a, b) => stepOf(a) - stepOf(b));
}

/**
 * Some schemas describe MTOM itself, with a type whose only child is `xop:Include`. That element never reaches the
 * binder, since it stands for bytes. So the type is given those bytes as its value. This is no slip, and has no warning.
 */
function withBinaryContent(type: XmlNode): XmlNode {
  const notes = type.elements().filter((child) => isSchemaElement(child, 'annotation'));
  const [sequence, ...attributes] = structureOf(type);
  const particles = sequence && isSchemaElement(sequence, 'sequence') ? structureOf(sequence) : [];
  const isInclude = (xml: XmlNode): boolean =>
    new WsdlNode(xml, undefined).reference('ref')?.toString() === XOP_INCLUDE;
  if (particles.length !== 1 || !isInclude(particles[0])) return type;
  const extension = new XmlNode(new QName(XSD_NAMESPACE, 'extension'), {
    attributes: [{ name: new QName('', 'base'), value: 'xs:base64Binary' }],
    namespaces: new Map([['xs', XSD_NAMESPACE]]),
    children: attributes,
  });
  type.children = [
    ...notes,
    new XmlNode(new QName(XSD_NAMESPACE, 'simpleContent'), { children: [extension] }),
  ];
  return type;
}

function structureOf(xml: XmlNode): XmlNode[] {
  return xml.elements().filter((child) => !isSchemaElement(child, 'annotation'));
}

/** Takes out of mended schemas each global declaration that an earlier one has made. Tools repeat them in each schema. */
export function dropRepeatedDeclarations(schemas: readonly WsdlNode[], problems: Problems): void {
  const seen = new Set<string>();
  for (const schema of schemas) {
    const kept = schema.children().filter((child) => {
      const space = child.kind.endsWith('Type') ? 'type' : child.kind;
      const key = `${space} ${expandedName(schema.targetNamespace, child.name)}`;
      const isRepeated = child.name !== '' && seen.has(key);
      if (isRepeated) problems.warn(child, `The ${key} is declared twice; the first is used`);
      seen.add(key);
      return !isRepeated;
    });
    schema.xml.children = kept.map(({ xml }) => xml);
  }
}
