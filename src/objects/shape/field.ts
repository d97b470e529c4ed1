import type { ObjectOperation } from '../../annotations/property-annotations.js';
import { getOwn, setOwn } from '../../model/instances/containers.js';
import type { Property } from '../../model/types.js';
import { emptyCollection, sizeOf } from '../../model/instances/value-kinds.js';
import type { ValueMapping } from './value-mapping.js';

/** A place in an object that holds a value: a property of its type, or a field that the mapping does not know. */
export interface Field {
  readonly name: string;
  readonly property: Property | undefined;
  readonly mapping: ValueMapping;
  /** The kind of collection that a new instance has here, if any. Such a field counts as unset while it is empty. */
  readonly startsAs: 'array' | 'set' | 'map' | undefined;
  readonly get: (object: object) => unknown;
  readonly set: (object: object, value: unknown) => void;
}

/** The field of a property that the type has. */
export interface MappedField extends Field {
  readonly property: Property;
}

export function extraField(name: string, mapping: ValueMapping): Field {
  return {
    name,
    property: undefined,
    mapping,
    startsAs: undefined,
    get: (object) => getOwn(object, name),
    set: (object, value) => setOwn(object, name, value),
  };
}

export function countsAsSet({ startsAs }: Field, value: unknown): boolean {
  return value !== undefined && !(startsAs && sizeOf(value) === 0);
}

export function unsetValue({ startsAs }: Field): unknown {
  return startsAs && emptyCollection(startsAs);
}

export function isIgnored({ property }: Field, operation: ObjectOperation): boolean {
  return property !== undefined && property.ignoredBy.includes(operation);
}

/**
 * The values of the fields that an operation ignores, to write back after it. Copying an unmapped `_secret` would
 * otherwise change the ignored accessor `secret` that it backs.
 */
export function ignoredValues(
  fields: readonly Field[],
  operation: ObjectOperation,
  object: object,
): (readonly [Field, unknown])[] {
  return fields.filter((field) => isIgnored(field, operation)).map((field) => [field, field.get(object)]);
}

/** Sets a field, but adds no key and calls no setter to unset what is unset already. */
export function assign(field: Field, object: object, value: unknown): void {
  if (value !== undefined || field.get(object) !== undefined) field.set(object, value);
}
