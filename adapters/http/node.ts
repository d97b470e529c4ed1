import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { fail } from '../../src/errors/oxbind-error.js';
import { requestBytes, tooLarge } from './body-bytes.js';
import { begun, DONE, release, type Chunks } from './chunks.js';
import { isStream, joinVary, type Incoming, type Reply } from './messages.js';
import { bodyLimitOf, type HttpOptions, type ReplyOptions } from './options.js';
import type { Negotiation } from './negotiation.js';
import { brokenOff, problemReply } from './problem.js';
import { BODY_HEADERS, type Circumstances } from './verdict.js';
import { writeReply } from './write.js';

/** A reply in the form that Node's frameworks send. */
export interface NodeReply extends Omit<Reply, 'body'> {
  readonly body: Buffer | Readable | undefined;
  readonly isProblem?: boolean;
}

/** The headers of a response that is being put together. */
export interface HeaderTarget {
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

const kept = new WeakMap<IncomingMessage, Uint8Array>();

/** Pass this as `verify` to a body parser that runs before oxbind's routes: `express.json({ verify: keepBody })`. */
export function keepBody(request: IncomingMessage, _response: unknown, bytes: Uint8Array): void {
  kept.set(request, bytes);
}

/** The body of a request that a parser may have read. What that parsed will not do: its numbers have lost digits. */
export async function keptBytesOf(request: IncomingMessage, options: HttpOptions): Promise<Uint8Array> {
  const { rawBody, body } = request as { rawBody?: unknown; body?: unknown };
  const bytes = kept.get(request) ?? [rawBody, body].find((each) => each instanceof Uint8Array);
  if (!bytes && !request.readableEnded) return bytesOf(request, options);
  if (!bytes) {
    const fix = 'give it { verify: keepBody }, or mount it after this route';
    fail('INVALID_OPTION', `A body parser such as express.json() has read the request already; ${fix}`);
  }
  if (bytes.length > bodyLimitOf(options)) throw tooLarge(bodyLimitOf(options));
  return bytes;
}

/** To destroy a request would close its socket before the client has its answer, so the rest is thrown away. */
function chunksOfRequest(payload: Readable): Chunks {
  const chunks = payload.iterator({ destroyOnReturn: false }) as AsyncGenerator<Uint8Array>;
  return {
    next: () => chunks.next(),
    async return() {
      await chunks.return(undefined);
      payload.resume();
      return DONE;
    },
  };
}

/**
 * The reply for a handler's result, with the status that stands after the handler. A stream is begun first, so
 * that an early failure can still be answered as one.
 */
export async function nodeReply(
  negotiation: Negotiation,
  value: unknown,
  response: ServerResponse,
): Promise<NodeReply> {
  const status = response.statusCode === 200 ? undefined : response.statusCode;
  const reply = writeReply({ ...negotiation, options: { ...negotiation.options, status } }, value);
  const { body } = reply;
  if (!isStream(body)) return { ...reply, body: body && bufferOf(body) };
  if (response.destroyed) release(body);
  response.once('close', () => release(body));
  const chunks = await begun(body);
  if (response.req.method !== 'HEAD') return { ...reply, body: readableOf(chunks, negotiation.options) };
  release(chunks);
  return { ...reply, body: Readable.from([], { objectMode: false }) };
}

export function nodeProblem(
  request: IncomingMessage,
  error: unknown,
  options: HttpOptions,
  circumstances?: Circumstances,
): NodeReply & { readonly body: Buffer } {
  const reply = problemReply(incomingOf(request), error, options, circumstances);
  return { ...reply, isProblem: true, body: bufferOf(reply.body) };
}

export function bufferOf({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

function readableOf(chunks: Chunks, options: HttpOptions): Readable {
  return new Readable({
    read() {
      // Without the pause, a client that reads as fast as we write would keep the event loop from every other request.
      chunks.next().then(
        ({ done, value }) => setImmediate(() => this.push(done ? null : value)),
        (error: unknown) => this.destroy(brokenOff(error, options)),
      );
    },
    destroy(error, done) {
      release(chunks);
      done(error);
    },
  });
}

/** Sets the status and the headers of a reply. */
function setHead(reply: NodeReply, response: ServerResponse): void {
  response.statusCode = reply.status;
  for (const [name, value] of headersFor(reply, response)) response.setHeader(name, value);
}

/** Sends a reply through Express, whose `send` adds the ETag and answers conditional requests. */
export function sendByExpress(
  reply: NodeReply,
  response: ServerResponse & { send(body?: Buffer): unknown },
): void {
  setHead(reply, response);
  if (!(reply.body instanceof Readable)) response.send(reply.body);
  // A failure has been reported by now, and pipeline destroys the response, so that a part cannot pass for the whole.
  else pipeline(reply.body, response, () => undefined);
}

/** The headers to set, given what a middleware or the handler has set already. */
export function headersFor(
  { headers, isProblem }: NodeReply,
  target: HeaderTarget,
): [string, string | string[]][] {
  for (const name of isProblem ? BODY_HEADERS : ['content-length']) target.removeHeader(name);
  return Object.entries({ ...headers, vary: joinVary(target.getHeader('vary'), headers.vary) });
}

/**
 * Gives a function that tells whether a handler has begun to answer by itself. `headersSent` alone would miss
 * `sendFile`, a pipe and the like, which send their headers later. `methods` are those of the framework's `response`.
 */
export function watchForAnswer(
  response: object,
  raw: ServerResponse,
  methods: readonly string[],
): () => boolean {
  let hasBegun = false;
  raw.once('pipe', () => (hasBegun = true));
  const target = response as Record<string, unknown>;
  for (const name of methods) {
    const method = target[name];
    if (typeof method !== 'function') continue;
    target[name] = (...parts: unknown[]): unknown => {
      hasBegun = true;
      return method.apply(response, parts);
    };
  }
  return () => hasBegun || raw.headersSent;
}

/** Whether a handler's result is a body already, which Fastify and Nest send as it is. A simple value is, unless the route names an element for it. */
export function isReadyMade(value: unknown, { xmlRootName }: ReplyOptions): boolean {
  if (['string', 'number', 'boolean'].includes(typeof value)) return xmlRootName === undefined;
  if (value instanceof Uint8Array || value instanceof Response) return true;
  return value instanceof Readable && !value.readableObjectMode;
}
