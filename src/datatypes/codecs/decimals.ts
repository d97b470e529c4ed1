/** `xs:decimal` and the integers. Their facets work alike on a number, a bigint and a Decimal. */

import type { ParseContext } from '../simple-type.js';
import { canonicalDecimal, Decimal, DECIMAL_FORM, expandExponent } from '../values/decimal.js';
import { trim } from '../white-space.js';
import { COLLAPSED, limitDigits, reserveDigits, type Codec } from './codec.js';

export type Exact = number | bigint | Decimal;

/** The bounds of an integer type; either may be infinite. */
export type Range = readonly [min: number | bigint, max: number | bigint];

/** A number holds this many digits whatever they are. */
export const SAFE_DIGITS = 15;

const EXACT = {
  ...COLLAPSED,
  primitive: 'decimal' as const,
  jsonKindOf: () => 'number' as const,
  digitsOf,
};

export function decimalCodec(): Codec<Decimal> {
  return {
    ...EXACT,
    jsType: 'Decimal',
    read: readDecimal,
    write: (value) => (value instanceof Decimal ? value.toString() : undefined),
    accepts: (value) => value instanceof Decimal,
    form: () => DECIMAL_FORM,
  };
}

/** Decimals that a number gives back digit for digit, scale aside. */
export function decimalInNumberCodec(): Codec<number> {
  return {
    ...EXACT,
    jsType: 'number',
    read(text, context) {
      const digits = readDecimal(text, context)?.toString();
      if (digits === undefined) return undefined;
      const value = Number(digits) + 0;
      if (digits.length <= SAFE_DIGITS) return value;
      return Number.isFinite(value) && digitsOf(value) === canonicalDecimal(digits) ? value : undefined;
    },
    write: (value) => (Number.isFinite(value) ? plainText(value as number) : undefined),
    accepts: (value) => Number.isFinite(value),
    form: () => `${DECIMAL_FORM}, that a JavaScript number holds without rounding`,
  };
}

/** The integers of a range that are safe in a number. */
export function integerInNumberCodec(range: Range): Codec<number> {
  const min = Math.max(Number(range[0]), Number.MIN_SAFE_INTEGER);
  const max = Math.min(Number(range[1]), Number.MAX_SAFE_INTEGER);
  const accepts = (value: unknown): boolean =>
    typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
  return {
    ...EXACT,
    jsType: 'number',
    read(text, context) {
      const value = shortInteger(text, context) ?? Number(anyInteger(text, context));
      return value >= min && value <= max ? value : undefined;
    },
    write: (value) => (accepts(value) ? String(value) : undefined),
    accepts,
    form: () => integerForm([min, max]),
    isWhole: true,
  };
}

export function bigintCodec(range: Range): Codec<bigint> {
  const [min, max] = range;
  const inRange = (value: number | bigint): boolean => value >= min && value <= max;
  return {
    ...EXACT,
    jsType: 'bigint',
    read(text, context) {
      const value = shortInteger(text, context) ?? anyInteger(text, context);
      return value !== undefined && inRange(value) ? BigInt(value) : undefined;
    },
    write(value) {
      const isInteger = typeof value === 'bigint' || Number.isSafeInteger(value);
      return isInteger && inRange(value as bigint) ? String(value) : undefined;
    },
    accepts: (value) => typeof value === 'bigint' && inRange(value),
    form: () => integerForm(range),
    isWhole: true,
  };
}

function readDecimal(text: string, context: ParseContext): Decimal | undefined {
  const value = Decimal.tryParse(text) ?? Decimal.tryParse(withoutExponent(trim(text), context));
  if (value !== undefined) limitDigits(text, context);
  return value;
}

/** The usual case, read in one pass: a few digits, perhaps after a minus sign. */
function shortInteger(text: string, context: ParseContext): number | undefined {
  const { length } = text;
  if (length === 0 || length > SAFE_DIGITS || length > context.limits.maxDigits) return undefined;
  const negative = length > 1 && text.charCodeAt(0) === 0x2d;
  let value = 0;
  for (let at = negative ? 1 : 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return negative ? 0 - value : value;
}

function anyInteger(text: string, context: ParseContext): bigint | undefined {
  const trimmed = trim(text);
  const expanded = withoutExponent(trimmed, context);
  const digits = expanded === trimmed ? trimmed : canonicalDecimal(expanded);
  if (!/^[+-]?\d+$/.test(digits)) return undefined;
  limitDigits(digits, context);
  return BigInt(digits);
}

function withoutExponent(text: string, context: ParseContext): string {
  return context.expandedNames ? expandExponent(text, (digits) => reserveDigits(digits, context)) : text;
}

function integerForm([min, max]: Range): string {
  if (min === -Infinity) return max === Infinity ? 'an integer such as 42' : `an integer of ${max} or less`;
  return max === Infinity ? `an integer of ${min} or more` : `an integer from ${min} to ${max}`;
}

export function plainText(value: Exact): string {
  const text = value.toString();
  return typeof value === 'number' && text.includes('e') ? expandExponent(text) : text;
}

function digitsOf(value: Exact): string {
  return canonicalDecimal(plainText(value));
}
