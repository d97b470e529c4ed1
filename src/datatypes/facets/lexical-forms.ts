/**
 * One value can have many lexical forms: the integer 7 is `7`, `07` and `+7`. These functions list them, plainest
 * first, for when a pattern or a union does not take the usual form.
 */

import type { Codec, LexicalForms } from '../codecs/codec.js';
import { plainText, type Exact } from '../codecs/decimals.js';
import type { MatchState, Pattern } from '../patterns/pattern.js';
import { SYNTAX } from '../values/calendar.js';
import { canonicalDecimal, Decimal } from '../values/decimal.js';
import { XmlDateTime } from '../values/xml-date-time.js';
import { XmlTime } from '../values/xml-time.js';
import { splitItems } from '../white-space.js';

/** How many beginnings of a list are carried from one item to the next. */
const MOST_CANDIDATES = 8;
const MOST_LEADING_ZEROS = 40;
const MOST_FRACTION_DIGITS = 20;

/** Gives `undefined` for a type that has only one form for each value. */
export function lexicalFormsOf(codec: Codec): LexicalForms | undefined {
  if (codec.lexicalForms) return codec.lexicalForms;
  switch (codec.primitive) {
    case 'boolean':
      return (_text, value) => (value ? ['true', '1'] : ['false', '0']);
    case 'hexBinary':
      return (text) => [text.toUpperCase(), text.toLowerCase()];
    case 'float':
    case 'double':
      return (_text, value) => doubleForms(value as number);
    case 'decimal':
      return (_text, value) => (codec.isWhole ? integerForms : decimalForms)(plainText(value as Exact));
    case 'list':
      return listForms(codec.inner && lexicalFormsOf(codec.inner));
    case 'partialDate':
      return (text) => zoneForms(text);
    default:
      return codec.primitive in SYNTAX ? calendarForms : undefined;
  }
}

function listForms(item: LexicalForms | undefined): LexicalForms | undefined {
  return item && ((text, values, guide) => (guide ? joinItems(item, text, values as unknown[], guide) : []));
}

/** Builds the list item by item, and keeps only the beginnings that `guide` could still match. */
function joinItems(
  formsOf: LexicalForms,
  text: string,
  values: readonly unknown[],
  guide: Pattern,
): Iterable<string> {
  let beginnings = new Map<MatchState, string>([[guide.start(), '']]);
  for (const [index, usual] of splitItems(text).entries()) {
    const longer = new Map<MatchState, string>();
    const ending = index < values.length - 1 ? ' ' : '';
    for (const form of [usual, ...formsOf(usual, values[index])]) {
      for (const [state, beginning] of beginnings) {
        const next = guide.advance(state, form + ending);
        if (next === undefined || longer.has(next) || (ending === '' && !next.accepting)) continue;
        if (longer.size < MOST_CANDIDATES) longer.set(next, beginning + form + ending);
      }
    }
    if (longer.size === 0) return [];
    beginnings = longer;
  }
  return beginnings.values();
}

/** A time may gain or lose zeros in its fraction. As a last resort it moves to UTC, which is the same instant. */
function* calendarForms(text: string, value: unknown): Iterable<string> {
  if (!(value instanceof XmlDateTime || value instanceof XmlTime)) return yield* zoneForms(text);
  yield* fractionForms(text);
  const [, year = '', toMinutes, seconds] = /^(\d{4}(?=-))?(.*?\d\d:\d\d)(:[\d.]+)[+-]/.exec(text) ?? [];
  const isInRange = value instanceof XmlTime || (year > '0001' && year < '9999');
  if (!value.offsetMinutes || toMinutes === undefined || !isInRange) return;
  const date = year ? year + toMinutes : `2000-01-02T${toMinutes}`;
  const utc = new Date(Date.parse(`${date}Z`) - value.offsetMinutes * 60_000).toISOString();
  yield* fractionForms(`${utc.slice(year ? 0 : 11, 16)}${seconds}Z`);
}

function* fractionForms(text: string): Iterable<string> {
  const [, start, fraction = '', zone] = /^(.*?\d\d:\d\d:\d\d)(?:\.(\d+))?(.*)$/.exec(text) ?? [];
  let digits = fraction.length;
  while (fraction[digits - 1] === '0') digits--;
  yield* zoneForms(text);
  for (; digits <= MOST_FRACTION_DIGITS; digits++) {
    yield* zoneForms(
      start + (digits === 0 ? '' : `.${fraction.slice(0, digits).padEnd(digits, '0')}`) + zone,
    );
  }
}

function zoneForms(text: string): string[] {
  const start = text.replace(/(?:Z|[+-]00:00)$/, '');
  return start === text ? [text] : [text, `${start}Z`, `${start}+00:00`, `${start}-00:00`];
}

function* integerForms(plain: string): Iterable<string> {
  const digits = plain.replace('-', '');
  const signs = plain.startsWith('-') ? ['-'] : /[1-9]/.test(plain) ? ['', '+'] : ['', '+', '-'];
  for (let zeros = 0; zeros <= MOST_LEADING_ZEROS; zeros++) {
    for (const sign of signs) yield sign + '0'.repeat(zeros) + digits;
  }
  if (digits.startsWith('0.')) for (const sign of signs) yield sign + digits.slice(1);
}

/** The forms that keep the number of fraction digits come first. */
function* decimalForms(plain: string): Iterable<string> {
  yield* integerForms(plain);
  for (const scaled of scalings(canonicalDecimal(plain))) yield* integerForms(scaled);
}

function* doubleForms(value: number): Iterable<string> {
  if (!Number.isFinite(value)) return;
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const plain = Decimal.from(Math.abs(value)).toString();
  for (const scaled of scalings(plain)) yield sign + scaled;
  for (const text of scientificForms(Math.abs(value))) yield* sign ? [sign + text] : [text, `+${text}`];
  for (const text of decimalForms(sign + plain)) if (Object.is(Number(text), value)) yield text;
}

function* scientificForms(magnitude: number): Iterable<string> {
  const [mantissa, exponent] = magnitude.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  for (const point of [1, 0, -1, 2, 3, digits.length]) {
    const shifted = Decimal.parse(withPoint(digits, point)).toString();
    const mantissas = shifted.startsWith('0.') ? [shifted, shifted.slice(1)] : [shifted];
    const exponents = exponentForms(Number(exponent) + 1 - point);
    for (const scaled of mantissas.flatMap((text) => [...scalings(text)])) {
      for (const ending of exponents) yield scaled + ending;
    }
  }
}

function withPoint(digits: string, point: number): string {
  if (point < 0) return `.${'0'.repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point)}`;
}

function exponentForms(exponent: number): string[] {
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
