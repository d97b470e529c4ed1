import { EQUALS } from '../../xml/ascii.js';
import { isSpace } from '../../xml/chars.js';
import { decodeUtf8, encodeUtf8, encodeUtf8Into } from '../../xml/utf8.js';
import { trim } from '../white-space.js';
import { COLLAPSED, type Codec, type Primitive } from './codec.js';

const HEX_DIGITS = '0123456789ABCDEF';
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const SPARE_SIZE = 32 * 1024;
const BASE64_CODES = /* @__PURE__ */ encodeUtf8(BASE64_DIGITS);
const BASE64_VALUES = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, code) =>
  BASE64_DIGITS.indexOf(String.fromCharCode(code)),
);

/** Node's own encoder, which takes a tenth of the time. */
const base64Slice = (
  globalThis as { Buffer?: { prototype: { base64Slice?: (start: number, end: number) => string } } }
).Buffer?.prototype.base64Slice;

/** Also true of a `Buffer`, and of bytes from another realm, such as a Jest sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function hexCodec(): Codec<Uint8Array> {
  return {
    ...binaryCodec('hexBinary', encodeHex),
    read: (text) => decodeHex(trim(text)),
    form: () => 'pairs of hexadecimal digits, such as 0FB7',
  };
}

export function base64Codec(): Codec<Uint8Array> {
  return {
    ...binaryCodec('base64Binary', encodeBase64),
    read: decodeBase64,
    form: () => 'Base64 with its padding, such as D7c=',
  };
}

function binaryCodec(
  primitive: Primitive,
  toText: (bytes: Uint8Array) => string,
): Omit<Codec<Uint8Array>, 'read' | 'form'> {
  return {
    ...COLLAPSED,
    jsType: 'Uint8Array',
    primitive,
    write: (value) => (isBytes(value) ? toText(value) : undefined),
    accepts: isBytes,
  };
}

function decodeHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^\da-fA-F]/.test(text)) return undefined;
  const bytes = new Uint8Array(text.length / 2);
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = (hexValue(text.charCodeAt(2 * at)) << 4) | hexValue(text.charCodeAt(2 * at + 1));
  }
  return bytes;
}

function hexValue(code: number): number {
  return (code & 0xf) + (code > 0x39 ? 9 : 0);
}

/** White space may stand anywhere. The text is turned into bytes first, which are decoded in place. */
function decodeBase64(text: string): Uint8Array | undefined {
  const { length } = text;
  const bytes = workspace(length + 4);
  if (encodeUtf8Into(text, bytes, 0) !== length) return undefined;
  let filled = 0;
  let bits = 0;
  let held = 0;
  let padding = 0;
  for (let at = 0; at < length; at++) {
    // Whole groups of four digits. Anything else makes a value negative.
    for (const end = held === 0 && padding === 0 ? length - 4 : 0; at < end; at += 4) {
      const group =
        (BASE64_VALUES[bytes[at]] << 18) |
        (BASE64_VALUES[bytes[at + 1]] << 12) |
        (BASE64_VALUES[bytes[at + 2]] << 6) |
        BASE64_VALUES[bytes[at + 3]];
      if (group < 0) break;
      bytes[filled] = group >> 16;
      bytes[filled + 1] = group >> 8;
      bytes[filled + 2] = group;
      filled += 3;
    }
    const code = bytes[at];
    const value = BASE64_VALUES[code];
    if (value >= 0 && padding === 0) {
      bits = (bits << 6) | value;
      held += 6;
      if (held >= 8) bytes[filled++] = bits >> (held -= 8);
    } else if (code === EQUALS) padding++;
    else if (!isSpace(code)) return undefined;
  }
  // Each `=` stands for two bits that fill up the last digit, and XSD wants those to be zero.
  return padding <= 2 && held === 2 * padding && (bits & ((1 << held) - 1)) === 0
    ? bytes.slice(0, filled)
    : undefined;
}

function encodeHex(bytes: Uint8Array): string {
  const codes = workspace(2 * bytes.length);
  for (let at = 0; at < bytes.length; at++) {
    codes[2 * at] = HEX_DIGITS.charCodeAt(bytes[at] >> 4);
    codes[2 * at + 1] = HEX_DIGITS.charCodeAt(bytes[at] & 0xf);
  }
  return decodeUtf8(codes, 0, 2 * bytes.length);
}

function encodeBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  if (base64Slice) return base64Slice.call(bytes, 0, length);
  const codes = workspace(4 * Math.ceil(length / 3));
  let filled = 0;
  for (let at = 0; at < length; at += 3) {
    const group =
      (bytes[at] << 16) | (at + 1 < length ? bytes[at + 1] << 8 : 0) | (at + 2 < length ? bytes[at + 2] : 0);
    codes[filled++] = BASE64_CODES[group >> 18];
    codes[filled++] = BASE64_CODES[(group >> 12) & 0x3f];
    codes[filled++] = BASE64_CODES[(group >> 6) & 0x3f];
    codes[filled++] = BASE64_CODES[group & 0x3f];
  }
  for (let missing = (3 - (length % 3)) % 3; missing > 0; missing--) codes[filled - missing] = EQUALS;
  return decodeUtf8(codes, 0, filled);
}

let spare: Uint8Array | undefined;

/** A scratch buffer of at least `size` bytes. Small values share one, since allocating it costs more than filling it. */
function workspace(size: number): Uint8Array {
  return size > SPARE_SIZE ? new Uint8Array(size) : (spare ??= new Uint8Array(SPARE_SIZE));
}
