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

/** The day and the time of day of a `Date` in XSD's lexical form, in a time zone or else in UTC. The time ends with its offset. */
export function formatDate(date: Date, timeZone?: string): { day: string; time: string } {
  if (!isDate(date)) fail('INVALID_VALUE', `Expected a Date, but found ${describeValue(date)}`);
  if (Number.isNaN(date.getTime())) fail('INVALID_VALUE', 'Expected a valid Date, but found an Invalid Date');
  // As the callback of `map`, `fromDate` is given an index here.
  const offset = timeZone === undefined || typeof timeZone === 'number' ? 'Z' : offsetIn(timeZone, date);
  const local = offset === 'Z' ? date : new Date(date.getTime() + 60_000 * (offsetOf({ zone: offset }) ?? 0));
  // Putting the fields together is faster than taking apart what `toISOString` gives.
  const [year, milliseconds] = [local.getUTCFullYear(), local.getUTCMilliseconds()];
  if (Number.isNaN(year)) fail('INVALID_VALUE', 'In this time zone, the date is outside the range of a Date');
  const digits = String(year > 0 ? year : 1 - year).padStart(4, '0');
  const clock = `${twoDigits(local.getUTCHours())}:${twoDigits(local.getUTCMinutes())}:${twoDigits(local.getUTCSeconds())}`;
  return {
    day: `${year > 0 ? '' : '-'}${digits}-${twoDigits(local.getUTCMonth() + 1)}-${twoDigits(local.getUTCDate())}`,
    time: `${clock}${milliseconds === 0 ? '' : `.${String(milliseconds).padStart(3, '0')}`}${offset}`,
  };
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

const formatsByZone = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

/** Such as `+01:00`, or `Z`. XSD has no seconds in an offset, so those of historical local times are dropped. */
function offsetIn(timeZone: string, date: Date): string {
  if (/^[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00)$/.test(timeZone)) return timeZone;
  const offset = /[+-]\d\d:\d\d/.exec(formatFor(timeZone).format(date))?.[0];
  return offset === undefined || offset.endsWith('00:00') ? 'Z' : offset;
}

function formatFor(timeZone: string): Intl.DateTimeFormat {
  try {
    const options = {
      timeZone: timeZone === 'local' ? undefined : timeZone,
      timeZoneName: 'longOffset',
    } as const;
    const format = formatsByZone.get(timeZone) ?? new Intl.DateTimeFormat('en-US', options);
    // A program may change its local zone while it runs.
    if (format.resolvedOptions().timeZone === timeZone) formatsByZone.set(timeZone, format);
    return format;
  } catch {
    const expected = 'a time zone such as "Europe/Brussels", "+01:00" or "local"';
    return fail('INVALID_OPTION', `Expected ${expected}, but found ${describeValue(timeZone)}`);
  }
}
