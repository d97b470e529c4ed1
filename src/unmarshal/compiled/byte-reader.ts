import { SAFE_DIGITS } from '../../datatypes/codecs/decimals.js';
import { MINUS, POINT, ZERO } from '../../xml/ascii.js';
import { viewOf } from '../../xml/byte-run.js';
import { isSpace } from '../../xml/chars.js';

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/**
 * What generated readers of both formats call to pass over a document's bytes. A method that gives a value leaves
 * `pos` after it, and gives `undefined` for anything unusual.
 */
export class ByteReader {
  bytes: Uint8Array;
  view: DataView;
  pos = 0;

  constructor(
    bytes: Uint8Array,
    readonly maxDigits: number,
    view = viewOf(bytes),
  ) {
    this.bytes = bytes;
    this.view = view;
  }

  afterSpace(from: number): number {
    const { bytes } = this;
    let at = from;
    while (isSpace(bytes[at])) at++;
    return at;
  }

  protected follow(bytes: Uint8Array): void {
    if (this.bytes !== bytes) this.view = viewOf((this.bytes = bytes));
  }

  /** NaN if there is no short number. Both sides of its division are exact, so it rounds as `Number` does. */
  protected digits(from: number, hasPoint: boolean): number {
    const { bytes } = this;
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
    if (at === start || at === point || at - from > SAFE_DIGITS || at - from > this.maxDigits) return NaN;
    if (point > 0) value /= POWERS_OF_TEN[at - point];
    // Types differ on what -0 means.
    return start === from ? value : value === 0 ? NaN : -value;
  }
}
