import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import type { QName } from './qname.js';
import { bindingsAdded, EMPTY_SCOPE, type Scope } from './scope.js';
import type { XmlSink } from './sink.js';

/** What writing needs of an XmlNode. */
interface Tree {
  readonly name: QName;
  readonly attributes: readonly { readonly name: QName; readonly value: string }[];
  readonly children: readonly (Tree | string)[];
  readonly namespaces: Scope;
}

/** Writes a node as an element. */
export function writeNode(sink: XmlSink, node: Tree): void {
  sink.startElement(node.name);
  writeNodeContent(sink, node);
  sink.endElement();
}

/**
 * Writes a node's namespaces, attributes and children onto an element that the caller has started and will end.
 * Prefixes keep their meaning, since text and attribute values may use them, and no indentation is added.
 */
export function writeNodeContent(sink: XmlSink, root: Tree): void {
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
      checkChild(child, ancestors);
      sink.startElement(child.name);
      writeStartTag(sink, child, parent.node.namespaces);
      open.push({ node: child, nextChild: 0 });
      ancestors.add(child);
    }
  }
}

function checkChild(child: Tree | undefined, ancestors: ReadonlySet<Tree>): void {
  if (!Array.isArray(child?.children)) {
    fail('INVALID_VALUE', `A child of a node is ${describeValue(child)}; expected an XmlNode or a string`);
  }
  if (ancestors.has(child)) fail('CYCLE', `The element ${child.name.localName} contains itself`);
}

function writeStartTag(sink: XmlSink, { name, attributes, namespaces }: Tree, outer: Scope): void {
  for (const [prefix, namespace] of bindingsAdded(namespaces, outer)) sink.declare(prefix, namespace);
  // A node that was built without its namespaces makes no claim about the default one.
  if (namespaces !== EMPTY_SCOPE || name.namespace === '') sink.declare('', namespaces.get('') ?? '');
  for (const attribute of attributes) sink.attribute(attribute.name, attribute.value);
}
