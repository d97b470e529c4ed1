import { CARRIAGE_RETURN } from './ascii.js';
import { gatherText, seesTag, skipPlainText } from './character-data.js';
import { isSpace } from './chars.js';
import type { Scanner } from './scanner.js';
import { decodeUtf8 } from './utf8.js';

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
   * Tells whether there was any text.
   */
  read(entityDepth: number): boolean {
    const { scanner } = this;
    this.bytes = scanner.bytes;
    this.start = scanner.pos;
    skipPlainText(scanner);
    // Line ends are normalised only on demand, since most text that has them is indentation.
    this.hasRawLineEnds = scanner.peek() === CARRIAGE_RETURN && scanner.entityDepth === 0;
    while (this.hasRawLineEnds && scanner.peek() === CARRIAGE_RETURN) {
      scanner.pos++;
      skipPlainText(scanner);
    }
    this.end = scanner.pos;
    if (!seesTag(scanner)) this.rewrite(entityDepth);
    return this.end > this.start;
  }

  text(): string {
    const text = decodeUtf8(this.bytes, this.start, this.end);
    return this.hasRawLineEnds ? text.replace(/\r\n?/g, '\n') : text;
  }

  isBlank(): boolean {
    const { bytes, end } = this;
    for (let at = this.start; at < end; at++) if (!isSpace(bytes[at])) return false;
    return true;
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
