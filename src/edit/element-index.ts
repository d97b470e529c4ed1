/**
 * Finds where each element of a document starts and ends. The reader has accepted these bytes already, so this checks
 * nothing and looks at no names, which makes it several times faster than the tokenizer.
 */

import {
  AMPERSAND,
  APOSTROPHE,
  CLOSE_BRACKET,
  EXCLAMATION,
  GREATER_THAN,
  LESS_THAN,
  MINUS,
  QUESTION,
  QUOTE,
  SEMICOLON,
  SLASH,
} from '../xml/ascii.js';
import type { Dtd } from '../xml/dtd.js';
import { decodeUtf8 } from '../xml/utf8.js';

/** Each element has three numbers in the table: its start, its end and the next element that is not inside it. */
const [START, END, NEXT, FIELDS] = [0, 1, 2, 3];

/** Where a start tag is spelled: in the document, or in the replacement text of an entity. */
export interface TagPlace {
  readonly bytes: Uint8Array;
  readonly start: number;
}

/** Elements are numbered from 0, in the order of their start tags. */
export class ElementIndex {
  readonly #inEntities = new Map<number, TagPlace>();
  #table: Int32Array;
  #count = 0;
  /** The innermost open element. While an element is open, its `NEXT` holds its parent. */
  #open = -1;

  constructor(
    private readonly bytes: Uint8Array,
    rootStart: number,
    private readonly dtd: Dtd,
  ) {
    this.#table = new Int32Array(FIELDS * (1 + (bytes.length >> 6)));
    this.#scan(bytes, rootStart, undefined);
  }

  /** The offset of an element's `<`, or of the reference to the entity that it stands in. */
  startOf(element: number): number {
    return this.#table[FIELDS * element + START];
  }

  /** The offset of its `</` or `/>`, or again that of the reference. */
  endOf(element: number): number {
    return this.#table[FIELDS * element + END];
  }

  nextAfter(element: number): number {
    return this.#table[FIELDS * element + NEXT];
  }

  isInEntity(element: number): boolean {
    return this.#inEntities.size > 0 && this.#inEntities.has(element);
  }

  tagOf(element: number): TagPlace {
    return this.#inEntities.get(element) ?? { bytes: this.bytes, start: this.startOf(element) };
  }

  /** `reference` is set for the text of an entity, and is the offset in the document that its elements are given. */
  #scan(bytes: Uint8Array, from: number, reference: number | undefined): void {
    const hasEntities = this.dtd.entities.size > 0;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = from; at < bytes.length; at++) {
      if (!hasEntities) at = nextLessThan(bytes, view, at);
      if (bytes[at] !== LESS_THAN) {
        if (bytes[at] === AMPERSAND) this.#scanEntity(bytes, at, reference ?? at);
        continue;
      }
      const kind = bytes[at + 1];
      if (kind === SLASH) this.#close(reference ?? at);
      else if (kind === QUESTION || kind === EXCLAMATION) at = endOfMarkup(bytes, at);
      else {
        if (reference !== undefined) this.#inEntities.set(this.#count, { bytes, start: at });
        this.#start(reference ?? at);
        at = endOfTag(bytes, at);
        if (bytes[at - 1] === SLASH) this.#close(reference ?? at - 1);
      }
    }
  }

  #scanEntity(bytes: Uint8Array, at: number, reference: number): void {
    const text = this.dtd.entities.get(decodeUtf8(bytes, at + 1, bytes.indexOf(SEMICOLON, at)))?.text;
    if (text && !isPredefined(bytes, at)) this.#scan(text, 0, reference);
  }

  #start(offset: number): void {
    const row = FIELDS * this.#count;
    if (row === this.#table.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.#table);
      this.#table = larger;
    }
    this.#table[row + START] = offset;
    this.#table[row + NEXT] = this.#open;
    this.#open = this.#count++;
  }

  #close(offset: number): void {
    const row = FIELDS * this.#open;
    this.#open = this.#table[row + NEXT];
    this.#table[row + END] = offset;
    this.#table[row + NEXT] = this.#count;
  }
}

/** The offset of the next `<`, or of the last byte. It looks at four bytes at a time, in which a `<` becomes a zero. */
function nextLessThan(bytes: Uint8Array, view: DataView, from: number): number {
  let at = from;
  for (const end = bytes.length - 4; at < end; at += 4) {
    const word = view.getInt32(at, true) ^ 0x3c3c3c3c;
    const zeros = (word - 0x01010101) & ~word & 0x80808080;
    if (zeros !== 0) return at + ((31 - Math.clz32(zeros & -zeros)) >> 3);
  }
  while (at < bytes.length - 1 && bytes[at] !== LESS_THAN) at++;
  return at;
}

/** The offset of the `>` that ends a start tag. */
export function endOfTag(bytes: Uint8Array, start: number): number {
  let at = start;
  for (let byte; (byte = bytes[++at]) !== GREATER_THAN;) {
    if (byte === QUOTE || byte === APOSTROPHE) while (bytes[++at] !== byte);
  }
  return at;
}

/** The offset of the `>` that ends a comment, a CDATA section or a processing instruction. */
function endOfMarkup(bytes: Uint8Array, start: number): number {
  const isInstruction = bytes[start + 1] === QUESTION;
  const closer = isInstruction ? QUESTION : bytes[start + 2] === MINUS ? MINUS : CLOSE_BRACKET;
  let at = start + (isInstruction ? '<?a?' : '<!----').length;
  for (; ; at++) {
    at = bytes.indexOf(GREATER_THAN, at);
    if (bytes[at - 1] === closer && (isInstruction || bytes[at - 2] === closer)) return at;
  }
}

/** A DTD may declare `lt` again, and the reader ignores that. */
function isPredefined(bytes: Uint8Array, at: number): boolean {
  return /^&(lt|gt|amp|quot|apos);/.test(String.fromCharCode(...bytes.subarray(at, at + '&quot;'.length)));
}
