import { ByteRun } from './byte-run.js';
import { isNCName } from './names.js';
import { decodeUtf8 } from './utf8.js';

const SLOTS = 8192;
const LONGEST_KEPT = 128;

/** Shared by all documents, so that small ones find their names ready. Its size is fixed, whatever they hold. */
const slots = /* @__PURE__ */ Array.from<unknown, RawName | undefined>({ length: SLOTS }, () => undefined);

/** How a name is placed relative to an earlier one, such as its first child or its next sibling. */
export const FIRST_CHILD = 0;
export const FIRST_ATTRIBUTE = 1;
export const NEXT_SIBLING = 2;
export type Relation = typeof FIRST_CHILD | typeof FIRST_ATTRIBUTE | typeof NEXT_SIBLING;

/** A name as a document writes it, with its prefix. */
export class RawName {
  readonly text: string;
  readonly prefix: string;
  readonly localName: string;
  /** Whether it is `local` or `prefix:local`, as the name of an element or attribute must be. */
  readonly isQualified: boolean;
  /** The prefix that an attribute of this name declares, if it is a namespace declaration. */
  readonly declares: string | undefined;
  readonly run: ByteRun;
  /** Its place in the table. */
  slot = 0;
  /**
   * For each relation, the table index of the name that last followed this one. An index, unlike a reference, keeps no
   * name alive.
   */
  readonly followers = [0, 0, 0];

  constructor(readonly bytes: Uint8Array) {
    const text = decodeUtf8(bytes, 0, bytes.length);
    const colon = text.indexOf(':');
    this.run = ByteRun.of(bytes);
    this.text = internalize(text);
    this.prefix = colon < 0 ? '' : internalize(text.slice(0, colon));
    this.localName = colon < 0 ? this.text : internalize(text.slice(colon + 1));
    this.isQualified = isNCName(this.localName) && (colon < 0 || isNCName(this.prefix));
    this.declares = text === 'xmlns' ? '' : this.prefix === 'xmlns' ? this.localName : undefined;
  }

  /** Whether the bytes from `start` begin with this name. */
  isAt(source: Uint8Array, start: number): boolean {
    const { bytes } = this;
    if (start + bytes.length > source.length) return false;
    for (let i = 0; i < bytes.length; i++) if (bytes[i] !== source[start + i]) return false;
    return true;
  }
}

/** The name for a run of valid UTF-8, given a hash of it. Equal names are usually, but not always, one object. */
export function nameAt(bytes: Uint8Array, start: number, end: number, hash: number): RawName {
  const slot = Math.imul(hash, 0x9e3779b1) >>> 19;
  const first = slots[slot];
  if (first !== undefined && first.bytes.length === end - start && first.isAt(bytes, start)) return first;
  const second = slots[slot ^ 1];
  if (second !== undefined && second.bytes.length === end - start && second.isAt(bytes, start)) return second;
  const name = new RawName(bytes.slice(start, end));
  if (end - start <= LONGEST_KEPT) {
    if (first !== undefined) slots[(first.slot = slot ^ 1)] = first;
    slots[(name.slot = slot)] = name;
  }
  return name;
}

/** The name that stood in this relation to another last time, and so probably does again. */
export function likelyName(earlier: RawName, relation: Relation): RawName | undefined {
  return slots[earlier.followers[relation]];
}

/** The JavaScript engine's own copy of a string, as it keeps for property keys. Such copies compare by address. */
export function internalize(text: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
