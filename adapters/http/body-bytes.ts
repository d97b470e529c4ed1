import { chunksOf, release, type Chunks } from './chunks.js';
import { HttpError } from './http-error.js';
import { quoted, type Incoming } from './messages.js';

const COMPRESSIONS = new Map<string, 'gzip' | 'deflate'>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
]);

/** The body of a request, decompressed. Reading stops as soon as it passes the limit. */
export async function requestBytes(
  request: Incoming,
  open: () => Chunks,
  limit: number,
): Promise<Uint8Array> {
  const coding = request.header('content-encoding')?.trim().toLowerCase() || 'identity';
  const decompressor = coding === 'identity' ? undefined : decompressorFor(coding);
  if (Number(request.header('content-length')) > limit) throw tooLarge(limit);
  const bytes = await collect(open(), limit, 'The body broke off before its end');
  if (!decompressor) return bytes;
  const source = new Blob([bytes]).stream().pipeThrough<Uint8Array>(decompressor);
  return collect(chunksOf(source), limit, `The body is not valid ${coding} data`);
}

function decompressorFor(coding: string): DecompressionStream {
  const compression = COMPRESSIONS.get(coding) ?? refuseCoding(coding, 'gzip, deflate');
  try {
    return new DecompressionStream(compression);
  } catch {
    // The edge runtime of Next.js has none.
    return refuseCoding(coding, 'identity');
  }
}

function refuseCoding(coding: string, accepted: string): never {
  const detail = `Expected the Content-Encoding ${accepted} or none, but found ${quoted(coding)}`;
  throw new HttpError(415, detail, { headers: { 'accept-encoding': accepted } });
}

/** All the bytes of a body. If the source fails, the client gets a 400 whose detail is `failure`. */
export async function collect(chunks: Chunks, limit: number, failure: string): Promise<Uint8Array> {
  const fail = (cause: unknown): never => {
    throw new HttpError(400, failure, { cause });
  };
  // One buffer that doubles: a list of chunks would cost far more than the limit if each were a single byte.
  let buffer: Uint8Array = new Uint8Array(0);
  let length = 0;
  for (let step = await chunks.next().catch(fail); !step.done; step = await chunks.next().catch(fail)) {
    const end = length + step.value.length;
    if (end > limit) {
      release(chunks);
      throw tooLarge(limit);
    }
    if (end > buffer.length) buffer = grown(buffer, Math.min(Math.max(end, 2 * length), limit));
    buffer.set(step.value, length);
    length = end;
  }
  return buffer.subarray(0, length);
}

function grown(buffer: Uint8Array, size: number): Uint8Array {
  const larger = new Uint8Array(size);
  larger.set(buffer);
  return larger;
}

export function tooLarge(limit: number): HttpError {
  const code = 'LIMIT_EXCEEDED';
  const message = `The body is larger than the bodyLimit of ${limit} bytes`;
  return new HttpError(413, [{ code, message, limit: { name: 'bodyLimit', value: limit } }], { code });
}
