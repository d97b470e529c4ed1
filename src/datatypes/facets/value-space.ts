/** Equality, order and length of values, as XSD defines them. Only facets, unions and validation need these. */

import { NO_PREFIXES, OWN_PREFIXES, type Codec, type Primitive } from '../codecs/codec.js';
import type { Exact } from '../codecs/decimals.js';
import type { Datatype } from '../datatype.js';
import type { SimpleType } from '../simple-type.js';
import { SYNTAX, type CalendarKind } from '../values/calendar.js';
import { Decimal } from '../values/decimal.js';
import type { XmlPartialDate } from '../values/xml-partial-date.js';
import { compareMoments, compareSpans, momentOf, spanOf, type Moment } from './timeline.js';

/** NaN for values that have no order. */
export type Order<Value = unknown> = { compare(a: Value, b: Value): number }['compare'];

/** How a length is measured. `of` is absent for QNames, which XSD lets pass any length facet. */
export interface Length {
  readonly unit: string;
  of?(value: unknown): number;
}

const CHARACTERS: Length = { unit: 'character', of: countCharacters };
const BYTES: Length = { unit: 'byte', of: (value: Uint8Array) => value.length };

const LENGTHS: Partial<Record<Primitive, Length>> = {
  string: CHARACTERS,
  anyURI: CHARACTERS,
  hexBinary: BYTES,
  base64Binary: BYTES,
  QName: { unit: 'character' },
  NOTATION: { unit: 'character' },
  list: { unit: 'item', of: (values: unknown[]) => values.length },
};

/** Equal strings for equal values (`1.0` and `1`), and only for those, across all types. */
export function keyOfValue(type: SimpleType, value: unknown): string {
  return keyOf((type as Datatype).codec, value);
}

export function keyOf(codec: Codec, value: unknown): string {
  const { primitive, inner } = codec;
  if (codec.keyOf) return codec.keyOf(value);
  if (codec.digitsOf) return `decimal:${codec.digitsOf(value)}`;
  if (inner && primitive === 'text') return keyOf(inner, inner.read(value as string, NO_PREFIXES));
  if (inner) return `list:${JSON.stringify((value as unknown[]).map((item) => keyOf(inner, item)))}`;
  switch (primitive) {
    case 'string':
      // Every other key has a colon, so most strings can be their own keys, and need no copy.
      return String(value).includes(':') ? `string:${String(value)}` : String(value);
    case 'float':
      return `float:${Math.fround(value as number)}`;
    case 'hexBinary':
    case 'base64Binary':
      return `${primitive}:${codec.write(value, OWN_PREFIXES)}`;
    case 'duration':
      return `duration:${Object.values(spanOf(String(value))).join()}`;
    case 'partialDate':
      return calendarKey((value as XmlPartialDate).kind, value);
    default:
      return isCalendarKind(primitive) ? calendarKey(primitive, value) : `${primitive}:${String(value)}`;
  }
}

/** `undefined` if bounds do not apply. */
export function orderOf({ primitive }: Codec): Order | undefined {
  if (primitive === 'decimal') return compareExact;
  if (primitive === 'double') return compareDoubles;
  if (primitive === 'float') return (a: number, b: number) => compareDoubles(Math.fround(a), Math.fround(b));
  if (primitive === 'duration') return (a, b) => compareSpans(spanOf(String(a)), spanOf(String(b)));
  if (!isCalendarKind(primitive)) return undefined;
  return (a, b) => compareMoments(moment(primitive, a), moment(primitive, b));
}

/** `undefined` if lengths do not apply. */
export function lengthOf({ primitive }: Codec): Length | undefined {
  return LENGTHS[primitive];
}

function isCalendarKind(primitive: Primitive): primitive is CalendarKind {
  return primitive in SYNTAX;
}

function moment(kind: CalendarKind, value: unknown): Moment {
  return momentOf(SYNTAX[kind].fieldsOf(String(value)));
}

function calendarKey(kind: CalendarKind, value: unknown): string {
  const { seconds, fraction, zoned } = moment(kind, value);
  return `${kind}:${seconds},${fraction},${zoned}`;
}

/** In XSD 1.0 NaN equals itself, as the two zeros do each other. */
function compareDoubles(a: number, b: number): number {
  return Object.is(a, b) ? 0 : a - b;
}

function compareExact(a: Exact, b: Exact): number {
  if (typeof a !== 'object' && typeof b !== 'object') return a < b ? -1 : a > b ? 1 : 0;
  // Rounding keeps order, so only a tie needs the digits.
  return toNumber(a) - toNumber(b) || toDecimal(a).compare(toDecimal(b));
}

function toNumber(value: Exact): number {
  return typeof value === 'object' ? value.toNumber() : Number(value);
}

function toDecimal(value: Exact): Decimal {
  return typeof value === 'object' ? value : Decimal.from(value);
}

function countCharacters(text: string): number {
  if (!/[\ud800-\udbff]/.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
  return count;
}
