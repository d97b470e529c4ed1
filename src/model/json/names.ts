import { BUILT_IN_NAMES } from '../../datatypes/built-in.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { braced, type JsonKeys } from './keys.js';
import type { Model } from '../model.js';
import { withSubtypes, type TypeModel } from '../types.js';

/** The JSON spellings of a set of names: short where that tells them apart, and `{uri}local` where not. */
class NameSpellings {
  readonly #byKey = new Map<string, QName | undefined>();

  constructor(
    names: Iterable<QName | undefined>,
    private readonly keys: JsonKeys,
  ) {
    for (const name of names) {
      if (!name) continue;
      const key = keys.element(name);
      const taken = this.#byKey.has(key) && !this.#byKey.get(key)?.equals(name);
      this.#byKey.set(key, taken ? undefined : name);
    }
  }

  spell(name: QName): string {
    const key = this.keys.element(name);
    if (!this.#byKey.has(key)) return this.keys.exact(name);
    return this.#byKey.get(key)?.equals(name) ? key : braced(name);
  }

  /** A key that is none of the names, and says no namespace, is a name in no namespace. */
  read(key: string): QName {
    const known = this.#byKey.get(key);
    if (known) return known;
    const { namespace = '', localName } = this.keys.parse(key);
    return new QName(namespace, localName);
  }
}

const caches = new WeakMap<object, Map<string, NameSpellings>>();

function cached(owner: object, keys: JsonKeys, names: () => Iterable<QName | undefined>): NameSpellings {
  let cache = caches.get(owner);
  if (!cache) caches.set(owner, (cache = new Map()));
  let spellings = cache.get(keys.signature);
  if (!spellings) cache.set(keys.signature, (spellings = new NameSpellings(names(), keys)));
  return spellings;
}

/** For root keys and wildcards. */
export function elementSpellings(model: Model, keys: JsonKeys): NameSpellings {
  return cached(model.elements, keys, () => [...model.elements.values()].map(({ name }) => name));
}

/** For the type key where `declared` is expected. */
export function subtypeSpellings(declared: TypeModel, keys: JsonKeys): NameSpellings {
  return cached(declared, keys, () => withSubtypes(declared).map(({ xmlName }) => xmlName));
}

/** For the type key of an untyped value. */
export function typeSpellings(model: Model, keys: JsonKeys): NameSpellings {
  return cached(model.typesByXmlName, keys, () => [
    ...[...BUILT_IN_NAMES].map((name) => new QName(XSD_NAMESPACE, name)),
    ...[...model.simpleTypes.values()].map(({ name }) => name),
    ...[...model.typesByXmlName.values()].map(({ xmlName }) => xmlName),
  ]);
}
