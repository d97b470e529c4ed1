import { builtInType, type BuiltInName } from '../../datatypes/built-in.js';
import { isSimpleType } from '../../datatypes/relations.js';
import {
  ClassName,
  type AnyClass,
  type ItemType,
  type TypeReference,
} from '../../datatypes/type-reference.js';
import { quote, suggest } from '../../errors/wording.js';
import { standardAdapter, toAdapter, type Adapter } from '../java/adapters.js';
import { constantsOf, enumType } from '../java/enums.js';
import { collectionOf, isPlatformName, platformType, registered, sourceName } from '../java/types.js';
import { isClass, simpleNameOf, type Registry } from '../registry.js';
import type { AnnoxElement } from './annox-element.js';

/** What the other files of the package say, by the simple name of a class. */
interface PackageFiles {
  /** The XML text of each constant, if a file maps an enum of this name. */
  xmlTextsOf(name: string): ReadonlyMap<string, string> | undefined;
  has(name: string): boolean;
}

/** Tells what the names of types, classes and adapters in the files stand for. */
export class AnnoxNames {
  /** The package's adapters, by the full name of the Java type that each is for. */
  readonly adapters = new Map<string, Adapter>();
  readonly #enums = new Map<string, ItemType | undefined>();

  constructor(
    readonly registry: Registry,
    private readonly files: PackageFiles,
  ) {}

  entry(name: string): unknown {
    return registered(this.registry, name);
  }

  /** An entry of the registry that must be there, and pass a test. */
  require<T>(name: string, what: string, test: (entry: unknown) => boolean, at: AnnoxElement): T | undefined {
    const entry = this.entry(name);
    return test(entry) ? (entry as T) : this.#missing(name, what, at);
  }

  /** A class that the registry lacks is looked for among the context's own. */
  classNamed(name: string): AnyClass | ClassName {
    const entry = this.entry(name);
    return isClass(entry) ? entry : new ClassName(name);
  }

  /** Whether the registry or a file has a class of this name. */
  knowsClass(name: string): boolean {
    return isClass(this.entry(name)) || this.files.has(name);
  }

  adapterNamed(name: string, at: AnnoxElement): Adapter | undefined {
    return toAdapter(this.entry(name) ?? standardAdapter(name)) ?? this.#missing(name, 'adapter', at);
  }

  /** One type, or `T[]`, `List<T>`, `Set<T>`, `Map<K, V>` or `Record<string, V>`. A `V` may be a collection too. */
  typeNamed(text: string, at: AnnoxElement): TypeReference | undefined {
    const name = sourceName(text);
    if (name.endsWith('[]') && !platformType(name)) return [this.#item(name.slice(0, -2), at)];
    const [, outer = name, inner] = /^([\w.]+)\s*<(.*)>$/.exec(name) ?? [];
    if (outer === 'Record' && inner !== undefined) {
      const record = this.typeNamed(inner.replace(/^\s*string\s*,/i, '').trim(), at);
      return record && { record };
    }
    const isQualified = inner === undefined || outer.includes('.');
    const collection = collectionOf(isQualified ? outer : `java.util.${outer}`);
    if (!collection) return this.#item(name, at);
    const [, key, values] = (collection === 'map' && /^([^,<]*),\s*(.*[>\]])\s*$/.exec(inner ?? '')) || [];
    const value = values === undefined ? undefined : this.typeNamed(values, at);
    if (value) return { key: this.#item(key.trim(), at), value };
    const items = inner?.split(',').map((each) => this.#item(each.trim(), at)) ?? [];
    if (items.length !== (collection === 'map' ? 2 : 1)) {
      return at.report(`${quote(text)} must say what it holds, as in T[], Set<T> or Map<K, V>`);
    }
    if (collection === 'map') return { key: items[0], value: items[1] };
    return collection === 'set' ? { set: items[0] } : items;
  }

  #item(name: string, at: AnnoxElement): ItemType {
    const entry = this.entry(name);
    if (isSimpleType(entry)) return entry;
    const own = this.#enumNamed(name) ?? toAdapter(entry) ?? (isClass(entry) ? entry : undefined);
    const type = own ?? this.adapters.get(javaName(name)) ?? standardType(name);
    if (!type && (isPlatformName(name) || !/^[\p{ID_Continue}$.]+$/u.test(name))) {
      at.report(`The type ${quote(name)} is not supported; put a counterpart in the registry`);
      return 'string';
    }
    return type ?? new ClassName(name);
  }

  #enumNamed(name: string): ItemType | undefined {
    const simpleName = simpleNameOf(name);
    if (isPlatformName(name)) return undefined;
    if (!this.#enums.has(simpleName)) {
      const [xmlTexts, constants] = [this.files.xmlTextsOf(simpleName), constantsOf(this.entry(name))];
      const isEnum = xmlTexts ?? constants;
      this.#enums.set(simpleName, isEnum && enumType(name, undefined, xmlTexts ?? new Map(), constants));
    }
    return this.#enums.get(simpleName);
  }

  #missing(name: string, what: string, at: AnnoxElement): undefined {
    const advice = suggest(simpleNameOf(name), Object.keys(this.registry));
    return at.report(`The registry has no ${what} ${quote(name)}. ${advice}`);
  }
}

/** The full name of a Java type that may be given without its package, as `String` and `BigDecimal` may. */
export function javaName(name: string): string {
  return ['java.lang', 'java.util', 'java.math'].map((each) => `${each}.${name}`).find(platformType) ?? name;
}

function standardType(name: string): ItemType | undefined {
  if (name === 'anyType' || builtInType(name)) return name as BuiltInName;
  return platformType(javaName(name));
}
