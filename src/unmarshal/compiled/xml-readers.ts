import { Variants } from '../../compiler/warm-up.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { ALL } from '../../model/graphs/selection.js';
import type { Model } from '../../model/model.js';
import type { TypeModel } from '../../model/types.js';
import { grammarOfType } from '../../validate/grammar.js';
import { needsGeneralReader } from '../items.js';
import { compileObjectReader } from './compile-xml.js';
import { readsLayout } from './coverage.js';
import { leafReader } from './leaf-reader.js';
import { REFUSE, type Mode, type ReadElement, type Readers } from './xml-contract.js';

const byModel = /* @__PURE__ */ new Variants<Model, XmlReaders>();

/** The readers of one model in one mode. They serve documents with any prefixes. */
export class XmlReaders implements Readers {
  /** About how many bytes have been read in this mode. */
  heat = 0;
  readonly #readers = new Map<TypeModel | SimpleType, ReadElement>();

  private constructor(readonly mode: Mode) {}

  static of(model: Model, mode: Mode): XmlReaders {
    const key = 4 * mode.safeLength + 2 * +mode.validates + +mode.hasListener;
    return byModel.get(model, String(key), () => new XmlReaders(mode));
  }

  objectReader(type: TypeModel): ReadElement {
    return this.#readers.get(type) ?? this.#keep(type, this.#objectReader(type));
  }

  leafReader(type: SimpleType): ReadElement {
    return this.#readers.get(type) ?? this.#keep(type, leafReader(type, this.mode.validates));
  }

  #objectReader(type: TypeModel): ReadElement {
    const grammar = this.mode.validates ? grammarOfType(type, ALL) : undefined;
    if (!readsLayout(type.layout, grammar) || needsGeneralReader(type)) return REFUSE;
    return compileObjectReader(type, grammar, this);
  }

  #keep(type: TypeModel | SimpleType, reader: ReadElement): ReadElement {
    this.#readers.set(type, reader);
    return reader;
  }
}
