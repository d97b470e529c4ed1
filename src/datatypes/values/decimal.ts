import { CHECKED, ImmutableValue, parseWith } from './immutable-value.js';

export const DECIMAL_FORM = 'a decimal number such as 19.95, with a point and no grouping or exponent';

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const LOOSE = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const SCIENTIFIC = /^(-?)(\d+)(?:\.(\d+))?[eE]([+-]?\d+)$/;

/** An exact decimal number that keeps its digits and scale: `1.50` stays `1.50`. It does no arithmetic. */
export class Decimal extends ImmutableValue {
  /** Reads an `xs:decimal`. A plus sign and leading zeros are dropped, so the text is also a JSON number. */
  static parse(text: string): Decimal {
    return parseWith(Decimal.tryParse, text, DECIMAL_FORM);
  }

  /** Like `parse`, but gives `undefined` for anything else, surrounding white space included. */
  static tryParse(text: string): Decimal | undefined {
    if (PLAIN.test(text)) return new Decimal(text, CHECKED);
    const match = LOOSE.exec(text);
    if (match === null) return undefined;
    const [, sign = '', whole, fraction] = match;
    return new Decimal(`${sign}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}`, CHECKED);
  }

  /** A number gives the digits that JavaScript prints for it, so `0.1` is exactly 0.1. */
  static from(value: string | number | bigint): Decimal {
    if (typeof value === 'number') return Decimal.parse(expandExponent(String(value)));
    return Decimal.parse(typeof value === 'bigint' ? String(value) : value);
  }

  /** The number of digits after the point. */
  get scale(): number {
    const point = this.text.indexOf('.');
    return point < 0 ? 0 : this.text.length - point - 1;
  }

  /** Orders by value: -1, 0 or 1. Unlike `equals`, it takes `1.5` and `1.50` to be the same. */
  compare(other: Decimal): number {
    const left = canonicalDecimal(this.text);
    const right = canonicalDecimal(other.text);
    if (left === right) return 0;
    const negative = left.startsWith('-');
    if (negative !== right.startsWith('-')) return negative ? -1 : 1;
    const longer = wholeLength(left) - wholeLength(right);
    const larger = longer === 0 ? left > right : longer > 0;
    return larger === negative ? -1 : 1;
  }

  /** The nearest `number`, which may have fewer digits. */
  toNumber(): number {
    return Number(this.text);
  }

  /** @internal */
  protected override rank(): number {
    return this.toNumber();
  }
}

/** A plain decimal without trailing zeros or the sign of zero: one text for each value. */
export function canonicalDecimal(text: string): string {
  let end = text.length;
  if (text.includes('.')) {
    while (text[end - 1] === '0') end--;
    if (text[end - 1] === '.') end--;
  }
  const canonical = text.slice(0, end);
  return canonical === '-0' ? '0' : canonical;
}

/** `1.5e3` as `1500`, and any other text as it is. `reserve` may refuse the number of digits needed. */
export function expandExponent(text: string, reserve?: (digits: number) => void): string {
  const match = SCIENTIFIC.exec(text);
  if (match === null) return text;
  const [, sign, whole, fraction = '', exponent] = match;
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  reserve?.(point > 0 ? Math.max(point, digits.length) : 1 - point + digits.length);
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  if (point >= digits.length) return sign + digits.padEnd(point, '0');
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

function wholeLength(text: string): number {
  const point = text.indexOf('.');
  return point < 0 ? text.length : point;
}
