import type { Limits } from '../../errors/limits.js';
import { END, START } from '../../xml/cursor.js';
import type { Position } from '../../xml/line-index.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { XmlNode } from '../../xml/node.js';
import { readNode } from '../../xml/parse-xml.js';
import { QName } from '../../xml/qname.js';
import { XmlTokenizer } from '../../xml/tokenizer.js';

export interface TreeOptions {
  readonly limits: Limits;
  /** Whether to keep `xs:documentation`. */
  readonly documentation: boolean;
}

/** As `parseXml`, but builds nothing for indentation and unwanted documentation, which are most of a large schema. */
export function readTree(content: string | Uint8Array, { limits, documentation }: TreeOptions): XmlNode {
  const cursor = new XmlTokenizer(content, { limits });
  const position = (): Position => cursor.position(cursor.mark());
  const names = new Map<string, QName>();
  cursor.next();
  const root = startNode(cursor, names);
  const open = [root];
  while (open.length > 0) {
    const token = cursor.next();
    const { children, name } = open[open.length - 1];
    if (token === END) open.pop();
    else if (token !== START) {
      if (!cursor.isBlank()) children.push(cursor.text());
    } else if (name.localName !== 'annotation' || name.namespace !== XSD_NAMESPACE) {
      const child = startNode(cursor, names);
      children.push(child);
      open.push(child);
    } else if (documentation || cursor.localName !== 'documentation')
      children.push(readNode(cursor, position));
    else cursor.skipElement();
  }
  cursor.next();
  return root;
}

function startNode(cursor: XmlTokenizer, names: Map<string, QName>): XmlNode {
  const attributes = [];
  for (let index = 0; index < cursor.attributeCount; index++) {
    const name = sharedName(names, cursor.attributeNamespace(index), cursor.attributeLocalName(index));
    attributes.push({ name, value: cursor.attributeValue(index) });
  }
  const { line, column } = cursor.position(cursor.mark());
  const name = sharedName(names, cursor.namespace, cursor.localName);
  return new XmlNode(name, { attributes, namespaces: cursor.namespacesInScope(), line, column });
}

function sharedName(names: Map<string, QName>, namespace: string, localName: string): QName {
  let name = names.get(localName);
  if (name?.namespace !== namespace) names.set(localName, (name = new QName(namespace, localName)));
  return name;
}
