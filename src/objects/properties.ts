import { DEFAULT_LIMITS } from '../errors/limits.js';
import type { ParseContext } from '../datatypes/simple-type.js';
import type { AttributeDeclaration, ElementDeclaration, Property } from '../model/types.js';
import { planOfObject, siteFor, type ObjectOptions } from './options.js';
import type { PropertyName } from './property-types.js';
import { assign, countsAsSet, unsetValue, type MappedField } from './shape/field.js';
import { requireMutable } from './writes.js';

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
  return planOfObject(object, siteFor(options), 'The first argument').require(name);
}

/** Annotations give a QName as `{uri}local`. */
const IN_ANNOTATIONS: ParseContext = {
  limits: DEFAULT_LIMITS,
  expandedNames: true,
  resolvePrefix: (prefix) => (prefix === '' ? '' : undefined),
};

/** The default of a property, as the property would hold it. */
export function defaultOf({ property }: MappedField): unknown {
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
