import { CalendarValue } from './calendar-value.js';
import { SYNTAX, type CalendarFields, type PartialDateKind } from './calendar.js';
import { CHECKED, parseWith } from './immutable-value.js';

export const PARTIAL_DATE_KINDS: readonly PartialDateKind[] = [
  'gYear',
  'gYearMonth',
  'gMonth',
  'gMonthDay',
  'gDay',
];

export const PARTIAL_DATE_FORM = 'part of a date in the form YYYY, YYYY-MM, --MM, --MM-DD or ---DD';

/** A year, a month or a day, or two of them: the value of `xs:gYear` and the four types like it. */
export class XmlPartialDate extends CalendarValue {
  private constructor(
    text: string,
    proof: typeof CHECKED,
    /** The XSD type, which the form of the text decides. */
    readonly kind: PartialDateKind,
  ) {
    super(text, proof);
  }

  /** Reads `2026`, `2026-03`, `--03`, `--03-04` or `---04`, each with an optional offset. */
  static parse(text: string): XmlPartialDate {
    return parseWith(XmlPartialDate.tryParse, text, PARTIAL_DATE_FORM);
  }

  /** Like `parse`, but gives `undefined` for anything else, surrounding white space included. */
  static tryParse(text: string): XmlPartialDate | undefined {
    const kind = PARTIAL_DATE_KINDS.find((candidate) => SYNTAX[candidate].matches(text));
    return kind && new XmlPartialDate(text, CHECKED, kind);
  }

  /** Negative before the common era; there is no year 0. */
  get year(): number | undefined {
    return optionalNumber(this.fields().year);
  }

  /** From 1 to 12. */
  get month(): number | undefined {
    return optionalNumber(this.fields().month);
  }

  /** From 1 to 31. */
  get day(): number | undefined {
    return optionalNumber(this.fields().day);
  }

  /** @internal The text orders parts of dates, and lets `Number` give the year of a gYear. */
  protected override rank(): string {
    return this.text;
  }

  protected fields(): CalendarFields {
    return SYNTAX[this.kind].fieldsOf(this.text);
  }
}

function optionalNumber(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}
