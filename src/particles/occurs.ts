/** How often a particle occurs. An unbounded one has the `maxOccurs` Infinity. */
export interface Occurs {
  readonly minOccurs: number;
  readonly maxOccurs: number;
}

export const ONCE: Occurs = { minOccurs: 1, maxOccurs: 1 };
export const NEVER: Occurs = { minOccurs: 0, maxOccurs: 0 };

export function isOnce({ minOccurs, maxOccurs }: Occurs): boolean {
  return minOccurs === 1 && maxOccurs === 1;
}

export function isWithin(occurs: Occurs, bounds: Occurs): boolean {
  return occurs.minOccurs >= bounds.minOccurs && occurs.maxOccurs <= bounds.maxOccurs;
}

/** The count for one after the other. */
export function plus(a: Occurs, b: Occurs): Occurs {
  return capped(a.minOccurs + b.minOccurs, a.maxOccurs + b.maxOccurs);
}

/** The count for one or the other. */
export function either(a: Occurs, b: Occurs): Occurs {
  return capped(Math.min(a.minOccurs, b.minOccurs), Math.max(a.maxOccurs, b.maxOccurs));
}

/** The count for one within the other. */
export function times(a: Occurs, b: Occurs): Occurs {
  return a.maxOccurs === 0 || b.maxOccurs === 0
    ? NEVER
    : capped(a.minOccurs * b.minOccurs, a.maxOccurs * b.maxOccurs);
}

/** The suffix that says how often in a content model: none, `?`, `*`, `+` or `{min,max}`. */
export function quantifier({ minOccurs, maxOccurs }: Occurs): string {
  if (maxOccurs === 1) return minOccurs === 0 ? '?' : '';
  if (maxOccurs === Infinity && minOccurs <= 1) return minOccurs === 0 ? '*' : '+';
  return `{${minOccurs},${maxOccurs === Infinity ? '' : maxOccurs}}`;
}

/** No document is long enough to tell counts beyond the safe integers apart. */
function capped(least: number, most: number): Occurs {
  const limit = Number.MAX_SAFE_INTEGER;
  return { minOccurs: Math.min(least, limit), maxOccurs: most > limit ? Infinity : most };
}
