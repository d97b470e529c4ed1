import type { SimpleType } from '../datatypes/simple-type.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { setOwn } from '../model/instances/containers.js';
import { valuesOf, type Nullability, type Property } from '../model/types.js';
import type { QName } from '../xml/qname.js';
import { planOfClass, siteFor, type ObjectOptions } from './options.js';
import { defaultOf } from './properties.js';
import { assign, countsAsSet, unsetValue, type MappedField } from './shape/field.js';
import type { Plan } from './shape/plan.js';
import { requireMutable } from './writes.js';
import type { PropertyName } from './property-types.js';

/** What the mapping says about a class. */
export interface ClassInfo<T = Record<string, unknown>> {
  readonly class: AnyClass<T>;
  /** The name of its XML type, unless that is anonymous. */
  readonly typeName: QName | undefined;
  /** The name of its root element, if it has one. */
  readonly elementName: QName | undefined;
  /** In document order, inherited ones first. */
  readonly properties: { readonly [Name in PropertyName<T>]: PropertyInfo<T, T[Name], Name> };
}

/** What the mapping says about a property, and typed access to it. */
export interface PropertyInfo<Owner = object, Value = unknown, Name extends string = string> {
  readonly name: Name;
  readonly kind:
    'attribute' | 'anyAttribute' | 'text' | 'elements' | 'self' | 'inverse' | 'location' | 'transient';
  /** The name of its attribute or element, if it has exactly one; substitutes do not count. */
  readonly xmlName: QName | undefined;
  /** All the names that it takes, as a choice has several. */
  readonly xmlNames: readonly QName[];
  /** The class or simple type of its value, or of each item; `undefined` if the mapping allows several. */
  readonly type: AnyClass | SimpleType | undefined;
  /** What holds its values, if it has several. */
  readonly collection: 'array' | 'set' | 'map' | undefined;
  readonly minOccurs: number;
  readonly maxOccurs: number;
  readonly nullability: Nullability;
  /** The same as `nullability`, unless the property is a list of elements. */
  readonly itemNullability: Nullability;
  /** The schema's default or fixed value. */
  readonly defaultValue: Value | undefined;
  get(object: Owner): Value;
  set(object: Owner, value: Value): void;
  isSet(object: Owner): boolean;
  unset(object: Owner): void;
}

const classInfos = /* @__PURE__ */ new WeakMap<Plan, ClassInfo>();
const propertyInfos = /* @__PURE__ */ new WeakMap<MappedField, PropertyInfo>();

/** The description of a class, or of a dynamic type by its name in `options.context`. */
export function metamodel<T extends object = Record<string, unknown>>(
  type: AnyClass<T> | string,
  options?: ObjectOptions,
): ClassInfo<T> {
  const plan = planOfClass(type, siteFor(options), options);
  if (!classInfos.has(plan)) classInfos.set(plan, describeClass(plan));
  return classInfos.get(plan) as unknown as ClassInfo<T>;
}

function describeClass({ type, fields }: Plan): ClassInfo {
  const properties = {};
  for (const field of fields) setOwn(properties, field.name, infoOf(field));
  return Object.freeze({
    class: type.class as ClassInfo['class'],
    typeName: type.xmlName,
    elementName: type.root?.name,
    properties: Object.freeze(properties),
  });
}

export function infoOf(field: MappedField): PropertyInfo {
  if (!propertyInfos.has(field)) propertyInfos.set(field, Object.freeze(describeProperty(field)));
  return propertyInfos.get(field)!;
}

function describeProperty(field: MappedField): PropertyInfo {
  const { property } = field;
  const { name, kind, collection, minOccurs, maxOccurs, nulls } = property;
  const xmlNames = Object.freeze(xmlNamesOf(property));
  return {
    ...{ name, kind, collection, minOccurs, maxOccurs, xmlNames },
    xmlName: xmlNames.length === 1 ? xmlNames[0] : undefined,
    type: typeOf(field),
    nullability: nulls.nullability,
    itemNullability: (property.kind === 'elements' ? property.itemNulls : nulls).nullability,
    // A getter, since a default may be a Date, bytes or a list, which callers must not share.
    get defaultValue() {
      return defaultOf(field);
    },
    get: field.get,
    set: (object, value) => field.set(requireMutable(object), value),
    isSet: (object) => countsAsSet(field, field.get(object)),
    unset: (object) => assign(field, requireMutable(object), unsetValue(field)),
  };
}

function xmlNamesOf(property: Property): QName[] {
  if (property.kind === 'attribute') return [property.declaration.name];
  const terms = property.kind === 'elements' ? property.terms : [];
  return terms.flatMap((term) => (term.kind === 'element' ? term.declarations.map(({ name }) => name) : []));
}

function typeOf({ property, site }: MappedField): PropertyInfo['type'] {
  if (property.kind === 'self') return property.type.class;
  if (property.kind === 'inverse') return property.target?.class;
  if (property.kind === 'elements' && (property.keyed || property.terms.length !== 1)) return undefined;
  if (site.items.declared) return site.items.declared.class;
  const [first] = valuesOf(property);
  const entry =
    property.collection === 'map' && first?.kind === 'object' ? first.type.properties[1] : undefined;
  const [value] = valuesOf(entry ?? property);
  if (value?.kind === 'reference') return value.target?.class;
  return value?.kind === 'simple'
    ? value.type
    : value?.kind === 'object' && value.adapter
      ? value.type.class
      : undefined;
}
