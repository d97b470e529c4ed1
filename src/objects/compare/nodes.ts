import type { XmlNode } from '../../xml/node.js';
import { joinTexts } from './content.js';

/** By `{uri}local`, since neither their order nor their prefixes matter. */
export function attributesOf({ attributes }: XmlNode): Map<string, string> {
  return new Map(attributes.map(({ name, value }) => [name.toString(), value]));
}

/** The namespaces that a node's own values depend on, if they are QNames. The others in scope mean nothing. */
export function usedNamespaces(node: XmlNode): Map<string, string> {
  const used = new Map<string, string>();
  for (const text of [...node.attributes.map(({ value }) => value), ...joinTexts(node.children)]) {
    if (typeof text !== 'string' || !text.includes(':')) continue;
    for (const word of text.split(/\s+/)) {
      const prefix = word.slice(0, Math.max(0, word.indexOf(':')));
      const namespace = prefix && node.resolvePrefix(prefix);
      if (namespace) used.set(prefix, namespace);
    }
  }
  return used;
}
