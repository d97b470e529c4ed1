import type { ItemFeed, Pulled } from '../../unmarshal/stream/item-feed.js';

/** A server does nothing else while it makes a chunk, so a larger one would keep other requests waiting. */
const CHUNK_LENGTH = 16 * 1024;
/** How long a record may wait for company before it is sent. */
const LINGER_MILLISECONDS = 5;

/** A document that is written record by record, and whose text is taken away as it grows. */
export interface GrowingDocument {
  /** How many characters are waiting to be taken. */
  readonly length: number;
  add(record: unknown): void;
  end(): void;
  take(): Uint8Array;
}

/** The bytes of the document. Records are pulled only while a chunk is awaited, and no chunk ends inside one. */
export async function* chunksOf(
  document: GrowingDocument,
  source: ItemFeed<unknown>,
): AsyncGenerator<Uint8Array, void> {
  const gatherer = new Gatherer(document, source);
  try {
    for (let hasMore = true; hasMore;) {
      source.throwIfAborted();
      hasMore = await source.wait(gatherer.gather());
      if (!hasMore) document.end();
      if (document.length > 0) yield document.take();
    }
  } finally {
    gatherer.stop();
    await source.release();
  }
}

/** Adds records until a chunk is due: when it is full, or when the source keeps it waiting. */
class Gatherer {
  /** A record that was still awaited when the last chunk went out. */
  #pending: Pulled<unknown> | Promise<Pulled<unknown>> | undefined = undefined;
  #timer: ReturnType<typeof setTimeout> | undefined = undefined;
  #round = 0;

  constructor(
    private readonly document: GrowingDocument,
    private readonly source: ItemFeed<unknown>,
  ) {}

  /** Tells whether more records may follow. */
  gather(): boolean | Promise<boolean> {
    if (this.source.isSynchronous) return this.#gatherNow();
    return new Promise<boolean>((resolve, reject) => this.#gatherAwaiting(resolve).catch(reject));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#round++;
  }

  #gatherNow(): boolean {
    const { document, source } = this;
    while (document.length < CHUNK_LENGTH) {
      const step = source.next() as Pulled<unknown>;
      if (step.done) return false;
      document.add(step.value);
    }
    return true;
  }

  async #gatherAwaiting(resolve: (hasMore: boolean) => void): Promise<void> {
    const { document, source } = this;
    const round = this.#round;
    const finish = (hasMore: boolean): void => (this.stop(), resolve(hasMore));
    while (document.length < CHUNK_LENGTH) {
      const step = await (this.#pending ??= source.next());
      if (round !== this.#round) return;
      this.#pending = undefined;
      if (step.done) return finish(false);
      document.add(step.value);
      this.#timer ??= setTimeout(finish, LINGER_MILLISECONDS, true);
    }
    finish(true);
  }
}
