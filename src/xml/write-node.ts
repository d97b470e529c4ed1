import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { QName } from './qname.js';
import { bindingsAdded, declaredLength, EMPTY_SCOPE, type Scope } from './scope.js';
import type { XmlSink } from './sink.js';
import { prefixesUsedIn } from './used-prefixes.js';

/** To repeat more than this on each of many wildcard items would take quadratic time and space. */
const LONGEST_REPEATED_SCOPE = 4096;

/** What writing needs of an XmlNode. */
interface Tree {
  readonly name: QName;
  readonly attributes: readonly { readonly name: QName; readonly value: string }[];
  readonly children: readonly (Tree | string)[];
  readonly namespaces: Scope;
}

/** Writes a node as an element. */
export function writeNode(sink: XmlSink, node: Tree): void {
  sink.startElement(nameOfNode(node));
  writeNodeContent(sink, node);
  sink.endElement();
}

/**
 * Writes a node's namespaces, attributes and children onto an element that the caller has started and will end.
 * Prefixes keep their meaning, since text and attribute values may use them, and no indentation is added.
 */
export function writeNodeContent(sink: XmlSink, root: Tree): void {
  checkNode(root);
  writeStartTag(sink, root, EMPTY_SCOPE);
  sink.preserveSpace();
  const open = [{ node: root, nextChild: 0 }];
  const ancestors = new Set([root]);
  while (open.length > 0) {
    const parent = open[open.length - 1];
    if (parent.nextChild === parent.node.children.length) {
      open.pop();
      ancestors.delete(parent.node);
      if (open.length > 0) sink.endElement();
      continue;
    }
    const child = parent.node.children[parent.nextChild++];
    if (typeof child === 'string') sink.text(child);
    else {
      if (ancestors.has(child)) failNodeCycle(child);
      checkNode(child);
      sink.startElement(child.name);
      writeStartTag(sink, child, parent.node.namespaces);
      open.push({ node: child, nextChild: 0 });
      ancestors.add(child);
    }
  }
}

/** A node's fields are open to any change, so each writer checks them first. It goes one level down. */
export function checkNode(node: Tree): void {
  const { attributes, children } = node;
  nameOfNode(node);
  if (!Array.isArray(attributes)) failPart('The attributes of a node are', attributes, 'an array');
  if (!Array.isArray(children)) failPart('The children of a node are', children, 'an array');
  for (const attribute of attributes) {
    if (!(attribute?.name instanceof QName)) {
      failPart('The name of an attribute is', attribute?.name, 'a QName');
    }
    if (typeof attribute.value !== 'string') {
      failPart(`The attribute ${attribute.name.localName} is`, attribute.value, 'a string');
    }
  }
  for (const child of children) {
    if (typeof child === 'string') continue;
    if (child?.namespaces === undefined) failPart('A child of a node is', child, 'an XmlNode or a string');
    nameOfNode(child);
  }
}

/** The name of a node or a NamedValue, checked. */
export function nameOfNode({ name }: { readonly name: QName }): QName {
  return name instanceof QName ? name : failPart('The name of an element is', name, 'a QName');
}

export function failNodeCycle({ name }: Tree): never {
  return fail('CYCLE', `The element ${name.localName} contains itself`);
}

function failPart(subject: string, found: unknown, expected: string): never {
  return fail('INVALID_VALUE', `${subject} ${describeValue(found)}; expected ${expected}`);
}

function writeStartTag(sink: XmlSink, node: Tree, outer: Scope): void {
  declareScope(sink, node, outer);
  for (const { name, value } of node.attributes) sink.attribute(name, value);
}

/** Whether all the nodes that have these namespaces declare the same, given the same outer ones. */
export function dependsOnScopeAlone(namespaces: Scope): boolean {
  return namespaces !== EMPTY_SCOPE && declaredLength(namespaces) <= LONGEST_REPEATED_SCOPE;
}

/** Declares what a node has in scope, where its parent has `outer`. */
export function declareScope(sink: Pick<XmlSink, 'declare'>, node: Tree, outer: Scope): void {
  const { name, namespaces } = node;
  for (const [prefix, namespace] of bindingsToDeclare(node, outer)) sink.declare(prefix, namespace);
  // A node that was built without its namespaces makes no claim about the default one.
  if (namespaces !== EMPTY_SCOPE || name.namespace === '') sink.declare('', namespaces.get('') ?? '');
}

/** The namespaces that a node must declare inside an element that has the scope `outer`. */
export function bindingsToDeclare(node: Tree, outer: Scope): Scope {
  return declaredLength(node.namespaces) > LONGEST_REPEATED_SCOPE
    ? bindingsUsed(node)
    : bindingsAdded(node.namespaces, outer);
}

function bindingsUsed({ attributes, children, namespaces }: Tree): Scope {
  const texts = [
    ...attributes.map(({ value }) => value),
    ...children.filter((child) => typeof child === 'string'),
  ];
  return prefixesUsedIn(texts.join(' '), (prefix) => namespaces.get(prefix));
}
