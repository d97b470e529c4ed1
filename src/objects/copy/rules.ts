import type { Selection } from '../../model/graphs/selection.js';
import type { Decision } from '../callbacks.js';
import type { Locator, Trail } from '../locator.js';

/** Has a say in a copy. Where a method returns `undefined`, the usual rule applies. */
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
  /** Objects that stand for themselves. */
  readonly keep?: ReadonlySet<unknown>;
  /** The object that a link is to be taken to mean, in place of the one that it points to. */
  readonly redirect?: ReadonlyMap<object, object>;
}

/** Where a copy is, if that matters. A whole copy with no strategy has none. */
export interface Position {
  readonly selection: Selection;
  readonly trail: Trail | undefined;
}
