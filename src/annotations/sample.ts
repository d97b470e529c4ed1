import type { AnyClass } from '../datatypes/type-reference.js';

export type Sample = Readonly<Record<string, unknown>>;

/** A new instance, to see the fields. A class that cannot make one shows none. */
export function sampleOf(owner: AnyClass | undefined, factory?: () => object): Sample {
  try {
    return (factory?.() ?? new (owner as unknown as new () => object)()) as Sample;
  } catch {
    return Object.create(owner?.prototype ?? null) as Sample;
  }
}
