import { BUILT_IN_NAMES, builtInType, type BuiltInName } from '../../datatypes/built-in.js';
import { isSimpleType } from '../../datatypes/relations.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { ClassName, type AnyClass, type ItemType } from '../../datatypes/type-reference.js';
import { quote, suggest } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { described, standardAdapter, toAdapter, type Adapter } from '../java/adapters.js';
import { constantsOf, enumType } from '../java/enums.js';
import type { JavaShape } from '../java/shapes.js';
import {
  collectionOf,
  counterpartOf,
  ownSimpleType,
  platformType,
  registered,
  sourceName,
  type CollectionKind,
} from '../java/types.js';
import { isClass, qualify, simpleNameOf, type Registry } from '../registry.js';
import type { PackageBinding } from './bindings.js';
import type { MappingElement } from './mapping-element.js';

/** The names that all the mapping files of a context share. */
export interface KnownNames {
  readonly registry: Registry;
  /** The classes that schemas and projects define. */
  readonly defined: ReadonlySet<string>;
  /** The classes that the files map. */
  readonly mapped: Set<string>;
  readonly enums: Map<string, ItemType>;
}

/** Tells what the Java names in the files of one package stand for, and reports those that are unknown. */
export class TypeNames {
  constructor(
    private readonly names: KnownNames,
    readonly inPackage: PackageBinding,
  ) {}

  /** A file that names no package may refer to a schema's classes by their simple names. */
  fullName(name: string): string {
    const qualified = qualify(sourceName(name), this.inPackage.name);
    if (qualified.includes('.') || this.names.defined.has(qualified)) return qualified;
    const namesakes = [...this.names.defined].filter((each) => simpleNameOf(each) === name);
    return namesakes.length === 1 ? namesakes[0] : qualified;
  }

  /** The name by which a package's adapters and schema types are found. */
  javaName(name: string): string {
    const source = sourceName(name);
    if (platformType(source) || source.endsWith('[]')) return source;
    const full = this.fullName(source);
    const isOwn = this.isMapped(full) || this.names.enums.has(full) || this.entry(full) !== undefined;
    return !isOwn && platformType(`java.lang.${source}`) ? `java.lang.${source}` : full;
  }

  get registry(): Registry {
    return this.names.registry;
  }

  /** Whether a file, a schema or the registry has a class of this name. */
  knowsClass(name: string): boolean {
    return this.isMapped(this.fullName(name)) || this.suppliedClass(name) !== undefined;
  }

  entry(name: string): unknown {
    return registered(this.names.registry, name);
  }

  /** The caller's own class of this name, if there is one. */
  suppliedClass(name: string): AnyClass | undefined {
    const entry = this.entry(this.fullName(name));
    return isClass(entry) ? entry : undefined;
  }

  classNamed(name: string, at: MappingElement): AnyClass | ClassName {
    const full = this.fullName(name);
    const supplied = this.suppliedClass(name);
    if (!supplied && !this.isMapped(full)) {
      const { defined, mapped, enums, registry } = this.names;
      const known = new Set([...mapped, ...defined, ...enums.keys(), ...Object.keys(registry)]);
      at.report(`The type ${quote(name)} is neither mapped nor in the registry. ${suggest(full, known)}`);
    }
    return supplied ?? new ClassName(full);
  }

  /** The shape of a `type`, which may be an array or a bare collection. An adapter stands for its type. */
  shapeOf(name: string, at: MappingElement, adapter?: Adapter): JavaShape {
    const java = this.javaName(name);
    const collection = collectionOf(java);
    if (collection) return { collection, item: adapter };
    if (!java.endsWith('[]') || platformType(java)) return { item: adapter ?? this.itemOf(java, at) };
    return { collection: 'array', item: adapter ?? this.itemOf(java.slice(0, -2), at) };
  }

  itemOf(name: string, at: MappingElement): ItemType {
    const java = this.javaName(name);
    const known = this.inPackage.adapters.get(java) ?? this.names.enums.get(java);
    if (known) return known;
    const entry = this.entry(java);
    const constants = isSimpleType(entry) ? undefined : constantsOf(entry);
    if (!constants) {
      return isSimpleType(entry)
        ? entry
        : (toAdapter(entry) ?? platformType(java) ?? this.classNamed(java, at));
    }
    const type = enumType(java, this.inPackage.schema.namespace, new Map(), constants);
    this.names.enums.set(java, type);
    return type;
  }

  /** The adapter of an `<xml-java-type-adapter>`. */
  adapterOf(element: MappingElement): Adapter | undefined {
    const name = element.required('value');
    const [bound, value] = [element.token('type'), element.token('value-type')];
    if (name === '') return undefined;
    const adapter = toAdapter(this.entry(this.fullName(name)) ?? standardAdapter(name));
    if (!adapter) {
      const known = Object.keys(this.names.registry);
      const fault = `The registry has no adapter ${quote(name)}`;
      if (known.length === 0) return element.report(fault, 'REGISTER');
      return element.report(`${fault}. ${suggest(simpleNameOf(name), known)}`);
    }
    return described(adapter, {
      valueType: value === undefined || adapter.valueType ? undefined : this.itemOf(value, element),
      boundType:
        bound === undefined ? undefined : (this.suppliedClass(bound) ?? counterpartOf(this.javaName(bound))),
    });
  }

  isMapped(name: string): boolean {
    return this.names.mapped.has(name) || this.names.defined.has(name);
  }
}

/** The type that an `<xml-schema-type>` names; `undefined` for `anyType`, which says nothing. */
export function readSchemaType(
  element: MappingElement,
  { registry }: TypeNames,
): BuiltInName | SimpleType | undefined {
  const name = element.required('name');
  const namespace = element.token('namespace') ?? XSD_NAMESPACE;
  if (namespace !== XSD_NAMESPACE) return ownSimpleType(registry, namespace, name);
  if (builtInType(name)) return name as BuiltInName;
  if (name === '' || name === 'anyType') return undefined;
  return element.report(`${quote(name)} is not a built-in type. ${suggest(name, BUILT_IN_NAMES)}`);
}

/** What `type`, `container-type` and `<xml-map>` say. With an adapter, the Java type need not be known. */
export function readShape(element: MappingElement, types: TypeNames, adapter?: Adapter): JavaShape {
  const type = element.token('type');
  const isWrapper = type === undefined || /^(javax|jakarta)\.xml\.bind\.JAXBElement$/.test(type);
  const stated = isWrapper ? { item: adapter } : types.shapeOf(type, element, adapter);
  const collection = readContainer(element) ?? stated.collection;
  const map = element.name === 'xml-element' ? element.child('xml-map') : undefined;
  if (!map) return { collection, item: stated.item };
  const [key, item] = ['key', 'value'].map((name) => {
    const part = map.child(name);
    const partType = part?.token('type');
    return part && partType ? types.itemOf(partType, part) : undefined;
  });
  return { collection: 'map', key, item };
}

export function readContainer(element: MappingElement): CollectionKind | undefined {
  const name = element.token('container-type');
  if (name === undefined) return undefined;
  const expected = 'a List, Set or Map of java.util';
  return collectionOf(name) ?? element.report(`The container-type must be ${expected}, not ${quote(name)}`);
}

export function readAdapter(element: MappingElement, types: TypeNames): Adapter | undefined {
  const adapter = element.child('xml-java-type-adapter');
  adapter?.allow('java-attribute');
  return adapter && types.adapterOf(adapter);
}

/** The element's own schema type, or else the one that its package has for its Java type. */
export function readOwnSchemaType(
  element: MappingElement,
  types: TypeNames,
): BuiltInName | SimpleType | undefined {
  const own = element.name === 'xml-value' ? undefined : element.child('xml-schema-type');
  own?.allow('type');
  if (own) return readSchemaType(own, types);
  const type = element.token('type');
  return type === undefined ? undefined : types.inPackage.schemaTypes.get(types.javaName(type));
}
