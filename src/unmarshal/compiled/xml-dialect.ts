import { Variants } from '../../compiler/warm-up.js';
import type { Model } from '../../model/model.js';
import type { TypeModel } from '../../model/types.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import type { QName } from '../../xml/qname.js';
import type { Scope } from '../../xml/scope.js';
import { prefixed } from '../../xml/name-markup.js';
import { compileXmlReader } from './compile-xml.js';
import type { Mode, ReadElement, Readers } from './xml-contract.js';

const MOST_SPELLINGS = 2;

const dialects = /* @__PURE__ */ new Variants<Model, XmlDialect>();

/** The readers of one model for one choice of prefixes, so that they can compare names as plain bytes. */
export class XmlDialect implements Readers {
  /** About how many bytes have been read in it. */
  heat = 0;
  readonly #readers = new Map<TypeModel, ReadElement>();

  private constructor(
    private readonly bindings: readonly (readonly [prefix: string, namespace: string])[],
    readonly mode: Mode,
  ) {}

  static of(model: Model, scope: Scope, mode: Mode): XmlDialect {
    let key = `${+mode.validates}${+mode.hasListener}`;
    // No document can hold this character.
    for (const [prefix, namespace] of scope) key += `\0${prefix} ${namespace}`;
    return dialects.get(
      model,
      key,
      () => new XmlDialect([...new Map([['', ''], ['xml', XML_NAMESPACE], ...scope])], mode),
    );
  }

  readerFor(type: TypeModel): ReadElement {
    let reader = this.#readers.get(type);
    if (!reader) this.#readers.set(type, (reader = compileXmlReader(type, this)));
    return reader;
  }

  spell({ namespace, localName }: QName, isAttribute: boolean): string[] {
    if (isAttribute && namespace === '') return localName === 'xmlns' ? [] : [localName];
    return this.bindings
      .filter(([prefix, bound]) => bound === namespace && !(isAttribute && prefix === ''))
      .slice(0, MOST_SPELLINGS)
      .map(([prefix]) => prefixed(prefix, localName));
  }
}
