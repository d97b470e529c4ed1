import type { Datatype } from '../datatypes/datatype.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { encodeUtf8 } from '../xml/utf8.js';
import type { TypeModel } from '../model/types.js';

/** Mutable so that a test run can hold every document to one engine. */
export const tuning = {
  /** About how many bytes the general engine handles before compiling pays. 0 compiles at once. */
  warmUp: 200_000,
};

/** What one element that the general engine handles counts for in `tuning.warmUp`. */
export const ELEMENT_WEIGHT = 250;

const MOST_VARIANTS = 64;

/** The classes whose constructors do nothing but start these lists, so that generated code may do it for them. */
export const listsOfClass = /* @__PURE__ */ new WeakMap<AnyClass, readonly (string | symbol)[]>();

let isAllowed: boolean | undefined;

/** Counts some bytes of work towards a variant of generated code, and tells whether to use it for them. */
export function isWarm(variant: { heat: number }, bytes: number): boolean {
  return (variant.heat >= tuning.warmUp || (variant.heat += bytes) >= tuning.warmUp) && mayGenerateCode();
}

/** Whether the platform runs generated code. It is asked only once, since a strict CSP reports each refusal. */
export function mayGenerateCode(): boolean {
  try {
    return (isAllowed ??= new Function('return true')() === true);
  } catch {
    return (isAllowed = false);
  }
}

/** The variants of generated code for one model. Documents choose the keys, so their number is bounded. */
export class Variants<Owner extends object, Variant> {
  readonly #byOwner = new WeakMap<Owner, Map<string, Variant>>();

  get(owner: Owner, key: string, make: () => Variant): Variant {
    let variants = this.#byOwner.get(owner);
    if (!variants) this.#byOwner.set(owner, (variants = new Map()));
    let variant = variants.get(key);
    if (variant !== undefined) return variant;
    if (variants.size >= MOST_VARIANTS) variants.delete(variants.keys().next().value!);
    variants.set(key, (variant = make()));
    return variant;
  }
}

/** One generated function. Nothing from a mapping enters its source but through `literal` and `wordsOf`. */
export class Code {
  readonly #constants = new Map<unknown, string>();
  readonly #links: string[] = [];

  /** The name by which the source refers to a value. */
  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#constants.size}`);
    return this.#constants.get(value)!;
  }

  /** An expression for a function that is made when it is first called for. */
  link(make: () => unknown): string {
    const name = `link${this.#links.length}`;
    this.#links.push(name);
    return `(${name} ??= ${this.constant(make)}())`;
  }

  compile<Compiled>(parameters: string, body: string): Compiled {
    const constants = [...this.#constants.values()].join();
    const links = this.#links.map((name) => `var ${name};`).join('');
    // The optimiser folds constants into the code, as it does not parameters.
    const source = `'use strict'; const [${constants}] = values; ${links} return (function (${parameters}) {\n${body}\n});`;
    return new Function('values', source)([...this.#constants.keys()]) as Compiled;
  }
}

export function literal(text: string): string {
  return JSON.stringify(text);
}

/** `source` if the condition holds, else nothing. */
export function when(condition: unknown, source: string): string {
  return condition ? source : '';
}

/** Whether a type's values are numbers, and it does not care how they are spelled. */
export function isPlainNumber(type: SimpleType): boolean {
  return type.variety === 'atomic' && (type as Datatype).codec.holder === 'number' && !hasPattern(type);
}

function hasPattern({ facets, base }: SimpleType): boolean {
  return facets.pattern !== undefined || (base !== undefined && hasPattern(base));
}

/** Whether getting or setting some property of a type runs code. */
export function hasAccessors(type: TypeModel): boolean {
  const prototype = type.class.prototype as object;
  return type.slots.some(({ property }) => !property.plain || property.name in prototype);
}

/** A piece of markup as a DataView reads or writes it. */
export interface Word {
  readonly type: 'Float64' | 'Int32' | 'Int16' | 'Int8';
  readonly offset: number;
  readonly value: number;
}

/**
 * Markup as the fewest little-endian words, of which the last may overlap the one before. Eight bytes of a name
 * are never NaN or zero, so as a double they equal only themselves.
 */
export function wordsOf(markup: string): { readonly length: number; readonly words: Word[] } {
  const { buffer, byteOffset, length } = encodeUtf8(markup);
  const view = new DataView(buffer, byteOffset, length);
  const size = ([8, 4, 2, 1] as const).find((each) => each <= length)!;
  const type = size === 8 ? 'Float64' : size === 4 ? 'Int32' : size === 2 ? 'Int16' : 'Int8';
  const words = Array.from({ length: Math.ceil(length / size) }, (_, index): Word => {
    const offset = Math.min(index * size, length - size);
    return { type, offset, value: view[`get${type}`](offset, true) };
  });
  return { length, words };
}
