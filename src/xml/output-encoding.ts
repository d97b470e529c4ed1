/**
 * The encodings that documents are written in. Writers always make Unicode text. `fitXml` then replaces the characters
 * that an encoding lacks, and the encoding turns the result into bytes.
 */

import { fail, OxbindError } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { describeCodePoint } from './chars.js';
import { toSource } from './encoding.js';
import { forEachPiece, replaceInPieces } from './escape.js';
import { PathTracker } from './path-tracker.js';
import type { TextOutput } from './text-output.js';
import { isLatin10, isUtf8 } from './transcode.js';
import { decodeUtf8, encodeUtf8 } from './utf8.js';

export interface OutputEncoding {
  /** The name for the XML declaration. */
  readonly name: string;
  /** Whether a document must start with a byte order mark. */
  readonly isMarked: boolean;
  /** Whether a character may be written as itself. It is absent if all may. */
  readonly has?: (character: string) => boolean;
  /** The bytes of a text in which the encoding has every character. */
  readonly encode: (text: string) => Uint8Array;
}

export const UTF_8: OutputEncoding = { name: 'UTF-8', isMarked: false, encode: encodeUtf8 };

/** What some encodings lack. DEL is here because a few platforms map its byte to another control character. */
const BEYOND_ASCII = /[\x7f-\u{10ffff}]/gu;
/** One token of our own output: a CDATA section, a part of the prolog, a tag, or text. */
const TOKEN = /<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!DOCTYPE(?:[^"'>]|"[^"]*"|'[^']*')*>|<[^>]*>|[^<]+/g;

/** The bytes of each character, by the encoding's name in lower case. Two bytes are held as one number. */
const tables = /* @__PURE__ */ new Map<string, ReadonlyMap<number, number>>();

/** The encoding of this name. Throws INVALID_OPTION if there is none. */
export function outputEncoding(name: string): OutputEncoding {
  if (isUtf8(name)) return name.includes('-') ? { ...UTF_8, name } : UTF_8;
  const order = /^utf-16(le|be|)$/i.exec(name)?.[1].toLowerCase();
  if (order !== undefined) {
    return { name, isMarked: order === '', encode: (text) => encodeUtf16(text, order === 'le') };
  }
  const table = tables.get(name.toLowerCase()) ?? tableOf(name);
  tables.set(name.toLowerCase(), table);
  // Receivers disagree on the bytes of control and private characters, and on one letter of windows-1253.
  const doubtful = name.endsWith('1253') ? /[\x7f-\x9f\xaa]/ : /[\x7f-\x9f\ue000-\uf8ff]/;
  const has = (character: string): boolean => table.has(character.charCodeAt(0)) && !doubtful.test(character);
  return { name, isMarked: false, has, encode: (text) => encodeByTable(text, table) };
}

/** Replaces what the encoding lacks by character references. `xml` is from `XmlWriter`, and ends outside any markup. */
export function fitXml(xml: string, encoding: OutputEncoding, output: TextOutput): void {
  if (!encoding.has || xml.search(BEYOND_ASCII) < 0) return output.write(xml);
  for (const { 0: token, index } of xml.matchAll(TOKEN)) {
    if (token.search(BEYOND_ASCII) < 0) {
      output.write(token);
      continue;
    }
    const fit = token.startsWith('<![') ? fitCdata : withReferences;
    if (fit !== fitCdata && token.startsWith('<')) {
      checkNames(token, encoding, () => pathAfter(xml.slice(0, index), token));
    }
    forEachPiece(token, (piece) => output.write(fit(piece, encoding)));
  }
}

/** For text or an attribute value that is escaped already. */
export function withReferences(text: string, { has }: OutputEncoding): string {
  if (!has) return text;
  return replaceInPieces(text, BEYOND_ASCII, (character) =>
    has(character) ? character : referenceTo(character),
  );
}

/** A reference means nothing inside a CDATA section, so the section is closed around each run of them. */
export function fitCdata(text: string, encoding: OutputEncoding): string {
  if (!encoding.has) return text;
  return replaceInPieces(text, /[^\0-~]+/g, (run) =>
    withReferences(run, encoding).replace(/&[&#\d;]+/g, ']]>$&<![CDATA['),
  );
}

/** JSON has other characters than ASCII only in strings, where they can be escaped. */
export function fitJson(json: string, { has }: OutputEncoding, output: TextOutput): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  if (!has) output.write(json);
  else forEachPiece(json, (piece) => output.write(piece.replace(/[\x7f-\uffff]/g, escape)));
}

/** Why a text that cannot hold references cannot be written, if it cannot. `what` is a phrase such as "The name". */
export function encodingFault(text: string, { name, has }: OutputEncoding, what: string): string | undefined {
  const lacking = has && text.match(BEYOND_ASCII)?.find((character) => !has(character));
  if (!lacking) return undefined;
  const code = describeCodePoint(lacking.codePointAt(0) as number);
  return `${what} ${quote(text)} has the character ${code}, which ${name} lacks, and a reference cannot stand there`;
}

function referenceTo(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

function checkNames(tag: string, encoding: OutputEncoding, path: () => string): void {
  for (const name of tag.replace(/"[^"]*"|'[^']*'/g, '').split(/[ <>/=]+/)) {
    const fault = encodingFault(name, encoding, 'The name');
    if (fault !== undefined) fail('INVALID_VALUE', fault, { path: path() });
  }
}

/** The path of `tag`, within the part of the document that is at hand. */
function pathAfter(before: string, tag: string): string {
  const paths = new PathTracker();
  let depth = 0;
  for (const piece of [...(before.match(TOKEN) ?? []), tag.replace(/\/>$/, '>')]) {
    const [, slash, localName] = /^<(\/?)(?:[^\s:>]+:)?([^\s/>!?]+)/.exec(piece) ?? [];
    if (localName === undefined || (slash && depth === 0)) continue;
    if (slash) paths.leave();
    else if (piece.endsWith('/>')) paths.pass(localName);
    else paths.enter(localName);
    depth += slash ? -1 : Number(!piece.endsWith('/>'));
  }
  return paths.path();
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodeByTable(text: string, table: ReadonlyMap<number, number>): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const code = unit < 0x7f ? unit : (table.get(unit) ?? unit);
    if (code > 0xff) bytes[length++] = code >> 8;
    bytes[length++] = code;
  }
  return bytes.slice(0, length);
}

/** Platforms only decode these encodings, so the table is found by reading each byte as a document would be read. */
function tableOf(name: string): ReadonlyMap<number, number> {
  const table = new Map<number, number>();
  const add = (text: string | undefined, code: number): void => {
    if (text?.length === 1 && text >= '\x7f' && text !== '\ufffd' && !table.has(text.charCodeAt(0))) {
      table.set(text.charCodeAt(0), code);
    }
  };
  if (!/^[A-Za-z][\w.-]*$/.test(name) || decode([0x3c], name) !== '<') {
    const known = 'UTF-8, UTF-16, US-ASCII, ISO-8859-1, windows-1252 or another that TextDecoder knows';
    fail('INVALID_OPTION', `Cannot write the encoding ${quote(name)}; expected ${known}`);
  }
  const decoder = new TextDecoder(isLatin10(name) ? 'latin1' : name);
  // The platform reads some ISO encodings as their Windows kin, which have letters in place of these controls.
  const hasControls = /^windows/.test(decoder.encoding) && !/^(windows|x-cp|cp12|dos)/i.test(name);
  const hasPairs = /^(shift_jis|euc|gb|big5)/.test(decoder.encoding);
  for (let byte = 0x7f; byte <= 0xff; byte++) {
    const text = hasControls && byte < 0xa0 ? String.fromCharCode(byte) : decode([byte], name);
    add(text, byte);
    for (let second = 0x40; hasPairs && text === undefined && second < 0xff; second++) {
      add(decoder.decode(Uint8Array.of(byte, second)), (byte << 8) | second);
    }
  }
  return table;
}

function decode(bytes: number[], name: string): string | undefined {
  try {
    const { bytes: utf8, fault } = toSource(Uint8Array.from(bytes), name);
    return fault === undefined ? decodeUtf8(utf8, 0, utf8.length) : undefined;
  } catch (error) {
    if (error instanceof OxbindError) return undefined;
    throw error;
  }
}
