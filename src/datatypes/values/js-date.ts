import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { offsetOf, type CalendarFields } from './calendar.js';

/** Also true of a `Date` from another realm, such as a Jest sandbox. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
}

/** The instant of some fields, in UTC if they have no zone and on 1970-01-01 if they have no date. */
export function dateOf(fields: CalendarFields, text: string): Date {
  const { year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = '' } = fields;
  const date = new Date(0);
  // The year before 1 is -1 in XSD 1.0, and 0 in JavaScript.
  date.setUTCFullYear(+year < 0 ? +year + 1 : +year, +month - 1, +day);
  const dayExists = date.getUTCDate() === +day;
  date.setUTCHours(+hour, +minute - (offsetOf(fields) ?? 0), +second, +fraction.slice(0, 3).padEnd(3, '0'));
  if (!dayExists || Number.isNaN(date.getTime())) {
    fail('INVALID_VALUE', `${quote(text)} is outside the range of a Date`);
  }
  return date;
}

/** The day and the time of day of a `Date`, in UTC and in XSD's lexical form. */
export function formatDate(date: Date): { day: string; time: string } {
  if (!isDate(date)) fail('INVALID_VALUE', `Expected a Date, but found ${describeValue(date)}`);
  if (Number.isNaN(date.getTime())) fail('INVALID_VALUE', 'Expected a valid Date, but found an Invalid Date');
  const [day, time] = date.toISOString().split('T');
  const year = date.getUTCFullYear();
  const digits = String(year > 0 ? year : 1 - year).padStart(4, '0');
  return { day: `${year > 0 ? '' : '-'}${digits}${day.slice(-6)}`, time: time.replace('.000', '') };
}
