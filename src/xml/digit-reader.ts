import { MINUS, POINT, ZERO } from './ascii.js';

/** A number holds this many digits whatever they are. */
const MOST_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Reads short numbers straight from bytes, which saves making a string of each. */
export class DigitReader {
  /** The offset after what was read last. */
  pos = 0;

  constructor(readonly maxDigits: number) {}

  /** NaN if there is no short number. Both sides of its division are exact, so it rounds as `Number` does. */
  numberAt(bytes: Uint8Array, from: number, hasPoint: boolean): number {
    const start = bytes[from] === MINUS ? from + 1 : from;
    let at = start;
    let value = 0;
    let point = 0;
    for (; ; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) value = value * 10 + (byte - ZERO);
      else if (byte === POINT && hasPoint && point === 0 && at > start) point = at + 1;
      else break;
    }
    this.pos = at;
    if (at === start || at === point || at - from > MOST_DIGITS || at - from > this.maxDigits) return NaN;
    if (point > 0) value /= POWERS_OF_TEN[at - point];
    // Types differ on what -0 means.
    return start === from ? value : value === 0 ? NaN : -value;
  }
}
