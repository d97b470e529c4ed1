import type { IncomingMessage } from 'node:http';
import { tooLarge } from './body-bytes.js';
import { failOption } from '../shared/fail.js';
import { bytesOf } from './node.js';
import { bodyLimitOf, type HttpOptions } from './options.js';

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
    failOption(`A body parser such as express.json() has read the request already; ${fix}`);
  }
  if (bytes.length > bodyLimitOf(options)) throw tooLarge(bodyLimitOf(options));
  return bytes;
}
