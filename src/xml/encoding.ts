import { fail } from '../errors/oxbind-error.js';
import { describeValue, quote } from '../errors/wording.js';
import { describeCodePoint } from './chars.js';
import { encodeUtf8 } from './utf8.js';

/** A document as UTF-8, without its byte order mark. Its reader checks the bytes as it goes. */
export interface Utf8Source {
  readonly bytes: Uint8Array;
  /** What was wrong with the input at the one invalid byte that transcoding left to mark the place. */
  readonly fault?: string;
  /** The start of the document, if `bytes` are only a part of it. */
  readonly head?: Uint8Array;
}

export const START_OF_DOCUMENT = { line: 1, column: 1, path: '/' };
const LONE_SURROGATE = /[\ud800-\udfff]/u;
/** What windows-1252 has at 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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
  const label = wideEncoding(bytes) ?? charset ?? declared?.(bytes);
  return label === undefined || isUtf8(label) ? { bytes } : transcode(bytes, label);
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

export function isUtf8(label: string): boolean {
  return /^utf-?8$/i.test(label);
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

export function faultAt(text: string, index: number, fault: string): Utf8Source {
  const bytes = encodeUtf8(`${text.slice(0, index)}?`);
  bytes[bytes.length - 1] = 0xff;
  return { bytes, fault };
}

export function transcode(bytes: Uint8Array, label: string): Utf8Source {
  const encoding = platformEncoding(label);
  const fault = describeMisfit(label);
  if (encoding === 'windows-1252') {
    const text = decodeWestern(bytes, label.includes('1252'));
    const index = /ascii|ansi/i.test(label) ? bytes.findIndex((byte) => byte >= 0x80) : -1;
    return index < 0 ? { bytes: encodeUtf8(text) } : faultAt(text, index, fault);
  }
  try {
    return { bytes: encodeUtf8(new TextDecoder(encoding, { fatal: true }).decode(bytes)) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    return faultAt(text, text.indexOf('\ufffd'), fault);
  }
}

export function describeMisfit(label: string): string {
  return `The bytes here are not valid ${label}; state the encoding that the document was saved in`;
}

export function platformEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const message = `The encoding ${quote(label)} is not one that this platform decodes; save the document as UTF-8`;
    return fail('BAD_ENCODING', message, START_OF_DOCUMENT);
  }
}

/** TextDecoder takes ASCII, Latin-1 and windows-1252 for one encoding, and platforms differ on which. */
function decodeWestern(bytes: Uint8Array, isWindows: boolean): string {
  const units = new Uint8Array(2 * bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    const code = isWindows && byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
    units[2 * i] = code;
    units[2 * i + 1] = code >> 8;
  }
  return new TextDecoder('utf-16le').decode(units);
}
