import { decodeUtf8 } from './utf8.js';

const CHUNK_LENGTH = 8192;

/** Builds a long string from many short ones. */
export class TextOutput {
  private done = '';
  private chunk = '';
  private wasTaken = false;

  get isEmpty(): boolean {
    return this.chunk === '' && this.done === '' && !this.wasTaken;
  }

  /** How many characters are held. */
  get length(): number {
    return this.done.length + this.chunk.length;
  }

  write(text: string): void {
    const chunk = (this.chunk += text);
    if (chunk.length < CHUNK_LENGTH) return;
    // Reading a character makes V8 join the pieces, which then die young instead of burdening the collector.
    if (chunk.charCodeAt(0) >= 0) this.done += chunk;
    this.chunk = '';
  }

  /** Writes the valid UTF-8 before `end`. The caller may reuse the array. */
  writeUtf8(bytes: Uint8Array, end: number): void {
    this.write(decodeUtf8(bytes, 0, end));
  }

  /** Gives the text so far, and forgets it. */
  take(): string {
    const text = this.toString();
    this.wasTaken ||= text !== '';
    this.done = this.chunk = '';
    return text;
  }

  toString(): string {
    return this.done + this.chunk;
  }
}
