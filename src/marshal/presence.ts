import { fail } from '../errors/oxbind-error.js';
import { describeValue, quote } from '../errors/wording.js';
import { contentSlots, type Group, type Layout, type Slot } from '../model/layout.js';
import type { Step, TypeModel, ValueType } from '../model/types.js';
import type { QName } from '../xml/qname.js';
import type { OutputElement } from './elements.js';
import type { Visit, WriteSession } from './session.js';

// Decisions that must come out the same in both formats.

/** Whether a slot puts anything into the elements around it. */
export function isPresent({ values }: Visit, { index, property }: Slot): boolean {
  const value = values[index];
  if (value === undefined) return false;
  if (value === null) return property.nulls.writeAs !== 'absent';
  if (property.kind === 'anyAttribute') return (value as Map<string, string>).size !== 0;
  return (
    property.kind !== 'elements' ||
    !property.list ||
    property.wrapper !== undefined ||
    (value as unknown[]).length !== 0
  );
}

/** Whether a wrapper is written only because its list is null, so that it can be nil. */
export function wrapsNull(visit: Visit, { wraps, slots }: Group): boolean {
  const isNull = (slot: Slot): boolean => visit.values[slot.index] === null;
  return wraps.some(isNull) && slots.every((slot) => isNull(slot) || !isPresent(visit, slot));
}

/** The type of a value that is written as an object, if it is one. A simple type can have a complex subtype. */
export function objectTypeOf(
  session: WriteSession,
  { type, value }: Pick<OutputElement, 'type' | 'value'>,
): TypeModel | undefined {
  if (type.kind === 'object') return session.typeOf(value, type.type);
  if (type.kind === 'reference' || typeof value !== 'object' || value === null) return undefined;
  const actual = session.model.typeOf(value);
  return type.kind === 'any' || actual?.layout.text ? actual : undefined;
}

/** The name to write as xsi:type or JSON type key. None is needed for the declared type, or with a discriminator or an extractor. */
export function markerOf(actual: TypeModel, declared: ValueType): QName | undefined {
  if (declared.kind === 'object') {
    if (actual === declared.type || declared.type.extractor) return undefined;
    if (actual.discriminator?.value !== undefined && declared.type.discriminator) return undefined;
  }
  const what = describeValue(Object.create(actual.class.prototype as object));
  return (
    actual.xmlName ?? fail('UNKNOWN_TYPE', `The type of ${what} must be named here, but it is anonymous`)
  );
}

/** An attribute whose value the mapping fixes: a predicate or a discriminator. */
export type FixedAttribute = NonNullable<Step['predicate']>;

export function fixedAttributes(
  { discriminator }: TypeModel,
  predicate: Step['predicate'],
): FixedAttribute[] {
  const fixed = predicate ? [predicate] : [];
  return discriminator?.value === undefined
    ? fixed
    : [{ name: discriminator.name, value: discriminator.value }, ...fixed];
}

/** Whether an object has text or child elements. An empty list does not count, even in a wrapper. */
export function hasContent(visit: Visit, layout: Layout, besides?: Slot): boolean {
  return contentSlots(layout).some(
    (slot) => slot.index !== besides?.index && isPresent(visit, slot) && !isEmptyList(visit, slot),
  );
}

function isEmptyList({ values }: Visit, { index, property }: Slot): boolean {
  return property.kind === 'elements' && property.list && (values[index] as unknown[] | null)?.length === 0;
}

export function failFixed({ name, value }: FixedAttribute, found: string): never {
  return fail(
    'INVALID_VALUE',
    `The attribute ${name} must be ${quote(value)} here, but is ${describeValue(found)}`,
  );
}
