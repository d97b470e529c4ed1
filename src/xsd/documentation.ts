import type { XmlNode } from '../xml/node.js';

/** Some `documentation` elements of a schema or a WSDL, as plain text without its indentation. */
export function plainDocumentation(elements: readonly XmlNode[]): string | undefined {
  const paragraphs = elements.map((xml) => tidy(textOf(xml))).filter(Boolean);
  return paragraphs.join('\n\n') || undefined;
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
