// A plain object may stand where an instance is expected: a literal, a database row, or a copy made by a spread.
// It has no class, so its keys must tell its type, or else a spread of a subtype would lose what the subtype adds.
import { fail } from '../../errors/oxbind-error.js';
import { listOf } from '../../errors/wording.js';
import { isSubtype, withSubtypes, type Property, type TypeModel } from '../types.js';
import { failUnknownProperty, propertiesByName } from './property-names.js';
import { discriminatorKey, typeOfRow, usesExtractor } from './subtypes.js';
import { typeNameInSymbol } from './type-symbols.js';
import { sizeOf } from './value-kinds.js';

type PlainObject = Record<string, unknown>;

/** What to do with a plain object whose class cannot be told. */
export const USE_AN_INSTANCE =
  'use an instance of its class, and in place of a spread change the object itself or what copy() gives';

/** The type that a plain object is written as where `declared` is expected. */
export function typeOfPlainObject(object: PlainObject, declared: TypeModel): TypeModel {
  if (declared.subtypes.length === 0 || usesExtractor(declared) || discriminatorKey(object, declared)) {
    return typeOfRow(object, declared);
  }
  // An anonymous type cannot be named in a document, so it cannot stand in for its base.
  const types = typesByKeys(object, declared, () => withSubtypes(declared).filter((type) => type.xmlName));
  if (types.length === 1 && !types[0].abstract) return types[0];
  if (declared.discriminator && declared.abstract) return typeOfRow(object, declared);
  const possible = (types.length > 1 ? types : withSubtypes(declared)).filter(({ abstract }) => !abstract);
  const fault = `The keys of this plain object do not tell whether it is a ${listOf(possible.map(({ name }) => name))}`;
  return fail('UNKNOWN_TYPE', `${fault}; ${USE_AN_INSTANCE}`);
}

/**
 * The most general of the `candidates` that have a property for each key of an object. Keys that none of them has
 * are passed over. The result is `base` alone if the object has no key that only a candidate has.
 */
export function typesByKeys(
  object: PlainObject,
  base: TypeModel | undefined,
  candidates: () => readonly TypeModel[],
): TypeModel[] {
  const stated = typeNameInSymbol(object);
  const original = stated === undefined ? undefined : candidates().find(({ name }) => name === stated);
  if (original) return [original];
  const known = base && propertiesByName(base);
  // A table has a column for the properties of every subclass, so a null tells nothing.
  const others = Object.keys(object).filter((key) => !known?.has(key) && object[key] !== null);
  if (base && others.length === 0) return [base];
  const concrete = candidates().filter(({ abstract }) => !abstract);
  const keys = others.filter((key) => concrete.some((type) => isMapped(propertiesByName(type).get(key))));
  const set = keys.filter((key) => object[key] !== undefined && sizeOf(object[key]) !== 0);
  const having = (names: string[]): TypeModel[] =>
    concrete.filter((type) => names.every((name) => propertiesByName(type).has(name)));
  // A spread also copies the fields that are unset, and they tell a type that has exactly those.
  const exact = (keys.length > set.length ? having(keys) : []).filter((type) =>
    type.properties.every(
      (property) =>
        known?.has(property.name) ||
        !isMapped(property) ||
        (Object.hasOwn(object, property.name) && (set.length > 0 || property.minOccurs === 0)),
    ),
  );
  if (base && (keys.length === 0 || (set.length === 0 && exact.length === 0))) return [base];
  const fitting = exact.length > 0 ? exact : having(set);
  return fitting.filter((type) => !fitting.some((other) => other !== type && isSubtype(type, other)));
}

/** Whether nothing in an object points to a subtype: each of its keys is a property of the type itself. */
export function hasKeysOf(object: PlainObject, type: TypeModel): boolean {
  const properties = propertiesByName(type);
  for (const key in object) if (!properties.has(key)) return false;
  return typeNameInSymbol(object) === undefined;
}

/** Refuses a key that is no property of the type. `nameKey` holds the name of a variable node. */
export function checkKeys(object: PlainObject, type: TypeModel, nameKey: string | undefined): void {
  const properties = propertiesByName(type);
  for (const key of Object.keys(object)) {
    if (properties.has(key) || object[key] === undefined) continue;
    if (key === nameKey || key === discriminatorKey(object, type)) continue;
    failUnknownProperty(type, key);
  }
}

function isMapped(property: Property | undefined): boolean {
  return property !== undefined && !['transient', 'inverse', 'location'].includes(property.kind);
}
