import { CalendarValue } from './calendar-value.js';
import { CALENDAR_FORMS, SYNTAX, type CalendarFields } from './calendar.js';
import { CHECKED, parseWith } from './immutable-value.js';
import { dateOf, formatDate } from './js-date.js';

/** A time of day that keeps its fraction digits, and its offset or the lack of one. */
export class XmlTime extends CalendarValue {
  /** Reads an `xs:time`. */
  static parse(text: string): XmlTime {
    return parseWith(XmlTime.tryParse, text, CALENDAR_FORMS.time);
  }

  /** Like `parse`, but gives `undefined` for anything else, surrounding white space included. */
  static tryParse(text: string): XmlTime | undefined {
    return SYNTAX.time.matches(text) ? new XmlTime(text, CHECKED) : undefined;
  }

  /** The time of day of a `Date`, in UTC. */
  static fromDate(date: Date): XmlTime;
  /** Its time of day in a time zone, with the offset: `'Europe/Brussels'`, `'+01:00'` or `'local'`. */
  static fromDate(date: Date, timeZone: string | undefined): XmlTime;
  static fromDate(date: Date, timeZone?: string): XmlTime {
    return XmlTime.parse(formatDate(date, timeZone).time);
  }

  /** From 0 to 23, or 24 for the end of the day. */
  get hour(): number {
    return Number(this.fields().hour);
  }

  /** From 0 to 59. */
  get minute(): number {
    return Number(this.fields().minute);
  }

  /** From 0 to 59. */
  get second(): number {
    return Number(this.fields().second);
  }

  /** The digits after the seconds' point, as written; `''` if there are none. */
  get fraction(): string {
    return this.fields().fraction ?? '';
  }

  /** This time on 1970-01-01, cut to milliseconds. A value with no offset is taken as UTC. */
  toDate(): Date {
    return dateOf(this.fields(), this.text);
  }

  protected fields(): CalendarFields {
    return SYNTAX.time.fieldsOf(this.text);
  }
}
