// Small helpers for the header blocks and faults of the standards, which are read and written as trees.
import { QName, XmlNode } from 'oxbind';

export function element(
  name: QName,
  content: string | (XmlNode | string)[] = [],
  attributes: readonly (readonly [QName | string, string])[] = [],
): XmlNode {
  return new XmlNode(name, {
    children: [content].flat(),
    attributes: attributes.map(([key, value]) => ({
      name: typeof key === 'string' ? new QName('', key) : key,
      value,
    })),
  });
}

export function childOf(parent: XmlNode | undefined, name: QName): XmlNode | undefined {
  return parent?.elements().find((child) => child.name.equals(name));
}

/** The qualified name that an element's text spells. A prefix that is not declared gives no namespace. */
export function nameIn(node: XmlNode): QName {
  const text = node.text.trim();
  const colon = text.indexOf(':');
  const prefix = text.slice(0, Math.max(colon, 0));
  const namespace = node.resolvePrefix(prefix);
  return new QName(namespace ?? '', text.slice(colon + 1), namespace ? prefix : '');
}
