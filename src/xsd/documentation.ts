import type { XmlNode } from '../xml/node.js';
import type { SchemaNode } from './documents/schema-node.js';

/** The `xs:documentation` of the first of the nodes that has any, as plain text without its indentation. */
export function documentationOf(nodes: readonly (SchemaNode | undefined)[]): string | undefined {
  for (const node of nodes) {
    const text = node?.documentation
      .map((xml) => tidy(textOf(xml)))
      .filter(Boolean)
      .join('\n\n');
    if (text) return text;
  }
  return undefined;
}

/** Prose is kept as it runs. Records, such as those of UBL, become a `Name: text` line for each field. */
function textOf(xml: XmlNode): string {
  const children = xml.elements();
  if (children.length === 0 || xml.children.some((child) => typeof child === 'string' && /\S/.test(child))) {
    return xml.text;
  }
  return children
    .filter((child) => /\S/.test(child.text))
    .map((child) => (isField(child) ? `${child.name.localName}: ${child.text.trim()}` : textOf(child)))
    .join('\n');
}

function isField(xml: XmlNode): boolean {
  return xml.elements().length === 0 && /^\p{Lu}./u.test(xml.name.localName);
}

function tidy(text: string): string {
  const lines = text.split('\n').map((line) => line.trim());
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
