import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { isPlainObject } from '../instances/containers.js';
import type { TypeModel } from '../types.js';
import { checkValue } from './check-value.js';
import { propertiesOf, requireProperty, type DynamicEntity } from './dynamic-entity.js';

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
  let dynamic = dynamicTypes.get(type);
  if (!dynamic) dynamicTypes.set(type, (dynamic = Object.freeze(describe(type))));
  return dynamic;
}

function describe(type: TypeModel): DynamicType {
  const properties = propertiesOf(type);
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
