// Compares many values with one bound. Exact comparison is slow, and most values are far from their bounds, so their
// first digits are looked at first.
import { MINUS, POINT, ZERO } from '../../xml/ascii.js';
import type { Codec } from '../codecs/codec.js';
import { Decimal } from '../values/decimal.js';
import { compareSpans, signOfDuration, spanOf } from './timeline.js';
import type { Order } from './value-space.js';

/** Negative, zero or positive as a value is below, at or above the bound; NaN if they have no order. */
type OrderAgainst = (value: unknown) => number;

const LARGEST_EXACT_WHOLE = 1e15;
/** Time zones and hour 24 move two dates by under three days, and `roughDayOf` adds up to three more. */
const CLEAR_DAYS = 8;

/** `compare` is the order of `primitive`, and `bound` one of its values. */
export function orderAgainst({ primitive }: Codec, compare: Order, bound: unknown): OrderAgainst {
  // Numbers compare faster with numbers.
  const plain = typeof bound === 'bigint' && Number.isSafeInteger(Number(bound)) ? Number(bound) : bound;
  const exact: OrderAgainst = (value) => compare(value, plain);
  if (bound instanceof Decimal) return againstDecimal(bound.toNumber(), exact);
  if (primitive === 'date' || primitive === 'dateTime') return againstDay(roughDayOf(String(bound)), exact);
  return primitive === 'duration' ? againstDuration(String(bound)) : exact;
}

/** Rounding keeps order, so only a value that rounds to `near`, as the bound does, needs all its digits. */
function againstDecimal(near: number, exact: OrderAgainst): OrderAgainst {
  return (value) => {
    if (!(value instanceof Decimal)) return Number(value) - near || exact(value);
    const floor = roughFloorOf(value.toString());
    if (Math.abs(floor) < LARGEST_EXACT_WHOLE && (floor > near || floor + 1 < near)) return floor - near;
    return value.toNumber() - near || exact(value);
  };
}

/** A whole number that is at most 1 below a plain decimal. */
function roughFloorOf(text: string): number {
  const isNegative = text.charCodeAt(0) === MINUS;
  let whole = 0;
  for (let at = isNegative ? 1 : 0; at < text.length && text.charCodeAt(at) !== POINT; at++) {
    whole = 10 * whole + (text.charCodeAt(at) - ZERO);
  }
  return isNegative ? -whole - 1 : whole;
}

function againstDay(day: number, exact: OrderAgainst): OrderAgainst {
  return (value) => {
    const distance = roughDayOf((value as object).toString()) - day;
    return Math.abs(distance) > CLEAR_DAYS ? distance : exact(value);
  };
}

/** Counts 31 days to every month. NaN unless the year has four digits and no sign. */
function roughDayOf(text: string): number {
  if (text.charCodeAt(4) !== MINUS || text.charCodeAt(0) === MINUS) return NaN;
  const pairAt = (at: number): number => 10 * (text.charCodeAt(at) - ZERO) + text.charCodeAt(at + 1) - ZERO;
  return ((100 * pairAt(0) + pairAt(2)) * 12 + pairAt(5)) * 31 + pairAt(8);
}

function againstDuration(bound: string): OrderAgainst {
  const [sign, span] = [signOfDuration(bound), spanOf(bound)];
  return (value) => {
    const text = (value as object).toString();
    return signOfDuration(text) - sign || compareSpans(spanOf(text), span);
  };
}
