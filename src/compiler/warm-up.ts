// When code is generated. Compiling a type costs far more than reading one small document, so the general engines run
// until enough bytes have gone through them, and for ever where the platform forbids generated code.

/** Mutable so that a test run can hold every document to one engine. */
export const tuning = {
  /** About how many bytes the general engine handles before compiling pays. 0 compiles at once. */
  warmUp: 200_000,
};

/** What one element that the general engine handles counts for in `tuning.warmUp`. */
export const ELEMENT_WEIGHT = 250;

const MOST_VARIANTS = 64;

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
    const [oldest] = variants.keys();
    if (variants.size >= MOST_VARIANTS) variants.delete(oldest);
    variants.set(key, (variant = make()));
    return variant;
  }
}
