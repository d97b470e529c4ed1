import type { Limits } from '../errors/limits.js';
import { fail, type Place } from '../errors/oxbind-error.js';
import {
  APOSTROPHE,
  CARRIAGE_RETURN,
  GREATER_THAN,
  LINE_FEED,
  QUOTE,
  SEMICOLON,
  SLASH,
} from '../xml/ascii.js';
import { END_OF_DOCUMENT, START, TEXT } from '../xml/cursor.js';
import type { Dtd } from '../xml/dtd.js';
import type { Scope } from '../xml/scope.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import { decodeUtf8, encodeUtf8 } from '../xml/utf8.js';

/** Replaces the bytes from `start` to `end` of the source. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The original document in UTF-8, with an index of its elements. The arrays have one entry for each, in order. */
export class Source {
  readonly dtd: Dtd;
  /** The line end that the document uses first. */
  readonly lineEnd: string;
  /** The positions of the tags, as the tokenizer gives them. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The index of the first element that is not inside this one. */
  readonly nexts: number[] = [];
  readonly localNames: string[] = [];
  readonly namespaces: string[] = [];
  readonly scopes: Scope[] = [];
  readonly #tokenizer: XmlTokenizer;

  constructor(
    readonly bytes: Uint8Array,
    limits: Limits,
  ) {
    const tokenizer = new XmlTokenizer(bytes, { limits, charset: 'utf-8', forgiving: true });
    const { starts, ends, nexts } = this;
    // While an element is open, its entry in `nexts` holds its parent.
    let open = -1;
    for (let token = tokenizer.nextTag(); token !== END_OF_DOCUMENT; token = tokenizer.nextTag()) {
      if (token === START) {
        nexts.push(open);
        open = starts.push(tokenizer.position()) - 1;
        ends.push(0);
        this.localNames.push(tokenizer.localName);
        this.namespaces.push(tokenizer.namespace);
        this.scopes.push(tokenizer.namespacesInScope());
      } else if (token !== TEXT) {
        const parent = nexts[open];
        ends[open] = tokenizer.position();
        nexts[open] = starts.length;
        open = parent;
      }
    }
    this.#tokenizer = tokenizer;
    this.dtd = tokenizer.scanner.dtd;
    this.lineEnd = bytes[bytes.indexOf(LINE_FEED) - 1] === CARRIAGE_RETURN ? '\r\n' : '\n';
  }

  text(start: number, end: number): string {
    return decodeUtf8(this.bytes, start, end);
  }

  placeOf({ index }: SourceElement): Place {
    return this.#tokenizer.locate(this.starts[index]);
  }

  /** The bytes from `start` to `end` with splices applied. Those at one offset are applied in their order. */
  spliced(splices: readonly Splice[], start = 0, end = this.bytes.length): Uint8Array {
    const sorted = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const texts = sorted.map(({ text }) => encodeUtf8(text));
    const growth = sorted.reduce(
      (sum, splice, index) => sum + texts[index].length - (splice.end - splice.start),
      0,
    );
    const result = new Uint8Array(end - start + growth);
    let [from, length] = [start, 0];
    const append = (part: Uint8Array): void => void (result.set(part, length), (length += part.length));
    for (const [index, splice] of sorted.entries()) {
      append(this.bytes.subarray(from, splice.start));
      append(texts[index]);
      from = splice.end;
    }
    append(this.bytes.subarray(from, end));
    return result;
  }
}

/** One element of the source. One that stands inside an entity has the offsets of the reference to that entity. */
export class SourceElement {
  #children: SourceElement[] | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly index = 0,
    readonly parent?: SourceElement,
    /** Its place among its siblings, from 0. */
    readonly rank = 0,
  ) {}

  get localName(): string {
    return this.source.localNames[this.index];
  }

  get namespace(): string {
    return this.source.namespaces[this.index];
  }

  get scope(): Scope {
    return this.source.scopes[this.index];
  }

  get isInEntity(): boolean {
    return !Number.isInteger(this.source.starts[this.index]);
  }

  /** Whether it is one tag that ends in `/>`. Its content is then an empty range at its end. */
  get isSelfClosing(): boolean {
    const { bytes, ends } = this.source;
    return bytes[ends[this.index]] === SLASH;
  }

  get start(): number {
    return Math.floor(this.source.starts[this.index]);
  }

  get contentStart(): number {
    const { bytes } = this.source;
    let at = this.start;
    for (; bytes[at] !== GREATER_THAN; at++) {
      if (bytes[at] === QUOTE || bytes[at] === APOSTROPHE) at = bytes.indexOf(bytes[at], at + 1);
    }
    return at + 1;
  }

  get contentEnd(): number {
    return this.isSelfClosing ? this.end : this.source.ends[this.index];
  }

  get end(): number {
    const { bytes, ends } = this.source;
    return bytes.indexOf(this.isInEntity ? SEMICOLON : GREATER_THAN, Math.floor(ends[this.index])) + 1;
  }

  get children(): readonly SourceElement[] {
    if (this.#children) return this.#children;
    const { source } = this;
    const children: SourceElement[] = [];
    for (let index = this.index + 1; index < source.nexts[this.index]; index = source.nexts[index]) {
      children.push(new SourceElement(source, index, this, children.length));
    }
    return (this.#children = children);
  }

  /** The offsets of what stands between the child before `rank` and the child at it. The tags count as the ends. */
  gap(rank: number): readonly [start: number, end: number] {
    const { children } = this;
    return [children[rank - 1]?.end ?? this.contentStart, children[rank]?.start ?? this.contentEnd];
  }

  /** All that stands between its tags and its children. */
  gapTexts(): string[] {
    return Array.from({ length: this.children.length + 1 }, (_, rank) => this.source.text(...this.gap(rank)));
  }

  /** Throws unless the element stands in the document itself. */
  checkEditable(): void {
    if (!this.isInEntity) return;
    const reference = this.source.text(this.start, this.end);
    this.refuse(`the element ${this.localName} is inside the entity ${reference}`);
  }

  refuse(reason: string): never {
    return fail('INVALID_VALUE', `Cannot make this change faithfully: ${reason}`, this.source.placeOf(this));
  }
}
