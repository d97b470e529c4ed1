import type { DocumentStream } from 'oxbind';
import { chunksOf, DONE, release, type Chunks } from './messages.js';

export type Records = Iterable<unknown> | AsyncIterable<unknown>;

/** Whether a value is written item by item. A mapped object may well be iterable too, so that is not enough. */
export function isStreamed(value: unknown): value is Records {
  if (typeof value !== 'object' || value === null) return false;
  const isIterator = Symbol.iterator in value && 'next' in value && typeof value.next === 'function';
  return isIterator || Symbol.asyncIterator in value || value instanceof Set;
}

/** A stream's own iterator cannot close it while it waits, nor a Node stream's before it has started. */
export function iteratorOf(records: Records): Iterator<unknown> | AsyncIterator<unknown> {
  if (!(Symbol.asyncIterator in records)) return records[Symbol.iterator]();
  if ('getReader' in records) return chunksOf(records as ReadableStream);
  const iterator = records[Symbol.asyncIterator]();
  if (!('pipe' in records && 'destroy' in records)) return iterator;
  const { destroy } = records as { destroy(): void };
  return {
    next: () => iterator.next(),
    return: async () => (destroy.call(records), DONE),
  };
}

/** Streams records whose mapping is not known until the first has come. `start` gets that, and all of them. */
export function afterFirst(
  records: Records,
  start: (first: unknown, all: Records) => DocumentStream,
): Chunks {
  const source = iteratorOf(records);
  let chunks: Chunks | undefined;
  let isReleased = false;
  const begin = async (): Promise<IteratorResult<Uint8Array>> => {
    const first = await source.next();
    if (isReleased) return DONE;
    const key = Symbol.asyncIterator in records ? Symbol.asyncIterator : Symbol.iterator;
    const all = { [key]: () => resumed(first, source) } as unknown as Records;
    return (chunks = start(first.value, all)[Symbol.asyncIterator]()).next();
  };
  const fail = (error: unknown): typeof DONE => {
    // A source may well complain of being closed.
    if (isReleased) return DONE;
    release(chunks ?? source);
    throw error;
  };
  return {
    next: () => (chunks ? chunks.next() : begin()).catch(fail),
    return: async () => ((isReleased = true), release(chunks ?? source), DONE),
  };
}

/** An iterator as it was before its first step was taken. A generator would not pass `return` on while it waits. */
export function resumed<T, Source extends Iterator<T> | AsyncIterator<T>>(
  first: IteratorResult<T>,
  source: Source,
): Source {
  let isTaken = false;
  return {
    next: () => (isTaken ? source.next() : ((isTaken = true), first)),
    return: () => source.return?.() ?? DONE,
  } as Source;
}
