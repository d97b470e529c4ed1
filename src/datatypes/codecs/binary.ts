import { trim } from '../white-space.js';
import { COLLAPSED, type Codec, type Primitive } from './codec.js';

const HEX_DIGITS = '0123456789ABCDEF';
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const BASE64_VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  BASE64_DIGITS.indexOf(String.fromCharCode(code)),
);

/** Also true of a `Buffer`, and of bytes from another realm, such as a Jest sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function hexCodec(): Codec<Uint8Array> {
  return {
    ...binaryCodec('hexBinary', (bytes) => encode(bytes, HEX_DIGITS, 4)),
    read: (text) => decodeHex(trim(text)),
    form: () => 'pairs of hexadecimal digits, such as 0FB7',
  };
}

export function base64Codec(): Codec<Uint8Array> {
  const pad = (digits: string): string => digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
  return {
    ...binaryCodec('base64Binary', (bytes) => pad(encode(bytes, BASE64_DIGITS, 6))),
    read: (text) => decodeBase64(text.replace(/[ \t\n\r]+/g, '')),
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

function decodeBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0) return undefined;
  const end = text.length - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  let bits = 0;
  let held = 0;
  for (let at = 0, filled = 0; at < end; at++) {
    const value = BASE64_VALUES[text.charCodeAt(at)] ?? -1;
    if (value < 0) return undefined;
    bits = (bits << 6) | value;
    held += 6;
    if (held >= 8) bytes[filled++] = bits >> (held -= 8);
  }
  // XSD wants the bits that fill up the last digit to be zero.
  return (bits & ((1 << held) - 1)) === 0 ? bytes : undefined;
}

let asciiDecoder: InstanceType<typeof TextDecoder> | undefined;

/** One of `digits` for each `width` bits. */
function encode(bytes: Uint8Array, digits: string, width: number): string {
  const codes = new Uint8Array(Math.ceil((bytes.length * 8) / width));
  const mask = digits.length - 1;
  let bits = 0;
  let held = 0;
  let filled = 0;
  for (let at = 0; at < bytes.length; at++) {
    bits = (bits << 8) | bytes[at];
    held += 8;
    while (held >= width) codes[filled++] = digits.charCodeAt((bits >> (held -= width)) & mask);
  }
  if (held > 0) codes[filled] = digits.charCodeAt((bits << (width - held)) & mask);
  return (asciiDecoder ??= new TextDecoder()).decode(codes);
}
