import type { ClassList, ClassReference } from '../../annotations/class-annotations.js';
import { constantsOf, enumType } from '../../annotations/java/enums.js';
import { XmlAdapter } from '../../datatypes/adapter.js';
import { isSimpleType } from '../../datatypes/relations.js';
import {
  ClassName,
  isClass,
  type AnyClass,
  type ItemType,
  type TypeReference,
} from '../../datatypes/type-reference.js';
import { describeValue, quote, suggest } from '../../errors/wording.js';
import type { Model } from '../model.js';
import type { Adapter, Property } from '../types.js';
import { refuse, type ModelBuilder } from './builder.js';

/** A type reference with its thunks called and its brackets taken off. */
export interface TypeShape {
  readonly collection?: Property['collection'];
  /** `undefined` if nothing says what the items are. */
  readonly item: ItemType | undefined;
  readonly key?: ItemType;
  /** For a Map: the type of its values, which may be collections themselves. */
  readonly values?: TypeReference;
  /** Whether the program has a plain object in the place of the Map. */
  readonly isRecord?: boolean;
}

export function shapeOf(model: Model, reference: TypeReference): TypeShape {
  const type = dereference(model, reference);
  const itemOf = (item: TypeReference): ItemType => {
    const shape = shapeOf(model, item);
    if (shape.item !== undefined && !shape.collection) return shape.item;
    return refuse('a collection cannot hold collections; put a class between them');
  };
  if (Array.isArray(type)) {
    if (type.length !== 1) refuse('a list type has one item type in brackets; use @XmlElements for several');
    return { collection: 'array', item: itemOf(type[0] as ItemType) };
  }
  if (typeof type !== 'object' || isSimpleType(type) || type instanceof XmlAdapter) {
    return { item: type as ItemType };
  }
  const { set, key, value, record } = type as Partial<Record<string, TypeReference>>;
  const keys = Object.keys(type).sort().join();
  const mapOf = (keyType: TypeReference, values: TypeReference): TypeShape => {
    const inner = shapeOf(model, values);
    return { collection: 'map', key: itemOf(keyType), item: inner.item, values };
  };
  if (keys === 'set') return { collection: 'set', item: itemOf(set as TypeReference) };
  if (keys === 'key,value') return mapOf(key as TypeReference, value as TypeReference);
  if (keys === 'record') return { ...mapOf('string', record as TypeReference), isRecord: true };
  const constants = 'set' in type || 'key' in type ? undefined : constantsOf(type);
  if (!constants) return refuse(`${describeValue(type)} is not a type`);
  // As under @XmlEnum, a string member is written as its value and a numeric one by its name.
  const texts = [...constants].map(
    ([name, member]) => [name, typeof member === 'string' ? member : name] as const,
  );
  return { item: enumType('', undefined, new Map(texts), constants) };
}

export function classOf(model: Model, reference: ClassReference): AnyClass {
  const type = dereference(model, reference as TypeReference);
  return typeof type === 'function'
    ? (type as AnyClass)
    : refuse(`expected a class, not ${describeValue(type)}`);
}

export function classesOf(model: Model, list: ClassList): AnyClass[] {
  const references = typeof list === 'function' ? dereference(model, list as TypeReference) : list;
  return [references].flat().map((reference) => classOf(model, reference as ClassReference));
}

/** The adapter that a reference stands for, if it is one. A class has one instance in a context. */
export function adapterOf({ adapters }: ModelBuilder, reference: unknown): Adapter | undefined {
  if (reference instanceof XmlAdapter) return reference;
  if (typeof reference !== 'function' || !(reference.prototype instanceof XmlAdapter)) return undefined;
  if (!adapters.has(reference)) adapters.set(reference, new (reference as new () => Adapter)());
  return adapters.get(reference);
}

export function requireAdapter(builder: ModelBuilder, reference: unknown): Adapter {
  const adapter = adapterOf(builder, dereference(builder.model, reference as TypeReference));
  return adapter ?? refuse(`an adapter must extend XmlAdapter, and ${describeValue(reference)} does not`);
}

function dereference(model: Model, reference: TypeReference): TypeReference {
  if (reference === undefined || reference === null) {
    refuse('a type is undefined; if modules import each other, name the class in a thunk: () => TheClass');
  }
  if (reference instanceof ClassName) return classNamed(model, reference.className);
  // Arrow functions have no prototype, and classes always do.
  const isThunk = typeof reference === 'function' && !isClass(reference);
  return isThunk ? dereference(model, (reference as () => TypeReference)()) : reference;
}

function classNamed(model: Model, name: string): AnyClass {
  const given = model.classNamed(name);
  if (given) return given;
  const named = model.typesNamed(name);
  const found = named.length > 0 ? named : model.typesNamed(name.replace(/.*[.$]/, ''));
  if (found.length === 1) return found[0].class;
  const known = [...model.types.values()].map((type) => type.name);
  return refuse(
    `the class ${quote(name)} is ${found.length > 0 ? 'ambiguous' : 'unknown'}. ${suggest(name, known)}`,
  );
}
