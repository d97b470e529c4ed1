import { builtInType } from '../../datatypes/built-in.js';
import { complainOfValue } from '../../datatypes/codecs/codec.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote } from '../../errors/wording.js';
import { XmlNode } from '../../xml/node.js';
import { termsSetBy } from '../instances/choice-branches.js';
import { collectionOf, getOwn } from '../instances/containers.js';
import { NamedValue } from '../instances/hidden-state.js';
import { hasSameShape } from '../instances/subtypes.js';
import type { Model } from '../model.js';
import {
  isSubtype,
  type ElementsProperty,
  type NullHandling,
  type Property,
  type SimpleValue,
  type Term,
  type TypeModel,
  type ValueType,
} from '../types.js';

const ANY_PREFIX = { qualify: String };
const COLLECTION_NAMES = { array: 'an array', set: 'a Set', map: 'a Map' };

/** Refuses a value that a property cannot hold. It does not look inside other objects, nor at facets. */
export function checkValue(model: Model, property: Property, value: unknown): void {
  try {
    if (isPresent(value, property.nulls)) checkPresent(model, property, value);
  } catch (error) {
    const code = error instanceof OxbindError ? error.code : 'INVALID_VALUE';
    const message = `Cannot set ${property.label}: ${error instanceof Error ? error.message : String(error)}`;
    throw new OxbindError({ code, message }, { cause: error instanceof OxbindError ? undefined : error });
  }
}

function checkPresent(model: Model, property: Property, given: unknown): void {
  const { collection, adapter } = property;
  if (collection && collectionOf(given) !== collection) refuse(COLLECTION_NAMES[collection], given);
  const value = adapter ? adapter.marshal(given) : given;
  switch (property.kind) {
    case 'attribute':
      return checkItem(model, property.declaration.value, value);
    case 'text':
      return checkItem(model, property.value, value);
    case 'self':
      return checkObject(model, property.type, value);
    case 'elements':
      for (const item of property.list ? (value as unknown[]) : [value]) checkElement(model, property, item);
  }
}

function checkElement(model: Model, property: ElementsProperty, item: unknown): void {
  if (!isPresent(item, property.itemNulls) || (property.mixed && typeof item === 'string')) return;
  if (property.keyed) checkChoice(model, property.terms, item);
  else checkTerms(model, property.terms, item);
}

function checkChoice(model: Model, terms: readonly Term[], choice: unknown): void {
  for (const term of termsSetBy(choice, terms)) {
    const value = getOwn(choice as object, term.key!);
    if (term.list && !Array.isArray(value)) refuse(`an array for ${term.key}`, value);
    for (const item of term.list ? (value as unknown[]) : [value]) {
      if (item !== null) checkTerms(model, [term], item);
    }
  }
}

function checkTerms(model: Model, terms: readonly Term[], item: unknown): void {
  const isOpen = terms.some(({ kind }) => kind === 'wildcard');
  if (isOpen && (item instanceof XmlNode || item instanceof NamedValue || typeOfValue(model, item))) return;
  const elements = terms.flatMap((term) => (term.kind === 'element' ? term.elements : []));
  if (item instanceof NamedValue) {
    const named = elements.find(({ name }) => name.equals(item.name));
    if (named) return item.value === null ? undefined : checkItem(model, named.value, item.value);
  }
  const values = [...elements, ...terms.filter((term) => term.kind === 'variable')].map(({ value }) => value);
  if (values.length === 1 && !isOpen) return checkItem(model, values[0], item);
  if (values.some((value) => fits(model, value, item))) return;
  const open = isOpen ? ['an entity', 'an XmlNode', 'a NamedValue'] : [];
  refuse(listOf(new Set([...values.map(describeType), ...open])), item);
}

function checkItem(model: Model, type: ValueType, given: unknown): void {
  const value = type.adapter ? type.adapter.marshal(given) : given;
  if (value === null || value === undefined || type.kind === 'any') return;
  if (type.kind === 'simple') checkSimple(type, value);
  else if (type.kind === 'object') checkObject(model, type.type, value);
  else for (const each of type.list ? (value as unknown[]) : [value]) checkObject(model, type.target, each);
}

/** A writer converts more than this, such as a numeric string. An entity holds only what a reader would give it. */
function checkSimple({ type, guessedFor }: SimpleValue, value: unknown): void {
  const { codec } = (guessedFor ? builtInType('string') : type) as Datatype;
  if (codec.write(value, ANY_PREFIX) === undefined) fail('INVALID_VALUE', complainOfValue(codec, value));
}

function checkObject(model: Model, expected: TypeModel | undefined, value: unknown): void {
  const type = typeOfValue(model, value);
  if (type && (!expected || isSubtype(type, expected) || hasSameShape(type, expected))) return;
  if (!expected) refuse('an entity', value);
  const isNamesake = !type && describeValue(value) === `an instance of ${expected.class.name}`;
  const found = isNamesake ? 'one of another context' : type ? `a ${type.name}` : describeValue(value);
  fail(
    'INVALID_VALUE',
    `Expected a ${expected.name}, but found ${found}; make one with newDynamicEntity(${quote(expected.name)})`,
  );
}

function fits(model: Model, type: ValueType, value: unknown): boolean {
  try {
    checkItem(model, type, value);
    return true;
  } catch {
    return false;
  }
}

function isPresent(value: unknown, { nullability }: NullHandling): boolean {
  if (value === null && nullability === 'nonNull') {
    fail('NULL_NOT_ALLOWED', 'Expected a value, but found null');
  }
  return value !== null && value !== undefined;
}

function typeOfValue(model: Model, value: unknown): TypeModel | undefined {
  return typeof value === 'object' && value !== null ? model.typeOf(value) : undefined;
}

function describeType(type: ValueType): string {
  if (type.kind === 'simple') return type.type.builtIn;
  return type.kind === 'object' ? type.type.name : 'an entity';
}

function refuse(expected: string, found: unknown): never {
  return fail('INVALID_VALUE', `Expected ${expected}, but found ${describeValue(found)}`);
}
