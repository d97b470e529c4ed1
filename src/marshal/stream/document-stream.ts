import { BOOLEAN, checkOptions } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import type { ItemFeed } from '../../unmarshal/stream/item-feed.js';
import { chunksOf, type GrowingDocument } from './chunks.js';
import { destinationOf, type NodeWritable, type WebWritable } from './destination.js';

/** A document in chunks of bytes, which is written as fast as it is consumed. It can be consumed once. */
export class DocumentStream implements AsyncIterable<Uint8Array> {
  readonly #document: GrowingDocument;
  readonly #source: ItemFeed<unknown>;
  #isTaken = false;

  /** @internal Use `marshaller.stream`. */
  constructor(document: GrowingDocument, source: ItemFeed<unknown>) {
    this.#document = document;
    this.#source = source;
  }

  /** Ending the iteration early closes the source of the records. */
  [Symbol.asyncIterator](): Required<Pick<AsyncIterator<Uint8Array, void>, 'next' | 'return'>> {
    if (this.#isTaken) fail('INVALID_OPTION', 'This stream has been consumed already; make another');
    this.#isTaken = true;
    const chunks = chunksOf(this.#document, this.#source);
    let isStopped = false;
    const endIfStopped = (error: unknown): Promise<IteratorResult<Uint8Array, void>> =>
      isStopped ? chunks.return() : Promise.reject(error);
    return {
      next: () => chunks.next().catch(endIfStopped),
      return: async () => {
        isStopped = true;
        await this.#source.release();
        return chunks.return();
      },
    };
  }

  /** The document as a web stream, such as the body of a `Response`. */
  toReadableStream(): ReadableStream<Uint8Array> {
    const chunks = this[Symbol.asyncIterator]();
    let isCancelled = false;
    return new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const { done, value } = await chunks.next();
          if (isCancelled) return;
          if (done) controller.close();
          else controller.enqueue(value);
        },
        async cancel() {
          isCancelled = true;
          await chunks.return();
        },
      },
      { highWaterMark: 0 },
    );
  }

  /**
   * Writes the document to a Node `Writable` or a web `WritableStream`, and closes that. After an error it is
   * destroyed or aborted instead, so that part of a document cannot pass for the whole. `keepOpen` does neither.
   */
  async pipeTo(
    stream: NodeWritable | WebWritable,
    options: { readonly keepOpen?: boolean } = {},
  ): Promise<void> {
    checkOptions(options, { keepOpen: BOOLEAN });
    const destination = destinationOf(stream);
    const source = this.#source;
    let failure: { error: unknown } | undefined;
    const failed = destination.failure.then(undefined, (error: unknown) => {
      failure = { error };
      return source.release(error);
    });
    try {
      for await (const chunk of this) {
        if (!failure) await source.wait(destination.write(chunk));
        if (failure) break;
      }
      if (!failure && !options.keepOpen) await Promise.race([destination.close(), failed]);
      if (failure) throw failure.error;
    } catch (error) {
      if (!options.keepOpen) destination.abort(error);
      throw error;
    } finally {
      destination.detach();
    }
  }
}
