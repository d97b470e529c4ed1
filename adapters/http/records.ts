import type { DocumentStream } from 'oxbind';
import { chunksOf, DONE, release, resumed, type Chunks } from './chunks.js';

export type Records = Iterable<unknown> | AsyncIterable<unknown>;

/** Starts a document, given the first record and all of them. */
type Start = (first: unknown, all: Records) => DocumentStream;

/**
 * Whether a value is a stream, which is written item by item. Being iterable is not enough, since a mapped object may
 * be iterable too.
 */
export function isStreamed(value: unknown): value is Records {
  if (typeof value !== 'object' || value === null) return false;
  const isIterator = Symbol.iterator in value && 'next' in value && typeof value.next === 'function';
  return isIterator || isAsync(value) || value instanceof Set;
}

export function isAsync(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value);
}

/** Closes what a value holds open, when it will not be written. */
export function discard(value: unknown): void {
  if (isStreamed(value)) release(isAsync(value) ? closableIteratorOf(value) : value[Symbol.iterator]());
}

/** The records, each converted. This is no generator, which could not be closed while it awaits. */
export function mapped(records: Records, convert: (record: unknown) => unknown): Records {
  const step = (result: IteratorResult<unknown>): IteratorResult<unknown> =>
    result.done ? result : { value: convert(result.value) };
  if (isAsync(records)) {
    const source = closableIteratorOf(records);
    const iterator = {
      next: async () => step(await source.next()),
      return: async () => source.return?.() ?? DONE,
    };
    return { [Symbol.asyncIterator]: () => iterator };
  }
  const source = records[Symbol.iterator]();
  const iterator = { next: () => step(source.next()), return: () => source.return?.() ?? DONE };
  // The result has `next` too, by which it is recognised as a stream.
  return Object.assign(iterator, { [Symbol.iterator]: () => iterator });
}

/** Takes the first record, whose class tells the mapping, and then starts the document. */
export function afterFirst(records: Records, start: Start): Chunks {
  return isAsync(records) ? startLater(records, start) : startNow(records, start);
}

function startNow(records: Iterable<unknown>, start: Start): Chunks {
  const source = records[Symbol.iterator]();
  try {
    const first = source.next();
    const all = resumed(first, source);
    return start(first.value, { [Symbol.iterator]: () => all })[Symbol.asyncIterator]();
  } catch (error) {
    release(source);
    throw error;
  }
}

function startLater(records: AsyncIterable<unknown>, start: Start): Chunks {
  const source = closableIteratorOf(records);
  let chunks: Chunks | undefined;
  let isReleased = false;
  const begin = async (): Promise<IteratorResult<Uint8Array>> => {
    const first = await source.next();
    if (isReleased) return DONE;
    const all = resumed(Promise.resolve(first), source);
    chunks = start(first.value, { [Symbol.asyncIterator]: () => all })[Symbol.asyncIterator]();
    return chunks.next();
  };
  const fail = (error: unknown): typeof DONE => {
    // Closing a source can make its pending read fail, which is no error of the response.
    if (isReleased) return DONE;
    release(chunks ?? source);
    throw error;
  };
  return {
    next: () => (chunks ? chunks.next() : begin()).catch(fail),
    async return() {
      isReleased = true;
      release(chunks ?? source);
      return DONE;
    },
  };
}

/** A stream's own iterator cannot close it while it waits, nor a Node stream's before it has started. */
function closableIteratorOf(records: AsyncIterable<unknown>): AsyncIterator<unknown> {
  if ('getReader' in records) return chunksOf(records as ReadableStream);
  const iterator = records[Symbol.asyncIterator]();
  if (!('pipe' in records && 'destroy' in records)) return iterator;
  return {
    next: () => iterator.next(),
    async return() {
      (records as { destroy(): void }).destroy();
      return DONE;
    },
  };
}
