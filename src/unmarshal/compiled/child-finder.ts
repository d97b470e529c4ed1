import { APOSTROPHE, COLON, EQUALS, GREATER_THAN, LESS_THAN, QUOTE, SLASH, SPACE } from '../../xml/ascii.js';
import { ByteRun } from '../../xml/byte-run.js';
import { PLAIN_VALUE } from '../../xml/character-data.js';
import { NO_DECLARATIONS, type Declarations } from '../../xml/declarations.js';
import { isNCName } from '../../xml/names.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import { bindingFault } from '../../xml/scope.js';
import type { XmlTokenizer } from '../../xml/tokenizer.js';
import { uriAt } from '../../xml/uri-table.js';
import { byteTable, decodeUtf8 } from '../../xml/utf8.js';
import { asciiString } from './ascii-string.js';
import type { ChildTable, Namesakes } from './child-table.js';
import { GENERAL, type Child } from './child.js';
import { XmlBytes } from './xml-bytes.js';

const [XMLNS, TYPE, NIL] = /* @__PURE__ */ ['xmlns', ':type=', ':nil='].map((markup) => ByteRun.of(markup));
/** How a declaration begins, and how `xsi:type` and `xsi:nil` usually do, as little-endian words: `xmln` and `xsi:`. */
const DECLARATION_START = 0x6e6c6d78;
const INSTANCE_START = 0x3a697378;
const ENDS_NAME = /* @__PURE__ */ byteTable(
  (byte) => byte <= SPACE || [GREATER_THAN, SLASH, COLON].includes(byte),
);
const HASH_FACTOR = 0x9e3779b1;
/** A child that remembered a longer chain would keep too much of a document alive. */
const MOST_REMEMBERED_DECLARATIONS = 256;

/**
 * Finds out which child a start tag is, for the readers of types. Documents repeat themselves, so it first tries the child
 * that came next last time: if the same bytes stand under the same declarations, they mean the same. Only otherwise does
 * it take the tag apart. So no prefix is part of generated code, and a declaration that repeats costs one comparison.
 */
export class ChildFinder extends XmlBytes {
  /** The offset of the tag that was found last. `pos` is then on its first ordinary attribute, or on its end. */
  position = 0;
  nameLength = 0;
  /** The position of the last start tag that was taken apart, so that all its declarations are known. */
  protected scanned = -1;
  private scannedOuter = NO_DECLARATIONS;
  /** Where that tag's `xsi:type` and `xsi:nil` begin, or -1. */
  private typeAt = -1;
  private nilAt = -1;
  /** Where the last of its declarations and of those two begins. */
  private lastSpecial = 0;
  private readonly declared: string[] = [];

  constructor(
    tokenizer: XmlTokenizer,
    private readonly safeLength: number,
    /** How many attributes that are not mapped ones a tag may have in generated code, of each sort. */
    protected readonly spareAttributes: number,
  ) {
    super(tokenizer);
  }

  /** The declarations in scope inside the element that was found last. */
  get scope(): Declarations {
    return this.tokenizer.scope;
  }

  /** What follows `previous`, which ended at `from`. */
  child(from: number, previous: Child, scope: Declarations): Child {
    const { bytes } = this;
    const at = (this.position = this.afterBlank(from));
    if (bytes[at + 1] === SLASH && bytes[at] === LESS_THAN) return previous.table.end;
    const { next, other } = previous;
    if (this.sees(next, at, scope)) return next;
    if (this.sees(other, at, scope)) return other;
    const child = this.find(at, previous.table, scope, true);
    previous.other = next;
    return (previous.next = child);
  }

  /** In place of `child`, for a table that `needsCare`. No declaration further on in the tag can change this answer. */
  carefulChild(from: number, previous: Child, scope: Declarations): Child {
    const { table } = previous;
    if (table.mustBeEmpty) {
      this.position = from;
      return this.bytes[from + 1] === SLASH ? table.end : table.unknown;
    }
    const child = this.child(from, previous, scope);
    const isCertain = child.label <= GENERAL || this.scanned === this.position || this.endsTag(this.pos);
    return isCertain ? child : this.find(this.position, table, scope, false);
  }

  /** After a child was refused: whether it is worth finding again, since only the start of its tag was looked at. */
  findsAgain(child: Child, position: number): boolean {
    if (this.scanned === position || child.outer === undefined || child.label <= GENERAL) return false;
    if (this.endsTag(this.afterSpace(position + child.markup.length))) return false;
    child.outer = undefined;
    return (child.needsScan = true);
  }

  /** The declarations in scope outside the element that was found last. */
  protected outerScope(child: Child): Declarations {
    return this.scanned === this.position ? this.scannedOuter : (child.outer ?? this.scannedOuter);
  }

  /** The namespace of the prefix between two offsets; `undefined` if that is not declared, or not ASCII. */
  protected namespaceAt(start: number, end: number, scope: Declarations): string | undefined {
    const { bytes } = this;
    for (let at = start; at < end; at++) if (bytes[at] >= 0x80) return undefined;
    links: for (let link = scope; link.isShared && link.outer !== undefined; link = link.outer) {
      const { prefix } = link;
      if (prefix.length !== end - start) continue;
      for (let at = start; at < end; at++) if (bytes[at] !== prefix.charCodeAt(at - start)) continue links;
      return link.namespace;
    }
    return scope.resolve(asciiString(bytes, start, end));
  }

  private endsTag(at: number): boolean {
    const byte = this.bytes[at];
    return byte === GREATER_THAN || byte === SLASH;
  }

  private sees(child: Child, at: number, scope: Declarations): boolean {
    const { markup, outer } = child;
    if (outer === undefined || !markup.isAt(this.view, at, this.bytes.length)) return false;
    const rest = this.ordinaryRest(at + markup.length);
    if (child.needsScan && child.prefixEnd >= 0 && !this.endsTag(rest)) return false;
    if (rest < 0 || (outer !== scope && !this.meansTheSame(child, at, scope))) return false;
    this.tokenizer.scope = child.inner;
    this.nameLength = child.nameLength;
    this.pos = rest;
    return true;
  }

  /** After a name or an attribute: the offset of the tag's end, or of an attribute that looks ordinary; or else -1. */
  private ordinaryRest(from: number): number {
    if (this.endsTag(from)) return from;
    const at = this.afterSpace(from);
    if (at === from || at + 4 > this.bytes.length) return -1;
    const start = this.view.getInt32(at, true);
    return start === DECLARATION_START || start === INSTANCE_START ? -1 : at;
  }

  /** Whether a bare name that was seen under other declarations has the same namespace under these. */
  private meansTheSame(child: Child, at: number, scope: Declarations): boolean {
    if (child.prefixEnd < 0 || scope.length > MOST_REMEMBERED_DECLARATIONS) return false;
    if (this.namespaceAt(at + 1, at + child.prefixEnd, scope) !== child.name.namespace) return false;
    child.outer = child.inner = scope;
    return true;
  }

  /** With `trusts`, a tag that begins with an ordinary attribute is assumed to have only such. Its reader refuses it if it does not. */
  private find(at: number, table: ChildTable, outer: Declarations, trusts: boolean): Child {
    const { bytes } = this;
    if (bytes[at] !== LESS_THAN || table.layout.children.length === 0) return table.unknown;
    let local = at + 1;
    let end = local;
    for (; end < bytes.length && ENDS_NAME[bytes[end]] === 0; end++);
    if (bytes[end] === COLON) for (local = ++end; end < bytes.length && ENDS_NAME[bytes[end]] === 0; end++);
    const isUsual = end - at <= this.safeLength && local !== at + 2 && end > local && end < bytes.length;
    const namesakes = isUsual ? this.namesakesAt(table, local, end) : undefined;
    if (namesakes === undefined) return table.unknown;
    const prefixEnd = Math.max(local - 1, at + 1);
    if (trusts) {
      for (const child of namesakes.children) {
        if (this.sees(child, at, outer)) return child;
        for (const variant of child.variants) if (this.sees(variant, at, outer)) return variant;
      }
    }
    const rest = trusts && outer.length <= MOST_REMEMBERED_DECLARATIONS ? this.ordinaryRest(end) : -1;
    const likely = rest < 0 ? table.unknown : this.childAt(table, namesakes, at, prefixEnd, outer);
    this.nameLength = end - at - 1;
    if (likely !== table.unknown && (!likely.needsScan || this.endsTag(rest))) {
      this.tokenizer.scope = outer;
      this.pos = rest;
      return this.remember(likely, at, end, prefixEnd - at, outer);
    }
    const inner = this.scanTag(end, outer);
    const named = inner ? this.childAt(table, namesakes, at, prefixEnd, inner) : table.unknown;
    if (inner === undefined || named === table.unknown) return table.unknown;
    this.scanned = at;
    this.scannedOuter = outer;
    this.tokenizer.scope = inner;
    const child = named.isNode ? named : this.variantOf(named, inner);
    const { lastSpecial, pos } = this;
    if (lastSpecial > pos) named.needsScan = true;
    if (lastSpecial > pos || child === table.unknown || inner.length > MOST_REMEMBERED_DECLARATIONS) {
      return child;
    }
    if (lastSpecial < 0) return this.remember(child, at, end, prefixEnd - at, outer);
    let markupEnd = pos;
    while (bytes[markupEnd - 1] <= SPACE) markupEnd--;
    return markupEnd - at > this.safeLength ? child : this.remember(child, at, markupEnd, -1, outer);
  }

  private childAt(
    table: ChildTable,
    namesakes: Namesakes,
    at: number,
    prefixEnd: number,
    scope: Declarations,
  ): Child {
    const namespace = this.namespaceAt(at + 1, prefixEnd, scope);
    return namespace === undefined ? table.unknown : table.childIn(namesakes, namespace);
  }

  private namesakesAt(table: ChildTable, start: number, end: number): Namesakes | undefined {
    const { bytes, view } = this;
    const length = end - start;
    let hash = length;
    for (let at = start; at + 4 <= end; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), HASH_FACTOR);
    }
    for (let at = end - (length & 3); at < end; at++) hash = Math.imul(hash ^ bytes[at], HASH_FACTOR);
    hash >>>= 2;
    for (let namesakes = table.byHash.get(hash); namesakes !== undefined; namesakes = namesakes.rival) {
      if (namesakes.run.length === length && namesakes.run.isAt(view, start, bytes.length)) return namesakes;
    }
    const added = table.add(decodeUtf8(bytes, start, end), hash);
    // Invalid UTF-8 may decode to a known name, so the bytes themselves are compared.
    return added?.run.length === length && added.run.isAt(view, start, end) ? added : undefined;
  }

  /** Has a child remember the markup from `at` to `end`, and what has been found out about its tag. */
  private remember(child: Child, at: number, end: number, prefixEnd: number, outer: Declarations): Child {
    child.markup.take(this.view, at, end - at);
    child.outer = outer;
    child.inner = this.scope;
    child.nameLength = this.nameLength;
    child.prefixEnd = prefixEnd;
    return child;
  }

  /**
   * Looks through a tag's attributes for declarations, `xsi:type` and `xsi:nil`, and leaves `pos` on the first of any
   * other sort. It gives the declarations in scope inside the element, or `undefined` if the tag is unusual.
   */
  private scanTag(from: number, outer: Declarations): Declarations | undefined {
    const { bytes, view } = this;
    const { length } = bytes;
    let scope: Declarations | undefined = outer;
    let count = 0;
    let rest = length;
    let at = this.nextInTag(from);
    this.typeAt = this.nilAt = this.lastSpecial = -1;
    while (at < length && bytes[at] !== GREATER_THAN && bytes[at] !== SLASH) {
      let equals = at;
      while (equals < length && bytes[equals] !== EQUALS && bytes[equals] > SPACE) equals++;
      const quote = bytes[equals + 1];
      if (bytes[equals] !== EQUALS || (quote !== QUOTE && quote !== APOSTROPHE)) return undefined;
      let close = equals + 2;
      while (close < length && PLAIN_VALUE[bytes[close]] === 1) close++;
      const isPlain = bytes[close] === quote;
      while (close < length && bytes[close] !== quote) close++;
      if (XMLNS.isAt(view, at, length) && (equals === at + 5 || bytes[at + 5] === COLON)) {
        scope =
          isPlain && count < this.spareAttributes
            ? this.declare(at, close, count++, scope, outer)
            : undefined;
        if (scope === undefined) return undefined;
      } else if (equals - 5 > at && TYPE.isAt(view, equals - 5, length)) {
        if (!isPlain || this.typeAt >= 0) return undefined;
        this.typeAt = at;
      } else if (equals - 4 > at && NIL.isAt(view, equals - 4, length)) {
        if (!isPlain || this.nilAt >= 0) return undefined;
        this.nilAt = at;
      } else if (rest === length) rest = at;
      at = this.nextInTag(close + 1);
    }
    if (at >= length) return undefined;
    // Only now are all the prefixes known. Another vocabulary's `type`, such as xlink:type, is an ordinary attribute.
    if (this.typeAt >= 0 && !this.isInstanceAttribute(this.typeAt, TYPE, scope)) {
      rest = Math.min(rest, this.typeAt);
      this.typeAt = -1;
    }
    if (this.nilAt >= 0 && !this.isInstanceAttribute(this.nilAt, NIL, scope)) {
      rest = Math.min(rest, this.nilAt);
      this.nilAt = -1;
    }
    this.lastSpecial = Math.max(this.lastSpecial, this.typeAt, this.nilAt);
    this.pos = Math.min(rest, at);
    return scope;
  }

  /** Whether the tag that was last taken apart has its `xsi:type` or `xsi:nil` at this offset. */
  protected isTypeOrNil(at: number): boolean {
    return at === this.typeAt || at === this.nilAt;
  }

  private isInstanceAttribute(start: number, ending: ByteRun, scope: Declarations): boolean {
    return this.namespaceAt(start, this.offsetOf(EQUALS, start) + 1 - ending.length, scope) === XSI_NAMESPACE;
  }

  /** Adds the declaration that runs from `start` to its closing quotation mark, after `count` others on its tag. */
  private declare(
    start: number,
    close: number,
    count: number,
    scope: Declarations,
    outer: Declarations,
  ): Declarations | undefined {
    const { bytes, declared } = this;
    const equals = this.offsetOf(EQUALS, start);
    const isDefault = equals === start + XMLNS.length;
    if (close - start > this.safeLength) return undefined;
    for (let at = start; at < equals; at++) if (bytes[at] >= 0x80) return undefined;
    const prefix = isDefault ? '' : asciiString(bytes, start + XMLNS.length + 1, equals);
    const namespace = uriAt(bytes, this.view, equals + 2, close);
    declared[count] = prefix;
    const isRight =
      (isDefault || isNCName(prefix)) &&
      declared.indexOf(prefix) === count &&
      !bindingFault(prefix, namespace);
    this.lastSpecial = start;
    return isRight ? scope.with(prefix, namespace, outer) : undefined;
  }

  /** The child as the `xsi:type` or `xsi:nil` of the tag just scanned make it. */
  private variantOf(child: Child, scope: Declarations): Child {
    const { bytes, typeAt, nilAt } = this;
    const { table } = child;
    if (typeAt < 0 && nilAt < 0) return child;
    if (typeAt >= 0 && nilAt >= 0) return table.unknown;
    const start = this.offsetOf(EQUALS, Math.max(typeAt, nilAt)) + 2;
    const end = this.offsetOf(bytes[start - 1], start);
    if (nilAt >= 0) {
      const value = asciiString(bytes, start, end);
      if (value === 'true' || value === '1') return table.nilVariant(child);
      const mayStateIt = child.check === undefined || child.check.rule.isNillable === true;
      return (value === 'false' || value === '0') && mayStateIt ? child : table.unknown;
    }
    let local = end;
    while (local > start && bytes[local - 1] !== COLON) local--;
    const namespace =
      local === start + 1 ? undefined : this.namespaceAt(start, Math.max(local - 1, start), scope);
    return namespace === undefined
      ? table.unknown
      : table.typedVariant(child, namespace, asciiString(bytes, local, end));
  }

  /** For a byte that is known to follow soon. */
  private offsetOf(byte: number, from: number): number {
    let at = from;
    while (this.bytes[at] !== byte) at++;
    return at;
  }
}
