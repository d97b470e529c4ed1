// One exchange over HTTP, for the client: the time limit, redirects, and the limit on the response's size.
import type { ErrorCode, Problem } from 'oxbind';
import { quote } from '../../src/errors/wording.js';
import { collect } from '../http/body-bytes.js';
import { chunksOf } from '../http/chunks.js';
import { HttpError } from '../http/http-error.js';
import { SoapCallError } from './errors.js';
import type { ClientOptions } from './options.js';

export interface HttpRequest {
  readonly operation: string;
  readonly url: URL;
  readonly headers: RequestInit['headers'];
  readonly body: Uint8Array;
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
  readonly bodyLimit: number;
  readonly fetch: NonNullable<ClientOptions['fetch']>;
}

export interface HttpResponse {
  readonly status: number;
  readonly httpHeaders: Headers;
  readonly body: Uint8Array;
}

const MOST_REDIRECTS = 5;
/** `setTimeout` fires at once for a longer time. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Rejects with the signal's reason, or with a SoapCallError. */
export function post(request: HttpRequest): Promise<HttpResponse> {
  const { timeout, signal } = request;
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const release = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    };
    // The call ends here even if the caller's own fetch ignores its signal.
    const stop = (reason: unknown): void => {
      release();
      reject(reason);
      controller.abort(reason);
    };
    const onAbort = (): void => stop(signal?.reason);
    const timer = setTimeout(() => stop(timedOut(request)), Math.min(timeout, LONGEST_TIMER));
    signal?.addEventListener('abort', onAbort);
    exchange(request, controller.signal).finally(release).then(resolve, reject);
  });
}

async function exchange(request: HttpRequest, signal: AbortSignal): Promise<HttpResponse> {
  const { fetch, headers, body } = request;
  let { url } = request;
  for (let redirects = 0; ; redirects++) {
    let response: Response;
    try {
      const init = { method: 'POST', headers, body, signal, redirect: 'manual' } as RequestInit;
      response = await fetch(url.href, init);
    } catch (cause) {
      throw new SoapCallError(502, [problemOf(request, `failed: ${reasonOfFetch(cause)}`)], { cause });
    }
    const next = redirects < MOST_REDIRECTS ? redirectOf(response, url) : undefined;
    if (!next) {
      return {
        status: response.status,
        httpHeaders: response.headers,
        body: await bodyOf(response, request),
      };
    }
    await response.body?.cancel();
    url = next;
  }
}

/**
 * Only 307 and 308 ask for the same request again. Its body may hold credentials as its headers may, so it is never
 * sent to another origin.
 */
function redirectOf({ status, headers }: Response, from: URL): URL | undefined {
  const location = status === 307 || status === 308 ? headers.get('location') : null;
  const url = location !== null && URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  return url?.origin === from.origin ? url : undefined;
}

async function bodyOf({ status, headers, body }: Response, request: HttpRequest): Promise<Uint8Array> {
  const { bodyLimit } = request;
  try {
    return body ? await collect(chunksOf(body), bodyLimit, 'The response broke off') : new Uint8Array();
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    const isTooLarge = error.code === 'LIMIT_EXCEEDED';
    const fault = isTooLarge
      ? `is larger than the bodyLimit of ${bodyLimit} bytes`
      : 'broke off before its end';
    const problem = {
      ...problemOf(request, `got a response with the status ${status}, which ${fault}`, error.code),
      ...(isTooLarge && { limit: { name: 'bodyLimit', value: bodyLimit } }),
    };
    const response = { status, httpHeaders: headers, bodyStart: '' };
    throw new SoapCallError(502, [problem], { cause: error.cause, response });
  }
}

function timedOut(request: HttpRequest): SoapCallError {
  const problem = problemOf(request, `passed its timeout of ${request.timeout} ms`, 'LIMIT_EXCEEDED');
  return new SoapCallError(504, [{ ...problem, limit: { name: 'timeout', value: request.timeout } }], {});
}

/** `fault` goes on from "The call". The query is left out, since it may hold a key. */
export function problemOf(
  { operation, url }: HttpRequest,
  fault: string,
  code: ErrorCode = 'HTTP_ERROR',
): Problem {
  return { code, message: `The call ${quote(operation)} to ${url.origin}${url.pathname} ${fault}` };
}

/** Node's fetch says only "fetch failed", and has the reason as its cause. */
function reasonOfFetch(error: unknown): string {
  const { message, cause } = Object(error) as Partial<Error>;
  const inner = Object(cause) as { message?: string; code?: string };
  return inner.message || inner.code || message || String(error);
}
