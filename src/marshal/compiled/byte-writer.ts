import { MINUS, POINT, SPACE, ZERO } from '../../xml/ascii.js';
import { ByteRun } from '../../xml/byte-run.js';
import { writeUtf8 } from '../../xml/byte-output.js';
import { escapeText, escapeValue } from '../../xml/escape.js';
import type { TextOutput } from '../../xml/text-output.js';
import { byteTable, encodeUtf8Into } from '../../xml/utf8.js';

/** Generated code flushes before each element or member that would start past this offset. */
export const FLUSH_AT = 32 * 1024;
/** Values leave this much of the buffer free, for the markup up to the next check. */
const RESERVE = 8 * 1024;
const SIZE = 64 * 1024;
export const LONGEST_NAME = 256;

/** For a longer text, a pattern and the platform's encoder are faster than a loop. */
const LONGEST_LOOPED = 96;
/** For less ASCII than this between two other texts, one more call of the decoder does not pay. */
const SHORTEST_PIECE = 128;
const FRACTION_SCALE = 1e6;

/** How strings are written in one kind of place. */
export interface Escaping {
  /** 1 for each ASCII character that stands for itself. */
  readonly plain: Uint8Array;
  /** By code, what stands for some of the others. */
  readonly references: readonly (ByteRun | undefined)[];
  /** `undefined` if the text cannot be written. */
  readonly escape: (text: string) => string | undefined;
}

export const AS_IS = /* @__PURE__ */ escaping('', (text) => text, '\t\n\r');
export const IN_TEXT = /* @__PURE__ */ escaping('&<>', escapeText, '\t\n');
export const IN_ATTRIBUTE = /* @__PURE__ */ escaping('&<>"', escapeValue);
export const IN_JSON = /* @__PURE__ */ escaping('"\\', (text) => JSON.stringify(text).slice(1, -1));

function escaping(special: string, escape: Escaping['escape'], controls = ''): Escaping {
  const isIn = (chars: string, code: number): boolean => chars.includes(String.fromCharCode(code));
  return {
    plain: byteTable((code) => (code >= SPACE ? !isIn(special, code) : isIn(controls, code))),
    references: Array.from({ length: 0x80 }, (_, code) =>
      isIn(special, code) ? ByteRun.of(escape(String.fromCharCode(code)) ?? '') : undefined,
    ),
    escape,
  };
}

/** Lent to one writer at a time, since an adapter may write a document of its own meanwhile. */
let spare: DataView | undefined;

/**
 * What generated writers call to fill a buffer with UTF-8, which is several times cheaper than joining strings.
 * A method takes the offset to write at, and gives the offset after; or -1, if the general engine must do it.
 */
export class ByteWriter {
  bytes!: Uint8Array;
  view!: DataView;
  /** The bytes that have left the buffer. Added to an offset, it gives a position that a flush does not change. */
  flushed = 0;
  /** Values end before this offset. */
  protected valuesEnd = SIZE - RESERVE;
  #users = 0;
  /** Where the latest texts with characters outside ASCII end. */
  #cuts: number[] = [];

  constructor(private readonly output: TextOutput) {}

  protected open(): void {
    if (this.#users++ > 0) return;
    const view = spare ?? new DataView(new ArrayBuffer(SIZE));
    spare = undefined;
    if (view !== this.view) this.#use(view);
  }

  protected close(at: number): void {
    this.flush(at);
    if (--this.#users === 0 && this.bytes.length === SIZE) spare = this.view;
  }

  /** Tries to make room for a text at an offset. Code that keeps `bytes` in a variable needs it to stay the same. */
  protected makeRoom?(at: number, characters: number): boolean;

  /** Moves to a larger buffer, in which values can end at this offset. */
  protected grow(end: number): void {
    const { bytes, view } = this;
    if (bytes.length === SIZE) spare = view;
    this.#use(new DataView(new ArrayBuffer(2 * end + RESERVE)));
    this.bytes.set(bytes);
  }

  #use(view: DataView): void {
    this.bytes = new Uint8Array((this.view = view).buffer);
    this.valuesEnd = this.bytes.length - RESERVE;
  }

  flush(at: number): number {
    if (at > 0) writeUtf8(this.output, this.bytes, at, this.#cuts);
    if (this.#cuts.length > 0) this.#cuts = [];
    this.flushed += at + 1;
    return 0;
  }

  string(from: number, text: string | undefined, { plain, references, escape }: Escaping): number {
    if (text === undefined) return -1;
    if (text.length > LONGEST_LOOPED) return this.#escaped(from, escape(text));
    if (from + 3 * text.length > this.valuesEnd && !this.makeRoom?.(from, text.length)) return -1;
    const { bytes } = this;
    let at = from;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        if (plain[code] === 1) bytes[at++] = code;
        else {
          // The reserve has room for the references of a short text.
          const reference = references[code];
          if (reference === undefined) return this.#escaped(from, escape(text));
          at = reference.writeTo(this.view, at);
        }
        continue;
      }
      if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
      else if (code < 0xd800 || (code >= 0xe000 && code < 0xfffe)) {
        bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      } else {
        const point = text.codePointAt(index++)!;
        if (point <= 0xffff) return -1;
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
        bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      }
      bytes[at++] = 0x80 | ((code < 0xd800 || code >= 0xe000 ? code : text.charCodeAt(index)) & 0x3f);
    }
    return at - from === text.length ? at : this.#cutAfter(from, at);
  }

  /** Notes a text that has more bytes than characters. */
  #cutAfter(from: number, at: number): number {
    const cuts = this.#cuts;
    const last = cuts.length - 1;
    cuts[last >= 0 && from - cuts[last] < SHORTEST_PIECE ? last : last + 1] = at;
    return at;
  }

  #escaped(at: number, text: string | undefined): number {
    if (text === undefined || (at + 3 * text.length > this.valuesEnd && !this.makeRoom?.(at, text.length))) {
      return -1;
    }
    const end = encodeUtf8Into(text, this.bytes, at);
    return end - at === text.length ? end : this.#cutAfter(at, end);
  }

  /** A number with at most nine digits before its point and six after, which no shorter text could stand for. */
  number(from: number, value: number): number {
    const size = Math.abs(value);
    const scaled = Math.round(size * FRACTION_SCALE);
    if (!(size < 1e9) || scaled / FRACTION_SCALE !== size || Object.is(value, -0) || from > this.valuesEnd) {
      return -1;
    }
    const { bytes } = this;
    const whole = size | 0;
    let at = from;
    if (value < 0) bytes[at++] = MINUS;
    at = this.#digits(at, whole);
    if (whole === size) return at;
    // The leading 1 keeps the zeros after the point, and is then overwritten by it.
    let end = this.#digits(at, (scaled - (whole - 1) * FRACTION_SCALE) | 0);
    bytes[at] = POINT;
    while (bytes[end - 1] === ZERO) end--;
    return end;
  }

  #digits(from: number, value: number): number {
    const { bytes } = this;
    let end = from + 1;
    for (let limit = 10; limit <= value; limit *= 10) end++;
    for (let at = end - 1, left = value; at >= from; at--, left = (left / 10) | 0) {
      bytes[at] = ZERO + (left % 10);
    }
    return end;
  }
}
