import { Variants } from '../../model/code.js';
import type { Model } from '../../model/model.js';
import type { Property, TypeModel } from '../../model/types.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import type { QName } from '../../xml/qname.js';
import type { Scope } from '../../xml/scope.js';
import { prefixed } from '../../xml/spelling.js';
import { compileXmlReader } from './compile-xml.js';
import type { Mode, ReadElement, Readers } from './xml-contract.js';

const MOST_SPELLINGS = 2;

const dialects = /* @__PURE__ */ new Variants<Model, XmlDialect>();
const knownNamespaces = /* @__PURE__ */ new WeakMap<Model, ReadonlySet<string>>();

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
    const known = namespacesOf(model);
    const bindings: [string, string][] = [['', scope.get('') ?? '']];
    let key = `${+mode.validates}${+mode.hasListener}${bindings[0][1]}`;
    for (const [prefix, namespace] of scope) {
      if (prefix === '' || !known.has(namespace)) continue;
      bindings.push([prefix, namespace]);
      // No document can hold this character.
      key += `\0${prefix} ${namespace}`;
    }
    return dialects.get(model, key, () => new XmlDialect([...bindings, ['xml', XML_NAMESPACE]], mode));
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

/** Documents that differ only in their prefixes for other namespaces share a dialect. */
function namespacesOf(model: Model): ReadonlySet<string> {
  let known = knownNamespaces.get(model);
  if (!known) {
    const names = [...model.types.values()].flatMap(({ slots }) =>
      slots.flatMap(({ property }) => namesOf(property)),
    );
    knownNamespaces.set(model, (known = new Set(names.map(({ name }) => name.namespace))));
  }
  return known;
}

function namesOf(property: Property): readonly { readonly name: QName }[] {
  if (property.kind === 'attribute') return [...property.path, property.declaration];
  const terms = property.kind === 'elements' ? property.terms : [];
  return [...property.path, ...terms.flatMap((term) => (term.kind === 'element' ? term.elements : []))];
}
