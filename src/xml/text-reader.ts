import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from './ascii.js';
import { CDATA_START, gatherText, seesTag, skipPlainText } from './character-data.js';
import { isSpace } from './chars.js';
import type { Scanner } from './scanner.js';
import { decodeUtf8 } from './utf8.js';

const DEEPEST_INDENT = 64;

/** Shared strings of a line feed and n spaces or tabs, by n. Trees and mixed content keep one between each two tags. */
const indents: [spaces: string[], tabs: string[]] = [[], []];

/** Checks the text between two tags, and makes a string of it only when asked. */
export class TextReader {
  private bytes: Uint8Array;
  private start = 0;
  private end = 0;
  private hasRawLineEnds = false;

  constructor(private readonly scanner: Scanner) {
    this.bytes = scanner.bytes;
  }

  /**
   * Reads up to the next tag, or to the end of the document or of the entity at `entityDepth`.
   * Tells whether there was any text. The caller may have passed plain text from `start` on already.
   */
  read(entityDepth: number, start = this.scanner.pos): boolean {
    const { scanner } = this;
    this.bytes = scanner.bytes;
    this.start = start;
    skipPlainText(scanner);
    // Line ends are normalised only on demand, since most text that has them is indentation.
    this.hasRawLineEnds = scanner.peek() === CARRIAGE_RETURN && scanner.entityDepth === 0;
    while (this.hasRawLineEnds && scanner.peek() === CARRIAGE_RETURN) {
      scanner.pos++;
      skipPlainText(scanner);
    }
    this.end = scanner.pos;
    if (!seesTag(scanner) && !this.takeLoneCdata()) this.rewrite(entityDepth);
    return this.end > this.start;
  }

  text(): string {
    const { bytes, start, end } = this;
    if (!this.hasRawLineEnds) {
      return bytes[start] === LINE_FEED ? lineOf(bytes, start, end) : decodeUtf8(bytes, start, end);
    }
    const { builder } = this.scanner;
    builder.length = 0;
    builder.appendLines(bytes, start, end);
    return lineOf(builder.bytes, 0, builder.length);
  }

  isBlank(): boolean {
    const { bytes, end } = this;
    for (let at = this.start; at < end; at++) if (!isSpace(bytes[at])) return false;
    return true;
  }

  /** Text that is one CDATA section and nothing else needs no copy. */
  private takeLoneCdata(): boolean {
    const { scanner, start } = this;
    if (this.end > start || scanner.entityDepth > 0 || !scanner.accept(CDATA_START)) return false;
    const end = scanner.skipPast(']]>', 'to end the CDATA section');
    this.start = start + CDATA_START.length;
    this.end = end;
    if (seesTag(scanner)) {
      this.hasRawLineEnds = scanner.passedCarriageReturn;
      return true;
    }
    scanner.pos = this.start = this.end = start;
    return false;
  }

  /** Goes on in the scanner's builder, since the text is not one plain run of bytes. */
  private rewrite(entityDepth: number): void {
    const { scanner } = this;
    const { builder } = scanner;
    if (this.hasRawLineEnds) scanner.pos = this.start;
    builder.length = 0;
    builder.append(scanner.bytes, this.start, scanner.pos);
    gatherText(scanner, entityDepth);
    this.hasRawLineEnds = false;
    this.bytes = builder.bytes;
    this.start = 0;
    this.end = builder.length;
  }
}

/** Like `decodeUtf8`, for text that is likely to be a line break with its indentation. */
function lineOf(bytes: Uint8Array, start: number, end: number): string {
  const filler = end - start > 1 ? bytes[start + 1] : SPACE;
  let at = start + 1;
  while (at < end && bytes[at] === filler) at++;
  const isIndent = at === end && bytes[start] === LINE_FEED && (filler === SPACE || filler === TAB);
  if (!isIndent || end - start > DEEPEST_INDENT) return decodeUtf8(bytes, start, end);
  return (indents[filler === SPACE ? 0 : 1][end - start] ??= decodeUtf8(bytes, start, end));
}
