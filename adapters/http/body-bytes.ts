import { chunksOf, release, type Chunks } from './chunks.js';
import { HttpError } from './http-error.js';
import { quoted, type Incoming } from './messages.js';

type Compression = 'gzip' | 'deflate';

/** The body of a request, decompressed. Reading stops as soon as it passes the limit. */
export async function requestBytes(
  request: Incoming,
  open: () => Chunks,
  limit: number,
): Promise<Uint8Array> {
  const compression = compressionOf(request);
  if (Number(request.header('content-length')) > limit) throw tooLarge(limit);
  const bytes = await collect(open(), limit, 'The body broke off before its end');
  if (!compression) return bytes;
  const source = new Blob([bytes]).stream().pipeThrough<Uint8Array>(new DecompressionStream(compression));
  return collect(chunksOf(source), limit, `The body is not valid ${compression} data`);
}

function compressionOf(request: Incoming): Compression | undefined {
  const coding = request.header('content-encoding')?.trim().toLowerCase();
  if (!coding || coding === 'identity') return undefined;
  if (coding === 'gzip' || coding === 'x-gzip') return 'gzip';
  if (coding === 'deflate') return coding;
  const detail = `Expected the Content-Encoding gzip, deflate or none, but found ${quoted(coding)}`;
  throw new HttpError(415, detail, { headers: { 'accept-encoding': 'gzip, deflate' } });
}

/** `failure` says what it means if the source fails. */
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
  return new HttpError(413, `The body is larger than the bodyLimit of ${limit} bytes`, {
    code: 'LIMIT_EXCEEDED',
  });
}
