import type { Selection } from '../selection.js';
import type { TypeModel } from '../types.js';

export const RESOLVE = /* @__PURE__ */ Symbol('resolve');

/** An object graph that code has made: an `ObjectGraph`, or the result of `parseFields` or `narrowGraph`. */
export interface GraphExpression {
  /** `within` is the selection that this one is about to narrow. */
  [RESOLVE](type: TypeModel, within: Selection | undefined): Selection;
}
