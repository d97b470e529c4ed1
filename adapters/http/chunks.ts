/** The bytes of a body. `return` is called if not all of them are wanted. */
export type Chunks = AsyncIterator<Uint8Array, unknown>;

export const DONE = { done: true, value: undefined } as const;

export function chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
    async return() {
      await reader.cancel();
      return DONE;
    },
  };
}

/** Closes a source without waiting. A failure to close is ignored, since the request is over. */
export function release(source: AsyncIterator<unknown> | Iterator<unknown>): void {
  (async () => source.return?.())().catch(() => undefined);
}

/** The same chunks, once the first has come. A failure before that can still be answered with a status. */
export async function begun(chunks: Chunks): Promise<Chunks> {
  const first = chunks.next();
  await first;
  return resumed(first, chunks);
}

/** Puts the first step back in front of an iterator. This is no generator, which could not be closed while it awaits. */
export function resumed<Source extends Iterator<unknown> | AsyncIterator<unknown>>(
  first: IteratorResult<unknown> | Promise<IteratorResult<unknown>>,
  source: Source,
): Source {
  const ahead = [first];
  return { next: () => ahead.pop() ?? source.next(), return: () => source.return?.() ?? DONE } as Source;
}
