/** The forms of XSD's dates and times, and the fields in them. */

export type PartialDateKind = 'gYear' | 'gYearMonth' | 'gMonth' | 'gMonthDay' | 'gDay';
export type CalendarKind = 'dateTime' | 'date' | 'time' | PartialDateKind;

/** The fields of a date or time, as written; a kind leaves out those that it does not have. */
export interface CalendarFields {
  readonly year?: string;
  readonly month?: string;
  readonly day?: string;
  readonly hour?: string;
  readonly minute?: string;
  readonly second?: string;
  readonly fraction?: string;
  readonly zone?: string;
}

export const CALENDAR_FORMS: Readonly<Record<CalendarKind, string>> = {
  dateTime: 'a real date and time in the form YYYY-MM-DDThh:mm:ss, such as 2026-03-04T15:30:00Z',
  date: 'a real date in the form YYYY-MM-DD, such as 2026-03-04',
  time: 'a time in the form hh:mm:ss, such as 15:30:00',
  gYear: 'a year in the form YYYY, such as 2026',
  gYearMonth: 'a year and month in the form YYYY-MM, such as 2026-03',
  gMonth: 'a month in the form --MM, such as --03',
  gMonthDay: 'a month and day in the form --MM-DD, such as --03-04',
  gDay: 'a day of the month in the form ---DD, such as ---04',
};

// XSD 1.0 has no year 0000, and 24:00:00 is the only time in hour 24.
const YEAR = '(?<year>-?(?:[1-9]\\d{3,}|0(?!000)\\d{3}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const HOUR = '(?<hour>[01]\\d|2[0-3]|24(?=:00:00(?!\\.0*[1-9])))';
const TIME = `${HOUR}:(?<minute>[0-5]\\d):(?<second>[0-5]\\d)(?:\\.(?<fraction>\\d+))?`;
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

/** Recognises and takes apart the texts of one kind. */
class CalendarSyntax {
  private readonly withFields: RegExp;
  private readonly withoutFields: RegExp;
  private readonly hasFullDate: boolean;

  constructor(private readonly source: string) {
    this.withFields = new RegExp(`^${source}${ZONE}$`);
    this.withoutFields = new RegExp(this.withFields.source.replace(/\?<\w+>/g, '?:'));
    this.hasFullDate = source.includes(YEAR) && source.includes(DAY);
  }

  matches(text: string): boolean {
    if (!this.withoutFields.test(text)) return false;
    if (this.hasFullDate) return isRealDate(text);
    if (!this.source.includes(MONTH)) return true;
    const { month, day = '01' } = this.fieldsOf(text);
    return Number(day) <= daysInMonth(LEAP_YEAR, Number(month));
  }

  fieldsOf(text: string): CalendarFields {
    return this.withFields.exec(text)?.groups ?? {};
  }
}

export const SYNTAX: Readonly<Record<CalendarKind, CalendarSyntax>> = {
  dateTime: /* @__PURE__ */ new CalendarSyntax(`${YEAR}-${MONTH}-${DAY}T${TIME}`),
  date: /* @__PURE__ */ new CalendarSyntax(`${YEAR}-${MONTH}-${DAY}`),
  time: /* @__PURE__ */ new CalendarSyntax(TIME),
  gYear: /* @__PURE__ */ new CalendarSyntax(YEAR),
  gYearMonth: /* @__PURE__ */ new CalendarSyntax(`${YEAR}-${MONTH}`),
  gMonth: /* @__PURE__ */ new CalendarSyntax(`--${MONTH}`),
  gMonthDay: /* @__PURE__ */ new CalendarSyntax(`--${MONTH}-${DAY}`),
  gDay: /* @__PURE__ */ new CalendarSyntax(`---${DAY}`),
};

/** Stands in where a value has no year, so that 29 February exists. */
export const LEAP_YEAR = 1972;

/** Minutes east of UTC. */
export function offsetOf({ zone }: CalendarFields): number | undefined {
  if (zone === undefined) return undefined;
  const minutes = zone === 'Z' ? 0 : twoDigits(zone, 1) * 60 + twoDigits(zone, 4);
  return zone.startsWith('-') ? 0 - minutes : minutes;
}

function isRealDate(text: string): boolean {
  const yearEnd = text.charCodeAt(4) === 0x2d ? 4 : text.indexOf('-', 5);
  const day = twoDigits(text, yearEnd + 4);
  if (day <= 28) return true;
  // The last four digits of a year tell whether it is a leap year.
  const year = twoDigits(text, yearEnd - 4) * 100 + twoDigits(text, yearEnd - 2);
  return day <= daysInMonth(year, twoDigits(text, yearEnd + 1));
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30;
}
