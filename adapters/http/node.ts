import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { requestBytes } from './body-bytes.js';
import { DONE, joinVary, release, type Chunks, type Incoming, type Reply } from './messages.js';
import { bodyLimitOf, type HttpOptions } from './options.js';
import { brokenOff } from './problem.js';
import { writeReply, type Plan } from './respond.js';

/** A reply in the form that Node's frameworks send. */
export interface NodeReply extends Omit<Reply, 'body'> {
  readonly body: string | Readable | undefined;
}

/** The headers of a response that is being put together. */
interface HeaderTarget {
  getHeader(name: string): unknown;
  removeHeader(name: string): unknown;
}

export function incomingOf({ url = '', headers }: IncomingMessage): Incoming {
  return { url, header: (name) => headers[name]?.toString() };
}

/** `payload` is the stream to read, if something stands between it and the request. */
export function bytesOf(
  request: IncomingMessage,
  options: HttpOptions,
  payload: Readable = request,
): Promise<Uint8Array> {
  const incoming = incomingOf(request);
  // Whatever has put a stream of its own there has dealt with the Content-Encoding.
  const described = payload === request ? incoming : { ...incoming, header: () => undefined };
  return requestBytes(described, () => chunksOfRequest(payload), bodyLimitOf(options));
}

/** To destroy a request would close its socket before the client has its answer, so the rest is thrown away. */
function chunksOfRequest(payload: Readable): Chunks {
  const chunks = payload.iterator({ destroyOnReturn: false }) as AsyncGenerator<Uint8Array>;
  return {
    next: () => chunks.next(),
    return: async () => (await chunks.return(undefined), payload.resume(), DONE),
  };
}

/**
 * The reply for a handler's result, with the status that stands after the handler. A stream is begun first, so
 * that an early failure can still be answered as one.
 */
export async function nodeReply(plan: Plan, value: unknown, response: ServerResponse): Promise<NodeReply> {
  const status = response.statusCode === 200 ? undefined : response.statusCode;
  const reply = writeReply({ ...plan, options: { ...plan.options, status } }, value);
  const { body } = reply;
  if (typeof body !== 'object') return { ...reply, body };
  if (response.destroyed) release(body);
  response.once('close', () => release(body));
  const first = await body.next();
  if (response.req.method !== 'HEAD') return { ...reply, body: readableOf(first, body, plan.options) };
  release(body);
  return { ...reply, body: Readable.from([], { objectMode: false }) };
}

function readableOf(first: IteratorResult<Uint8Array>, chunks: Chunks, options: HttpOptions): Readable {
  const push = ({ done, value }: IteratorResult<Uint8Array>): void => void stream.push(done ? null : value);
  const fail = (error: unknown): void => void stream.destroy(brokenOff(error, options));
  const stream = new Readable({
    read: () => void chunks.next().then(push, fail),
    destroy: (error, done) => (release(chunks), done(error)),
  });
  push(first);
  return stream;
}

/** The headers to set, given what a middleware or the handler has set already. */
export function headersFor({ headers }: NodeReply, target: HeaderTarget): [string, string][] {
  target.removeHeader('content-length');
  const vary = joinVary(target.getHeader('vary')?.toString(), headers.vary);
  return Object.entries({ ...headers, vary });
}
