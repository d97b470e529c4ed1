import { trim } from '../white-space.js';
import { COLLAPSED, limitDigits, type Codec } from './codec.js';
import { doubleSpellings } from './spellings.js';

const FINITE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A float is held as the double nearest to its text, so `0.1` stays `0.1`; it is rounded only to be compared. */
export function doubleCodec(name: 'float' | 'double'): Codec<number> {
  const round = name === 'float' ? Math.fround : Number;
  return {
    ...COLLAPSED,
    holder: 'number',
    read(text, context) {
      const trimmed = trim(text);
      if (!FINITE.test(trimmed)) return specialValueOf(trimmed);
      limitDigits(trimmed, context);
      return Number(trimmed);
    },
    write: (value) => (typeof value === 'number' ? spellDouble(value) : undefined),
    accepts: (value) => typeof value === 'number',
    keyOf: (value) => `${name}:${round(value)}`,
    jsonKindOf: (value) => (Number.isFinite(value) ? 'number' : 'string'),
    form: () => 'a number such as 19.95 or 1.5E3, with a point and no grouping, or INF, -INF or NaN',
    spellings: (_text, value) => doubleSpellings(value),
    // In XSD 1.0 NaN equals itself, as the two zeros do each other.
    compare: (a, b) => (Object.is(round(a), round(b)) ? 0 : round(a) - round(b)),
  };
}

export function spellDouble(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  return value === Infinity ? 'INF' : value === -Infinity ? '-INF' : String(value);
}

function specialValueOf(text: string): number | undefined {
  return text === 'INF' ? Infinity : text === '-INF' ? -Infinity : text === 'NaN' ? NaN : undefined;
}
