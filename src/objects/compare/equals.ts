// Two values go in, and the answer is whether, or where, their documents would differ. content.ts says what counts, a
// Comparison walks both values in step, and hash-code.ts hashes exactly what is compared.

import { rootMappingFor, withAnyOf, type ObjectOptions } from '../options.js';
import { Trail } from '../locator.js';
import { Comparison, type Aspect, type EqualsStrategy } from './comparison.js';

/** The options of `equals` and `diff`. */
export interface EqualsOptions extends ObjectOptions {
  readonly strategy?: EqualsStrategy;
}

/** One thing in which two values differ. */
export interface Difference {
  /** Such as `lines[0].sku`; `''` for the values themselves. */
  readonly path: string;
  /** `value`, unless it is something that the document says about the values. */
  readonly aspect: Aspect;
  readonly left: unknown;
  readonly right: unknown;
}

/**
 * Whether two values have the same classes and the same mapped content. Transient properties, locations and parent
 * pointers play no part, and neither does what no document could show, such as an empty list against an unset one.
 */
export function equals(left: unknown, right: unknown, options?: EqualsOptions): boolean {
  const mapping = rootMappingFor(options, { strategy: withAnyOf('equals') });
  return new Comparison(options?.strategy).run(left, right, mapping, options?.strategy && new Trail());
}

/** What keeps two values from being `equals`, in document order. */
export function diff(left: unknown, right: unknown, options?: EqualsOptions): Difference[] {
  const mapping = rootMappingFor(options, { strategy: withAnyOf('equals') });
  const differences: Difference[] = [];
  const comparison = new Comparison(options?.strategy, (trail, aspect, left, right) => {
    differences.push({ path: trail?.path ?? '', aspect, left, right });
  });
  comparison.run(left, right, mapping, new Trail());
  return differences;
}
