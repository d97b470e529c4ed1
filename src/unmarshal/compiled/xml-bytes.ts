import { APOSTROPHE, EXCLAMATION, GREATER_THAN, LESS_THAN, QUOTE, SLASH, SPACE } from '../../xml/ascii.js';
import { gatherValue, PLAIN_TEXT, PLAIN_VALUE } from '../../xml/character-data.js';
import { skipCommentOrInstruction } from '../../xml/markup.js';
import type { Scanner } from '../../xml/scanner.js';
import type { TextReader } from '../../xml/text-reader.js';
import { asciiString } from './ascii-string.js';
import { ByteReader } from './byte-reader.js';

/** What generated readers of XML call. An element is known by its `position`, the offset of its `<`, and the `length` of its name. */
export class XmlBytes extends ByteReader {
  constructor(
    protected readonly scanner: Scanner,
    private readonly characters: TextReader,
  ) {
    super(scanner.bytes, scanner.limits.maxDigits);
  }

  /** The offset after any white space and comments. */
  afterBlank(from: number): number {
    const { bytes } = this;
    const at = this.afterSpace(from);
    return bytes[at + 1] === EXCLAMATION ? this.afterComments(at) : at;
  }

  /** In a start tag: the offset of the next attribute or of the tag's end. If neither follows, nothing is there. */
  nextInTag(from: number): number {
    const { bytes } = this;
    const at = this.afterSpace(from);
    return at > from || bytes[at] === GREATER_THAN || bytes[at] === SLASH ? at : bytes.length;
  }

  /** Whether `/>` follows, perhaps after white space. */
  endsEmptyTag(from: number): boolean {
    const at = this.nextInTag(from);
    this.pos = at + 2;
    return this.bytes[at] === SLASH && this.bytes[at + 1] === GREATER_THAN;
  }

  /** Whether an element's end tag is here. */
  closes(at: number, position: number, length: number): boolean {
    const { bytes, view } = this;
    const end = at + 2 + length;
    if (bytes[end] !== GREATER_THAN || bytes[at + 1] !== SLASH || bytes[at] !== LESS_THAN) return false;
    let left = length;
    for (; left >= 4; left -= 4) {
      if (view.getInt32(at + left - 2, true) !== view.getInt32(position + left - 3, true)) return false;
    }
    for (; left > 0; left--) if (bytes[at + 1 + left] !== bytes[position + left]) return false;
    this.pos = end + 1;
    return true;
  }

  /** An element's text, through its end tag. */
  text(from: number, position: number, length: number): string | undefined {
    const { bytes, scanner, characters } = this;
    const { length: end } = bytes;
    let at = from;
    while (at < end && PLAIN_TEXT[bytes[at]] === 1) at++;
    if (this.closes(at, position, length)) return asciiString(bytes, from, at);
    scanner.pos = from;
    characters.read(0);
    return this.closes(scanner.pos, position, length) ? characters.text() : undefined;
  }

  /** An attribute's value, from its opening quotation mark. */
  quoted(from: number): string | undefined {
    const { bytes, scanner } = this;
    const { length: end } = bytes;
    const quote = bytes[from];
    if (quote !== QUOTE && quote !== APOSTROPHE) return undefined;
    let at = from + 1;
    while (at < end && PLAIN_VALUE[bytes[at]] === 1) at++;
    this.pos = at + 1;
    if (bytes[at] === quote) return asciiString(bytes, from + 1, at);
    scanner.pos = at;
    const value = gatherValue(scanner, quote, from + 1);
    this.pos = scanner.pos;
    return value;
  }

  /** Like `text`, for a number of few digits. */
  number(from: number, position: number, length: number, hasPoint: boolean): number | undefined {
    const value = this.digits(from, hasPoint);
    return value === value && this.closes(this.pos, position, length) ? value : undefined;
  }

  /** Like `quoted`, for a number of few digits. */
  quotedNumber(from: number, hasPoint: boolean): number | undefined {
    const { bytes } = this;
    const quote = bytes[from];
    if (quote !== QUOTE && quote !== APOSTROPHE) return undefined;
    const value = this.digits(from + 1, hasPoint);
    return value === value && bytes[this.pos++] === quote ? value : undefined;
  }

  private afterComments(from: number): number {
    const { scanner } = this;
    scanner.pos = from;
    while (skipCommentOrInstruction(scanner)) scanner.skipSpace();
    return scanner.pos;
  }
}

/** A small hash of the name in the start tag at `position`. */
export function hashAt(bytes: Uint8Array, position: number): number {
  let hash = 0;
  for (let at = position + 1; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte <= SPACE || byte === GREATER_THAN || byte === SLASH) break;
    hash += byte;
  }
  return hash;
}
