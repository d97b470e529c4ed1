// XSD 1.0 can state only two kinds of wildcard: a list of namespaces, or "all but no namespace and at most one
// other". The functions here keep to those, by admitting more where they must.

import { admits, union, type Wildcard } from '../../particles/wildcard.js';

/** A wildcard whose mapping says nothing is JAXB's: `##other`, seen from the namespace `own`, and `skip`. */
export function legalWildcard(wildcard: Wildcard, own: string = ''): Wildcard {
  const { namespaces, notNamespaces = [], processContents = 'lax' } = wildcard;
  if (!namespaces && !wildcard.notNamespaces && !wildcard.processContents) {
    return legalWildcard({ notNamespaces: [own, ''], processContents: 'skip' });
  }
  const listed = [...new Set(namespaces?.filter((uri) => admits(wildcard, uri)) ?? notNamespaces)].sort();
  if (namespaces) return { namespaces: listed, processContents };
  return { notNamespaces: listed[0] === '' ? listed.slice(0, 2) : [], processContents };
}

/** Admits what either does, and checks it no more strictly. */
export function uniteWildcards(first: Wildcard, second: Wildcard): Wildcard {
  const both = [first.processContents, second.processContents];
  const processContents = both.includes('skip') ? 'skip' : both.includes('lax') ? 'lax' : 'strict';
  return legalWildcard({ ...union(first, second), processContents });
}

/** For `##other`: the namespace of the only schema document that can state it. */
export function homeOf({ notNamespaces }: Wildcard): string | undefined {
  return notNamespaces?.at(-1);
}

/** The attributes of an `xs:any` or `xs:anyAttribute` in the schema of `target`. */
export function wildcardAttributes(wildcard: Wildcard, target: string): Record<string, string | undefined> {
  const { namespaces, notNamespaces, processContents } = wildcard;
  const word = (uri: string): string => (uri === '' ? '##local' : uri === target ? '##targetNamespace' : uri);
  return {
    namespace: namespaces?.map(word).join(' ') ?? (notNamespaces?.length ? '##other' : '##any'),
    processContents,
  };
}
