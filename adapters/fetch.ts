import type { DynamicEntity, Frozen, AnyClass } from 'oxbind';
import { requestBytes } from './http/body-bytes.js';
import { readResponse } from './http/client.js';
import { failOption, isOfDocument, refusal } from './http/http-error.js';
import { contentTypeOf, formatOf } from './http/media-types.js';
import { chunksOf, joinVary, release, type Chunks, type Incoming, type Reply } from './http/messages.js';
import { bindingOptionsOf, bodyLimitOf, offersOf } from './http/options.js';
import type { BodyType, HttpOptions, ReadOptions, RespondOptions } from './http/options.js';
import { brokenOff, problemReply } from './http/problem.js';
import { readRequest } from './http/read.js';
import { discard, planReply, writeReply } from './http/respond.js';
import { write } from './shared/context.js';

export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export type { HttpOptions, ReadOptions, RespondOptions } from './http/options.js';

type WithHeaders = { readonly headers?: ResponseInit['headers'] };
type Item<Value> = Value extends AsyncIterable<infer Each> | IterableIterator<infer Each> ? Each : Value;

/** Reads a body into an instance that is frozen at every depth. */
export function readBody<T extends object>(
  message: Request | Response,
  type: AnyClass<T>,
  options: ReadOptions<T> & { readonly frozen: true },
): Promise<Frozen<T>>;
/** Reads the XML or JSON body of a request, or of a service's response. Pass what it throws to `problem`. */
export function readBody<T extends object>(
  message: Request | Response,
  type: AnyClass<T>,
  options?: ReadOptions<T>,
): Promise<T>;
/** Reads a list: a JSON array, or the children of an XML element. */
export function readBody<T extends object>(
  message: Request | Response,
  type: readonly [AnyClass<T>],
  options?: ReadOptions<T>,
): Promise<T[]>;
/** Reads a type that `options.context` has under this name. */
export function readBody(
  message: Request | Response,
  type: string,
  options: ReadOptions,
): Promise<DynamicEntity>;
export function readBody(
  message: Request | Response,
  type: readonly [string],
  options: ReadOptions,
): Promise<DynamicEntity[]>;
export async function readBody(
  message: Request | Response,
  type: BodyType,
  options: ReadOptions = {},
): Promise<unknown> {
  const incoming = incomingOf(message);
  if (message.bodyUsed || message.body?.locked) failOption('The body has been read already');
  const open = (): Chunks => chunksOf(message.body ?? new Blob([]).stream());
  if ('status' in message) {
    return readResponse({ ...incoming, status: message.status }, open(), type, options);
  }
  return readRequest(incoming, () => requestBytes(incoming, open, bodyLimitOf(options)), type, options);
}

/**
 * The response for an object, an array, or a stream of objects, in the format that the request accepts. If it
 * cannot be written, the result is the problem details of that.
 */
export function respond<T>(
  request: Request,
  value: T,
  options: RespondOptions<Item<T>> & WithHeaders = {},
): Response {
  const incoming = incomingOf(request);
  try {
    const reply = writeReply(planReply(incoming, options), value);
    return responseOf(reply, options, new Headers(options.headers));
  } catch (error) {
    discard(value);
    return responseOf(problemReply(incoming, error, options), options);
  }
}

/** The RFC 9457 response for any error. One that is not about the request is a 500 that shows nothing. */
export function problem(request: Request, error: unknown, options: HttpOptions = {}): Response {
  return responseOf(
    problemReply(incomingOf(request), isOfDocument(error) ? refusal(error) : error, options),
    options,
  );
}

/** The body and headers that send a value with `fetch`, in the first media type of `produces`. */
export function writeBody<T>(
  value: T,
  options: Omit<ReadOptions<T>, 'anyStatus'> & WithHeaders = {},
): { body: string; headers: Headers } {
  const [mediaType] = offersOf(options);
  const body = write(value, {
    ...bindingOptionsOf(options),
    context: options.context,
    format: formatOf(mediaType),
  });
  const headers = new Headers(options.headers);
  if (!headers.has('content-type')) headers.set('content-type', contentTypeOf(mediaType));
  if (!headers.has('accept')) headers.set('accept', `${mediaType.split(';')[0]}, */*;q=0.1`);
  return { body, headers };
}

function incomingOf(message: Request | Response): Incoming {
  if (typeof message?.headers?.get !== 'function') {
    failOption('Expected a Request or a Response of the fetch API; in Hono, that is c.req.raw');
  }
  return { url: message.url, header: (name) => message.headers.get(name) ?? undefined };
}

function responseOf(
  { status, headers: own, body }: Reply,
  options: HttpOptions,
  headers = new Headers(),
): Response {
  for (const [name, value] of Object.entries(own)) {
    headers.set(name, name === 'vary' ? joinVary(headers.get(name) ?? undefined, value) : value);
  }
  return new Response(typeof body === 'object' ? streamOf(body, options) : body, { status, headers });
}

function streamOf(chunks: Chunks, options: HttpOptions): ReadableStream<Uint8Array> {
  let isCancelled = false;
  const fail = (error: unknown): Promise<never> => Promise.reject(brokenOff(error, options));
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await chunks.next().catch(fail);
        if (isCancelled) return;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel() {
        isCancelled = true;
        release(chunks);
      },
    },
    { highWaterMark: 0 },
  );
}
