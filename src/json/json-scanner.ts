import { failLimit, type Limits } from '../errors/limits.js';
import { failAdvising, type ErrorCode, type Place } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { BACKSLASH, LOWER_E, LOWER_U, MINUS, POINT, QUOTE, UPPER_E, ZERO } from '../xml/ascii.js';
import { describeCodePoint } from '../xml/chars.js';
import { describeBadBytes, type Utf8Source } from '../xml/encoding.js';
import { nameAt } from '../xml/name-table.js';
import { byteTable, codePointAt, decodeUtf8, utf8Length } from '../xml/utf8.js';
import { describeFound, headOf, formatHint } from '../xml/syntax-hints.js';
import { JsonNumber } from './json-value.js';

export const PLAIN_IN_STRING = /* @__PURE__ */ byteTable(
  (byte) => byte >= 0x20 && byte < 0x80 && byte !== QUOTE && byte !== BACKSLASH,
);
const ESCAPE = /^\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/;

/** Whether a text is a whole document or one of JSON Lines. That decides the message if it ends too early. */
export type Extent = keyof typeof ENDS_EARLY;

const ENDS_EARLY = {
  document: 'The document is cut short',
  line: 'The line ends inside a record, which JSON Lines does not allow',
};

/** A position in a JSON text, and how to read its strings, numbers and words. */
export class JsonScanner {
  pos = 0;
  private readonly bytes: Uint8Array;

  constructor(
    private readonly source: Utf8Source,
    private readonly limits: Limits,
    private readonly placeOf: (offset: number) => Place,
    private readonly extent: Extent = 'document',
  ) {
    this.bytes = source.bytes;
  }

  /** Passes white space, and gives the next byte, or -1 at the end. */
  peekToken(): number {
    const { bytes } = this;
    for (let { pos } = this; pos < bytes.length; pos++) {
      const byte = bytes[pos];
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09)) {
        this.pos = pos;
        return byte;
      }
    }
    this.pos = bytes.length;
    return -1;
  }

  /** Reads a value that is not an array or object, given its first byte. */
  scalar(first: number): string | boolean | null | JsonNumber {
    if (first === QUOTE) return this.string();
    if (first === MINUS || (first >= ZERO && first <= ZERO + 9)) return this.number();
    if (this.accept('true')) return true;
    if (this.accept('false')) return false;
    return this.accept('null') ? null : this.failExpected('a value');
  }

  checkKeyLength({ length }: string, offset: number): void {
    if (length > this.limits.maxNameLength) {
      failLimit(this.limits, 'maxNameLength', 'A key is too long', this.placeOf(offset));
    }
  }

  /** On a quotation mark: reads a string that is likely to occur again. */
  key(): string {
    const { bytes } = this;
    const start = this.pos + 1;
    let pos = start;
    let hash = 0;
    for (; pos < bytes.length && PLAIN_IN_STRING[bytes[pos]] === 1; pos++) {
      hash = (Math.imul(hash, 31) + bytes[pos]) | 0;
    }
    if (pos === bytes.length || bytes[pos] !== QUOTE) return this.string();
    this.pos = pos + 1;
    return nameAt(bytes, start, pos, hash).text;
  }

  fail(message: string, at = this.pos, code: ErrorCode = 'MALFORMED_JSON'): never {
    const { words, advice } = formatHint(this.source.head ?? this.bytes, 'JSON');
    return failAdvising(code, message + words, advice, this.placeOf(at));
  }

  failExpected(expected: string): never {
    const { bytes, pos } = this;
    if (pos >= bytes.length) this.fail(`${ENDS_EARLY[this.extent]}; expected ${expected}`);
    const found =
      /^\w+/.exec(headOf(bytes.subarray(pos)))?.[0] ?? decodeUtf8(bytes, pos, this.afterChar(pos));
    return this.fail(`Found ${describeFound(found)}; expected ${expected}`);
  }

  private accept(word: string): boolean {
    const { bytes, pos } = this;
    if (pos + word.length > bytes.length) return false;
    for (let i = 0; i < word.length; i++) if (bytes[pos + i] !== word.charCodeAt(i)) return false;
    this.pos += word.length;
    return true;
  }

  private string(): string {
    const { bytes } = this;
    const start = this.pos;
    let hasEscapes = false;
    for (let pos = start + 1; pos < bytes.length;) {
      const byte = bytes[pos];
      if (PLAIN_IN_STRING[byte] === 1) pos++;
      else if (byte === QUOTE) {
        this.pos = pos + 1;
        if (!hasEscapes) return decodeUtf8(bytes, start + 1, pos);
        return JSON.parse(decodeUtf8(bytes, start, pos + 1)) as string;
      } else if (byte === BACKSLASH) {
        hasEscapes = true;
        pos = this.afterEscape(pos);
      } else if (byte >= 0x80) pos = this.afterChar(pos);
      else this.fail(`Found ${describeCodePoint(byte)} in a string; write it as ${escapeOf(byte)}`, pos);
    }
    this.pos = bytes.length;
    return this.failExpected('a quotation mark to end the string');
  }

  private afterEscape(at: number): number {
    const { bytes } = this;
    const length = bytes[at + 1] === LOWER_U ? 6 : 2;
    if (at + length >= bytes.length) return bytes.length;
    const start = String.fromCharCode(bytes[at], bytes[at + 1]);
    const whole =
      length === 2
        ? start
        : start + String.fromCharCode(bytes[at + 2], bytes[at + 3], bytes[at + 4], bytes[at + 5]);
    if (!ESCAPE.test(whole)) this.failEscape(at);
    return at + length;
  }

  private failEscape(at: number): never {
    const escape = decodeUtf8(this.bytes, at, this.afterChar(at + 1));
    const found = escape === '\\u' ? '\\u without four hexadecimal digits' : `the unknown escape ${escape}`;
    return this.fail(`Found ${found}; write \\\\ for a plain backslash`, at);
  }

  private afterChar(at: number): number {
    const code = codePointAt(this.bytes, at);
    if (code < 0) this.fail(describeBadBytes(this.source, at), at, 'BAD_ENCODING');
    return at + utf8Length(code);
  }

  private number(): JsonNumber {
    const { bytes, pos: start } = this;
    if (bytes[start] === MINUS) this.pos++;
    let digits = this.digits();
    if (digits > 1 && bytes[this.pos - digits] === ZERO) {
      this.fail(
        `Found ${quote(decodeUtf8(bytes, start, this.pos))}; a number cannot have leading zeros`,
        start,
      );
    }
    if (bytes[this.pos] === POINT) {
      this.pos++;
      digits += this.digits();
    }
    if (bytes[this.pos] === LOWER_E || bytes[this.pos] === UPPER_E) {
      this.pos++;
      if (!this.accept('+')) this.accept('-');
      digits += this.digits();
    }
    if (digits > this.limits.maxDigits) {
      failLimit(this.limits, 'maxDigits', 'A number has too many digits', this.placeOf(start));
    }
    return new JsonNumber(decodeUtf8(bytes, start, this.pos));
  }

  /** Passes one or more digits, and tells how many. */
  private digits(): number {
    const { bytes, pos: start } = this;
    let pos = start;
    while (pos < bytes.length && bytes[pos] >= ZERO && bytes[pos] <= ZERO + 9) pos++;
    if (pos === start) this.failExpected('a digit');
    this.pos = pos;
    return pos - start;
  }
}

function escapeOf(code: number): string {
  return JSON.stringify(String.fromCharCode(code)).slice(1, -1);
}
