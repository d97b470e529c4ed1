import { CalendarValue } from './calendar-value.js';
import { CALENDAR_FORMS, SYNTAX, type CalendarFields } from './calendar.js';
import { CHECKED, parseWith } from './immutable-value.js';
import { dateOf, formatDate } from './js-date.js';

/** The texts that `Date` reads alike on every platform, and much faster than their fields can be taken out. */
const JAVASCRIPT_FORM = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[+-]\d\d:\d\d)$/;

/** A date and time that keeps its fraction digits, and its offset or the lack of one. */
export class XmlDateTime extends CalendarValue {
  /** Reads an `xs:dateTime`. */
  static parse(text: string): XmlDateTime {
    return parseWith(XmlDateTime.tryParse, text, CALENDAR_FORMS.dateTime);
  }

  /** Like `parse`, but gives `undefined` for anything else, surrounding white space included. */
  static tryParse(text: string): XmlDateTime | undefined {
    return SYNTAX.dateTime.matches(text) ? new XmlDateTime(text, CHECKED) : undefined;
  }

  /** The instant of a `Date`, in UTC. */
  static fromDate(date: Date): XmlDateTime;
  /** The same instant as the clocks of a time zone show it, with the offset: `'Europe/Brussels'`, `'+01:00'` or `'local'`. */
  static fromDate(date: Date, timeZone: string | undefined): XmlDateTime;
  static fromDate(date: Date, timeZone?: string): XmlDateTime {
    const { day, time } = formatDate(date, timeZone);
    return XmlDateTime.parse(`${day}T${time}`);
  }

  /** Negative before the common era; there is no year 0. */
  get year(): number {
    return Number(this.fields().year);
  }

  /** From 1 to 12. */
  get month(): number {
    return Number(this.fields().month);
  }

  /** From 1 to 31. */
  get day(): number {
    return Number(this.fields().day);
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

  /** The instant, cut to milliseconds. A value with no offset is taken as UTC. */
  toDate(): Date {
    return JAVASCRIPT_FORM.test(this.text) ? new Date(this.text) : dateOf(this.fields(), this.text);
  }

  protected fields(): CalendarFields {
    return SYNTAX.dateTime.fieldsOf(this.text);
  }
}
