import { CHECKED, ImmutableValue, parseWith } from './immutable-value.js';

export const DURATION_FORM = 'a duration in the form PnYnMnDTnHnMnS, such as P1Y6M or PT30M';

const DURATION =
  /^-?P(?!$)(?:(?<years>\d+)Y)?(?:(?<months>\d+)M)?(?:(?<days>\d+)D)?(?:T(?!$)(?:(?<hours>\d+)H)?(?:(?<minutes>\d+)M)?(?:(?!S)(?<seconds>\d+)?(?:\.(?<fraction>\d+))?S)?)?$/;

type DurationField = 'years' | 'months' | 'days' | 'hours' | 'minutes' | 'seconds' | 'fraction';

/** A length of time that keeps its fields as written: `PT90M` does not become `PT1H30M`. */
export class XmlDuration extends ImmutableValue {
  /** Reads an `xs:duration`. */
  static parse(text: string): XmlDuration {
    return parseWith(XmlDuration.tryParse, text, DURATION_FORM);
  }

  /** Like `parse`, but gives `undefined` for anything else, surrounding white space included. */
  static tryParse(text: string): XmlDuration | undefined {
    return DURATION.test(text) ? new XmlDuration(text, CHECKED) : undefined;
  }

  /** Whether there is a minus sign. The fields themselves are never negative. */
  get negative(): boolean {
    return this.text.startsWith('-');
  }

  /** The years as written, or 0. */
  get years(): number {
    return Number(durationFields(this.text).years ?? 0);
  }

  /** The months as written, or 0. */
  get months(): number {
    return Number(durationFields(this.text).months ?? 0);
  }

  /** The days as written, or 0. */
  get days(): number {
    return Number(durationFields(this.text).days ?? 0);
  }

  /** The hours as written, or 0. */
  get hours(): number {
    return Number(durationFields(this.text).hours ?? 0);
  }

  /** The minutes as written, or 0. */
  get minutes(): number {
    return Number(durationFields(this.text).minutes ?? 0);
  }

  /** The seconds as written, or 0. */
  get seconds(): number {
    return Number(durationFields(this.text).seconds ?? 0);
  }

  /** The digits after the seconds' point, as written; `''` if there are none. */
  get fraction(): string {
    return durationFields(this.text).fraction ?? '';
  }
}

/** The digits of each field of a duration. */
export function durationFields(text: string): Partial<Record<DurationField, string>> {
  return DURATION.exec(text)?.groups ?? {};
}
