import type { ParseContext } from '../../datatypes/simple-type.js';
import { scalarText } from '../../json/json-items.js';
import { PLAIN_IN_STRING, type JsonScanner } from '../../json/json-scanner.js';
import { JsonParser } from '../../json/parse-json.js';
import { jsonContext } from '../../validate/json/json-text.js';
import { COLON, LOWER_E, MINUS, OPEN_BRACE, OPEN_BRACKET, POINT, QUOTE, ZERO } from '../../xml/ascii.js';
import type { Utf8Source } from '../../xml/encoding.js';
import type { ReadSession } from '../session.js';
import { asciiString } from './ascii-string.js';
import { ByteReader } from './byte-reader.js';

/** What generated readers of JSON call. It may throw for JSON that is malformed, with no place. */
export class JsonBytes extends ByteReader {
  readonly context: ParseContext;
  /** Generated code may use half of the limit, and the values that it skips the other half. */
  readonly maxDepth: number;
  readonly #parser: JsonParser;
  readonly #scanner: JsonScanner;

  constructor(
    readonly session: ReadSession,
    source: Utf8Source,
  ) {
    const { limits } = session;
    super(source.bytes, limits.maxDigits);
    this.context = jsonContext(limits);
    this.maxDepth = Math.floor(limits.maxDepth / 2);
    this.#parser = new JsonParser(source, { ...limits, maxDepth: this.maxDepth });
    this.#scanner = this.#parser.scanner;
  }

  /** The offset of the value that follows a key. If no colon does, nothing is there. */
  afterColon(from: number): number {
    const at = this.afterSpace(from);
    return this.bytes[at] === COLON ? this.afterSpace(at + 1) : this.bytes.length;
  }

  isNull(at: number): boolean {
    const { bytes } = this;
    this.pos = at + 4;
    return bytes[at] === 0x6e && bytes[at + 1] === 0x75 && bytes[at + 2] === 0x6c && bytes[at + 3] === 0x6c;
  }

  /** The text of a string, number or boolean. */
  text(from: number): string | undefined {
    const { bytes } = this;
    const first = bytes[from];
    if (first === QUOTE) {
      const { length: end } = bytes;
      let at = from + 1;
      while (at < end && PLAIN_IN_STRING[bytes[at]] === 1) at++;
      this.pos = at + 1;
      if (bytes[at] === QUOTE) return asciiString(bytes, from + 1, at);
    } else if (first === OPEN_BRACKET || first === OPEN_BRACE) return undefined;
    const scanner = this.#scanner;
    scanner.pos = from;
    const text = scalarText(scanner.scalar(first));
    this.pos = scanner.pos;
    return text;
  }

  /** A number of few digits. */
  number(from: number, hasPoint: boolean): number | undefined {
    const { bytes } = this;
    const value = this.digits(from, hasPoint);
    const start = bytes[from] === MINUS ? from + 1 : from;
    const hasLeadingZero = bytes[start] === ZERO && this.pos > start + 1 && bytes[start + 1] !== POINT;
    const goesOn = bytes[this.pos] === POINT || (bytes[this.pos] | 0x20) === LOWER_E;
    return value === value && !hasLeadingZero && !goesOn ? value : undefined;
  }

  /** Passes a member that binds nothing, and adds its key to `skipped`. `reserved` are the keys that mean something. */
  skipsMember(from: number, reserved: ReadonlySet<string>, skipped: Set<string>): boolean {
    const key = this.bytes[from] === QUOTE && !this.session.reportsUnknown ? this.text(from) : undefined;
    if (key === undefined || reserved.has(key) || skipped.has(key)) return false;
    if (key.length > this.session.limits.maxNameLength) return false;
    skipped.add(key);
    this.#scanner.pos = this.afterColon(this.pos);
    this.#parser.value();
    this.pos = this.#scanner.pos;
    return true;
  }
}
