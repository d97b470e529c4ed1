/** The ways to write one number, plainest first. */

import { canonicalDecimal, Decimal } from '../values/decimal.js';

const MOST_LEADING_ZEROS = 40;
const MOST_FRACTION_DIGITS = 20;

export function* integerSpellings(plain: string): Iterable<string> {
  const digits = plain.replace('-', '');
  const signs = plain.startsWith('-') ? ['-'] : /[1-9]/.test(plain) ? ['', '+'] : ['', '+', '-'];
  for (let zeros = 0; zeros <= MOST_LEADING_ZEROS; zeros++) {
    for (const sign of signs) yield sign + '0'.repeat(zeros) + digits;
  }
  if (digits.startsWith('0.')) for (const sign of signs) yield sign + digits.slice(1);
}

/** Those that keep the scale come first. */
export function* decimalSpellings(plain: string): Iterable<string> {
  yield* integerSpellings(plain);
  for (const scaled of scalings(canonicalDecimal(plain))) yield* integerSpellings(scaled);
}

export function* doubleSpellings(value: number): Iterable<string> {
  if (!Number.isFinite(value)) return;
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const plain = Decimal.from(Math.abs(value)).toString();
  for (const scaled of scalings(plain)) yield sign + scaled;
  for (const text of scientificSpellings(Math.abs(value))) yield* sign ? [sign + text] : [text, `+${text}`];
  for (const text of decimalSpellings(sign + plain)) if (Object.is(Number(text), value)) yield text;
}

function* scientificSpellings(magnitude: number): Iterable<string> {
  const [mantissa, exponent] = magnitude.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  for (const point of [1, 0, -1, 2, 3, digits.length]) {
    const shifted = Decimal.parse(withPoint(digits, point)).toString();
    const mantissas = shifted.startsWith('0.') ? [shifted, shifted.slice(1)] : [shifted];
    const exponents = exponentSpellings(Number(exponent) + 1 - point);
    for (const scaled of mantissas.flatMap((text) => [...scalings(text)])) {
      for (const ending of exponents) yield scaled + ending;
    }
  }
}

function withPoint(digits: string, point: number): string {
  if (point < 0) return `.${'0'.repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point)}`;
}

function exponentSpellings(exponent: number): string[] {
  const signs = exponent < 0 ? ['-'] : exponent > 0 ? ['', '+'] : ['', '+', '-'];
  const paddings = new Set([1, 2, 3].map((width) => String(Math.abs(exponent)).padStart(width, '0')));
  return [...paddings].flatMap((digits) =>
    signs.flatMap((sign) => [`E${sign}${digits}`, `e${sign}${digits}`]),
  );
}

function* scalings(plain: string): Iterable<string> {
  const [whole, fraction = ''] = plain.split('.');
  yield plain;
  for (let scale = fraction.length + 1; scale <= MOST_FRACTION_DIGITS; scale++) {
    yield `${whole}.${fraction.padEnd(scale, '0')}`;
  }
  if (fraction === '') yield `${whole}.`;
}
