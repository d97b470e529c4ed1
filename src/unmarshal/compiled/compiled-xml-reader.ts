// The compiled engine for reading XML. Bytes go in and objects come out, as in the general engine, but each type has a
// generated function (compile-xml.ts) that keeps its values in local variables. Those functions call this class, which
// finds their children (child-finder.ts) and passes whatever is unusual or wrong to the general engine.
import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import type { ParseContext } from '../../datatypes/simple-type.js';
import type { Layout } from '../../model/layout.js';
import type { Property, TypeModel } from '../../model/types.js';
import type { Validator } from '../../validate/validator.js';
import { ValidatingCursor } from '../../validate/validating-cursor.js';
import type { ValueRule } from '../../validate/value-rule.js';
import type { WildcardGuide } from '../../validate/wildcard-guide.js';
import { GREATER_THAN } from '../../xml/ascii.js';
import type { XmlCursor } from '../../xml/cursor.js';
import type { Declarations } from '../../xml/declarations.js';
import type { Name } from '../../xml/qname.js';
import { XmlTokenizer } from '../../xml/tokenizer.js';
import type { Frame } from '../frame.js';
import type { ReadSession } from '../session.js';
import type { XmlValues } from '../xml-values.js';
import type { Child } from './child-table.js';
import { OtherAttributes } from './other-attributes.js';
import { XmlReaders } from './xml-readers.js';

const MOST_SPARE_ATTRIBUTES = 32;
/** ` xmlns=""` has more bytes than this, so a tag of `8 * n` bytes has fewer than `n` declarations. */
const BYTES_PER_DECLARATION = 8;

/** The part of the general engine that reads what generated code does not. */
export interface GeneralReader {
  readonly session: ReadSession;
  readonly cursor: XmlCursor;
  readonly values: XmlValues;
  content(frame: Frame, layout: Layout, position: number): unknown;
  nextChild(frame: Frame, layout: Layout, guide: WildcardGuide | undefined): boolean;
}

/** An attribute that defines an ID or refers to one. */
interface Naming {
  readonly rule: ValueRule;
  readonly text: string;
  readonly name: Name;
}

/**
 * Passes elements between the general engine and generated readers.
 *
 * A generated reader can refuse an element only until its start tag is read. From then on it never goes back: a child
 * that it does not know, or that is wrong, is read by the general engine, which offers the objects inside it to
 * generated code again. The validator follows both. So whatever shows (a constructor, a callback, an adapter, an
 * error) happens once, and in the same order as in the general engine alone.
 */
export class CompiledXmlReader extends OtherAttributes {
  readonly session: ReadSession;
  readonly values: XmlValues;
  readonly context: ParseContext;
  readonly maxDepth: number;
  /** How many mapped attributes a type may have, so that no tag of it can have too many. */
  readonly mostMappedAttributes: number;
  /** With validation: what the start tag that is being read has for the validator, once it is known to be right. */
  private namings: Naming[] | undefined = undefined;
  private hasUncheckedAttribute = false;
  private isCounted = false;

  private constructor(
    private readonly general: GeneralReader,
    tokenizer: XmlTokenizer,
    private readonly readers: XmlReaders,
    readonly validator: Validator | undefined,
  ) {
    const { session, values } = general;
    const { maxDepth, maxAttributes } = session.limits;
    super(tokenizer, readers.mode.safeLength, spareOf(maxAttributes));
    this.session = session;
    this.values = values;
    this.context = values.context;
    this.maxDepth = maxDepth;
    this.mostMappedAttributes = maxAttributes - 2 * this.spareAttributes - 2;
  }

  /** `undefined` if there are no bytes to scan, or the caller wants no generated code. */
  static beside(general: GeneralReader): CompiledXmlReader | undefined {
    const { cursor, session } = general;
    const { model, options, limits } = session;
    const validating = cursor instanceof ValidatingCursor ? cursor : undefined;
    const source = validating?.inner ?? cursor;
    if (!(source instanceof XmlTokenizer) || options.codeGeneration === false) return undefined;
    const readers = XmlReaders.of(model, {
      validates: validating !== undefined,
      hasListener: options.listener !== undefined,
      safeLength: Math.floor(
        Math.min(limits.maxNameLength, BYTES_PER_DECLARATION * spareOf(limits.maxAttributes)),
      ),
    });
    return new CompiledXmlReader(general, source, readers, validating?.validator);
  }

  /** On START: reads the element through its END; or gives `undefined`, and leaves all as it was. */
  read(type: TypeModel, parent: object | undefined, property: Property | undefined): object | undefined {
    const { tokenizer, scanner } = this;
    if (!this.#isWorthIt() || this.validator?.isPlainlyOf(type) === false) return undefined;
    const { depth } = tokenizer;
    const outer = tokenizer.outerScope();
    const { pos } = scanner;
    // A stream gives the scanner new bytes between records.
    this.follow(scanner.bytes);
    this.offered = tokenizer.position();
    this.nameLength = tokenizer.nameLength();
    this.pos = tokenizer.firstAttributeOffset();
    const object = this.readers.objectReader(type)(this, undefined, this.offered, depth, parent, property);
    // A stream's next record may have the same position.
    this.offered = this.scanned = -1;
    if (object === undefined) scanner.pos = pos;
    else tokenizer.continueAt(this.pos, depth - 1, outer);
    return object as object | undefined;
  }

  /** Has the tokenizer go on at `at`, inside the element whose start tag is at `position`. */
  resume(at: number, position: number, depth: number, scope: Declarations, isEmpty: boolean): void {
    this.tokenizer.continueAt(at, depth, scope);
    this.tokenizer.reopen(position, isEmpty);
  }

  /** After `resume`: has the general engine read one child, and gives `true`; or the end tag, and gives `false`. */
  generalChild(frame: Frame, layout: Layout, guide: WildcardGuide | undefined): boolean {
    const hasMore = this.general.nextChild(frame, layout, guide);
    this.pos = this.scanner.pos;
    return hasMore;
  }

  /** After `resume`: has the general engine read all the content of an object's element, and gives the object. */
  generalContent(frame: Frame, position: number): object {
    this.general.content(frame, frame.type.layout, position);
    this.pos = this.scanner.pos;
    return frame.close();
  }

  /** Reads a child that is nil. */
  nil(child: Child, position: number): null | undefined {
    const { pos } = this;
    const isEmpty =
      this.bytes[pos] === GREATER_THAN
        ? this.closes(pos + 1, position, this.nameLength)
        : this.endsEmptyTag(pos);
    return isEmpty && (!child.check || this.validator?.acceptLeaf(child.check)) ? null : undefined;
  }

  /** With validation, before a start tag is read. */
  beginTag(): void {
    this.namings = undefined;
    this.hasUncheckedAttribute = false;
  }

  noteNaming(rule: ValueRule, text: string, name: Name): void {
    (this.namings ??= []).push({ rule, text, name });
  }

  /** With validation: tells the validator of a start tag whose attributes are right, unless the element is misplaced. */
  enter({ check }: Child, position: number, depth: number): boolean {
    const { validator, tokenizer, namings } = this;
    if (!check || !validator?.acceptStart(check, position)) return false;
    if (this.hasUncheckedAttribute || validator.needsAttributes()) {
      tokenizer.continueAt(position, depth - 1, tokenizer.scope);
      tokenizer.next();
      validator.checkAttributes();
    } else if (namings !== undefined) {
      for (const { rule, text, name } of namings) validator.ids.note(rule, text, position, name);
    }
    return true;
  }

  protected allows({ anyAttribute }: Layout, wildName: string | undefined): boolean {
    if (this.validator === undefined) return true;
    if (wildName === undefined) return false;
    const processing = anyAttribute?.property.wildcard.processContents;
    if (processing !== 'skip' && (processing === 'strict' || this.session.model.attributes.has(wildName))) {
      this.hasUncheckedAttribute = true;
    }
    return true;
  }

  #isWorthIt(): boolean {
    const { dtd, bytes, source } = this.scanner;
    if (dtd.entities.size > 0 || dtd.attributeRules.size > 0) return false;
    // A whole document counts once. A stream, whose length is not known, counts element by element.
    const weight = source.head !== undefined ? ELEMENT_WEIGHT : this.isCounted ? 0 : bytes.length;
    this.isCounted = true;
    return isWarm(this.readers, weight);
  }
}

function spareOf(maxAttributes: number): number {
  return Math.min(MOST_SPARE_ATTRIBUTES, Math.floor(maxAttributes / 4));
}
