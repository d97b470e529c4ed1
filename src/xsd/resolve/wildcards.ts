import type { WildcardComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';

/** The component of an `xs:any` or `xs:anyAttribute`. */
export function wildcardAt(node: SchemaNode): WildcardComponent {
  const { targetNamespace } = node.document;
  const words = node.words('namespace') ?? ['##any'];
  const keywords = new Map([
    ['##any', []],
    ['##other', [targetNamespace, '']],
    ['##targetNamespace', [targetNamespace]],
    ['##local', ['']],
  ]);
  const listed = [...new Set(words.flatMap((word) => keywords.get(word) ?? word))];
  const list = words[0] === '##any' || words[0] === '##other' ? 'notNamespaces' : 'namespaces';
  const processContents = (node.get('processContents') ?? 'strict') as WildcardComponent['processContents'];
  return { kind: 'wildcard', node, [list]: listed, processContents };
}
