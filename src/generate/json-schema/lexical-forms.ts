import { integerRange } from '../../datatypes/built-in.js';

const YEAR = '-?[0-9]{4,}';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12][0-9]|3[01])';
const TIME = '(?:[01][0-9]|2[0-4]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]+)?';
const ZONE = '(?:Z|[+-][01][0-9]:[0-5][0-9])?';
const DECIMAL = '[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)';
const DOUBLE = `(?:${DECIMAL}(?:[eE][+-]?[0-9]+)?|-?INF|NaN)`;

// JSON Schema's own formats will not do for dates: XSD lets a date have an offset, and a time have none.
const FORMS: Readonly<Partial<Record<string, string>>> = {
  boolean: '(?:true|false|1|0)',
  decimal: DECIMAL,
  float: DOUBLE,
  double: DOUBLE,
  dateTime: `${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}`,
  date: `${YEAR}-${MONTH}-${DAY}${ZONE}`,
  time: TIME + ZONE,
  gYear: YEAR + ZONE,
  gYearMonth: `${YEAR}-${MONTH}${ZONE}`,
  gMonth: `--${MONTH}${ZONE}`,
  gMonthDay: `--${MONTH}-${DAY}${ZONE}`,
  gDay: `---${DAY}${ZONE}`,
  duration: '-?P(?:[0-9]+Y)?(?:[0-9]+M)?(?:[0-9]+D)?(?:T(?:[0-9]+H)?(?:[0-9]+M)?(?:[0-9.]+S)?)?',
  hexBinary: '(?:[0-9A-Fa-f]{2})*',
  language: '[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*',
};

/** An ECMAScript expression, with no anchors, for the texts of a built-in type that has a fixed form. */
export function lexicalFormOf(builtIn: string): string | undefined {
  return integerRange(builtIn) ? '[+-]?[0-9]+' : FORMS[builtIn];
}
