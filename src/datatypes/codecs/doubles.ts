import { trim } from '../white-space.js';
import { COLLAPSED, limitDigits, type Codec } from './codec.js';

const FINITE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A float is held as the double nearest to its text, so `0.1` stays `0.1`; it is rounded only to be compared. */
export function doubleCodec(primitive: 'float' | 'double'): Codec<number> {
  return {
    ...COLLAPSED,
    jsType: 'number',
    primitive,
    read(text, context) {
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

export function formatDouble(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  return value === Infinity ? 'INF' : value === -Infinity ? '-INF' : String(value);
}

function specialValueOf(text: string): number | undefined {
  return text === 'INF' ? Infinity : text === '-INF' ? -Infinity : text === 'NaN' ? NaN : undefined;
}
