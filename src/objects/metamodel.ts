import type { ParseContext, SimpleType } from '../datatypes/simple-type.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import { DEFAULT_LIMITS } from '../errors/limits.js';
import { getOrAdd } from '../get-or-add.js';
import { setOwn } from '../model/instances/containers.js';
import {
  valuesOf,
  type AttributeDeclaration,
  type ElementDeclaration,
  type Nullability,
  type Property,
} from '../model/types.js';
import type { QName } from '../xml/qname.js';
import { shapeOfClass, shapeOfObject, rootMappingFor, type ObjectOptions } from './options.js';
import type { PropertyName } from './property-types.js';
import { assign, countsAsSet, unsetValue, type MappedField } from './shape/field.js';
import type { ClassShape } from './shape/class-shape.js';
import { requireMutable } from './writes.js';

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

const classInfos = /* @__PURE__ */ new WeakMap<ClassShape, ClassInfo>();
const propertyInfos = /* @__PURE__ */ new WeakMap<MappedField, PropertyInfo>();

/** The description of a class, or of a dynamic type by its name in `options.context`. */
export function metamodel<T extends object = Record<string, unknown>>(
  type: AnyClass<T> | string,
  options?: ObjectOptions,
): ClassInfo<T> {
  const shape = shapeOfClass(type, rootMappingFor(options), options);
  return getOrAdd(classInfos, shape, () => describeClass(shape)) as unknown as ClassInfo<T>;
}

function describeClass({ type, fields }: ClassShape): ClassInfo {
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
  return getOrAdd(propertyInfos, field, () => Object.freeze(describeProperty(field)));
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

function typeOf({ property, mapping }: MappedField): PropertyInfo['type'] {
  if (property.kind === 'self') return property.type.class;
  if (property.kind === 'inverse') return property.target?.class;
  if (property.kind === 'elements' && (property.keyed || property.terms.length !== 1)) return undefined;
  if (mapping.items.declared) return mapping.items.declared.class;
  const [first] = valuesOf(property);
  const entry =
    property.collection === 'map' && first?.kind === 'object' ? first.type.properties[1] : undefined;
  const [value] = valuesOf(entry ?? property);
  if (value?.kind === 'reference') return value.target?.class;
  if (value?.kind === 'simple') return value.type;
  return value?.kind === 'object' && value.adapter ? value.type.class : undefined;
}

/** Whether a property has a value, which may be null. A list that a new instance has is set once it has items. */
export function isSet<T extends object>(object: T, name: PropertyName<T>, options?: ObjectOptions): boolean {
  const field = fieldOf(object, name, options);
  return countsAsSet(field, field.get(object));
}

/** Takes a property's value away. A list that a new instance has becomes a new, empty one. */
export function unset<T extends object>(object: T, name: PropertyName<T>, options?: ObjectOptions): void {
  const field = fieldOf(object, name, options);
  assign(field, requireMutable(object), unsetValue(field));
}

/** A property's value if it is set, else the schema's default if there is one. The object does not change. */
export function getOrDefault<T extends object, Name extends PropertyName<T>>(
  object: T,
  name: Name,
  options?: ObjectOptions,
): T[Name] {
  const field = fieldOf(object, name, options);
  const value = field.get(object);
  // The default of a repeated element fills an empty item, and is no default for the list.
  const hasDefault =
    !countsAsSet(field, value) && !(field.property.kind === 'elements' && field.property.list);
  return (hasDefault ? (defaultOf(field) ?? value) : value) as T[Name];
}

function fieldOf(object: object, name: string, options: ObjectOptions | undefined): MappedField {
  return shapeOfObject(object, rootMappingFor(options), 'The first argument').require(name);
}

/** Annotations give a QName as `{uri}local`. */
const IN_ANNOTATIONS: ParseContext = {
  limits: DEFAULT_LIMITS,
  expandedNames: true,
  resolvePrefix: (prefix) => (prefix === '' ? '' : undefined),
};

/** The default of a property, as the property would hold it. */
function defaultOf({ property }: MappedField): unknown {
  const { defaultValue: text, value: type } = declarationOf(property) ?? {};
  if (text === undefined || (type?.kind !== 'simple' && type?.kind !== 'any')) return undefined;
  const parsed = type.kind === 'simple' ? type.type.parse(text, IN_ANNOTATIONS) : text;
  const value = type.adapter ? type.adapter.unmarshal(parsed) : parsed;
  return property.adapter && !(property.kind === 'elements' && property.list)
    ? property.adapter.unmarshal(value)
    : value;
}

function declarationOf(property: Property): AttributeDeclaration | ElementDeclaration | undefined {
  if (property.kind === 'attribute') return property.declaration;
  const [term, other] = property.kind === 'elements' && !property.keyed ? property.terms : [];
  return term?.kind === 'element' && !other ? term.declarations[0] : undefined;
}
