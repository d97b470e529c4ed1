import type { ParseContext } from '../../datatypes/simple-type.js';
import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import type { Layout } from '../../model/layout.js';
import type { Property, TypeModel } from '../../model/types.js';
import { Matcher } from '../../validate/content/matcher.js';
import { ValidatingCursor } from '../../validate/validating-cursor.js';
import type { XmlCursor } from '../../xml/cursor.js';
import { isInstanceName, XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { Scope } from '../../xml/scope.js';
import { XmlTokenizer, type Progress } from '../../xml/tokenizer.js';
import type { Frame } from '../frame.js';
import type { ReadSession } from '../session.js';
import { XmlBytes } from './xml-bytes.js';
import { XmlDialect } from './xml-dialect.js';

/** The part of the general engine that finishes what generated code has begun. */
export interface GeneralReader {
  readonly session: ReadSession;
  readonly cursor: XmlCursor;
  readonly values: { readonly context: ParseContext };
  content(frame: Frame, layout: Layout, position: number): unknown;
}

/**
 * Passes elements between the general engine and generated readers.
 *
 * A generated reader never goes back. At the first child that it does not know, or that is wrong, it hands over
 * what it has gathered, and the general engine reads the rest of that one element, offering each object in it
 * to generated code again. So whatever shows (a constructor, a callback, an adapter, an error) happens once, and
 * in the same order.
 */
export class CompiledXmlReader extends XmlBytes {
  readonly session: ReadSession;
  readonly context: ParseContext;
  readonly maxDepth: number;
  readonly maxAttributes: number;
  /** With validation: where the validator stands, while it has not seen what generated code has read. */
  unseenFrom: Progress | undefined = undefined;
  /** The position of the element that the general engine offered. The tokenizer has checked its start tag. */
  #offered = -1;
  #scope: Scope | undefined = undefined;
  #dialect: XmlDialect | undefined = undefined;
  readonly #matchers: Matcher[] = [];

  private constructor(
    private readonly general: GeneralReader,
    private readonly tokenizer: XmlTokenizer,
    private readonly validating: ValidatingCursor | undefined,
  ) {
    super(tokenizer.scanner, tokenizer.characters);
    this.session = general.session;
    this.context = general.values.context;
    this.maxDepth = this.session.limits.maxDepth;
    this.maxAttributes = this.session.limits.maxAttributes;
  }

  /** `undefined` if there are no bytes to scan, or the caller wants no generated code. */
  static beside(general: GeneralReader): CompiledXmlReader | undefined {
    const { cursor, session } = general;
    const validating = cursor instanceof ValidatingCursor ? cursor : undefined;
    const source = validating?.inner ?? cursor;
    if (!(source instanceof XmlTokenizer) || session.options.codeGeneration === false) return undefined;
    return new CompiledXmlReader(general, source, validating);
  }

  /** On START: reads the element through its END; or gives `undefined`, and leaves all as it was. */
  read(type: TypeModel, parent: object | undefined, property: Property | undefined): object | undefined {
    const { tokenizer, validating } = this;
    const dialect = this.#warmDialect();
    if (!dialect || validating?.validator.mayTakeWhole(type) === false) return undefined;
    const start = tokenizer.progress();
    const { name, outerScope } = start.element;
    // A stream gives the scanner new bytes between records.
    this.follow(this.scanner.bytes);
    this.unseenFrom = validating && start;
    this.#offered = tokenizer.position();
    const object = dialect.readerFor(type)(
      this,
      this.#offered,
      name.bytes.length,
      start.depth,
      parent,
      property,
    );
    if (!object) this.scanner.pos = start.pos;
    else {
      tokenizer.continueAfter(this.pos, start.depth - 1, outerScope);
      if (this.unseenFrom) validating!.validator.takenWhole();
    }
    this.unseenFrom = undefined;
    return object;
  }

  /** Passes an attribute of the offered element that binds nothing, and gives the offset after it; else -1. */
  afterUnbound(at: number, position: number): number {
    if (position !== this.#offered) return -1;
    const { scanner } = this;
    scanner.pos = at;
    const { declares, prefix, localName } = scanner.qualifiedName('the name of an attribute');
    const isInstance =
      prefix !== '' && isInstanceName(localName) && this.context.resolvePrefix(prefix) === XSI_NAMESPACE;
    if ((declares === undefined && !isInstance) || !scanner.accept('=')) return -1;
    scanner.skipSpace();
    return this.nextInTag(this.bytes.indexOf(scanner.peek(), scanner.pos + 1) + 1);
  }

  /** The matcher for the children of the element at a depth, ready for the first. */
  matcherAt(depth: number): Matcher {
    const matcher = (this.#matchers[depth] ??= new Matcher());
    matcher.reset();
    return matcher;
  }

  /**
   * Has the general engine read on from `at` to the end of an object's element. `layouts` and `positions` are those
   * of that element and of the grouping elements that are open in it. `isEmpty` says that the last ended in `/>`.
   */
  handBack(
    frame: Frame,
    layouts: readonly Layout[],
    positions: readonly number[],
    depth: number,
    at: number,
    isEmpty: boolean,
  ): object {
    const { tokenizer, scanner, general } = this;
    const scope = tokenizer.namespacesInScope();
    const innermost = layouts.length - 1;
    if (this.unseenFrom) this.#catchUp(this.unseenFrom, at, depth + innermost);
    else {
      for (let level = 0; level <= innermost; level++) {
        scanner.pos = positions[level] + 1;
        const element = { name: scanner.qualifiedName('a name'), outerScope: scope, entityDepth: 0 };
        tokenizer.continueAt({ pos: at, depth: depth + level, scope, element, isEndDue: isEmpty });
      }
    }
    for (let level = innermost; level >= 0; level--) general.content(frame, layouts[level], positions[level]);
    this.pos = scanner.pos;
    return frame.close();
  }

  /** Shows the validator what it has missed. The elements that are open then stay with the general engine. */
  #catchUp(from: Progress, pos: number, depth: number): void {
    const { tokenizer, scanner } = this;
    this.unseenFrom = undefined;
    tokenizer.continueAt(from);
    while (scanner.pos < pos || tokenizer.depth > depth) this.validating!.next();
  }

  #warmDialect(): XmlDialect | undefined {
    const { entities, attributeRules } = this.scanner.dtd;
    const scope = this.tokenizer.namespacesInScope();
    // A scope that is not a plain map is too large to look through.
    if (entities.size > 0 || attributeRules.size > 0 || !(scope instanceof Map)) return undefined;
    const weight = this.#scope ? ELEMENT_WEIGHT : this.scanner.bytes.length;
    if (scope !== this.#scope) {
      const { model, options } = this.session;
      const mode = { validates: this.validating !== undefined, hasListener: options.listener !== undefined };
      this.#dialect = XmlDialect.of(model, (this.#scope = scope), mode);
    }
    return isWarm(this.#dialect!, weight) ? this.#dialect : undefined;
  }
}
