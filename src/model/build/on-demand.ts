import { emptyLayout } from '../layout.js';
import type { TypeModel } from '../types.js';

/** The fields of a type that its properties fill. */
export type Contents = Pick<
  TypeModel,
  'properties' | 'idProperty' | 'inverses' | 'locations' | 'layout' | 'slots'
>;

const fillers = /* @__PURE__ */ new WeakMap<object, () => void>();
let pendingPrototype: object | undefined;

export function emptyContents(): Contents {
  return {
    properties: [],
    idProperty: undefined,
    inverses: [],
    locations: [],
    layout: emptyLayout(),
    slots: [],
  };
}

/**
 * Contents that `fill` is to fill when one of them is first read. The getters are on the prototype, and plain
 * fields then hide them, so from there on reading costs nothing more.
 */
export function pendingContents(fill: () => void): Contents {
  const pending = Object.create((pendingPrototype ??= makePrototype())) as Contents;
  fillers.set(pending, fill);
  return pending;
}

function makePrototype(): object {
  const getters = Object.keys(emptyContents()).map((name) => {
    function get(this: Contents): unknown {
      Object.defineProperties(this, Object.getOwnPropertyDescriptors(emptyContents()));
      fillers.get(this)!();
      return this[name as keyof Contents];
    }
    return [name, { get }];
  });
  return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap);
}
