import { Variants } from '../../compiler/warm-up.js';
import type { Slot } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import type { ElementsProperty, TypeModel } from '../../model/types.js';
import type { Settings } from '../../settings/settings.js';
import { Declarations } from '../../xml/declarations.js';
import { QName } from '../../xml/qname.js';
import { LONGEST_NAME } from './byte-writer.js';
import { compileXmlWriter } from './compile-xml.js';
import { SlotWriter } from './slot-writer.js';
import { Tag } from './tag.js';
import type { WriteElement, Writers } from './xml-contract.js';

const MOST_WILD_NAMES = 1024;

const byModel = /* @__PURE__ */ new WeakMap<Model, XmlWriters>();
const rootScopes = /* @__PURE__ */ new Variants<Model, Declarations>();

/** The generated writers of one model. They serve any prefixes and any options. */
export class XmlWriters implements Writers {
  /** About how many bytes have been written with this model. */
  heat = 0;
  readonly tags = new Tag();
  readonly #writers = new Map<TypeModel, WriteElement>();
  readonly #slotWriters = new Map<Slot, SlotWriter>();
  readonly #wildNames = new Map<unknown, QName>();

  static of(model: Model): XmlWriters {
    let writers = byModel.get(model);
    if (!writers) byModel.set(model, (writers = new XmlWriters()));
    return writers;
  }

  writerFor(type: TypeModel): WriteElement {
    let writer = this.#writers.get(type);
    if (!writer) this.#writers.set(type, (writer = compileXmlWriter(type, this)));
    return writer;
  }

  slotWriterFor(type: TypeModel, slot: Slot<ElementsProperty>): SlotWriter {
    let writer = this.#slotWriters.get(slot);
    if (!writer) this.#slotWriters.set(slot, (writer = new SlotWriter(type, slot, this)));
    return writer;
  }

  /** The name for a key in a map of wildcard attributes; `undefined` if it is none. */
  wildAttributeName(key: unknown): QName | undefined {
    let name = this.#wildNames.get(key);
    if (
      name ||
      typeof key !== 'string' ||
      key.length > LONGEST_NAME ||
      (key.startsWith('{') && !key.includes('}'))
    ) {
      return name;
    }
    if (this.#wildNames.size >= MOST_WILD_NAMES) this.#wildNames.clear();
    this.#wildNames.set(key, (name = QName.parse(key)));
    return name;
  }
}

/**
 * The declarations in scope outside a root: none. Markup is cached by scope, so each set of options that changes markup
 * gets its own empty scope.
 */
export function rootScopeOf({ model, options }: Settings): Declarations {
  const { namespacePrefixes, namespaceDeclarations, schemaLocation } = options;
  const isUsual = !namespacePrefixes && !namespaceDeclarations && !schemaLocation;
  const key = isUsual ? '' : JSON.stringify([namespacePrefixes, namespaceDeclarations, schemaLocation]);
  return rootScopes.get(model, key, () => new Declarations(undefined, '', '', undefined));
}
