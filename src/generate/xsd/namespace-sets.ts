import type { Wildcard } from '../../model/types.js';
import { admits } from '../../xsd/wildcards.js';

/** A wildcard that XSD 1.0 can state: some namespaces, or all but no namespace and at most one other. */
export interface NamespaceSet {
  readonly negated: boolean;
  readonly namespaces: readonly string[];
  readonly processContents: 'strict' | 'lax' | 'skip';
}

/** A wildcard whose mapping says nothing is JAXB's: `##other`, seen from the namespace `own`, and `skip`. */
export function namespaceSetOf(
  { namespaces, notNamespaces, processContents }: Wildcard,
  own: string,
): NamespaceSet {
  if (!namespaces && !notNamespaces && !processContents) return allBut([own, ''], 'skip');
  const process = processContents ?? 'lax';
  if (!namespaces) return allBut(notNamespaces ?? [], process);
  return only(
    namespaces.filter((namespace) => !notNamespaces?.includes(namespace)),
    process,
  );
}

export function only(
  namespaces: readonly string[],
  processContents: NamespaceSet['processContents'],
): NamespaceSet {
  return { negated: false, namespaces: [...new Set(namespaces)].sort(), processContents };
}

export function isSubset(set: NamespaceSet, base: NamespaceSet): boolean {
  if (!set.negated) return set.namespaces.every((namespace) => admits(base, namespace));
  return base.negated && base.namespaces.every((namespace) => !admits(set, namespace));
}

/** Admits what either does, and checks it no more strictly. */
export function union(first: NamespaceSet, second: NamespaceSet): NamespaceSet {
  const both = [first.processContents, second.processContents];
  const process = both.includes('skip') ? 'skip' : both.includes('lax') ? 'lax' : 'strict';
  const named = [...first.namespaces, ...second.namespaces];
  if (!first.negated && !second.negated) return only(named, process);
  return allBut(
    named.filter((namespace) => !admits(first, namespace) && !admits(second, namespace)),
    process,
  );
}

/** The namespace of the only schema document that can state this set, if it is `##other`. */
export function homeOf({ negated, namespaces }: NamespaceSet): string | undefined {
  return negated ? namespaces.at(-1) : undefined;
}

/** The attributes of an `xs:any` or `xs:anyAttribute` in the schema of `target`. */
export function wildcardAttributes(
  { negated, namespaces, processContents }: NamespaceSet,
  target: string,
): Record<string, string> {
  const spell = (namespace: string): string =>
    namespace === '' ? '##local' : namespace === target ? '##targetNamespace' : namespace;
  const open = namespaces.length > 0 ? '##other' : '##any';
  return { namespace: negated ? open : namespaces.map(spell).join(' '), processContents };
}

function allBut(excluded: readonly string[], processContents: NamespaceSet['processContents']): NamespaceSet {
  const sorted = [...new Set(excluded)].sort();
  return { negated: true, namespaces: sorted[0] === '' ? sorted.slice(0, 2) : [], processContents };
}
