/** The partial orders of XSD's dates, times and durations. Comparisons give NaN where there is no order. */

import { LEAP_YEAR, offsetOf, type CalendarFields } from '../values/calendar.js';
import { canonicalDecimal } from '../values/decimal.js';
import { durationFields } from '../values/xml-duration.js';

/** A point in time, in UTC if it is `zoned`. */
export interface Moment {
  readonly seconds: bigint;
  /** `0` or `0.` and digits, with no trailing zeros, so that fractions sort as text. */
  readonly fraction: string;
  readonly zoned: boolean;
}

/** The size of a duration, and its direction. */
export interface Span {
  readonly sign: bigint;
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

const SECONDS_IN_DAY = 86_400n;
const WIDEST_OFFSET = 50_400n;
/** The months, counted from year 0, that XSD adds durations to: 1696-09, 1697-02, 1903-03 and 1903-07. */
const REFERENCE_MONTHS = [20_360n, 20_365n, 22_838n, 22_842n];

export function momentOf(fields: CalendarFields): Moment {
  const { year = LEAP_YEAR, month = 1, day = 1, hour = 0, minute = 0, second = 0 } = fields;
  const offset = offsetOf(fields);
  const missingYearZero = +year < 0 ? 366n : 0n;
  const days = daysBefore(BigInt(year) * 12n + BigInt(+month - 1)) + BigInt(day) + missingYearZero;
  const hours = fields.day === undefined ? +hour % 24 : +hour;
  const seconds = days * SECONDS_IN_DAY + BigInt(hours * 3600 + (+minute - (offset ?? 0)) * 60 + +second);
  return { seconds, fraction: fractionOf(fields.fraction), zoned: offset !== undefined };
}

export function compareMoments(a: Moment, b: Moment): number {
  const order = (shift: bigint): number =>
    compare(a.seconds + shift, b.seconds) || compare(a.fraction, b.fraction);
  if (a.zoned === b.zoned) return order(0n);
  return agreed([order(-WIDEST_OFFSET), order(WIDEST_OFFSET)]);
}

export function spanOf(text: string): Span {
  const {
    years = 0,
    months = 0,
    days = 0,
    hours = 0,
    minutes = 0,
    seconds = 0,
    fraction,
  } = durationFields(text);
  return {
    sign: BigInt(signOfDuration(text)),
    months: BigInt(years) * 12n + BigInt(months),
    seconds: ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n + BigInt(seconds),
    fraction: fractionOf(fraction),
  };
}

export function signOfDuration(text: string): number {
  return !/[1-9]/.test(text) ? 0 : text.startsWith('-') ? -1 : 1;
}

export function compareSpans(a: Span, b: Span): number {
  if (a.sign !== b.sign) return compare(a.sign, b.sign);
  const fractions = a.sign < 0 ? compare(b.fraction, a.fraction) : compare(a.fraction, b.fraction);
  return agreed(REFERENCE_MONTHS.map((start) => compare(endOf(a, start), endOf(b, start)) || fractions));
}

function endOf({ sign, months, seconds }: Span, startMonth: bigint): bigint {
  return daysBefore(startMonth + sign * months) * SECONDS_IN_DAY + sign * seconds;
}

/** The days from a fixed origin to the start of a month. Years begin in March, to put the leap day last. */
function daysBefore(month: bigint): bigint {
  const year = floorDivide(month - 2n, 12n);
  const monthsSinceMarch = month - 2n - year * 12n;
  const leapDays = floorDivide(year, 4n) - floorDivide(year, 100n) + floorDivide(year, 400n);
  return year * 365n + leapDays + (monthsSinceMarch * 153n + 2n) / 5n;
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

function fractionOf(digits: string | undefined): string {
  return digits === undefined ? '0' : canonicalDecimal(`0.${digits}`);
}

function compare<Value extends bigint | string>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function agreed(orders: readonly number[]): number {
  return orders.every((order) => order === orders[0]) ? orders[0] : NaN;
}
