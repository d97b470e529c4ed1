// What an error of any origin says about the response: its status, its headers, and whether the client may see its
// message. The rules are those of the frameworks' own error handlers.
import { OxbindError } from 'oxbind';
import { HttpError, isErrorStatus } from './http-error.js';
import type { Reply } from './messages.js';

/** What the framework knows of a failed request, apart from the error. */
export interface Circumstances {
  /** The status that was set before the error, as in `reply.code(404); throw error`. */
  readonly status?: number;
  /** Fastify sends the message of every 4xx error and the headers of every error, and prefers `statusCode`. */
  readonly isFastify?: boolean;
}

export interface Verdict {
  readonly status: number;
  readonly headers: Reply['headers'];
  /** The error's message, if it is meant for clients. */
  readonly message: string | undefined;
}

/** These describe a body that the problem details replace. */
export const BODY_HEADERS = ['type', 'length', 'encoding', 'language', 'range'].map(
  (name) => `content-${name}`,
);

export function verdictOn(error: unknown, { status: earlier, isFastify }: Circumstances = {}): Verdict {
  if (error instanceof HttpError) {
    return { status: error.status, headers: headersOf(error.headers), message: undefined };
  }
  if (error instanceof OxbindError) return { status: 500, headers: {}, message: undefined };
  const { status, statusCode, headers, expose, code, message } = Object(error) as Record<string, unknown>;
  const own = (isFastify ? [statusCode, status] : [status, statusCode]).find(isErrorStatus);
  const chosen = own ?? (isErrorStatus(earlier) ? earlier : 500);
  const response = responseIn(error);
  const isFastifys = isFastify || String(code).startsWith('FST_');
  const isForClient = response !== undefined || (expose ?? (isFastifys && chosen < 500)) === true;
  return {
    status: chosen,
    headers: headersOf(response?.headers ?? (own !== undefined || isFastify ? headers : undefined)),
    message: isForClient && typeof message === 'string' && message !== '' ? message : undefined,
  };
}

/** The response that Hono's `HTTPException` carries. Nest's has a method of the same name, which gives something else. */
export function responseIn(error: unknown): Response | undefined {
  const { getResponse } = Object(error) as { getResponse?: unknown };
  const response: unknown = typeof getResponse === 'function' ? getResponse.call(error) : undefined;
  return response instanceof Response ? response : undefined;
}

function headersOf(given: unknown): Reply['headers'] {
  const entries: [string, unknown][] =
    given instanceof Headers ? [...given] : Object.entries(Object(given) as object);
  const headers = new Map<string, string[]>();
  for (const [key, value] of entries) {
    const name = key.toLowerCase();
    const isSendable =
      value !== undefined && /^[\w!#$%&'*+.^`|~-]+$/.test(name) && name !== 'transfer-encoding';
    // A 416 states the size of the resource in its Content-Range.
    if (!isSendable || (BODY_HEADERS.includes(name) && name !== 'content-range')) continue;
    const texts = [value].flat().map((text) => String(text).replace(/[^\t -~]/g, '?'));
    headers.set(name, [...(headers.get(name) ?? []), ...texts]);
  }
  return Object.fromEntries(
    [...headers].map(([name, texts]) => [name, texts.length === 1 ? texts[0] : texts]),
  );
}
