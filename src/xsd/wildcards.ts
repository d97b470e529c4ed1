import type { WildcardComponent } from './components.js';
import type { SchemaNode } from './documents/schema-node.js';

type Namespaces = Pick<WildcardComponent, 'negated' | 'namespaces'>;

/** The component of an `xs:any` or `xs:anyAttribute`. */
export function wildcardAt(node: SchemaNode): WildcardComponent {
  const { targetNamespace } = node.document;
  const words = node.words('namespace') ?? ['##any'];
  const spelled: Record<string, string[]> = {
    '##any': [],
    '##other': [targetNamespace, ''],
    '##targetNamespace': [targetNamespace],
    '##local': [''],
  };
  return {
    kind: 'wildcard',
    node,
    negated: words[0] === '##any' || words[0] === '##other',
    namespaces: [
      ...new Set(words.flatMap((word) => (Object.hasOwn(spelled, word) ? spelled[word] : [word]))),
    ],
    processContents: (node.get('processContents') ?? 'strict') as WildcardComponent['processContents'],
  };
}

export function admits({ negated, namespaces }: Namespaces, namespace: string): boolean {
  return namespaces.includes(namespace) !== negated;
}

/** What either admits, processed as `a` says. */
export function union(a: WildcardComponent, b: WildcardComponent): WildcardComponent {
  return combine(a, b, a.negated || b.negated, (namespace) => admits(a, namespace) || admits(b, namespace));
}

/** What both admit, processed as `a` says. */
export function intersection(a: WildcardComponent, b: WildcardComponent): WildcardComponent {
  return combine(a, b, a.negated && b.negated, (namespace) => admits(a, namespace) && admits(b, namespace));
}

export function overlap(a: Namespaces, b: Namespaces): boolean {
  if (a.negated) return b.negated || overlap(b, a);
  return a.namespaces.some((namespace) => admits(b, namespace));
}

/** Equal for wildcards that admit the same names and process them alike. */
export function wildcardKey({ negated, namespaces, processContents }: WildcardComponent): string {
  return JSON.stringify([processContents, negated, namespaces.toSorted()]);
}

function combine(
  a: WildcardComponent,
  b: WildcardComponent,
  negated: boolean,
  admitted: (namespace: string) => boolean,
): WildcardComponent {
  const named = [...new Set([...a.namespaces, ...b.namespaces])];
  return { ...a, negated, namespaces: named.filter((namespace) => admitted(namespace) !== negated) };
}
