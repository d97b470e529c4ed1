/** What is needed of a request or a response, whichever framework made it. */
export interface Incoming {
  /** Absolute, or from the path on. */
  readonly url: string;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
}

/** The bytes of a body. `return` is called if not all of them are wanted. */
export type Chunks = AsyncIterator<Uint8Array, unknown>;

/** A response, for a framework to send. The names of its headers are in lower case. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Chunks | undefined;
}

export const DONE = { done: true, value: undefined } as const;

export function chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
    return: async () => (await reader.cancel(), DONE),
  };
}

/** Lets go of a source without waiting for it, since nobody is left to hear of its failure. */
export function release(source: AsyncIterator<unknown> | Iterator<unknown>): void {
  (async () => source.return?.())().catch(() => undefined);
}

/** A Vary header that has the names of both. */
export function joinVary(existing: string | undefined, name: string): string {
  if (!existing) return name;
  const names = existing.split(',').map((each) => each.trim().toLowerCase());
  return names.includes('*') || names.includes(name.toLowerCase()) ? existing : `${existing}, ${name}`;
}

/** Text from a client, as a message shows it. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
