import { CARRIAGE_RETURN, LINE_FEED } from './ascii.js';

/** Up to this many bytes, a loop is cheaper than making a subarray for a method of the platform. */
const LONGEST_LOOPED = 64;
const LONGEST_BUILT = 24;
const LONGEST_LISTED = 9;
const fromCodes = String.fromCharCode;
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });
/** Node's own decoder needs no subarray, and its call costs a third as much. */
const utf8Slice = (
  globalThis as { Buffer?: { prototype: { utf8Slice?: (start: number, end: number) => string } } }
).Buffer?.prototype.utf8Slice;
const encoder = /* @__PURE__ */ new TextEncoder();
/** One argument list for each length of string. */
const codeLists: number[][] = [];

/** The UTF-8 form of a string. */
export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Writes a string where there is room for it, and gives the offset after it. */
export function encodeUtf8Into(text: string, bytes: Uint8Array, at: number): number {
  return at + encoder.encodeInto(text, bytes.subarray(at)).written;
}

/**
 * The string for a run of valid UTF-8. It is always a copy: a slice of one decoded document would be
 * cheaper, but V8 would keep the document alive for as long as the slice.
 */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  // A call of the platform's decoder costs as much as building a short string here.
  if (length > LONGEST_BUILT) {
    return utf8Slice ? utf8Slice.call(bytes, start, end) : decoder.decode(bytes.subarray(start, end));
  }
  let seen = 0;
  if (length <= LONGEST_LISTED) {
    for (let at = start; at < end; at++) seen |= bytes[at];
    if (seen < 0x80) return shortAscii(bytes, start, length);
  }
  const codes = codeList(length);
  for (let i = 0; i < length; i++) seen |= codes[i] = bytes[start + i];
  return seen < 0x80 ? fromCodes(...codes) : decodeShort(bytes, start, end, codes);
}

/** A call that lists its arguments takes half the time of one that spreads them. `b` are the bytes, read from `i` on. */
// prettier-ignore
function shortAscii(b: Uint8Array, i: number, length: number): string {
  switch (length) {
    case 1: return fromCodes(b[i]);
    case 2: return fromCodes(b[i], b[i + 1]);
    case 3: return fromCodes(b[i], b[i + 1], b[i + 2]);
    case 4: return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3]);
    case 5: return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4]);
    case 6: return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5]);
    case 7: return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6]);
    case 8: return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
    case 9: return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8]);
    default: return '';
  }
}

function codeList(length: number): number[] {
  while (codeLists.length <= length) codeLists.push(Array.from({ length: codeLists.length }, () => 0));
  return codeLists[length];
}

function decodeShort(bytes: Uint8Array, start: number, end: number, units: number[]): string {
  let count = 0;
  for (let at = start; at < end;) {
    const code = codePointAt(bytes, at);
    at += utf8Length(code);
    if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
    units[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
  }
  const codes = codeList(count);
  for (let i = 0; i < count; i++) codes[i] = units[i];
  return fromCodes(...codes);
}

/** The code point that starts at an offset, or -1 if the bytes there are not valid UTF-8. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + length > bytes.length) return -1;
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const byte = bytes[at + i];
    if ((byte & 0xc0) !== 0x80) return -1;
    code = (code << 6) | (byte & 0x3f);
  }
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return utf8Length(code) !== length || isSurrogate || code > 0x10ffff ? -1 : code;
}

/** How many bytes a code point takes. */
export function utf8Length(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** A table with 1 for each byte that passes a test, for the innermost loops. */
export function byteTable(test: (byte: number) => boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(test(byte)));
}

/** Gathers UTF-8 for a value that is not one plain run of the document. */
export class Utf8Builder {
  bytes: Uint8Array;
  length = 0;

  /** V8 allocates typed arrays of up to 64 bytes cheaply. */
  constructor(capacity = 64) {
    this.bytes = new Uint8Array(capacity);
  }

  append(source: Uint8Array, start: number, end: number): void {
    const bytes = this.reserve(end - start);
    let length = this.length;
    if (end - start > LONGEST_LOOPED) bytes.set(source.subarray(start, end), length);
    else for (let at = start; at < end; at++) bytes[length++] = source[at];
    this.length += end - start;
  }

  /** Like `append`, with each CRLF and each lone CR turned into LF. */
  appendLines(source: Uint8Array, start: number, end: number): void {
    const bytes = this.reserve(end - start);
    let length = this.length;
    for (let at = start; at < end; at++) {
      const byte = source[at];
      if (byte !== CARRIAGE_RETURN) bytes[length++] = byte;
      else if (at + 1 === end || source[at + 1] !== LINE_FEED) bytes[length++] = LINE_FEED;
    }
    this.length = length;
  }

  appendCodePoint(code: number): void {
    const size = utf8Length(code);
    const bytes = this.reserve(size);
    bytes[this.length++] = size === 1 ? code : (0xf00 >> size) | (code >> (6 * size - 6));
    for (let shift = 6 * size - 12; shift >= 0; shift -= 6) {
      bytes[this.length++] = 0x80 | ((code >> shift) & 0x3f);
    }
  }

  toString(): string {
    return decodeUtf8(this.bytes, 0, this.length);
  }

  private reserve(extra: number): Uint8Array {
    if (this.length + extra > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + extra));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
