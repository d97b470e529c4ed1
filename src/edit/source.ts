import type { Limits } from '../errors/limits.js';
import { fail, type Place } from '../errors/oxbind-error.js';
import { CARRIAGE_RETURN, GREATER_THAN, LINE_FEED, SEMICOLON, SLASH } from '../xml/ascii.js';
import type { Dtd } from '../xml/dtd.js';
import { EMPTY_SCOPE, resolveIn, type Scope } from '../xml/scope.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import { decodeUtf8, encodeUtf8 } from '../xml/utf8.js';
import { ElementIndex, endOfTag } from './element-index.js';
import { nameInTag, scopeInside } from './raw-tag.js';
import { Pieces } from './text-pieces.js';

/** Replaces the bytes from `start` to `end` of the source. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The original document in UTF-8, with an index of its elements. */
export class Source {
  readonly dtd: Dtd;
  /** The line end that the document uses first. */
  readonly lineEnd: string;
  readonly elements: ElementIndex;
  readonly #tokenizer: XmlTokenizer;

  constructor(
    readonly bytes: Uint8Array,
    limits: Limits,
  ) {
    // The tokenizer reads the prolog, and later gives the places of errors.
    const tokenizer = (this.#tokenizer = new XmlTokenizer(bytes, {
      limits,
      charset: 'utf-8',
      forgiving: true,
    }));
    tokenizer.nextTag();
    this.dtd = tokenizer.scanner.dtd;
    this.elements = new ElementIndex(bytes, tokenizer.position(), this.dtd);
    this.lineEnd = bytes[bytes.indexOf(LINE_FEED) - 1] === CARRIAGE_RETURN ? '\r\n' : '\n';
  }

  text(start: number, end: number): string {
    return decodeUtf8(this.bytes, start, end);
  }

  placeOf(element: SourceElement): Place {
    const { start, parent, localName } = element;
    const place = this.#tokenizer.locate(start);
    return element.isInEntity && parent
      ? { ...place, path: `${this.placeOf(parent).path}/${localName}` }
      : place;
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
  #tagText: string | undefined = undefined;
  #name: string | undefined = undefined;
  #scope: Scope | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly index = 0,
    readonly parent?: SourceElement,
    /** Its place among its siblings, from 0. */
    readonly rank = 0,
  ) {}

  get localName(): string {
    const name = this.#prefixedName();
    return name.slice(name.indexOf(':') + 1);
  }

  get namespace(): string {
    const name = this.#prefixedName();
    return resolveIn(this.scope, name.slice(0, Math.max(name.indexOf(':'), 0))) ?? '';
  }

  get scope(): Scope {
    return (this.#scope ??= scopeInside(this.tagText, this.parent?.scope ?? EMPTY_SCOPE, this.source.dtd));
  }

  /** What stands between the `<` of its start tag and the `>` or `/>`. */
  get tagText(): string {
    if (this.#tagText !== undefined) return this.#tagText;
    const { bytes, start } = this.source.elements.tagOf(this.index);
    const end = endOfTag(bytes, start);
    return (this.#tagText = decodeUtf8(bytes, start + 1, bytes[end - 1] === SLASH ? end - 1 : end));
  }

  /** The text directly inside it. */
  get text(): string {
    return this.isInEntity ? '' : new Pieces(this.gapTexts(), this.source.dtd, false).value();
  }

  get isInEntity(): boolean {
    return this.source.elements.isInEntity(this.index);
  }

  /** Whether it is one tag that ends in `/>`. Its content is then an empty range at its end. */
  get isSelfClosing(): boolean {
    const { bytes, elements } = this.source;
    return bytes[elements.endOf(this.index)] === SLASH;
  }

  get start(): number {
    return this.source.elements.startOf(this.index);
  }

  get contentStart(): number {
    return this.isInEntity ? this.start : endOfTag(this.source.bytes, this.start) + 1;
  }

  get contentEnd(): number {
    return this.isSelfClosing ? this.end : this.source.elements.endOf(this.index);
  }

  get end(): number {
    const { bytes, elements } = this.source;
    return bytes.indexOf(this.isInEntity ? SEMICOLON : GREATER_THAN, elements.endOf(this.index)) + 1;
  }

  get children(): readonly SourceElement[] {
    if (this.#children) return this.#children;
    const { source } = this;
    const children: SourceElement[] = [];
    const end = source.elements.nextAfter(this.index);
    for (let index = this.index + 1; index < end; index = source.elements.nextAfter(index)) {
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

  #prefixedName(): string {
    return (this.#name ??= nameInTag(this.tagText));
  }
}
