import type { QName, XmlNode } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import { ORDERED_ATTRIBUTES, type TreeShape } from './tree-options.js';

type Entry = [key: string, value: unknown];

/** The default shape: a key for each name, and an array where a name repeats. */
export function plainTree(root: XmlNode, shape: TreeShape): Record<string, unknown> {
  const contentOf = (node: XmlNode, parent?: XmlNode): unknown => {
    const attributes = attributeEntries(node, parent, shape);
    const elements = node.elements();
    const text = node.children.filter((child) => typeof child === 'string').join('');
    if (attributes.length === 0 && elements.length === 0) return text;
    if (elements.length > 0 && text !== '') {
      const message = `The default shape would lose the order of the text in <${tagOf(node.name)}>; set preserveOrder`;
      fail('INVALID_VALUE', message);
    }
    const groups = new Map<string, unknown[]>();
    for (const child of elements) {
      const tag = tagOf(child.name);
      const group = groups.get(tag) ?? [];
      groups.set(tag, group);
      group.push(contentOf(child, node));
    }
    const children = [...groups].map(([tag, items]): Entry => [tag, items.length === 1 ? items[0] : items]);
    return Object.fromEntries([...children, ...(text ? [[shape.textNodeName, text]] : []), ...attributes]);
  };
  return { [tagOf(root.name)]: contentOf(root) };
}

/** The shape of `preserveOrder`: arrays of one-key objects. */
export function orderedTree(root: XmlNode, shape: TreeShape): unknown[] {
  const itemOf = (node: XmlNode | string, parent?: XmlNode): unknown => {
    if (typeof node === 'string') return { [shape.textNodeName]: node };
    const attributes = attributeEntries(node, parent, shape);
    const element = { [tagOf(node.name)]: node.children.map((child) => itemOf(child, node)) };
    return attributes.length === 0
      ? element
      : { ...element, [ORDERED_ATTRIBUTES]: Object.fromEntries(attributes) };
  };
  return [itemOf(root)];
}

function attributeEntries(node: XmlNode, parent: XmlNode | undefined, shape: TreeShape): Entry[] {
  const inScope = node.namespaces === parent?.namespaces ? [] : [...new Map([['', ''], ...node.namespaces])];
  const declarations = inScope
    .filter(([prefix, namespace]) => prefix !== 'xml' && (parent?.resolvePrefix(prefix) ?? '') !== namespace)
    .map(([prefix, namespace]): Entry => [prefix ? `xmlns:${prefix}` : 'xmlns', namespace]);
  const attributes = node.attributes.map(({ name, value }): Entry => [tagOf(name), value]);
  const entries = [...declarations, ...attributes].map(([name, value]): Entry => [
    shape.attributeNamePrefix + name,
    value,
  ]);
  const group = shape.preserveOrder ? undefined : shape.attributesGroupName;
  return group === undefined || entries.length === 0 ? entries : [[group, Object.fromEntries(entries)]];
}

function tagOf({ prefix, localName }: QName): string {
  return prefix ? `${prefix}:${localName}` : localName;
}
