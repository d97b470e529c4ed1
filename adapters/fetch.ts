// The entry point `oxbind/fetch`, for any server or client of the fetch API. A `Request` or a `Response` goes in and
// objects come out, or the other way round. http/ does the work.

import type { AnyClass, DynamicEntity, Frozen, GraphOption } from 'oxbind';
import { isOfDocument, refusal } from './http/blame.js';
import { requestBytes } from './http/body-bytes.js';
import type { BodyType, OneOf } from './http/body-types.js';
import { begun, chunksOf, release, type Chunks } from './http/chunks.js';
import { readResponse } from './http/client.js';
import { incomingOf, responseOf } from './http/fetch-messages.js';
import { contentTypeOf } from './http/media-types.js';
import { isStream, type Reply } from './http/messages.js';
import { bodyLimitOf, checkHttpOptions, offersOf, writingOptionsOf } from './http/options.js';
import type { HttpOptions, ProblemOptions, ReadBodyOptions, ReplyOptions } from './http/options.js';
import { negotiateReply, type Negotiation } from './http/negotiation.js';
import { problemReply } from './http/problem.js';
import { readRequest } from './http/read.js';
import { discard, isAsync } from './http/records.js';
import { responseIn } from './http/verdict.js';
import { writeReply } from './http/write.js';
import { contextOfRoots, rootsOf } from './shared/context.js';
import { fail } from '../src/errors/oxbind-error.js';

export { oneOf, type OneOf } from './http/body-types.js';
export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export type { HttpOptions, ProblemOptions, ReadBodyOptions } from './http/options.js';

/** The options of `respond`. */
export interface RespondOptions<T = unknown> extends ReplyOptions<T> {
  readonly headers?: ResponseInit['headers'];
}

/** The options of `writeBody`. */
export interface WriteBodyOptions<T = unknown> extends HttpOptions {
  /** The properties to write. */
  readonly objectGraph?: GraphOption<T>;
  readonly headers?: RequestInit['headers'];
}

/** Bytes that `fetch` takes, in any version of TypeScript. */
type Bytes = ReturnType<Uint8Array['slice']>;

type RecordOf<Value> = Value extends AsyncIterable<infer Each> | IterableIterator<infer Each> ? Each : Value;

/** Reads a body into an instance that is frozen at every depth. */
export function readBody<T extends object>(
  message: Request | Response,
  type: AnyClass<T>,
  options: ReadBodyOptions<T> & { readonly frozen: true },
): Promise<Frozen<T>>;
/** Reads the XML or JSON body of a request, or of a service's response. Pass what it throws to `problem`. */
export function readBody<T extends object>(
  message: Request | Response,
  type: AnyClass<T>,
  options?: ReadBodyOptions<T>,
): Promise<T>;
/** Reads a list: a JSON array, or the children of an XML element. */
export function readBody<T extends object>(
  message: Request | Response,
  type: readonly [AnyClass<T>],
  options?: ReadBodyOptions<T>,
): Promise<T[]>;
/** Reads a body that may have any of several roots, as in `oneOf(Invoice, CreditNote)`. */
export function readBody<T>(
  message: Request | Response,
  type: OneOf<T>,
  options?: ReadBodyOptions,
): Promise<T>;
/** Reads a list whose items may each have any of several roots. */
export function readBody<T>(
  message: Request | Response,
  type: readonly [OneOf<T>],
  options?: ReadBodyOptions,
): Promise<T[]>;
/** Reads a type that `options.context` has under this name. */
export function readBody(
  message: Request | Response,
  type: string,
  options: ReadBodyOptions,
): Promise<DynamicEntity>;
/** Reads a list of a type that `options.context` has under this name. */
export function readBody(
  message: Request | Response,
  type: readonly [string],
  options: ReadBodyOptions,
): Promise<DynamicEntity[]>;
export async function readBody(
  message: Request | Response,
  type: BodyType,
  options: ReadBodyOptions = {},
): Promise<unknown> {
  checkHttpOptions(options);
  const incoming = incomingOf(message);
  if (message.bodyUsed || message.body?.locked) fail('INVALID_OPTION', 'The body has been read already');
  const open = (): Chunks => chunksOf(message.body ?? new Blob([]).stream());
  if ('status' in message) {
    return readResponse({ ...incoming, status: message.status }, open(), type, options);
  }
  return readRequest(incoming, () => requestBytes(incoming, open, bodyLimitOf(options)), type, options);
}

/**
 * The response for an async stream of no declared type. Only its first item can tell whether the request's fields
 * are right, so if there are any, the response is promised.
 */
export function respond<T>(
  request: Request,
  value: AsyncIterable<T>,
  options?: RespondOptions<T> & { readonly declaredType?: undefined },
): Response | Promise<Response>;
/**
 * The response for an object, an array, or a stream of objects, in the format that the request accepts. If it
 * cannot be written, the result is the problem details of that.
 */
export function respond<T>(request: Request, value: T, options?: RespondOptions<RecordOf<T>>): Response;
export function respond(
  request: Request,
  value: unknown,
  options: RespondOptions = {},
): Response | Promise<Response> {
  const incoming = incomingOf(request);
  const refuse = (error: unknown): Response =>
    responseOf(request, problemReply(incoming, error, options), options);
  let negotiation: Negotiation | undefined;
  try {
    checkHttpOptions(options);
    const headers = new Headers(options.headers);
    negotiation = negotiateReply(incoming, options);
    const reply = writeReply(negotiation, value);
    const answer = (ready: Reply): Response => responseOf(request, ready, options, headers);
    if (!negotiation.hasUncheckedFields || !isAsync(value)) return answer(reply);
    return onceBegun(reply, request.signal).then(answer, refuse);
  } catch (error) {
    // After the negotiation, the writer closes the value itself.
    if (!negotiation) discard(value);
    return refuse(error);
  }
}

async function onceBegun(reply: Reply, signal: AbortSignal): Promise<Reply> {
  const { body } = reply;
  if (!isStream(body)) return reply;
  const leave = (): void => release(body);
  if (signal.aborted) leave();
  signal.addEventListener('abort', leave);
  const chunks = await begun(body).finally(() => signal.removeEventListener('abort', leave));
  return { ...reply, body: chunks };
}

/**
 * The RFC 9457 response for any error. An `HttpError`, which is what `readBody` throws, and a framework's own error keep
 * their status and headers. An error of your own call to `unmarshal` is the client's fault, a 400 or 422 with its
 * details, unless `blame` is `'server'`. Anything else is a 500 that shows nothing.
 */
export function problem(request: Request, error: unknown, options: ProblemOptions = {}): Response {
  const answer = (cause: unknown): Response =>
    responseOf(request, problemReply(incomingOf(request), cause, options), options);
  try {
    checkHttpOptions(options);
  } catch (wrong) {
    return answer(wrong);
  }
  const carried = responseIn(error);
  // Hono's HTTPException may stand for a redirect.
  if (carried && carried.status < 400) return carried;
  return answer(options.blame !== 'server' && isOfDocument(error) ? refusal(error) : error);
}

/** The body and headers that send a value with `fetch`. With an `encoding`, the body is bytes. */
export function writeBody<T>(
  value: T,
  options: WriteBodyOptions<T> & { readonly encoding: string },
): { body: Bytes; headers: Headers };
/** The body and headers that send a value with `fetch`, in the first media type of `produces`. */
export function writeBody<T>(value: T, options?: WriteBodyOptions<T>): { body: string; headers: Headers };
export function writeBody(
  value: unknown,
  options: WriteBodyOptions = {},
): { body: string | Uint8Array; headers: Headers } {
  checkHttpOptions(options);
  const [mediaType] = offersOf(options);
  const binding = writingOptionsOf(options, mediaType);
  const marshaller = (options.context ?? contextOfRoots(rootsOf(value), options)).createMarshaller(binding);
  const body = options.encoding === undefined ? marshaller.marshal(value) : marshaller.marshalToBytes(value);
  const headers = new Headers(options.headers);
  if (!headers.has('content-type')) headers.set('content-type', contentTypeOf(mediaType, binding.encoding));
  if (!headers.has('accept')) headers.set('accept', `${mediaType.split(';')[0]}, */*;q=0.1`);
  return { body, headers };
}
