import { emptyContents, type TypeContents } from '../build/type-contents.js';

const fillers = /* @__PURE__ */ new WeakMap<object, () => void>();
let pendingPrototype: object | undefined;

/**
 * Contents that `fill` is to fill when one of them is first read. The getters are on the prototype, and plain
 * fields then hide them, so from there on reading costs nothing more.
 */
export function pendingContents(fill: () => void): TypeContents {
  const pending = Object.create((pendingPrototype ??= makePrototype())) as TypeContents;
  fillers.set(pending, fill);
  return pending;
}

function makePrototype(): object {
  const getters = Object.keys(emptyContents()).map((name) => {
    function get(this: TypeContents): unknown {
      Object.defineProperties(this, Object.getOwnPropertyDescriptors(emptyContents()));
      fillers.get(this)!();
      return this[name as keyof TypeContents];
    }
    return [name, { get }];
  });
  return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap);
}
