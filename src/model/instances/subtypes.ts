// Finds the type of an object that does not say it by its class: a database row, an element with no xsi:type, or
// an instance of another class with the same properties.

import type { Datatype } from '../../datatypes/datatype.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, reasonOf, suggest } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import {
  isSubtype,
  valuesOf,
  withSubtypes,
  type Property,
  type TypeModel,
  type ValueType,
} from '../types.js';
import { getOwn } from './containers.js';
import { sizeOf } from './value-kinds.js';

/** The type of a plain object that stands where `declared` is expected: by its discriminator, or the extractor. */
export function typeOfRow(row: Record<string, unknown>, declared: TypeModel): TypeModel {
  if (!declared.discriminator && !declared.extractor) return declared;
  const key = discriminatorKey(row, declared);
  if (key !== undefined) {
    const label = String(row[key]);
    const fault = `The ${key} ${quote(label)} is not known here`;
    return (
      labelled(declared, label) ?? fail('UNKNOWN_TYPE', `${fault}. ${suggest(label, labelsOf(declared))}`)
    );
  }
  const type = usesExtractor(declared)
    ? extractedType(declared, withoutUnset(Object.entries(row)))
    : declared;
  if (!type.abstract) return type;
  const fix = type.discriminator
    ? `give the object a key ${quote(type.discriminator.name.localName)}, with ${listOf(labelsOf(type).map(quote))}`
    : 'its @XmlClassExtractor must give a subclass for this object';
  return fail('UNKNOWN_TYPE', `${type.name} is abstract; ${fix}`);
}

/** The key of a row that names its type: the property that maps the discriminator, or else the attribute's name. */
export function discriminatorKey(row: Record<string, unknown>, declared: TypeModel): string | undefined {
  const name = declared.discriminator?.name;
  if (!name) return undefined;
  const mapped = declared.layout.attributes.find(({ property }) => property.declaration.name.equals(name));
  const camelCase = name.localName.replace(
    /^.|[-_](.)/g,
    (first, next?: string) => next?.toUpperCase() ?? first.toLowerCase(),
  );
  // A property that only shares the attribute's name holds something else.
  const unmapped = [name.localName, camelCase].filter(
    (key) => !declared.properties.some((each) => each.name === key && each.kind !== 'transient'),
  );
  return (mapped ? [mapped.property.name] : unmapped).find((key) => (getOwn(row, key) ?? null) !== null);
}

export function labelled(declared: TypeModel, label: string): TypeModel | undefined {
  return withSubtypes(declared).find(({ discriminator }) => discriminator?.value === label);
}

export function labelsOf(declared: TypeModel): string[] {
  return withSubtypes(declared).flatMap(({ discriminator }) => discriminator?.value ?? []);
}

/** Whether the content of an element decides its type here, so that no xsi:type is needed. */
export function usesExtractor({ extractor, subtypes }: TypeModel): boolean {
  return extractor !== undefined && subtypes.length > 0;
}

/** Refuses an instance that the extractor would take for another class, since it could not be read back. */
export function checkExtracted(object: object, type: TypeModel, declared: TypeModel): void {
  if (!usesExtractor(declared) || type.discriminator?.value !== undefined) return;
  const mapped = type.slots
    .map(({ property, via }) => via[0] ?? property)
    .filter(({ readOnly }) => !readOnly);
  const found = extractedType(declared, withoutUnset(mapped.map(({ name, get }) => [name, get(object)])));
  if (found === type) return;
  const fault = `@XmlClassExtractor takes this ${type.name} for a ${found.name}`;
  fail('UNKNOWN_TYPE', `${fault}, so it could not be read back; set the properties that tell them apart`);
}

/** The type that the extractor of `declared` gives a row. */
export function extractedType(declared: TypeModel, row: Record<string, unknown>): TypeModel {
  let given: AnyClass | undefined;
  try {
    given = declared.extractor?.(row) as AnyClass | undefined;
  } catch (cause) {
    const fault = 'Cannot tell the type of this content';
    throw new OxbindError(
      { code: 'UNKNOWN_TYPE', message: `${fault}: ${reasonOf(cause)}`, fault },
      { cause },
    );
  }
  if (given === undefined || given === null) return declared;
  const type = declared.model.types.get(given);
  if (!type) {
    const found =
      typeof given === 'function' ? `${given.name}, which is not in this context` : describeValue(given);
    return fail(
      'INVALID_MAPPING',
      `The @XmlClassExtractor of ${declared.name} gave ${found}; list each subclass in @XmlSeeAlso`,
    );
  }
  if (isSubtype(type, declared)) return type;
  return isSubtype(declared, type)
    ? declared
    : fail('UNKNOWN_TYPE', `Expected a ${declared.name}, but this is a ${type.name}`);
}

/** A table has a column for the properties of every subclass, so null and an empty list count as unset. */
function withoutUnset(entries: readonly (readonly [string, unknown])[]): Record<string, unknown> {
  return Object.fromEntries(
    entries.filter(([, value]) => value !== undefined && value !== null && sizeOf(value) !== 0),
  );
}

/**
 * Whether an instance of `other` can be written as `declared` with nothing lost: both map the same properties, which
 * hold the same kinds of value. TypeScript lets a program assign one to the other.
 */
export function hasSameShape(other: TypeModel, declared: TypeModel): boolean {
  const shape = shapeText(declared);
  return shape !== '' && !declared.abstract && shape === shapeText(other);
}

const shapeTexts = /* @__PURE__ */ new WeakMap<TypeModel, string>();

/** The classes of nested objects are left out, since each is checked when it is written. */
function shapeText(type: TypeModel): string {
  const kindOf = (value: ValueType): string =>
    value.adapter?.boundType?.name ??
    (value.kind === 'simple' ? (value.type as Datatype).codec.jsType : value.kind);
  const describe = (property: Property): string =>
    `${property.name} ${property.plain} ${property.collection} ${[...new Set(valuesOf(property).map(kindOf))]}`;
  const isMapped = ({ kind }: Property): boolean =>
    kind !== 'transient' && kind !== 'inverse' && kind !== 'location';
  return getOrAdd(shapeTexts, type, () => type.properties.filter(isMapped).map(describe).sort().join('\n'));
}
