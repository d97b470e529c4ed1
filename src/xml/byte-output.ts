import { concatenate } from './concatenate.js';
import { TextOutput } from './text-output.js';
import { decodeUtf8, encodeUtf8 } from './utf8.js';

/** Below this many bytes, a buffer of their own costs more than decoding them and encoding them again. */
const SHORTEST_KEPT = 2048;

/** Builds UTF-8, so that what generated code writes as bytes stays bytes. */
export class ByteOutput extends TextOutput {
  private readonly parts: Uint8Array[] = [];

  /** Takes a copy of these bytes, which must be valid UTF-8. */
  keep(bytes: Uint8Array, end: number): void {
    this.keepText();
    this.parts.push(bytes.slice(0, end));
  }

  toBytes(): Uint8Array {
    this.keepText();
    return this.parts.length === 1 ? this.parts[0] : concatenate(this.parts);
  }

  private keepText(): void {
    if (this.length > 0) this.parts.push(encodeUtf8(this.take()));
  }
}

/**
 * Writes the valid UTF-8 before `end`. The caller may reuse the array. V8 decodes ASCII ten times as fast as what follows
 * the first other character, so a string is made in pieces, which end at those of the `cuts` that are between characters.
 */
export function writeUtf8(output: TextOutput, bytes: Uint8Array, end: number, cuts: readonly number[]): void {
  if (end >= SHORTEST_KEPT && output instanceof ByteOutput) return output.keep(bytes, end);
  let text = '';
  let start = 0;
  for (const cut of cuts) {
    if (cut > start && cut < end && bytes[cut] < 0x80) text += decodeUtf8(bytes, start, (start = cut));
  }
  output.write(text + decodeUtf8(bytes, start, end));
}
