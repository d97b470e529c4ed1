// Reading XML: UTF-8 bytes go in, and start tags, text and end tags come out through the XmlCursor interface. Strings,
// lines and paths are made only when someone asks for them, so a token that is skipped costs little.
import { DEFAULT_LIMITS, type Limits } from '../errors/limits.js';
import type { Place } from '../errors/oxbind-error.js';
import { GREATER_THAN, LESS_THAN, SLASH } from './ascii.js';
import { afterPlainText, seesTag, skipPlainText } from './character-data.js';
import { isSpace } from './chars.js';
import { END, END_OF_DOCUMENT, START, TEXT, type Token, type XmlCursor } from './cursor.js';
import { NO_DECLARATIONS, type Declarations } from './declarations.js';
import { DigitReader } from './digit-reader.js';
import { toSource, type Utf8Source, type TextOrBytes } from './encoding.js';
import { LineIndex, type LineAndColumn } from './line-index.js';
import { skipMisc } from './markup.js';
import { FIRST_CHILD, NEXT_SIBLING, type RawName, type Relation } from './name-table.js';
import { PathIndex } from './path-index.js';
import { declaredEncoding, readProlog } from './prolog.js';
import { Scanner } from './scanner.js';
import type { Scope } from './scope.js';
import { StartTagReader } from './start-tag.js';
import { TextReader } from './text-reader.js';
import { decodeUtf8 } from './utf8.js';

export interface TokenizerOptions {
  readonly limits?: Limits;
  /** The encoding that the transport names. A byte order mark overrides it, and it overrides the declaration. */
  readonly charset?: string;
  /** Allows white space before the XML declaration, and a declaration of UTF-16 on bytes that are not. */
  readonly forgiving?: boolean;
  /** Allows any number of root elements, or none. */
  readonly multipleRoots?: boolean;
}

/** Tokens inside an entity share the offset of its reference, and are told apart by steps of this size. */
const ENTITY_POSITION_STEP = 2 ** -22;

/** What must be known of an element when it ends. The records are used again for each element at their depth. */
interface OpenTag {
  name: RawName;
  outerScope: Declarations;
  entityDepth: number;
}

/** Stands in for the input of a tokenizer that reads again what another has decoded. */
class Rereading {
  constructor(readonly source: Utf8Source) {}
}

/** Reads XML 1.0 with namespaces from UTF-8 bytes, and checks that it is well-formed. A position is a byte offset. */
export class XmlTokenizer implements XmlCursor {
  localName = '';
  namespace = '';
  prefix = '';
  attributeCount = 0;
  /** While a start tag is being read: the local name of its element. */
  unfinishedName: string | undefined = undefined;

  /** How many elements are open. */
  depth = 0;
  scope = NO_DECLARATIONS;
  readonly scanner: Scanner;
  readonly characters: TextReader;

  private readonly tag: StartTagReader;
  private readonly open: OpenTag[] = [];
  /** The scope from the next token on. It differs from `scope` only on END. */
  protected nextScope = NO_DECLARATIONS;
  /** The scope in which `prefix` was found to stand for `namespace`. */
  private resolvedScope: Declarations | undefined = undefined;
  protected isEndDue = false;
  protected hasStarted = false;
  /** The name in the latest tag, and how that of the next start tag relates to it. */
  private latest: RawName | undefined = undefined;
  private relation: Relation = FIRST_CHILD;
  private maps: WeakMap<Declarations, Scope> | undefined = undefined;
  private latestMap: { readonly of: Declarations; readonly map: Scope } | undefined = undefined;
  private tokenStart = 0;
  private entityTokens = 0;
  private digits: DigitReader | undefined = undefined;
  private lines: LineIndex | undefined = undefined;
  private paths: PathIndex | undefined = undefined;

  constructor(
    input: TextOrBytes | Rereading,
    protected readonly options: TokenizerOptions = {},
  ) {
    const { limits = DEFAULT_LIMITS, charset, forgiving = false } = options;
    if (input instanceof Rereading) this.scanner = new Scanner(input.source, limits, () => ({}));
    else {
      const source = toSource(input, charset, (bytes) => declaredEncoding(bytes, forgiving));
      this.scanner = new Scanner(source, limits, (offset) => this.placeOfFault(offset));
    }
    this.tag = new StartTagReader(this.scanner);
    this.characters = new TextReader(this.scanner);
  }

  next(): Token {
    const { scanner } = this;
    if (this.isEndDue) {
      this.isEndDue = false;
      this.setPosition(scanner.pos - '/>'.length);
      return this.closeElement();
    }
    this.scope = this.nextScope;
    if (this.depth === 0) return this.nextOutsideRoot();
    if (!seesTag(scanner) && this.readText()) return TEXT;
    return scanner.bytes[scanner.pos + 1] === SLASH ? this.readEndTag() : this.readStartTag();
  }

  nextTag(): Token {
    const { scanner } = this;
    if (this.depth > 0 && !this.isEndDue) {
      const { pos } = scanner;
      if (scanner.skipSpace() && !seesTag(scanner)) scanner.pos = pos;
    }
    return this.next();
  }

  skipElement(): void {
    const { depth } = this;
    while (this.depth >= depth && this.nextTag() !== END_OF_DOCUMENT);
  }

  plainContent(): string | undefined {
    const { scanner } = this;
    if (this.isEndDue || scanner.entityDepth > 0) return undefined;
    const { bytes, pos: start } = scanner;
    const end = afterPlainText(bytes, scanner.view, start);
    scanner.pos = end;
    if (bytes[end] >= 0x80) skipPlainText(scanner);
    const { pos } = scanner;
    if (bytes[pos] === LESS_THAN && bytes[pos + 1] === SLASH) {
      this.readEndTag();
      return decodeUtf8(bytes, start, pos);
    }
    scanner.pos = start;
    return undefined;
  }

  /** On START: the offset of the element's first attribute that is no declaration, or else of the end of its tag. */
  firstAttributeOffset(): number {
    const { tag } = this;
    return tag.count > 0 ? tag.attributes[0].offset : this.scanner.pos - (tag.isEmpty ? 2 : 1);
  }

  /** On START: the length in bytes of the element's name, with its prefix. */
  nameLength(): number {
    return this.open[this.depth - 1].name.run.length;
  }

  /** Goes on at an offset between two children of an element, which another reader has checked up to there. */
  continueAt(pos: number, depth: number, scope: Declarations): void {
    this.scanner.pos = pos;
    this.depth = depth;
    this.scope = this.nextScope = scope;
    this.isEndDue = false;
  }

  /** On START: the declarations in scope outside the element. */
  outerScope(): Declarations {
    return this.open[this.depth - 1].outerScope;
  }

  /** After `continueAt`, so that text and the end tag can be read too: the open element's start tag is at `position`. */
  reopen(position: number, isEmpty: boolean): void {
    const { scanner } = this;
    const { pos } = scanner;
    scanner.pos = position + 1;
    this.depth--;
    this.openElement(scanner.qualifiedName('a name'), this.scope);
    scanner.pos = pos;
    this.isEndDue = isEmpty;
  }

  lookAhead(): XmlCursor | undefined {
    const { source, dtd, expansion, entityDepth } = this.scanner;
    if (entityDepth > 0) return undefined;
    const ahead = new XmlTokenizer(new Rereading(source), { ...this.options, multipleRoots: true });
    Object.assign(ahead.scanner, { dtd, expansion, pos: this.tokenStart });
    ahead.nextScope = this.scope;
    ahead.hasStarted = true;
    ahead.next();
    return ahead;
  }

  attributeLocalName(index: number): string {
    return this.tag.attributes[index].name.localName;
  }

  attributeNamespace(index: number): string {
    return this.tag.attributes[index].namespace;
  }

  attributePrefix(index: number): string {
    return this.tag.attributes[index].name.prefix;
  }

  attributeValue(index: number): string {
    return this.tag.valueOf(this.tag.attributes[index]);
  }

  attributeNumber(index: number, hasPoint: boolean): number {
    const { value, valueStart, valueEnd } = this.tag.attributes[index];
    if (value !== undefined) return NaN;
    const digits = (this.digits ??= new DigitReader(this.scanner.limits.maxDigits));
    const number = digits.numberAt(this.scanner.bytes, valueStart, hasPoint);
    return digits.pos === valueEnd ? number : NaN;
  }

  text(): string {
    return this.characters.text();
  }

  isBlank(): boolean {
    return this.characters.isBlank();
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.scope.resolve(prefix);
  }

  namespacesInScope(): Scope {
    const { scope } = this;
    if (this.latestMap?.of !== scope) {
      this.latestMap = { of: scope, map: scope.toScope((this.maps ??= new WeakMap())) };
    }
    return this.latestMap.map;
  }

  hasUnparsedEntity(name: string): boolean {
    const { entities, hasUnreadParts } = this.scanner.dtd;
    return entities.get(name)?.isUnparsed ?? hasUnreadParts;
  }

  position(): number {
    return this.entityTokens === 0
      ? this.tokenStart
      : this.tokenStart + this.entityTokens * ENTITY_POSITION_STEP;
  }

  /** On TEXT: the position of its first character that is not white space, or its start if it is blank. */
  textPosition(): number {
    if (this.entityTokens > 0 || this.isBlank()) return this.position();
    let at = this.tokenStart;
    while (this.scanner.source.bytes[at] <= 0x20) at++;
    return at;
  }

  locate(position: number): Place {
    return { ...this.lineAndColumn(position), path: this.pathIndex().pathOf(position) };
  }

  /** The line and column of the token at a position, which are cheaper to find than its path. */
  lineAndColumn(position: number): LineAndColumn {
    return (this.lines ??= new LineIndex(this.scanner.source.bytes)).locate(Math.floor(position));
  }

  private pathIndex(): PathIndex {
    return (this.paths ??= new PathIndex(
      () => new XmlTokenizer(new Rereading(this.scanner.source), this.options),
    ));
  }

  protected placeOfFault(offset: number): Place {
    return { ...this.lineAndColumn(offset), path: this.pathIndex().pathOfFault() };
  }

  private setPosition(at: number): void {
    const { scanner } = this;
    if (scanner.entityDepth === 0) {
      this.tokenStart = at;
      this.entityTokens = 0;
    } else {
      const offset = scanner.documentOffset(at);
      this.entityTokens = offset === this.tokenStart ? this.entityTokens + 1 : 1;
      this.tokenStart = offset;
    }
  }

  private nextOutsideRoot(): Token {
    const { scanner } = this;
    const { forgiving = false, multipleRoots = false } = this.options;
    const isFirst = !this.hasStarted;
    this.hasStarted = true;
    if (isFirst) readProlog(scanner, forgiving);
    skipMisc(scanner);
    if (scanner.atEnd()) {
      if (isFirst && !multipleRoots) this.failNoRoot();
      this.setPosition(scanner.pos);
      return END_OF_DOCUMENT;
    }
    if (!isFirst && !multipleRoots) {
      scanner.failExpected('nothing more, since a document has only one root element');
    }
    if (scanner.peek() !== LESS_THAN) scanner.failExpected('"<" to start the root element');
    return this.readStartTag();
  }

  private failNoRoot(): never {
    const found = this.scanner.bytes.every(isSpace) ? 'is empty' : 'ends before any element';
    return this.scanner.fail(`The document ${found}; expected a root element`);
  }

  /** Reads up to the next tag, and tells whether there was any text. */
  private readText(): boolean {
    const { scanner } = this;
    const { name, entityDepth } = this.open[this.depth - 1];
    this.setPosition(scanner.pos);
    const hasText = this.characters.read(entityDepth);
    if (scanner.atEnd()) scanner.failExpected(this.missingEndTags(name));
    return hasText;
  }

  private missingEndTags(innermost: RawName): string {
    const isWhole = this.depth === 1 || this.scanner.entityDepth > 0;
    return `</${innermost.text}>${isWhole ? '' : ` and the rest, up to </${this.open[0].name.text}>`}`;
  }

  private readStartTag(): Token {
    const { scanner, tag, scope: outerScope } = this;
    const start = scanner.pos++;
    this.setPosition(start);
    const what = 'the name of an element, or &lt; for a plain "<"';
    const parent = this.depth === 0 ? undefined : this.open[this.depth - 1]?.name;
    const name = this.latest
      ? scanner.nameAfter(this.latest, this.relation, what, parent)
      : scanner.qualifiedName(what);
    this.latest = name;
    this.relation = FIRST_CHILD;
    this.unfinishedName = name.localName;
    if (this.depth >= scanner.limits.maxDepth) {
      scanner.failLimit('maxDepth', 'Elements nest too deeply', start);
    }
    const scope = tag.read(name, outerScope);
    if (scope !== this.resolvedScope || name.prefix !== this.prefix) {
      this.namespace = tag.resolve(name, scope, start);
      this.prefix = name.prefix;
      this.resolvedScope = scope;
    }
    this.unfinishedName = undefined;
    this.localName = name.localName;
    this.attributeCount = tag.count;
    this.isEndDue = tag.isEmpty;
    this.scope = this.nextScope = scope;
    this.openElement(name, outerScope);
    return START;
  }

  private openElement(name: RawName, outerScope: Declarations): void {
    const { entityDepth } = this.scanner;
    if (entityDepth > 0) this.scanner.countAddedNode();
    const element = (this.open[this.depth++] ??= { name, outerScope, entityDepth });
    element.name = name;
    element.outerScope = outerScope;
    element.entityDepth = entityDepth;
  }

  private readEndTag(): Token {
    const { scanner } = this;
    const { bytes, pos: start } = scanner;
    const { name, entityDepth } = this.open[this.depth - 1];
    const nameEnd = start + 2 + name.run.length;
    this.setPosition(start);
    if (
      nameEnd < bytes.length &&
      bytes[nameEnd] === GREATER_THAN &&
      name.run.isAt(scanner.view, start + 2, bytes.length)
    ) {
      scanner.pos = nameEnd + 1;
    } else this.readUnusualEndTag(name);
    if (entityDepth !== scanner.entityDepth) {
      scanner.fail(`Found </${name.text}> without its start tag`, start);
    }
    return this.closeElement();
  }

  private readUnusualEndTag(expected: RawName): void {
    const { scanner } = this;
    const start = scanner.pos;
    scanner.pos += '</'.length;
    const found = scanner.nameToken(`the rest of </${expected.text}>`);
    if (scanner.atEnd()) scanner.failExpected(this.missingEndTags(expected));
    if (found.text !== expected.text) {
      scanner.fail(`Found </${found.text}>; expected </${expected.text}>`, start);
    }
    scanner.skipSpace();
    scanner.expect('>', 'to close the end tag');
  }

  private closeElement(): Token {
    const { name, outerScope } = this.open[--this.depth];
    this.nextScope = outerScope;
    this.latest = name;
    this.relation = NEXT_SIBLING;
    return END;
  }
}
