import type { Advice } from '../errors/advice.js';
import { failLimit, type Limits } from '../errors/limits.js';
import { failAdvising, type ErrorCode, type Place } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { APOSTROPHE, CARRIAGE_RETURN, QUOTE } from './ascii.js';
import { afterPlainWords, viewOf } from './byte-run.js';
import { describeCodePoint, isSpace, isXmlChar } from './chars.js';
import { Dtd, type Entity } from './dtd.js';
import { describeBadBytes, type Utf8Source } from './encoding.js';
import { likelyName, nameAt, placeAfter, rememberName, type RawName, type Relation } from './name-table.js';
import { isName, isNmtoken } from './names.js';
import { byteTable, codePointAt, decodeUtf8, utf8Length, Utf8Builder } from './utf8.js';
import { describeFound, formatHint } from './syntax-hints.js';

export const ASCII_NAME_BYTES = /* @__PURE__ */ byteTable((byte) =>
  /[-.:\w]/.test(String.fromCharCode(byte)),
);

/** The object that a reader makes for an element or attribute is far larger than its markup. */
const ADDED_NODE_COST = 32;
/** Entering an entity takes far longer than copying the few bytes of its reference. */
const NESTED_REFERENCE_COST = 64;

/** Where reading resumes when an entity's text is used up. */
interface Suspended {
  readonly entity: Entity;
  readonly bytes: Uint8Array;
  readonly referenceStart: number;
  readonly pos: number;
}

/** A position in the document, or in the text of an entity, and the smallest pieces of XML's grammar. */
export class Scanner {
  bytes: Uint8Array;
  view: DataView;
  pos = 0;
  dtd = new Dtd();
  /** For values that need rewriting. Its content lasts until the next such value. */
  readonly builder = new Utf8Builder();
  private readonly suspended: Suspended[] = [];
  /** The entities whose text is being read, to catch recursion. */
  private openEntities: Set<Entity> | undefined = undefined;
  /** What the DTD has added so far, in bytes. */
  expansion = 0;
  /** Whether the last `skipPast` met a carriage return. */
  passedCarriageReturn = false;

  constructor(
    public source: Utf8Source,
    readonly limits: Limits,
    private readonly placeOfFault: (offset: number) => Place,
  ) {
    this.bytes = source.bytes;
    this.view = viewOf(source.bytes);
  }

  /** Goes on in other bytes. */
  use(bytes: Uint8Array): void {
    if (bytes !== this.bytes) this.view = viewOf((this.bytes = bytes));
  }

  /** How many entities are being read, one inside another. */
  get entityDepth(): number {
    return this.suspended.length;
  }

  /** Whether the document, or the entity being read, is used up. */
  atEnd(): boolean {
    return this.pos >= this.bytes.length;
  }

  /** The next byte, or -1 at the end. */
  peek(): number {
    return this.pos < this.bytes.length ? this.bytes[this.pos] : -1;
  }

  sees(ascii: string): boolean {
    const { bytes, pos } = this;
    if (pos + ascii.length > bytes.length) return false;
    for (let i = 0; i < ascii.length; i++) if (bytes[pos + i] !== ascii.charCodeAt(i)) return false;
    return true;
  }

  accept(ascii: string): boolean {
    if (!this.sees(ascii)) return false;
    this.pos += ascii.length;
    return true;
  }

  expect(ascii: string, purpose: string): void {
    if (!this.accept(ascii)) this.failExpected(`${quote(ascii)} ${purpose}`);
  }

  /** Passes white space, and tells whether there was any. */
  skipSpace(): boolean {
    const { bytes, pos: start } = this;
    let pos = start;
    for (; pos < bytes.length; pos++) {
      const byte = bytes[pos];
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x09 && byte !== 0x0d)) break;
    }
    this.pos = pos;
    return pos > start;
  }

  expectSpace(): void {
    if (!this.skipSpace()) this.failExpected('white space');
  }

  /** Passes an opening quotation mark, and gives its byte. */
  openQuote(what: string, advice?: Advice): number {
    const quoteMark = this.peek();
    if (quoteMark !== QUOTE && quoteMark !== APOSTROPHE) this.failExpected(`${what} in quotes`, advice);
    this.pos++;
    return quoteMark;
  }

  /** Checks the character at an offset, and gives the offset after it. */
  afterChar(at: number): number {
    const code = codePointAt(this.bytes, at);
    if (code < 0) this.fail(describeBadBytes(this.source, at), at, 'BAD_ENCODING');
    if (!isXmlChar(code)) this.fail(`XML does not allow the character ${describeCodePoint(code)}`, at);
    return at + utf8Length(code);
  }

  /** Passes characters up to and including a delimiter, and gives the offset of the delimiter. */
  skipPast(delimiter: string, purpose: string): number {
    const { bytes } = this;
    const first = delimiter.charCodeAt(0);
    this.passedCarriageReturn = false;
    for (let at = this.pos; at < bytes.length;) {
      at = afterPlainWords(this.view, at, bytes.length, first, first, first);
      for (const stop = Math.min(at + 4, bytes.length); at < stop;) {
        const byte = bytes[at];
        if (byte === first) {
          this.pos = at;
          if (this.accept(delimiter)) return at;
        } else if (byte === CARRIAGE_RETURN) this.passedCarriageReturn = true;
        at = byte < 0x80 && (byte >= 0x20 || isSpace(byte)) ? at + 1 : this.afterChar(at);
      }
    }
    this.pos = bytes.length;
    return this.failExpected(`${quote(delimiter)} ${purpose}`);
  }

  /** Reads one or more name characters. */
  nameToken(what: string): RawName {
    const { bytes, pos: start } = this;
    let pos = start;
    let hash = 0;
    while (pos < bytes.length) {
      const byte = bytes[pos];
      if (ASCII_NAME_BYTES[byte] === 1) pos++;
      else if (byte >= 0x80 && this.isNameCharAt(pos)) pos = this.afterChar(pos);
      else break;
      hash = (Math.imul(hash, 31) + byte + bytes[pos - 1]) | 0;
    }
    if (pos === start) this.failExpected(what);
    this.pos = pos;
    return nameAt(bytes, start, pos, hash);
  }

  /** Reads the name of an element or attribute. */
  qualifiedName(what: string): RawName {
    const name = this.nameToken(what);
    if (name.text.length > this.limits.maxNameLength) {
      this.failLimit('maxNameLength', 'A name is too long', this.pos - name.bytes.length);
    }
    if (!name.isQualified) this.failName(name, what);
    return name;
  }

  /** Like `qualifiedName`, but first tries the name that last stood in the same relation to an earlier one, `within` an element. */
  nameAfter(earlier: RawName, relation: Relation, what: string, within = earlier): RawName {
    const { bytes, pos } = this;
    const place = placeAfter(earlier, relation, within);
    const likely = likelyName(place);
    if (likely !== undefined && likely.run.isAt(this.view, pos, bytes.length - 1)) {
      const end = pos + likely.run.length;
      const isWhole = bytes[end] < 0x80 && ASCII_NAME_BYTES[bytes[end]] === 0;
      if (isWhole && likely.isQualified && end - pos <= this.limits.maxNameLength) {
        this.pos = end;
        return likely;
      }
    }
    const name = this.qualifiedName(what);
    rememberName(place, name);
    return name;
  }

  /** Reads a name that may have colons anywhere. */
  anyName(what: string): RawName {
    const name = this.nameToken(what);
    if (!name.isQualified && !isName(name.text)) this.failName(name, what);
    return name;
  }

  /** Reads a name that may have no colon. */
  plainName(what: string): string {
    const name = this.nameToken(what);
    if (!name.isQualified || name.prefix !== '') this.failName(name, what);
    return name.text;
  }

  /** Goes on reading in an entity's text, until `leaveEntity`. */
  enterEntity(entity: Entity, text: Uint8Array, referenceStart: number): void {
    const open = (this.openEntities ??= new Set());
    if (open.has(entity)) this.fail(`The entity ${entity.reference} refers to itself`, referenceStart);
    this.countExpansion(text.length + (this.entityDepth > 0 ? NESTED_REFERENCE_COST : 0));
    this.suspended.push({ entity, bytes: this.bytes, referenceStart, pos: this.pos });
    open.add(entity);
    this.use(text);
    this.pos = 0;
  }

  leaveEntity(): void {
    const outer = this.suspended.pop();
    if (!outer) return;
    this.openEntities?.delete(outer.entity);
    this.use(outer.bytes);
    this.pos = outer.pos;
  }

  /** Counts an element or attribute that the DTD adds to the document, and any bytes not yet counted. */
  countAddedNode(size = 0): void {
    this.countExpansion(ADDED_NODE_COST + size);
  }

  private countExpansion(size: number): void {
    this.expansion += size;
    if (this.expansion > this.limits.maxEntityExpansion) {
      this.failLimit('maxEntityExpansion', 'Entities and attribute defaults expand to too much text');
    }
  }

  /** The offset in the document itself: inside an entity, that of the outermost reference. */
  documentOffset(at: number): number {
    return this.suspended.length === 0 ? at : this.suspended[0].referenceStart;
  }

  fail(message: string, at = this.pos, code: ErrorCode = 'MALFORMED_XML', advice?: Advice): never {
    const entity = this.suspended.at(-1)?.entity;
    const whole = entity ? `${message}, in the text of the entity ${entity.reference}` : message;
    const hint = formatHint(this.source.head ?? this.source.bytes, 'XML');
    return failAdvising(
      code,
      whole + hint.words,
      hint.advice ?? advice,
      this.placeOfFault(this.documentOffset(at)),
    );
  }

  failExpected(expected: string, advice?: Advice): never {
    if (this.atEnd()) {
      const ending = this.entityDepth > 0 ? 'The text ends too soon' : 'The document is cut short';
      this.fail(`${ending}; expected ${expected}`);
    }
    const found = decodeUtf8(this.bytes, this.pos, this.afterChar(this.pos));
    return this.fail(
      `Found ${describeFound(found)}; expected ${expected}`,
      this.pos,
      'MALFORMED_XML',
      advice,
    );
  }

  failLimit(name: keyof Limits, what: string, at = this.pos): never {
    return failLimit(this.limits, name, what, this.placeOfFault(this.documentOffset(at)));
  }

  private isNameCharAt(at: number): boolean {
    const code = codePointAt(this.bytes, at);
    if (code < 0) this.afterChar(at);
    return isNmtoken(String.fromCodePoint(code));
  }

  private failName({ text, bytes }: RawName, what: string): never {
    const rule = isName(text)
      ? 'a colon may only stand between a prefix and the local name of an element or attribute'
      : 'a name must start with a letter or "_"';
    return this.fail(`Found ${quote(text)}; expected ${what}, and ${rule}`, this.pos - bytes.length);
  }
}
