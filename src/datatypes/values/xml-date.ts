import { CalendarValue } from './calendar-value.js';
import { CALENDAR_FORMS, SYNTAX, type CalendarFields } from './calendar.js';
import { CHECKED, parseWith } from './immutable-value.js';
import { dateOf, formatDate } from './js-date.js';

/** A day of the calendar that keeps its offset, or the lack of one. */
export class XmlDate extends CalendarValue {
  /** Reads an `xs:date`. */
  static parse(text: string): XmlDate {
    return parseWith(XmlDate.tryParse, text, CALENDAR_FORMS.date);
  }

  /** Like `parse`, but gives `undefined` for anything else, surrounding white space included. */
  static tryParse(text: string): XmlDate | undefined {
    return SYNTAX.date.matches(text) ? new XmlDate(text, CHECKED) : undefined;
  }

  /** The day on which a `Date` falls in UTC, with no offset. */
  static fromDate(date: Date): XmlDate;
  /** The day on which it falls in a time zone, with no offset: `'Europe/Brussels'`, `'+01:00'` or `'local'`. */
  static fromDate(date: Date, timeZone: string | undefined): XmlDate;
  static fromDate(date: Date, timeZone?: string): XmlDate {
    return XmlDate.parse(formatDate(date, timeZone).day);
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

  /** Midnight UTC on this day. The offset is left out, so that `fromDate` gives the same day back. */
  toDate(): Date {
    return dateOf({ ...this.fields(), zone: undefined }, this.text);
  }

  protected fields(): CalendarFields {
    return SYNTAX.date.fieldsOf(this.text);
  }
}
