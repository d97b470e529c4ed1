// Bytes in another encoding go in, and UTF-8 comes out, a piece at a time, so that no string of the whole is made.
import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { viewOf } from './byte-run.js';
import { concatenate } from './concatenate.js';
import { decodeUtf8, encodeUtf8, Utf8Builder } from './utf8.js';

/** A document as UTF-8, without its byte order mark. Its reader checks the bytes as it goes. */
export interface Utf8Source {
  readonly bytes: Uint8Array;
  /** What was wrong with the input at the one invalid byte that transcoding left in its place. */
  readonly fault?: string;
  /** The start of the document, if `bytes` are only a part of it. */
  readonly head?: Uint8Array;
}

/** Takes the next bytes of one document. They may end in the middle of a character, unless they are the last. */
export type Transcoder = (bytes: Uint8Array, isLast: boolean) => Utf8Source;

export const START_OF_DOCUMENT = { line: 1, column: 1, path: '/' };
const PIECE_SIZE = 1 << 20;
/** What windows-1252 has at 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** What ISO-8859-16 has from 0xa0 on. Node has no decoder for it. */
const LATIN_10 =
  '\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

/**
 * Node does not know the extensions that real files have under these labels (CP949 and HKSCS). It gives control or
 * private characters for them, and reports no error.
 */
const MISDECODED: Readonly<Record<string, RegExp>> = {
  'euc-kr': /[\x80-\x9f]/,
  'euc-jp': /[\x80-\x9f]/,
  big5: /[\x80-\x9f\ue000-\uf8ff]/,
};

export function transcoderFor(label: string | undefined): Transcoder {
  if (label === undefined || isUtf8(label)) return (bytes) => ({ bytes });
  const encoding = isLatin10(label) || /^iso-8859-1$/i.test(label) ? 'windows-1252' : platformEncoding(label);
  const transcodePiece =
    encoding === 'windows-1252' ? westernTranscoder(label) : platformTranscoder(encoding, label);
  return (bytes, isLast) => {
    if (bytes.length <= PIECE_SIZE) return transcodePiece(bytes, isLast);
    const pieces: Uint8Array[] = [];
    for (let start = 0; ; start += PIECE_SIZE) {
      const isEnd = start + PIECE_SIZE >= bytes.length;
      const piece = transcodePiece(bytes.subarray(start, start + PIECE_SIZE), isLast && isEnd);
      pieces.push(piece.bytes);
      if (isEnd || piece.fault) return { ...piece, bytes: concatenate(pieces) };
    }
  };
}

export function isUtf8(label: string): boolean {
  return label === 'UTF-8' || /^utf-?8$/i.test(label);
}

export function isLatin10(label: string): boolean {
  return /^iso-8859-16$/i.test(label);
}

/** The text before a fault and then one invalid byte, so that the reader reports the fault with its line and path. */
export function faultAt(text: string, index: number, fault: string): Utf8Source {
  const bytes = encodeUtf8(`${text.slice(0, index)}?`);
  bytes[bytes.length - 1] = 0xff;
  return { bytes, fault };
}

function platformEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const message = `The encoding ${quote(label)} is not one that this platform decodes; save the document as UTF-8`;
    return fail('BAD_ENCODING', message, START_OF_DOCUMENT);
  }
}

function platformTranscoder(encoding: string, label: string): Transcoder {
  // The strict decoder tells that there is a fault, and the other, which is in the same state, tells where.
  const strict = new TextDecoder(encoding, { fatal: true });
  const lenient = new TextDecoder(encoding);
  const unknown = `This platform cannot decode the ${label} character here; save the document as UTF-8`;
  return (bytes, isLast) => {
    const text = lenient.decode(bytes, { stream: !isLast });
    const misdecoded = Object.hasOwn(MISDECODED, encoding) ? text.search(MISDECODED[encoding]) : -1;
    try {
      strict.decode(bytes, { stream: !isLast });
    } catch {
      const invalid = text.indexOf('\ufffd');
      if (misdecoded < 0 || invalid < misdecoded) return faultAt(text, invalid, describeMisfit(label));
    }
    return misdecoded < 0 ? { bytes: encodeUtf8(text) } : faultAt(text, misdecoded, unknown);
  };
}

/** TextDecoder takes ASCII, Latin-1 and windows-1252 for one encoding, and platforms differ on which. */
function westernTranscoder(label: string): Transcoder {
  const isAscii = /ascii|ansi/i.test(label);
  const [first, own] = isLatin10(label)
    ? [0xa0, LATIN_10]
    : [0x80, label.includes('1252') ? WINDOWS_1252 : ''];
  return (bytes) => {
    const view = viewOf(bytes);
    let at = afterAscii(bytes, view, 0);
    if (at === bytes.length) return { bytes };
    if (isAscii) return faultAt(decodeUtf8(bytes, 0, at), at, describeMisfit(label));
    const utf8 = new Utf8Builder(bytes.length + (bytes.length >> 3));
    utf8.append(bytes, 0, at);
    while (at < bytes.length) {
      const byte = bytes[at++];
      utf8.appendCodePoint(byte >= first && byte < first + own.length ? own.charCodeAt(byte - first) : byte);
      utf8.append(bytes, at, (at = afterAscii(bytes, view, at)));
    }
    return { bytes: utf8.bytes.subarray(0, utf8.length) };
  };
}

function afterAscii(bytes: Uint8Array, view: DataView, from: number): number {
  let at = from;
  while (at + 4 <= bytes.length && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

function describeMisfit(label: string): string {
  return `The bytes here are not valid ${label}; state the encoding that the document was saved in`;
}
