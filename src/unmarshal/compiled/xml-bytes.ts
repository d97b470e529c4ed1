import {
  APOSTROPHE,
  EXCLAMATION,
  GREATER_THAN,
  LESS_THAN,
  QUESTION,
  QUOTE,
  SLASH,
  SPACE,
} from '../../xml/ascii.js';
import {
  afterPlainText,
  afterPlainValue,
  gatherValue,
  PLAIN_VALUE,
  seesTag,
} from '../../xml/character-data.js';
import { isSpace } from '../../xml/chars.js';
import { skipCommentOrInstruction } from '../../xml/markup.js';
import type { Scanner } from '../../xml/scanner.js';
import type { XmlTokenizer } from '../../xml/tokenizer.js';
import { asciiString } from './ascii-string.js';
import { ByteReader } from './byte-reader.js';

const FOUR_SPACES = 0x20202020;

/**
 * The text, values and end tags of XML, for generated readers. An element is known by its `position`, the offset of
 * its `<`, and by the `length` of its name.
 */
export class XmlBytes extends ByteReader {
  protected readonly scanner: Scanner;

  constructor(protected readonly tokenizer: XmlTokenizer) {
    const { scanner } = tokenizer;
    super(scanner.bytes, scanner.limits.maxDigits, scanner.view);
    this.scanner = scanner;
  }

  /** The offset after any white space, comments and processing instructions. */
  afterBlank(from: number): number {
    const { bytes, view } = this;
    const lastWord = bytes.length - 4;
    let at = from;
    while (at < lastWord && bytes[at] <= SPACE && isSpace(bytes[at])) {
      at++;
      while (at < lastWord && view.getInt32(at, true) === FOUR_SPACES) at += 4;
    }
    const second = bytes[at + 1];
    return second === EXCLAMATION || second === QUESTION ? this.afterComments(at) : at;
  }

  /** In a start tag: the offset of the next attribute or of the tag's end. If neither follows, nothing is there. */
  nextInTag(from: number): number {
    const { bytes } = this;
    const at = this.afterSpace(from);
    return at > from || bytes[at] === GREATER_THAN || bytes[at] === SLASH ? at : bytes.length;
  }

  /** Whether `/>` is here. */
  endsEmptyTag(at: number): boolean {
    this.pos = at + 2;
    return this.bytes[at] === SLASH && this.bytes[at + 1] === GREATER_THAN;
  }

  /** Whether an element's end tag is here. */
  closes(at: number, position: number, length: number): boolean {
    const { bytes, view } = this;
    const end = at + 2 + length;
    if (bytes[end] !== GREATER_THAN || bytes[at + 1] !== SLASH || bytes[at] !== LESS_THAN) return false;
    this.pos = end + 1;
    if (length < 4) {
      for (let index = 1; index <= length; index++) {
        if (bytes[at + 1 + index] !== bytes[position + index]) return false;
      }
      return true;
    }
    for (let left = length; left > 4; left -= 4) {
      if (view.getInt32(at + left - 2, true) !== view.getInt32(position + left - 3, true)) return false;
    }
    return view.getInt32(at + 2, true) === view.getInt32(position + 1, true);
  }

  /** An element's text, through its end tag. */
  text(from: number, position: number, length: number): string | undefined {
    const { bytes } = this;
    const at = afterPlainText(bytes, this.view, from);
    if (this.closes(at, position, length)) return asciiString(bytes, from, at);
    const { characters, scanner } = this.tokenizer;
    scanner.pos = at;
    characters.read(0, from);
    return this.closes(scanner.pos, position, length) ? characters.text() : undefined;
  }

  /** The text up to the next tag, which may be none. */
  mixedText(from: number): string {
    const { characters, scanner } = this.tokenizer;
    scanner.pos = from;
    const hasText = !seesTag(scanner) && characters.read(0);
    this.pos = scanner.pos;
    return hasText ? characters.text() : '';
  }

  /** An attribute's value, from its opening quotation mark. */
  quoted(from: number): string | undefined {
    const { bytes, scanner } = this;
    const quote = bytes[from];
    if (quote !== QUOTE && quote !== APOSTROPHE) return undefined;
    let at = from + 1;
    if (quote === QUOTE) at = afterPlainValue(bytes, this.view, at);
    else while (at < bytes.length && PLAIN_VALUE[bytes[at]] === 1) at++;
    this.pos = at + 1;
    if (bytes[at] === quote) return asciiString(bytes, from + 1, at);
    scanner.pos = at;
    const value = gatherValue(scanner, quote, from + 1);
    this.pos = scanner.pos;
    return value;
  }

  /** Like `quoted`, for a value that nobody needs. Tells whether there was one. */
  passesQuoted(from: number): boolean {
    const { bytes } = this;
    const at = afterPlainValue(bytes, this.view, from + 1);
    this.pos = at + 1;
    return (bytes[from] === QUOTE && bytes[at] === QUOTE) || this.quoted(from) !== undefined;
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
