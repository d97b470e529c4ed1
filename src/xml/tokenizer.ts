// Reading XML: UTF-8 bytes go in, and start tags, text and end tags come out through the XmlCursor interface. Strings,
// lines and paths are made only when someone asks for them, so a token that is skipped costs little.
import { DEFAULT_LIMITS, type Limits } from '../errors/limits.js';
import type { Place } from '../errors/oxbind-error.js';
import { GREATER_THAN, LESS_THAN, SLASH } from './ascii.js';
import { seesTag } from './character-data.js';
import { isSpace } from './chars.js';
import { END, END_OF_DOCUMENT, START, TEXT, type Token, type XmlCursor } from './cursor.js';
import { toSource, type Utf8Source, type TextOrBytes } from './encoding.js';
import { LineIndex, type LineAndColumn } from './line-index.js';
import { skipMisc } from './markup.js';
import type { RawName } from './name-table.js';
import { PathIndex } from './path-index.js';
import { declaredEncoding, readProlog } from './prolog.js';
import { Scanner } from './scanner.js';
import { EMPTY_SCOPE, resolveIn, type Scope } from './scope.js';
import { StartTagReader } from './start-tag.js';
import { TextReader } from './text-reader.js';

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
  outerScope: Scope;
  entityDepth: number;
}

/** How far a tokenizer has come, just after a tag. */
export interface Progress {
  readonly pos: number;
  readonly depth: number;
  readonly scope: Scope;
  /** The innermost element that is open. */
  readonly element: OpenTag;
  /** Whether its start tag ended in `/>`. */
  readonly isEndDue: boolean;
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
  readonly scanner: Scanner;
  readonly characters: TextReader;

  private readonly tag: StartTagReader;
  private readonly open: OpenTag[] = [];
  private scope = EMPTY_SCOPE;
  /** The scope from the next token on. It differs from `scope` only on END. */
  protected nextScope = EMPTY_SCOPE;
  /** The scope in which `prefix` was found to stand for `namespace`. */
  private resolvedScope: Scope | undefined = undefined;
  protected isEndDue = false;
  protected hasStarted = false;
  private tokenStart = 0;
  private entityTokens = 0;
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

  skipElement(): void {
    const { depth } = this;
    while (this.depth >= depth && this.next() !== END_OF_DOCUMENT);
  }

  progress(): Progress {
    const { scanner, depth, scope, isEndDue } = this;
    return { pos: scanner.pos, depth, scope, element: this.open[depth - 1], isEndDue };
  }

  /** Goes on inside an element whose bytes so far another reader has checked. */
  continueAt({ pos, depth, scope, element, isEndDue }: Progress): void {
    this.continueAfter(pos, depth, scope);
    this.open[depth - 1] = element;
    this.isEndDue = isEndDue;
  }

  /** Goes on after an element that another reader has read to its end. */
  continueAfter(pos: number, depth: number, scope: Scope): void {
    this.scanner.pos = pos;
    this.depth = depth;
    this.scope = this.nextScope = scope;
    this.isEndDue = false;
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

  text(): string {
    return this.characters.text();
  }

  isBlank(): boolean {
    return this.characters.isBlank();
  }

  resolvePrefix(prefix: string): string | undefined {
    return resolveIn(this.scope, prefix);
  }

  namespacesInScope(): Scope {
    return this.scope;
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
    const name = scanner.qualifiedName('the name of an element, or &lt; for a plain "<"');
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

  private openElement(name: RawName, outerScope: Scope): void {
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
    const nameEnd = start + 2 + name.bytes.length;
    this.setPosition(start);
    if (nameEnd < bytes.length && bytes[nameEnd] === GREATER_THAN && name.isAt(bytes, start + 2)) {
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
    this.nextScope = this.open[--this.depth].outerScope;
    return END;
  }
}
