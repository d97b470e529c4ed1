// Between the messages of the fetch API and ours.
import { fail } from '../../src/errors/oxbind-error.js';
import { release, type Chunks } from './chunks.js';
import { isStream, joinVary, type Incoming, type Reply } from './messages.js';
import type { HttpOptions } from './options.js';
import { brokenOff } from './problem.js';

const MILLISECONDS_BETWEEN_PAUSES = 5;

export function incomingOf(message: Request | Response): Incoming {
  if (typeof message?.headers?.get !== 'function') {
    fail('INVALID_OPTION', 'Expected a Request or a Response of the fetch API; in Hono, that is c.req.raw');
  }
  return { url: message.url, header: (name) => message.headers.get(name) ?? undefined };
}

/** `headers` are the caller's, to which those of the reply are added. */
export function responseOf(
  request: Request,
  { status, headers: own, body }: Reply,
  options: HttpOptions,
  headers: Headers = new Headers(),
): Response {
  for (const [name, value] of Object.entries(own)) {
    if (Array.isArray(value)) value.forEach((each) => headers.append(name, each));
    else headers.set(name, name === 'vary' ? joinVary(headers.get(name), value) : value);
  }
  const init = { status, headers };
  if (!isStream(body)) return new Response(body as Uint8Array<ArrayBuffer> | undefined, init);
  if (request.method !== 'HEAD') return new Response(streamOf(body, options), init);
  // Some servers drop the body of this answer without cancelling it.
  release(body);
  return new Response(null, init);
}

function streamOf(chunks: Chunks, options: HttpOptions): ReadableStream<Uint8Array> {
  let isCancelled = false;
  let lastPause = Date.now();
  const fail = (error: unknown): Promise<never> => Promise.reject(brokenOff(error, options));
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        // A client that reads as fast as we write would keep the event loop from every other request.
        if (Date.now() - lastPause >= MILLISECONDS_BETWEEN_PAUSES) {
          await new Promise((resolve) => setTimeout(resolve, 0));
          lastPause = Date.now();
          if (isCancelled) return;
        }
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
