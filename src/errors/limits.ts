import { fail, OxbindError, type Place } from './oxbind-error.js';
import { describeValue, quote, suggest } from './wording.js';

/** Bounds on what one document may demand. */
export interface Limits {
  /** Levels of nesting, in elements, JSON values or objects. Default 512. */
  readonly maxDepth: number;
  /** Attributes on one element. Default 10,000. */
  readonly maxAttributes: number;
  /** Characters in a name, a JSON key or a namespace, which output and messages repeat. Default 2,048. */
  readonly maxNameLength: number;
  /** Bytes that the entities and attribute defaults of a DTD may add in all. Default 10 MB. */
  readonly maxEntityExpansion: number;
  /** Digits in one number. Default 10,000. */
  readonly maxDigits: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxDepth: 512,
  maxAttributes: 10_000,
  maxNameLength: 2048,
  maxEntityExpansion: 10_000_000,
  maxDigits: 10_000,
};

/** The defaults, with the caller's changes checked and applied. */
export function resolveLimits(changes?: Partial<Limits>): Limits {
  if (changes === undefined) return DEFAULT_LIMITS;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      fail('INVALID_OPTION', `Unknown limit ${quote(name)}. ${suggest(name, Object.keys(DEFAULT_LIMITS))}`);
    }
    if (typeof value !== 'number' || !(value >= 0)) {
      fail('INVALID_OPTION', `limits.${name} must be a number of 0 or more, not ${describeValue(value)}`);
    }
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

/** Refuses input that is past a limit; `what` is a phrase such as "Elements nest too deeply". */
export function failLimit<Name extends string>(
  limits: Readonly<Record<Name, number>>,
  name: Name,
  what: string,
  place?: Place,
): never {
  const limit = { name, value: limits[name] };
  throw new OxbindError({
    code: 'LIMIT_EXCEEDED',
    message: `${what}: the limit ${name} is ${limit.value}`,
    limit,
    ...place,
  });
}
