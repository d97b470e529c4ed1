/** The names that an `any` or `anyAttribute` takes. With neither list, it takes every name. */
export interface Wildcard {
  /** Only names in these namespaces; `''` is no namespace. */
  readonly namespaces?: readonly string[];
  /** Only names outside these namespaces. */
  readonly notNamespaces?: readonly string[];
  readonly processContents?: 'strict' | 'lax' | 'skip';
}

export function admits({ namespaces, notNamespaces }: Wildcard, namespace: string): boolean {
  return (namespaces?.includes(namespace) ?? true) && !notNamespaces?.includes(namespace);
}

/** Admits what either does. All else about it is as in `a`. */
export function union<Kind extends Wildcard>(a: Kind, b: Wildcard): Kind {
  return combine(a, b, (inA, inB) => inA || inB);
}

/** Admits what both do. All else about it is as in `a`. */
export function intersection<Kind extends Wildcard>(a: Kind, b: Wildcard): Kind {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function overlap(a: Wildcard, b: Wildcard): boolean {
  return intersection(a, b).namespaces?.length !== 0;
}

export function isSubset(wildcard: Wildcard, base: Wildcard): boolean {
  return combine(wildcard, base, (inOwn, inBase) => inOwn && !inBase).namespaces?.length === 0;
}

/** Equal for wildcards that list the same namespaces and process them alike. */
export function wildcardKey({ namespaces, notNamespaces, processContents }: Wildcard): string {
  return JSON.stringify([processContents, namespaces?.toSorted(), notNamespaces?.toSorted()]);
}

function combine<Kind extends Wildcard>(
  a: Kind,
  b: Wildcard,
  keeps: (inA: boolean, inB: boolean) => boolean,
): Kind {
  const keepsUnlisted = keeps(!a.namespaces, !b.namespaces);
  const listed = new Set(
    [a, b].flatMap((each) => [...(each.namespaces ?? []), ...(each.notNamespaces ?? [])]),
  );
  const exceptions = [...listed].filter((uri) => keeps(admits(a, uri), admits(b, uri)) !== keepsUnlisted);
  return keepsUnlisted
    ? { ...a, namespaces: undefined, notNamespaces: exceptions }
    : { ...a, namespaces: exceptions, notNamespaces: undefined };
}
