import { encodeUtf8 } from './utf8.js';

const ONES = 0x01010101;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * Some markup that is compared and copied eight bytes at a time, as doubles. Valid UTF-8 with no NUL never makes a NaN
 * or a zero, so such a double equals only itself.
 */
export class ByteRun {
  length = 0;
  /** The last word overlaps the one before it. A run of under eight bytes has one word, padded with zeros. */
  private readonly words = [0.5];
  /** A run of under eight bytes again, as two integers with the masks of the bytes that count. */
  private low = 0;
  private high = 0;
  private lowMask = 0;
  private highMask = 0;

  static of(markup: string | Uint8Array): ByteRun {
    const bytes = typeof markup === 'string' ? encodeUtf8(markup) : markup;
    return new ByteRun().take(viewOf(bytes), 0, bytes.length);
  }

  /** Becomes a copy of these bytes. */
  take(view: DataView, start: number, length: number): this {
    const { words } = this;
    this.length = length;
    if (length >= 8) {
      let count = 0;
      for (let at = 0; at < length - 8; at += 8) words[count++] = view.getFloat64(start + at, true);
      words[count] = view.getFloat64(start + length - 8, true);
      return this;
    }
    for (let at = 0; at < 8; at++) scratch.setUint8(at, at < length ? view.getUint8(start + at) : 0);
    words[0] = scratch.getFloat64(0, true);
    this.low = scratch.getInt32(0, true);
    this.high = scratch.getInt32(4, true);
    this.lowMask = length >= 4 ? -1 : (1 << (8 * length)) - 1;
    this.highMask = length <= 4 ? 0 : (1 << (8 * (length - 4))) - 1;
    return this;
  }

  /** Whether the run stands at an offset of a view that has `end` bytes. */
  isAt(view: DataView, start: number, end: number): boolean {
    const { length, words } = this;
    if (length < 8) {
      if (start + 8 > end) return this.isNearEndAt(view, start, end);
      return (
        (view.getInt32(start, true) & this.lowMask) === this.low &&
        (view.getInt32(start + 4, true) & this.highMask) === this.high
      );
    }
    const last = start + length - 8;
    if (last + 8 > end) return false;
    let index = 0;
    for (let at = start; at < last; at += 8) if (view.getFloat64(at, true) !== words[index++]) return false;
    return view.getFloat64(last, true) === words[index];
  }

  /** Writes the run, and gives the offset after it. It may overwrite up to eight bytes beyond that. */
  writeTo(view: DataView, start: number): number {
    const { length, words } = this;
    const last = length < 8 ? start : start + length - 8;
    let index = 0;
    for (let at = start; at < last; at += 8) view.setFloat64(at, words[index++], true);
    view.setFloat64(last, words[index], true);
    return start + length;
  }

  private isNearEndAt(view: DataView, start: number, end: number): boolean {
    if (start + this.length > end) return false;
    for (let at = 0; at < this.length; at++) {
      if (view.getUint8(start + at) !== (((at < 4 ? this.low : this.high) >> (8 * (at & 3))) & 0xff))
        return false;
    }
    return true;
  }
}

/**
 * Passes printable ASCII four bytes at a time, and stops before a word that has anything else or one of three bytes.
 * In each test, a byte that is found borrows in the subtraction, which sets its top bit.
 */
export function afterPlainWords(
  view: DataView,
  from: number,
  end: number,
  a: number,
  b: number,
  c: number,
): number {
  const x = Math.imul(a, ONES);
  const y = Math.imul(b, ONES);
  const z = Math.imul(c, ONES);
  let at = from;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    const found =
      word | (word - 0x20202020) | ((word ^ x) - ONES) | ((word ^ y) - ONES) | ((word ^ z) - ONES);
    if ((found & 0x80808080) !== 0) break;
  }
  return at;
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}
