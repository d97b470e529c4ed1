const CHUNK_LENGTH = 8192;

/** Builds a long string from many short ones. */
export class TextOutput {
  private done = '';
  private chunk = '';

  get isEmpty(): boolean {
    return this.chunk === '' && this.done === '';
  }

  write(text: string): void {
    const chunk = (this.chunk += text);
    if (chunk.length < CHUNK_LENGTH) return;
    // Reading a character makes V8 join the pieces, which then die young instead of burdening the collector.
    if (chunk.charCodeAt(0) >= 0) this.done += chunk;
    this.chunk = '';
  }

  toString(): string {
    return this.done + this.chunk;
  }
}
