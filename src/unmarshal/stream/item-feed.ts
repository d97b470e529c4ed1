import type { OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';

/** What is needed of a web `ReadableStream`, which not every browser makes async iterable. */
export interface WebReadable<Item> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Item }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node stream, a web stream, or any other iterable. */
export type Streamable<Item> = AsyncIterable<Item> | Iterable<Item> | WebReadable<Item>;

/** The next item, or word that there are no more. */
export interface Pulled<Item> {
  readonly done?: boolean;
  readonly value?: Item;
}

interface Puller<Item> {
  next(): Pulled<Item> | Promise<Pulled<Item>>;
  return?(): unknown;
}

export const SIGNAL: OptionRule = [
  'an AbortSignal',
  (value) => typeof (value as Partial<AbortSignal> | null)?.addEventListener === 'function',
];

/** Pulls items from whatever the caller streams. It can let go at any time, even while an item is awaited. */
export class ItemFeed<Item> {
  /** Whether `next` gives its items without a promise. */
  readonly isSynchronous: boolean;
  readonly #input: Streamable<Item>;
  readonly #signal: AbortSignal | undefined;
  #puller: Puller<Item> | undefined = undefined;
  #interrupt: ((reason: unknown) => void) | undefined = undefined;
  #released: Promise<void> | undefined = undefined;
  #isPulling = false;
  readonly #onPulled = (): void => void (this.#isPulling = false);
  readonly #onAbort = (): void => void this.release(this.#signal?.reason);

  /** `what` names the items, for the error if the input has none. */
  constructor(input: Streamable<Item>, what: string, signal: AbortSignal | undefined) {
    const isObject = typeof input === 'object' && input !== null;
    const isAsync = isObject && ('getReader' in input || Symbol.asyncIterator in input);
    if (!isAsync && !(isObject && Symbol.iterator in input)) {
      fail(
        'INVALID_OPTION',
        `Expected a stream or an iterable of ${what}, but found ${describeValue(input)}`,
      );
    }
    this.isSynchronous = !isAsync;
    this.#input = input;
    this.#signal = signal;
    if (signal?.aborted) this.#onAbort();
    else signal?.addEventListener('abort', this.#onAbort);
  }

  get isReleased(): boolean {
    return this.#released !== undefined;
  }

  throwIfAborted(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
  }

  next(): Pulled<Item> | Promise<Pulled<Item>> {
    if (this.isReleased) return { done: true };
    const step = (this.#puller ??= pullerOf(this.#input)).next();
    if (!this.isSynchronous) {
      this.#isPulling = true;
      Promise.resolve(step).then(this.#onPulled, this.#onPulled);
    }
    return step;
  }

  /** Waits for something, but rejects as soon as the feed is released, with the reason for that. */
  wait<Result>(awaited: Result | Promise<Result>): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      this.#interrupt = reject;
      Promise.resolve(awaited).then(resolve, reject);
      this.throwIfAborted();
    }).finally(() => (this.#interrupt = undefined));
  }

  /** Closes the input. It never rejects, so that it hides no earlier error. */
  release(reason?: unknown): Promise<void> {
    if (this.#released) return this.#released;
    this.#signal?.removeEventListener('abort', this.#onAbort);
    this.#interrupt?.(reason);
    const closed = this.#close().catch(() => undefined);
    // A generator that is at work on an item closes only after that, which may be never.
    return (this.#released = this.#isPulling ? Promise.resolve() : closed);
  }

  async #close(): Promise<void> {
    const input = this.#input as { destroy?(): void; pipe?: unknown };
    const isNodeStream = typeof input.pipe === 'function' && typeof input.destroy === 'function';
    // Its iterator closes a Node stream only if it has started, and is not waiting.
    if (isNodeStream && (!this.#puller || this.#isPulling)) input.destroy!();
    // The abort may come from inside the generator, which cannot be closed while it runs.
    await undefined;
    await (this.#puller ??= pullerOf(this.#input)).return?.();
  }
}

function pullerOf<Item>(input: Streamable<Item>): Puller<Item> {
  if (!('getReader' in input)) {
    return Symbol.asyncIterator in input ? input[Symbol.asyncIterator]() : input[Symbol.iterator]();
  }
  const reader = input.getReader();
  return { next: () => reader.read(), return: () => reader.cancel().finally(() => reader.releaseLock()) };
}
