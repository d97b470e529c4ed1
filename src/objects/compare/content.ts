import type { ObjectOperation } from '../../annotations/property-annotations.js';
import { naturalTypeOf } from '../../datatypes/conversions.js';
import { TypedValue } from '../../datatypes/typed-value.js';
import { isPlainObject } from '../../model/instances/containers.js';
import type { Property } from '../../model/types.js';
import { isObject, sizeOf } from '../../model/instances/value-kinds.js';
import { chosenTerms, writesNull } from '../shape/choices.js';
import { isIgnored, type Field } from '../shape/field.js';
import { unnamed } from '../shape/names.js';
import type { ClassShape } from '../shape/class-shape.js';
import type { ValueMapping } from '../shape/value-mapping.js';

// What counts in a comparison. Equality and hashing both ask here, which is what keeps them in step.

/** The fields that count in these objects: content, IDREFs, and the name of a variable node. */
export function contentFields(
  shape: ClassShape,
  mapping: ValueMapping,
  operations: readonly ObjectOperation[],
  a: object,
  b?: object,
): Field[] {
  const all: readonly Field[] = shape.isUndescribed
    ? [...shape.fields, ...shape.extrasOf(a, b)]
    : shape.fields;
  const { nameProperty } = mapping;
  const isContent = ({ name, mapping: { role } }: Field): boolean =>
    role === 'content' || role === 'reference' || name === nameProperty;
  const fields = all.filter(
    (field) => isContent(field) && !operations.some((each) => isIgnored(field, each)),
  );
  const lacksName = nameProperty !== undefined && !all.some(({ name }) => name === nameProperty);
  return lacksName ? [shape.fieldOrExtra(nameProperty), ...fields] : fields;
}

/** A field's value, or `undefined` if no document could tell it from an unset one. */
export function contentOf(field: Field, object: object): unknown {
  const value = field.get(object);
  const { property } = field;
  if (!property || value === undefined) return value;
  if (value === null) return isNullUnset(property) ? undefined : null;
  if (sizeOf(value) === 0) return field.startsAs || isEmptyUnset(property) ? undefined : value;
  if (field.mapping.branches && isPlainObject(value)) {
    return chosenTerms(value, field.mapping.terms).length > 0 ? value : undefined;
  }
  return value === '' && property.kind === 'text' && property.path.length === 0 ? undefined : value;
}

function isNullUnset(property: Property): boolean {
  return !writesNull(property) || property.nulls.unsetIsNull || property.nulls.absentIsNull;
}

function isEmptyUnset(property: Property): boolean {
  if (property.kind === 'anyAttribute' || property.kind === 'text') return true;
  return property.kind === 'elements' && property.list && !property.wrapper;
}

/** The entries of a plain object that hold something. */
export function entriesOf(record: object, mapping: ValueMapping): [string, unknown][] {
  const chosen = mapping.branches ? chosenTerms(record, mapping.terms).map(({ key }) => key) : [];
  const isIdleBranch = (key: string): boolean => !!mapping.branches?.has(key) && !chosen.includes(key);
  return Object.entries(record).filter(([key, value]) => value !== undefined && !isIdleBranch(key));
}

/** Mixed content as a reader finds it: no text is empty, and none stands next to another. */
export function joinTexts<Item>(items: readonly (Item | string)[]): (Item | string)[] {
  const joined: (Item | string)[] = [];
  for (const item of items) {
    const last = joined.at(-1);
    if (typeof item === 'string' && typeof last === 'string') joined[joined.length - 1] = last + item;
    else if (item !== '') joined.push(item);
  }
  return joined;
}

/** A value without its element name, which is compared apart, and without an xsi:type that the value implies anyway. */
export function bare(given: unknown): unknown {
  const value = unnamed(given);
  return value instanceof TypedValue && naturalTypeOf(value.value)?.name?.equals(value.type)
    ? value.value
    : value;
}

/** What an adapter makes of a value that can be seen in no other way. Its mapping is then `mapping.converted`. */
export function convert(value: unknown, mapping: ValueMapping): { readonly value: unknown } | undefined {
  const converter = isObject(value) ? mapping.converterFor(value) : undefined;
  return converter && { value: converter.marshal(value) };
}

/** The ID of an object that has one. */
export function idOf(value: unknown, mapping: ValueMapping): unknown {
  const shape = mapping.shapeOf(value);
  return shape?.type.idProperty?.get(value as object);
}
