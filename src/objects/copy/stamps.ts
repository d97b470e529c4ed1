import { FunctionBuilder } from '../../compiler/function-builder.js';

// To keep shared references, a copy must know each object when it meets it again. In a large graph, a Map for that
// costs ten times as much as the copying. So the objects of a large graph are numbered instead, in a private field
// that is added from outside: no reflection sees it, and it holds on to nothing.

/** Reads and writes the number on the instances of one class. */
export interface Stamp {
  /** -1 if it has none. */
  read(object: object): number;
  /** `false` if the engine refuses, as some may for a frozen object. */
  write(object: object, number: number): boolean;
}

// Each class gets the text compiled anew, so that each use of the field sees one shape.
const STAMP = `
  class Outsider { constructor(object) { return object; } }
  return class Stamp extends Outsider {
    #number = -1;
    constructor(object) { super(object); }
    static read(object) { return #number in object ? object.#number : -1; }
    static write(object, number) {
      try { (#number in object ? object : new Stamp(object)).#number = number; return true; }
      catch { return false; }
    }
  }`;

const stamps = /* @__PURE__ */ new WeakMap<object, Stamp>();

export function stampFor(prototype: object): Stamp {
  if (!stamps.has(prototype)) stamps.set(prototype, new FunctionBuilder().compile<() => Stamp>('', STAMP)());
  return stamps.get(prototype)!;
}

export function existingStamp(object: object): Stamp | undefined {
  return stamps.get(Array.isArray(object) ? Array.prototype : (Object.getPrototypeOf(object) as object));
}
