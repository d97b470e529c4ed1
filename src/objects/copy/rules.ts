import type { Selection } from '../../model/graphs/selection.js';
import type { Decision } from '../options.js';
import type { Locator, Trail } from '../locator.js';

/** Overrides the copying of chosen values. Where a method returns `undefined`, the usual rule applies. */
export interface CopyStrategy {
  /** Whether the target's property is set from the source's, unset, or left as it is. */
  shouldBeSet?(locator: Locator, isSet: boolean): Decision | undefined;
  /** What stands in the copy for this value. */
  copy?(value: unknown, locator: Locator): unknown;
}

/** What becomes of an IDREF or a parent pointer that leads out of what is copied. */
export type Outside = 'copy' | 'share' | 'unset';

export interface CopyRules {
  readonly outside?: Outside;
  readonly narrow?: boolean;
  readonly strategy?: CopyStrategy;
  readonly codeGeneration?: boolean;
  /** Copy the properties that are `@Ignored` too. */
  readonly all?: boolean;
  /** Objects that are shared rather than copied. */
  readonly keep?: ReadonlySet<unknown>;
  /** A link to one of these keys is treated as a link to its value. */
  readonly redirect?: ReadonlyMap<object, object>;
}

/** What is selected of the value being copied, and the way to it. A whole copy with no strategy tracks neither. */
export interface CopyScope {
  readonly selection: Selection;
  readonly trail: Trail | undefined;
}
