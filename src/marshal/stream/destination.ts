import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';

/** What is needed of a Node `Writable`, such as a file stream or an HTTP response. */
export interface NodeWritable {
  readonly destroyed?: boolean;
  write(chunk: Uint8Array): boolean;
  end(): unknown;
  destroy(error?: Error): unknown;
  on(event: string, listener: (error?: Error) => void): unknown;
  off(event: string, listener: (error?: Error) => void): unknown;
}

/** What is needed of a web `WritableStream`. */
export interface WebWritable {
  getWriter(): {
    readonly closed: Promise<void>;
    readonly ready: Promise<void>;
    write(chunk: Uint8Array): Promise<void>;
    close(): Promise<void>;
    abort(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A place to write to, whichever kind of stream it is. */
export interface Destination {
  /** Rejects when the stream fails or is closed from its other end. */
  readonly failure: Promise<unknown>;
  /** Resolves when the stream has room for more. */
  write(chunk: Uint8Array): Promise<void> | void;
  close(): Promise<void>;
  abort(reason: unknown): void;
  detach(): void;
}

export function destinationOf(stream: NodeWritable | WebWritable): Destination {
  const { getWriter, write, on } = Object(stream) as Partial<NodeWritable & WebWritable>;
  if (typeof getWriter === 'function') return webDestination(stream as WebWritable);
  if (typeof write === 'function' && typeof on === 'function') return nodeDestination(stream as NodeWritable);
  const expected = 'a Node Writable or a web WritableStream';
  return fail('INVALID_OPTION', `Expected ${expected}, but found ${describeValue(stream)}`);
}

function nodeDestination(stream: NodeWritable): Destination {
  let resume: (() => void) | undefined;
  let reject!: (error: unknown) => void;
  let hasFinished = false;
  const failure = new Promise((_, rejectFailure) => (reject = rejectFailure));
  const closedEarly = (): OxbindError =>
    new OxbindError({
      code: 'FILE_ERROR',
      message: 'The destination closed before the document was complete',
    });
  const listeners = Object.entries({
    drain: () => resume?.(),
    finish: () => ((hasFinished = true), resume?.()),
    close: () => void (hasFinished || reject(closedEarly())),
    error: reject,
  });
  const resumed = (): Promise<void> => new Promise((resolve) => (resume = resolve));
  for (const [event, listener] of listeners) stream.on(event, listener);
  if (stream.destroyed) reject(closedEarly());
  return {
    failure,
    write: (chunk) => (stream.write(chunk) ? undefined : resumed()),
    close() {
      const finished = resumed();
      stream.end();
      return finished;
    },
    abort(reason) {
      // The caller hears of the error through the promise; with no listener it would end the process too.
      stream.on('error', () => undefined);
      stream.destroy(reason as Error);
    },
    detach() {
      for (const [event, listener] of listeners) stream.off(event, listener);
    },
  };
}

function webDestination(stream: WebWritable): Destination {
  const writer = stream.getWriter();
  return {
    failure: writer.closed,
    write(chunk) {
      // A failed write shows in `closed`.
      writer.write(chunk).catch(() => undefined);
      return writer.ready;
    },
    close: () => writer.close(),
    abort: (reason) => void writer.abort(reason).catch(() => undefined),
    detach: () => writer.releaseLock(),
  };
}
