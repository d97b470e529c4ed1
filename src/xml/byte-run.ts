import { encodeUtf8 } from './utf8.js';

const ONES = 0x01010101;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
/** This many bytes of a run are held in its own fields. */
const IN_FIELDS = 32;

/**
 * Some markup that is compared and copied a word at a time. A real schema has thousands of runs in use, too many for the
 * processor's cache, so the words of a short one are fields of the object and not items of an array elsewhere in memory.
 */
export class ByteRun {
  length = 0;
  /** The first eight bytes and the last eight, which may overlap. A shorter run has its bytes, and then their masks. */
  private first0 = 0;
  private first1 = 0;
  private last0 = 0;
  private last1 = 0;
  /** In a run of over sixteen bytes: the eight after the first, and the eight before the last. */
  private first2 = 0;
  private first3 = 0;
  private last2 = 0;
  private last3 = 0;
  /** What is between those, as doubles. Valid UTF-8 with no NUL never makes a NaN or a zero, so each equals only itself. */
  private middle: number[] | undefined = undefined;

  static of(markup: string | Uint8Array): ByteRun {
    const bytes = typeof markup === 'string' ? encodeUtf8(markup) : markup;
    return new ByteRun().take(viewOf(bytes), 0, bytes.length);
  }

  /** Becomes a copy of these bytes. */
  take(view: DataView, start: number, length: number): this {
    this.length = length;
    if (length < 8) return this.takeShort(view, start, length);
    const end = start + length;
    this.first0 = view.getInt32(start, true);
    this.first1 = view.getInt32(start + 4, true);
    this.last0 = view.getInt32(end - 4, true);
    this.last1 = view.getInt32(end - 8, true);
    if (length <= 16) return this;
    this.first2 = view.getInt32(start + 8, true);
    this.first3 = view.getInt32(start + 12, true);
    this.last2 = view.getInt32(end - 12, true);
    this.last3 = view.getInt32(end - 16, true);
    if (length <= IN_FIELDS) return this;
    const middle = (this.middle ??= [0.5]);
    for (let at = start + 16, index = 0; at < end - 16; at += 8) middle[index++] = view.getFloat64(at, true);
    return this;
  }

  /** Whether the run stands at an offset of a view that has `size` bytes. */
  isAt(view: DataView, start: number, size: number): boolean {
    const { length } = this;
    if (length < 8) {
      if (start + 8 > size) return this.isNearEndAt(view, start, size);
      return (
        (view.getInt32(start, true) & this.last0) === this.first0 &&
        (view.getInt32(start + 4, true) & this.last1) === this.first1
      );
    }
    const end = start + length;
    if (end > size || view.getInt32(end - 4, true) !== this.last0) return false;
    const differences =
      (view.getInt32(start, true) ^ this.first0) |
      (view.getInt32(start + 4, true) ^ this.first1) |
      (view.getInt32(end - 8, true) ^ this.last1);
    return differences === 0 && (length <= 16 || this.isInsideAt(view, start, end));
  }

  /** Writes the run, and gives the offset after it. It may overwrite up to eight bytes beyond that. */
  writeTo(view: DataView, start: number): number {
    const { length } = this;
    const end = start + length;
    view.setInt32(start, this.first0, true);
    view.setInt32(start + 4, this.first1, true);
    if (length <= 8) return end;
    view.setInt32(end - 8, this.last1, true);
    view.setInt32(end - 4, this.last0, true);
    if (length > 16) this.writeInside(view, start, end);
    return end;
  }

  private takeShort(view: DataView, start: number, length: number): this {
    for (let at = 0; at < 8; at++) scratch.setUint8(at, at < length ? view.getUint8(start + at) : 0);
    this.first0 = scratch.getInt32(0, true);
    this.first1 = scratch.getInt32(4, true);
    this.last0 = length >= 4 ? -1 : (1 << (8 * length)) - 1;
    this.last1 = length <= 4 ? 0 : (1 << (8 * (length - 4))) - 1;
    return this;
  }

  private isInsideAt(view: DataView, start: number, end: number): boolean {
    const differences =
      (view.getInt32(start + 8, true) ^ this.first2) |
      (view.getInt32(start + 12, true) ^ this.first3) |
      (view.getInt32(end - 12, true) ^ this.last2) |
      (view.getInt32(end - 16, true) ^ this.last3);
    const { middle } = this;
    for (let at = start + 16, index = 0; middle && at < end - 16; at += 8) {
      if (view.getFloat64(at, true) !== middle[index++]) return false;
    }
    return differences === 0;
  }

  private writeInside(view: DataView, start: number, end: number): void {
    view.setInt32(start + 8, this.first2, true);
    view.setInt32(start + 12, this.first3, true);
    view.setInt32(end - 12, this.last2, true);
    view.setInt32(end - 16, this.last3, true);
    const { middle } = this;
    for (let at = start + 16, index = 0; middle && at < end - 16; at += 8) {
      view.setFloat64(at, middle[index++], true);
    }
  }

  private isNearEndAt(view: DataView, start: number, size: number): boolean {
    if (start + this.length > size) return false;
    for (let at = 0; at < this.length; at++) {
      const byte = ((at < 4 ? this.first0 : this.first1) >> (8 * (at & 3))) & 0xff;
      if (view.getUint8(start + at) !== byte) return false;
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
