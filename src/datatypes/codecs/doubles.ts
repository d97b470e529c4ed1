import { MINUS, POINT, ZERO } from '../../xml/ascii.js';
import { trim } from '../white-space.js';
import { COLLAPSED, limitDigits, type Codec } from './codec.js';
import { SAFE_DIGITS } from './decimals.js';

const FINITE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A float is held as the double nearest to its text, so `0.1` stays `0.1`; it is rounded only to be compared. */
export function doubleCodec(primitive: 'float' | 'double'): Codec<number> {
  return {
    ...COLLAPSED,
    jsType: 'number',
    primitive,
    read(text, context) {
      const short = text.length <= context.limits.maxDigits ? shortDecimal(text) : undefined;
      if (short !== undefined) return short;
      const trimmed = trim(text);
      if (!FINITE.test(trimmed)) return specialValueOf(trimmed);
      limitDigits(trimmed, context);
      return Number(trimmed);
    },
    write: (value) => (typeof value === 'number' ? formatDouble(value) : undefined),
    accepts: (value) => typeof value === 'number',
    jsonKindOf: (value) => (Number.isFinite(value) ? 'number' : 'string'),
    form: () => 'a number such as 19.95 or 1.5E3, with a point and no grouping, or INF, -INF or NaN',
  };
}

/** The usual case, read in one pass: a few digits and perhaps a point. Both sides of its division are exact, so it rounds as `Number` does. */
function shortDecimal(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > SAFE_DIGITS) return undefined;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === POINT - ZERO && scale === 0 && at > start) scale = 1;
    else return undefined;
  }
  const size = scale > 1 ? digits / scale : digits;
  return start === 0 ? size : length > 1 ? -size : undefined;
}

export function formatDouble(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  return value === Infinity ? 'INF' : value === -Infinity ? '-INF' : String(value);
}

function specialValueOf(text: string): number | undefined {
  return text === 'INF' ? Infinity : text === '-INF' ? -Infinity : text === 'NaN' ? NaN : undefined;
}
