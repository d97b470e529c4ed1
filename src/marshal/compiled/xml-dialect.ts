import { Variants } from '../../compiler/warm-up.js';
import type { Layout, Slot } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import type { ElementsProperty, TypeModel } from '../../model/types.js';
import type { PrefixChooser } from '../../xml/prefix-chooser.js';
import type { QName } from '../../xml/qname.js';
import { nameFault, prefixed } from '../../xml/name-markup.js';
import { LONGEST_NAME } from './byte-writer.js';
import {
  compileXmlList,
  compileXmlWriter,
  type WriteElement,
  type WriteList,
  type Writers,
} from './compile-xml.js';

const dialects = /* @__PURE__ */ new Variants<Model, XmlDialect>();

/** The writers of one model under one set of namespace declarations, so that their tags are constants. */
export class XmlDialect implements Writers {
  /** About how many bytes have been written in it. */
  heat = 0;
  readonly #writers = new Map<TypeModel, WriteElement>();
  readonly #listWriters = new Map<Slot, WriteList>();
  readonly #elementNames = new WeakMap<QName, string | undefined>();

  private constructor(
    private readonly prefixes: PrefixChooser,
    readonly indents: boolean,
  ) {}

  static of(model: Model, prefixes: PrefixChooser, indents: boolean): XmlDialect {
    return dialects.get(
      model,
      `${+indents}${prefixes.signature()}`,
      () => new XmlDialect(prefixes.copy(), indents),
    );
  }

  writerFor(type: TypeModel): WriteElement {
    let writer = this.#writers.get(type);
    if (!writer) this.#writers.set(type, (writer = compileXmlWriter(type, this)));
    return writer;
  }

  listWriterFor(type: TypeModel, layout: Layout, slot: Slot<ElementsProperty>): WriteList {
    let writer = this.#listWriters.get(slot);
    if (!writer) this.#listWriters.set(slot, (writer = compileXmlList(type, layout, slot, this)));
    return writer;
  }

  spell(name: QName, isAttribute: boolean): string | undefined {
    if (nameFault(name, isAttribute) !== undefined) return undefined;
    const prefix = isAttribute ? this.prefixes.boundForAttribute(name) : this.prefixes.boundForElement(name);
    const spelling = prefix === undefined ? undefined : prefixed(prefix, name.localName);
    return spelling && spelling.length <= LONGEST_NAME ? spelling : undefined;
  }

  /** `spell`, for names that are not known until an element is written. */
  elementName(name: QName): string | undefined {
    let spelling = this.#elementNames.get(name);
    if (spelling === undefined) this.#elementNames.set(name, (spelling = this.spell(name, false)));
    return spelling;
  }
}
