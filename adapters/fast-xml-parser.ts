// Converts between mapped objects and the trees of fast-xml-parser. A tree becomes `XmlNode`s, which the unmarshaller
// binds, and the marshaller's XML becomes a tree. So the mapping's rules are not stated here again.
import { parseXml, type AnyClass } from 'oxbind';
import { readTree } from './fast-xml-parser/read-tree.js';
import { decodedTrees } from './fast-xml-parser/references.js';
import { splitOptions, type TreeOptions } from './fast-xml-parser/tree-options.js';
import { orderedTree, plainTree } from './fast-xml-parser/write-tree.js';
import { read, write } from './shared/context.js';

export type { TreeOptions } from './fast-xml-parser/tree-options.js';

/** Binds a tree that fast-xml-parser has made, in its default shape or in that of `preserveOrder`. */
export function fromTree<T extends object>(tree: unknown, type: AnyClass<T>, options: TreeOptions = {}): T {
  const [shape, binding] = splitOptions(options);
  return read(readTree(tree, shape, binding), type, binding);
}

/** The tree of a value in the shape of `preserveOrder`. */
export function toTree(value: unknown, options: TreeOptions & { readonly preserveOrder: true }): unknown[];
/** The tree that fast-xml-parser would make of a value's XML, with every value as text. `XMLBuilder` takes it. */
export function toTree(value: unknown, options?: TreeOptions): Record<string, unknown>;
export function toTree(value: unknown, options: TreeOptions = {}): unknown {
  const [shape, binding] = splitOptions(options);
  const root = parseXml(write(value, { ...binding, format: 'xml', indent: false }), {
    limits: binding.limits,
  });
  const tree = shape.preserveOrder ? orderedTree(root, shape) : plainTree(root, shape);
  decodedTrees.add(tree);
  return tree;
}
