import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { describeCodePoint } from './chars.js';
import { faultAt, transcoderFor, type Utf8Source } from './transcode.js';
import { encodeUtf8 } from './utf8.js';

export { START_OF_DOCUMENT, type Utf8Source } from './transcode.js';

const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** A document as text, or as bytes in any encoding. */
export type TextOrBytes = string | Uint8Array | ArrayBuffer;

/**
 * Brings input to UTF-8. The encoding of bytes is told by a byte order mark or the zero bytes of UTF-16, else by
 * `charset`, else by `declared`, which looks inside the document.
 */
export function toSource(
  input: TextOrBytes,
  charset?: string,
  declared?: (bytes: Uint8Array) => string | undefined,
): Utf8Source {
  if (typeof input === 'string') return fromString(input.charCodeAt(0) === 0xfeff ? input.slice(1) : input);
  const bytes = plainBytes(input);
  if (hasUtf8Mark(bytes)) return { bytes: bytes.subarray(3) };
  return transcoderFor(wideEncoding(bytes) ?? charset ?? declared?.(bytes))(bytes, true);
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** The message for bytes at an offset that are not valid UTF-8. */
export function describeBadBytes({ bytes, fault }: Utf8Source, at: number): string {
  const byte = `0x${bytes[at].toString(16).toUpperCase()}`;
  return (
    fault ?? `The byte ${byte} is not valid UTF-8 here; save the document as UTF-8, or state its encoding`
  );
}

export function isTextOrBytes(value: unknown): value is TextOrBytes {
  return typeof value === 'string' || ArrayBuffer.isView(value) || isArrayBuffer(value);
}

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]';
}

/** A view of this realm's own class, whether given a Buffer or an array from another realm. */
export function plainBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (isArrayBuffer(input)) {
    return new Uint8Array(input);
  }
  return fail(
    'INVALID_OPTION',
    `The input must be a string, a Uint8Array or an ArrayBuffer, not ${describeValue(input)}`,
  );
}

export function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes.length < 2) return undefined;
  const [first, second] = [bytes[0], bytes[1]];
  if (first === 0 && second === 0) return bytes[2] === 0xfe || bytes[3] === 0x3c ? 'UTF-32BE' : undefined;
  if ((first === 0xfe && second === 0xff) || first === 0) return 'UTF-16BE';
  if (!(first === 0xff && second === 0xfe) && second !== 0) return undefined;
  return bytes[2] === 0 && bytes[3] === 0 ? 'UTF-32LE' : 'UTF-16LE';
}

export function fromString(text: string): Utf8Source {
  const isWellFormed = (text as { isWellFormed?(): boolean }).isWellFormed?.();
  const index = isWellFormed ? -1 : text.search(LONE_SURROGATE);
  if (index < 0) return { bytes: encodeUtf8(text) };
  const found = describeCodePoint(text.charCodeAt(index));
  return faultAt(text, index, `Found the lone surrogate ${found}, which is only half of a character`);
}
