const CHUNK_LENGTH = 8192;

/** Builds a long string from many short ones. */
export class TextOutput {
  #done = '';
  #chunk = '';
  #wasTaken = false;

  get isEmpty(): boolean {
    return this.#chunk === '' && this.#done === '' && !this.#wasTaken;
  }

  /** How many characters are held. */
  get length(): number {
    return this.#done.length + this.#chunk.length;
  }

  write(text: string): void {
    const chunk = (this.#chunk += text);
    if (chunk.length < CHUNK_LENGTH) return;
    // Reading a character makes V8 join the pieces, which then die young instead of burdening the collector.
    // One long text is left as it is, since joining it would hold it twice.
    if (text.length >= CHUNK_LENGTH || chunk.charCodeAt(0) >= 0) this.#done += chunk;
    this.#chunk = '';
  }

  /** Gives the text so far, and forgets it. */
  take(): string {
    const text = this.toString();
    this.#wasTaken ||= text !== '';
    this.#done = this.#chunk = '';
    return text;
  }

  toString(): string {
    return this.#done + this.#chunk;
  }
}
