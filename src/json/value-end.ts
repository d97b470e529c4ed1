import { BACKSLASH, CLOSE_BRACE, COMMA, OPEN_BRACE, QUOTE } from '../xml/ascii.js';
import { isSpace } from '../xml/chars.js';

/** With this bit set, square brackets read as braces. */
const BRACE_BIT = 0x20;

/** Finds where a JSON value ends without checking it. It can stop at any byte, and go on from there. */
export class ValueEnd {
  private depth = 0;
  private isInString = false;
  private isEscaped = false;

  constructor(private readonly maxDepth: number) {}

  restart(): void {
    this.depth = 0;
    this.isInString = this.isEscaped = false;
  }

  /** The offset past the value, or past the bracket that nests too deeply; -1 if the bytes end first. */
  find(bytes: Uint8Array, from: number): number {
    let { depth, isInString, isEscaped } = this;
    for (let pos = from; pos < bytes.length; pos++) {
      const byte = bytes[pos];
      if (isInString) {
        isInString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
        if (!isInString && depth === 0) return pos + 1;
      } else if (byte === QUOTE) isInString = true;
      else if ((byte | BRACE_BIT) === OPEN_BRACE) {
        if (++depth > this.maxDepth) return pos + 1;
      } else if ((byte | BRACE_BIT) === CLOSE_BRACE) {
        if (depth <= 1) return pos + depth;
        depth--;
      } else if (depth === 0 && (byte === COMMA || isSpace(byte))) return pos;
    }
    this.depth = depth;
    this.isInString = isInString;
    this.isEscaped = isEscaped;
    return -1;
  }
}
