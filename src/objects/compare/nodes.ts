import type { XmlNode } from '../../xml/node.js';
import { namespacesUsedIn } from '../shape/prefixes.js';
import { joinTexts } from './content.js';

/** By `{uri}local`, since neither their order nor their prefixes matter. */
export function attributesOf({ attributes }: XmlNode): Map<string, string> {
  return new Map(attributes.map(({ name, value }) => [name.toString(), value]));
}

export function usedNamespaces(node: XmlNode): Map<string, string> {
  const texts = [...node.attributes.map(({ value }) => value), ...joinTexts(node.children)];
  return namespacesUsedIn(texts, (prefix) => node.resolvePrefix(prefix));
}
