import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import type { ElementDeclaration } from '../../model/types.js';
import { isTextOrBytes, plainBytes } from '../../xml/encoding.js';
import type { XmlNode } from '../../xml/node.js';
import type { ByteWindow } from '../../xml/stream/byte-window.js';
import type { ChunkDecoder } from '../../xml/stream/chunk-decoder.js';
import { FINISHED, NEEDS_INPUT, type RecordReader } from './record-reader.js';
import type { ItemFeed } from './item-feed.js';

/** A larger chunk is taken in piece by piece, so that the window stays small. */
const LONGEST_PIECE = 64 * 1024;
const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/**
 * The records of a document. Each is read when the loop asks for it, and the source is pulled only when the
 * bytes at hand hold no more. Leaving the loop, an error and an abort all close the source.
 */
export class RecordStream<Item> implements AsyncIterableIterator<Item> {
  readonly #source: ItemFeed<unknown>;
  readonly #decoder: ChunkDecoder;
  readonly #window: ByteWindow;
  readonly #reader: RecordReader;
  #chunk: string | Uint8Array = '';
  #isOver = false;
  /** The call of `next` that waits for input, behind which any others must queue. */
  #waiting: Promise<unknown> | undefined = undefined;

  /** @internal Use `unmarshaller.stream`. */
  constructor(source: ItemFeed<unknown>, decoder: ChunkDecoder, window: ByteWindow, reader: RecordReader) {
    this.#source = source;
    this.#decoder = decoder;
    this.#window = window;
    this.#reader = reader;
  }

  /**
   * The elements around the latest record, outermost first, with their attributes and no children. They stay
   * after the loop, also if there was no record.
   */
  get enclosing(): readonly XmlNode[] {
    return this.#reader.enclosing;
  }

  /** @internal The element that the latest record was read as, if the mapping declares it. */
  get declaration(): ElementDeclaration | undefined {
    return this.#reader.declaration;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Item, undefined>> {
    if (this.#waiting) return this.#waiting.then(() => this.next());
    if (this.#isOver) return Promise.resolve(DONE);
    try {
      const read = this.#read();
      if (read === FINISHED) return this.return();
      if (read !== NEEDS_INPUT) return Promise.resolve({ done: false, value: read as Item });
    } catch (error) {
      return this.#failWith(error);
    }
    const result = this.#readAwaiting();
    const goOn = (): void => (this.#waiting = undefined);
    this.#waiting = result.then(goOn, goOn);
    return result;
  }

  /** Stops reading, and closes the source. `break` calls this. */
  async return(): Promise<IteratorResult<Item, undefined>> {
    this.#isOver = true;
    await this.#source.release();
    return DONE;
  }

  async #readAwaiting(): Promise<IteratorResult<Item, undefined>> {
    try {
      let read: unknown = NEEDS_INPUT;
      while (read === NEEDS_INPUT) {
        const { done, value } = await this.#source.wait(this.#source.next());
        if (done) this.#finishInput();
        else this.#chunk = checkedChunk(value);
        read = this.#read();
      }
      return read === FINISHED ? this.return() : { done: false, value: read as Item };
    } catch (error) {
      return this.#isOver ? DONE : this.#failWith(error);
    }
  }

  /** The next record in what has been pulled so far. */
  #read(): unknown {
    this.#source.throwIfAborted();
    for (;;) {
      const read = this.#reader.read();
      const chunk = this.#chunk;
      if (read !== NEEDS_INPUT || chunk.length === 0) return read;
      this.#window.append(this.#decoder.decode(part(chunk, 0, LONGEST_PIECE)));
      this.#chunk = chunk.length > LONGEST_PIECE ? part(chunk, LONGEST_PIECE) : '';
    }
  }

  #finishInput(): void {
    this.#window.append(this.#decoder.finish());
    this.#window.isComplete = true;
  }

  async #failWith(error: unknown): Promise<never> {
    await this.return();
    throw error;
  }
}

function checkedChunk(chunk: unknown): string | Uint8Array {
  if (typeof chunk === 'string') return chunk;
  if (isTextOrBytes(chunk)) return plainBytes(chunk);
  return fail('INVALID_OPTION', `A chunk must be a string or a Uint8Array, not ${describeValue(chunk)}`);
}

function part(chunk: string | Uint8Array, start: number, end?: number): string | Uint8Array {
  return typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);
}
