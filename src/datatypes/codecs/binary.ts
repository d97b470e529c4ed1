import { EQUALS } from '../../xml/ascii.js';
import { isSpace } from '../../xml/chars.js';
import { decodeUtf8, encodeUtf8 } from '../../xml/utf8.js';
import { trim } from '../white-space.js';
import { COLLAPSED, type Codec, type Primitive } from './codec.js';

const HEX_DIGITS = '0123456789ABCDEF';
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const SPARE_SIZE = 32 * 1024;
const BASE64_CODES = /* @__PURE__ */ encodeUtf8(BASE64_DIGITS);
const BASE64_VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  BASE64_DIGITS.indexOf(String.fromCharCode(code)),
);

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

/** White space may stand anywhere. */
function decodeBase64(text: string): Uint8Array | undefined {
  const { length } = text;
  const bytes = workspace(length);
  let filled = 0;
  let bits = 0;
  let held = 0;
  let padding = 0;
  for (let at = 0; at < length; at++) {
    // Whole groups of four digits. Anything else makes a value negative.
    for (; held === 0 && padding === 0 && at + 4 < length; at += 4) {
      const group =
        (digitAt(text, at) << 18) |
        (digitAt(text, at + 1) << 12) |
        (digitAt(text, at + 2) << 6) |
        digitAt(text, at + 3);
      if (group < 0) break;
      bytes[filled++] = group >> 16;
      bytes[filled++] = group >> 8;
      bytes[filled++] = group;
    }
    const value = digitAt(text, at);
    if (value >= 0 && padding === 0) {
      bits = (bits << 6) | value;
      held += 6;
      if (held >= 8) bytes[filled++] = bits >> (held -= 8);
    } else if (text[at] === '=') padding++;
    else if (!isSpace(text.charCodeAt(at))) return undefined;
  }
  // Each `=` stands for two bits that fill up the last digit, and XSD wants those to be zero.
  return padding <= 2 && held === 2 * padding && (bits & ((1 << held) - 1)) === 0
    ? bytes.slice(0, filled)
    : undefined;
}

function digitAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code < 0x80 ? BASE64_VALUES[code] : -1;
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
