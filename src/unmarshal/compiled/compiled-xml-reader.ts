// The compiled engine for reading XML. Bytes go in and objects come out, as in the general engine, but each type has a
// generated function (compile-xml.ts) that works on the bytes themselves. It calls an XmlRuntime, which finds its children
// (child-finder.ts) and passes whatever is unusual or wrong to the general engine.
import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import type { Property, TypeModel } from '../../model/types.js';
import { ValidatingCursor } from '../../validate/validating-cursor.js';
import type { Validator } from '../../validate/validator.js';
import { XmlTokenizer } from '../../xml/tokenizer.js';
import { XmlReaders } from './xml-readers.js';
import { spareAttributesUnder, XmlRuntime, type GeneralReader } from './xml-runtime.js';

/** ` xmlns=""` has more bytes than this, so a tag of `8 * n` bytes has fewer than `n` declarations. */
const BYTES_PER_DECLARATION = 8;

/**
 * Takes elements from the general engine.
 *
 * The reader of a type can refuse an element only until its start tag is read. From then on it never goes back: a child
 * that it does not know, or that is wrong, is read by the general engine, which offers the objects inside it to
 * this engine again. The validator follows both. So whatever shows (a constructor, a callback, an adapter, an
 * error) happens once, and in the same order as in the general engine alone.
 */
export class CompiledXmlReader extends XmlRuntime {
  private isCounted = false;

  private constructor(
    general: GeneralReader,
    tokenizer: XmlTokenizer,
    private readonly readers: XmlReaders,
    validator: Validator | undefined,
  ) {
    super(general, tokenizer, readers.mode.safeLength, validator);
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
        Math.min(limits.maxNameLength, BYTES_PER_DECLARATION * spareAttributesUnder(limits.maxAttributes)),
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

  #isWorthIt(): boolean {
    const { dtd, bytes, source } = this.scanner;
    if (dtd.entities.size > 0 || dtd.attributeRules.size > 0) return false;
    // A whole document counts once. A stream, whose length is not known, counts element by element.
    const weight = source.head !== undefined ? ELEMENT_WEIGHT : this.isCounted ? 0 : bytes.length;
    this.isCounted = true;
    return isWarm(this.readers, weight);
  }
}
