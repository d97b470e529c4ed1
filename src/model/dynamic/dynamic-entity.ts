import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { isPlainObject } from '../instances/containers.js';
import { failUnknownProperty, propertiesByName } from '../instances/property-names.js';
import type { Property, TypeModel } from '../types.js';
import { checkValue } from './check-value.js';

/** What the prototype of a dynamic class knows. `type` is set once the model is built. */
export interface EntityInfo {
  type: TypeModel | undefined;
  /** The lists that are empty, rather than unset, in a new entity. */
  readonly startsEmpty: readonly string[];
}

export const ENTITY_INFO = Symbol('oxbind.entity');

/**
 * An instance of a dynamic type. Its values are ordinary properties, `entity.name`; `get` and `set` also check
 * the name and the type. A property named like a member of this class or of `Object` is reached only by them.
 */
export abstract class DynamicEntity {
  [property: string]: unknown;

  /** The value of a property. `Value` is the caller's word for its type, and is not checked. */
  get<Value = unknown>(name: string): Value {
    return propertyOf(this, name).get(this) as Value;
  }

  /** Sets a property, or with `undefined` unsets it. A value that is not of its type is an error. */
  set(name: string, value: unknown): this {
    const property = propertyOf(this, name);
    checkValue(typeOf(this).model, property, value);
    property.set(this, value);
    return this;
  }

  /** Whether a property has a value, which may be null. A list that starts out empty is set once it has items. */
  isSet(name: string): boolean {
    const value = propertyOf(this, name).get(this);
    if (!Array.isArray(value) || value.length > 0) return value !== undefined;
    return !infoOf(this).startsEmpty.includes(name);
  }
}

function requireProperty(type: TypeModel, name: string): Property {
  const found = propertiesByName(type).get(name);
  if (found) return found;
  if (typeof name !== 'string') {
    fail('UNKNOWN_PROPERTY', `Expected a property name, not ${describeValue(name)}`);
  }
  return failUnknownProperty(type, name);
}

function propertyOf(entity: object, name: string): Property {
  return requireProperty(typeOf(entity), name);
}

function typeOf(entity: object): TypeModel {
  return infoOf(entity).type ?? fail('UNKNOWN_TYPE', 'The context of this entity is not ready yet');
}

function infoOf(entity: object): EntityInfo {
  const info = (entity as { [ENTITY_INFO]?: EntityInfo })[ENTITY_INFO];
  return (
    info ?? fail('UNKNOWN_TYPE', 'A DynamicEntity is made by newDynamicEntity, or by reading a document')
  );
}

/** Some properties of `Shape`, which is not inferred from them. TypeScript has `NoInfer` only from 5.4 on. */
export type ValuesOf<Shape> = Readonly<Partial<[Shape][Shape extends unknown ? 0 : never]>>;

/** A type of a dynamic context. */
export interface DynamicType {
  /** With its package, such as `shop.Customer`. */
  readonly name: string;
  /** For `instanceof`, and for whatever takes a class. */
  readonly class: new () => DynamicEntity;
  /** The type that it extends or restricts. */
  readonly parent: DynamicType | undefined;
  /** In document order, inherited ones first. */
  readonly propertyNames: readonly string[];
  /** Whether the type has this property, itself or by inheritance. */
  containsProperty(name: string): boolean;
  /** A new entity, with each of `values` checked and set. `Shape` is the caller's word for its properties. */
  newDynamicEntity<Shape extends object = object>(values?: ValuesOf<Shape>): DynamicEntity & Shape;
}

const dynamicTypes = /* @__PURE__ */ new WeakMap<TypeModel, DynamicType>();

export function dynamicTypeOf(type: TypeModel): DynamicType {
  return getOrAdd(dynamicTypes, type, () => Object.freeze(describe(type)));
}

function describe(type: TypeModel): DynamicType {
  const properties = propertiesByName(type);
  return {
    name: type.name,
    class: type.class as DynamicType['class'],
    parent: type.base && dynamicTypeOf(type.base),
    propertyNames: Object.freeze([...properties.keys()]),
    containsProperty: (name) => properties.has(name),
    newDynamicEntity: <Shape>(values: object = {}) => newEntity(type, values) as DynamicEntity & Shape,
  };
}

function newEntity(type: TypeModel, values: unknown): object {
  if (!isPlainObject(values)) {
    fail('INVALID_OPTION', `Expected an object of values by property name, not ${describeValue(values)}`);
  }
  const entity = type.create();
  for (const [name, value] of Object.entries(values)) {
    const property = requireProperty(type, name);
    checkValue(type.model, property, value);
    property.set(entity, value);
  }
  return entity;
}
