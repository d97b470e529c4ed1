// What database drivers give in place of the values of numeric types: a decimal or a 64-bit integer comes as a string,
// or as an instance of decimal.js, which Prisma uses too. Both are exact, so they are written as if they were ours.

import { DEFAULT_LIMITS } from '../errors/limits.js';
import { NO_PREFIXES, type Codec } from './codecs/codec.js';
import type { AnyClass } from './type-reference.js';

/** Whether it is the class of decimal.js, or a copy of it. */
export function isDecimalClass(type: unknown): type is AnyClass {
  return (
    typeof type === 'function' &&
    typeof Reflect.get(type, 'isDecimal') === 'function' &&
    'toFixed' in type.prototype
  );
}

/** Prisma knows a decimal by its digits `d`, its exponent `e` and `toFixed`, whichever class it is of. */
export function isDecimalLike(value: unknown): value is { readonly e: number; toFixed(): string } {
  if (typeof value !== 'object' || value === null || !('toFixed' in value)) return false;
  return typeof value.toFixed === 'function' && 'd' in value && 'e' in value;
}

/** The digits of a string or of a decimal.js value; `undefined` for anything else. */
export function digitsIn(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (!isDecimalLike(value)) return undefined;
  // Written out, a huge exponent would take all the memory.
  return Math.abs(value.e) <= DEFAULT_LIMITS.maxDigits ? value.toFixed() : undefined;
}

/** The value that a type holds for a driver's value, or `undefined` if the value is none that it takes. */
export function fromOrmValue(codec: Codec, value: unknown): unknown {
  const { inner } = codec;
  if (codec.coerce) return codec.coerce(value);
  if (codec.primitive === 'list' && inner) {
    return Array.isArray(value) ? value.map((item) => fromOrmValue(inner, item) ?? item) : undefined;
  }
  // A type that holds its numbers as text has the codec that checks them inside.
  const digits = (inner ?? codec).digitsOf && digitsIn(value);
  if (digits === undefined || (typeof value === 'string' && isSmallInteger(codec))) return undefined;
  return codec.read(digits, NO_PREFIXES);
}

/** No driver gives a 32-bit integer as a string, so a string there is a mistake. */
function isSmallInteger({ isWhole, jsType, accepts }: Codec): boolean {
  return isWhole === true && jsType === 'number' && !accepts(2 ** 32) && !accepts(-(2 ** 32));
}
