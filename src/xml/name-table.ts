import { ByteRun } from './byte-run.js';
import { isNCName } from './names.js';
import { decodeUtf8 } from './utf8.js';

const SLOT_BITS = 13;
const SLOTS = 8192;
const PLACE_BITS = 14;
export const DIGESTS = 4093;
const LONGEST_KEPT = 128;

/** Shared by all documents, so that small ones find their names ready. Its size is fixed, whatever they hold. */
const slots = /* @__PURE__ */ Array.from<unknown, RawName | undefined>({ length: SLOTS }, () => undefined);

/** By place, the table index of the name that last stood there. An index, unlike a reference, keeps no name alive. */
const lastSlots = /* @__PURE__ */ new Uint16Array(16_384);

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
  /** Whether an attribute of this name is an ordinary one in no namespace. */
  readonly isPlain: boolean;
  /** A number below DIGESTS that is the same for equal names, and seldom for others. */
  readonly digest: number;
  readonly run: ByteRun;
  /** Its place in the table. */
  slot = 0;

  constructor(readonly bytes: Uint8Array) {
    const text = decodeUtf8(bytes, 0, bytes.length);
    const colon = text.indexOf(':');
    this.run = ByteRun.of(bytes);
    this.text = internalize(text);
    this.prefix = colon < 0 ? '' : internalize(text.slice(0, colon));
    this.localName = colon < 0 ? this.text : internalize(text.slice(colon + 1));
    this.isQualified = isNCName(this.localName) && (colon < 0 || isNCName(this.prefix));
    this.declares = text === 'xmlns' ? '' : this.prefix === 'xmlns' ? this.localName : undefined;
    this.isPlain = colon < 0 && this.declares === undefined;
    let digest = 0;
    for (let at = 0; at < bytes.length; at++) digest = (31 * digest + bytes[at]) % DIGESTS;
    this.digest = digest;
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
  const slot = Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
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

/** A number for the place after an earlier name, `within` an element. Different places may share a number. */
export function placeAfter(earlier: RawName, relation: Relation, within: RawName): number {
  return (
    Math.imul((((within.slot << SLOT_BITS) | earlier.slot) << 2) | relation, 0x9e3779b1) >>> (32 - PLACE_BITS)
  );
}

/** The name that stood in this place last time, and so probably does again. */
export function likelyName(place: number): RawName | undefined {
  return slots[lastSlots[place]];
}

export function rememberName(place: number, name: RawName): void {
  lastSlots[place] = name.slot;
}

/** The JavaScript engine's own copy of a string, as it keeps for property keys. Such copies compare by address. */
export function internalize(text: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
