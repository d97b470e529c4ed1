import type { AnyClass } from '../../datatypes/type-reference.js';

/** The classes whose constructors do nothing but start these lists, so that the compiled engine may do it for them. */
export const listsOfClass = /* @__PURE__ */ new WeakMap<AnyClass, readonly (string | symbol)[]>();
