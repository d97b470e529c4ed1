import { Variants } from '../../compiler/warm-up.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { Model } from '../../model/model.js';
import type { TypeModel } from '../../model/types.js';
import { compileLeafReader, compileObjectReader } from './compile-xml.js';
import type { Mode, ReadElement, Readers } from './xml-contract.js';

const byModel = /* @__PURE__ */ new Variants<Model, XmlReaders>();

/** The generated readers of one model in one mode. They serve documents with any prefixes. */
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
    return this.#readers.get(type) ?? this.#keep(type, compileObjectReader(type, this));
  }

  leafReader(type: SimpleType): ReadElement {
    return this.#readers.get(type) ?? this.#keep(type, compileLeafReader(type, this.mode));
  }

  #keep(type: TypeModel | SimpleType, reader: ReadElement): ReadElement {
    this.#readers.set(type, reader);
    return reader;
  }
}
