import {
  AMPERSAND,
  CARRIAGE_RETURN,
  CLOSE_BRACKET,
  EXCLAMATION,
  GREATER_THAN,
  LESS_THAN,
  LINE_FEED,
  QUESTION,
  QUOTE,
  SPACE,
  TAB,
} from './ascii.js';
import { afterPlainWords } from './byte-run.js';
import { skipCommentOrInstruction } from './markup.js';
import { expandReference } from './references.js';
import type { Scanner } from './scanner.js';
import { byteTable } from './utf8.js';

export const CDATA_START = '<![CDATA[';

/** Most text is shorter than this, and is passed faster byte by byte. */
const SHORT_TEXT = 16;

const PLAIN_TEXT = /* @__PURE__ */ byteTable(
  (byte) => byte === TAB || byte === LINE_FEED || isPrintableExcept(byte, '<&]'),
);
export const PLAIN_VALUE = /* @__PURE__ */ byteTable((byte) => isPrintableExcept(byte, `<&"'`));

function isPrintableExcept(byte: number, special: string): boolean {
  return byte >= SPACE && byte < 0x80 && !special.includes(String.fromCharCode(byte));
}

/** The offset after the ASCII text that stands for itself. */
export function afterPlainText(bytes: Uint8Array, view: DataView, from: number): number {
  const { length } = bytes;
  for (let at = from; ; at = afterPlainWords(view, at, length, LESS_THAN, AMPERSAND, CLOSE_BRACKET)) {
    const stop = at + SHORT_TEXT < length ? at + SHORT_TEXT : length;
    while (at < stop && PLAIN_TEXT[bytes[at]] === 1) at++;
    if (at < stop || at === length) return at;
  }
}

/** Passes text that stands for itself, up to `<`, `&`, a carriage return or the end. */
export function skipPlainText(scanner: Scanner): void {
  const { bytes } = scanner;
  const { length } = bytes;
  let { pos } = scanner;
  while (pos < length) {
    const byte = bytes[pos];
    if (PLAIN_TEXT[byte] === 1) pos = afterPlainText(bytes, scanner.view, pos + 1);
    else if (byte === LESS_THAN || byte === AMPERSAND || byte === CARRIAGE_RETURN) break;
    else if (byte === CLOSE_BRACKET && bytes[pos + 1] === CLOSE_BRACKET && bytes[pos + 2] === GREATER_THAN) {
      scanner.fail('Found "]]>" outside a CDATA section; write it as ]]&gt;', pos);
    } else pos = scanner.afterChar(pos);
  }
  scanner.pos = pos;
}

/** Whether the scanner is on a start tag or an end tag. */
export function seesTag({ bytes, pos }: Scanner): boolean {
  return (
    pos + 1 < bytes.length &&
    bytes[pos] === LESS_THAN &&
    bytes[pos + 1] !== EXCLAMATION &&
    bytes[pos + 1] !== QUESTION
  );
}

/**
 * Adds to the scanner's builder all character data up to the next tag. It leaves the entities that end on the way,
 * but stops at the end of the one at `entityDepth`, in which the open element began.
 */
export function gatherText(scanner: Scanner, entityDepth: number): void {
  while (!seesTag(scanner)) {
    const { pos } = scanner;
    const byte = scanner.peek();
    if (byte < 0) {
      if (scanner.entityDepth <= entityDepth) return;
      scanner.leaveEntity();
    } else if (byte === AMPERSAND) expandReference(scanner);
    else if (byte === CARRIAGE_RETURN) scanner.builder.appendCodePoint(readCarriageReturn(scanner));
    else if (byte !== LESS_THAN) {
      skipPlainText(scanner);
      scanner.builder.append(scanner.bytes, pos, scanner.pos);
    } else if (scanner.accept(CDATA_START)) gatherCdata(scanner);
    else if (!skipCommentOrInstruction(scanner)) {
      scanner.pos += scanner.sees('<!') ? 2 : 1;
      scanner.failExpected('a tag, a comment or a CDATA section');
    }
  }
}

function gatherCdata(scanner: Scanner): void {
  const { bytes, builder } = scanner;
  const start = scanner.pos;
  const end = scanner.skipPast(']]>', 'to end the CDATA section');
  if (scanner.entityDepth > 0 || !scanner.passedCarriageReturn) builder.append(bytes, start, end);
  else builder.appendLines(bytes, start, end);
}

/** On CR: passes the line end, and gives LF. In an entity a CR came from a character reference, and stays. */
export function readCarriageReturn(scanner: Scanner): number {
  scanner.pos++;
  if (scanner.entityDepth > 0) return CARRIAGE_RETURN;
  if (scanner.peek() === LINE_FEED) scanner.pos++;
  return LINE_FEED;
}

/** The offset after the ASCII that stands for itself in a value between `"`. It may stop at an apostrophe. */
export function afterPlainValue(bytes: Uint8Array, view: DataView, from: number): number {
  const { length } = bytes;
  let at = afterPlainWords(view, from, length, LESS_THAN, AMPERSAND, QUOTE);
  while (at < length && PLAIN_VALUE[bytes[at]] === 1) at++;
  return at;
}

/** Passes the part of an attribute value that stands for itself. */
export function skipPlainValue(scanner: Scanner, quoteMark: number): void {
  const { bytes } = scanner;
  const { length } = bytes;
  let { pos } = scanner;
  while (pos < length) {
    const byte = bytes[pos];
    if (PLAIN_VALUE[byte] === 1) pos++;
    else if (byte === quoteMark || byte < SPACE || byte === AMPERSAND || byte === LESS_THAN) break;
    else pos = scanner.afterChar(pos);
  }
  scanner.pos = pos;
}

/** Reads an attribute value from `start` through its closing quote, and normalises it. */
export function gatherValue(scanner: Scanner, quoteMark: number, start = scanner.pos): string {
  const { builder, entityDepth } = scanner;
  builder.length = 0;
  for (let from = start; ; from = scanner.pos) {
    const isInEntity = scanner.entityDepth > entityDepth;
    skipPlainValue(scanner, isInEntity ? -1 : quoteMark);
    builder.append(scanner.bytes, from, scanner.pos);
    const byte = scanner.peek();
    if (byte === quoteMark) break;
    if (byte === AMPERSAND) expandReference(scanner);
    else if (byte === TAB || byte === LINE_FEED || byte === CARRIAGE_RETURN) {
      if (byte === CARRIAGE_RETURN) readCarriageReturn(scanner);
      else scanner.pos++;
      builder.appendCodePoint(SPACE);
    } else if (byte < 0 && isInEntity) scanner.leaveEntity();
    else scanner.failExpected(`the end of the attribute value${byte === LESS_THAN ? ', or &lt;' : ''}`);
  }
  scanner.pos++;
  return builder.toString();
}
