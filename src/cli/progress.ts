const REDRAW_MILLISECONDS = 200;
const ERASE_LINE = '\r\x1b[K';

/** The last line of a terminal, written over again and again. */
export class StatusLine {
  #isShown = false;

  constructor(private readonly stream: { write(text: string): unknown }) {}

  readonly show = (text: string): void => {
    this.stream.write(ERASE_LINE + text);
    this.#isShown = true;
  };

  clear(): void {
    if (this.#isShown) this.stream.write(ERASE_LINE);
    this.#isShown = false;
  }
}

/** Counts what has been read of a document, and now and then shows that. */
export class ReadProgress {
  records = 0;
  /** The size of the document, if it is known. */
  total = 0;
  #bytes = 0;
  #shownAt = -Infinity;

  constructor(private readonly show: ((text: string) => void) | undefined) {}

  addBytes(count: number): void {
    this.#bytes += count;
    if (!this.show || performance.now() - this.#shownAt < REDRAW_MILLISECONDS) return;
    this.#shownAt = performance.now();
    const share = this.total > 0 ? ` (${Math.floor((100 * this.#bytes) / this.total)}%)` : '';
    this.show(this.toString() + share);
  }

  toString(): string {
    const records = `${this.records.toLocaleString('en-US')} ${this.records === 1 ? 'record' : 'records'}`;
    return `${records}, ${(this.#bytes / 1e6).toFixed(1)} MB`;
  }
}
