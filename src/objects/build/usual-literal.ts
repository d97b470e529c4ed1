// A short cut past `create`, for a literal that is written at once and then dropped, as the message of a SOAP call is.
// It knows only sequences of elements and attributes. At anything else, and at any fault, it gives up, so that
// `create` alone decides what is wrong. It keeps no identities and sets no parent pointers, which writing does not need.
import type { Datatype } from '../../datatypes/datatype.js';
import { isPlainObject } from '../../model/instances/containers.js';
import type { ObjectValue, Property, SimpleValue, TypeModel, ValueType } from '../../model/types.js';
import { rivalsIn, writesNull } from '../shape/choices.js';
import { convertedValue } from './row-values.js';

interface UsualField {
  readonly property: Property;
  /** `undefined` if the property is not a usual one, and so must be unset. */
  readonly item: SimpleValue | ObjectValue | undefined;
}

/** A literal that contains itself ends here. */
const DEEPEST = 64;

const fieldsByType = /* @__PURE__ */ new WeakMap<TypeModel, readonly UsualField[] | null>();

/** An instance that gives the same document as the one from `create`, or `undefined` if only `create` can tell. */
export function fromUsualLiteral(type: TypeModel, literal: object): object | undefined {
  return objectOf(type, literal, 0);
}

/** `given` may be an instance, which is checked and kept. */
function objectOf(declared: TypeModel, given: object, depth: number): object | undefined {
  const isLiteral = isPlainObject(given);
  const fields = depth < DEEPEST ? usualFieldsOf(declared) : null;
  if (!fields || (!isLiteral && Object.getPrototypeOf(given) !== declared.class.prototype)) return undefined;
  const made = isLiteral ? declared.create() : given;
  let keys = 0;
  for (const field of fields) {
    const { property } = field;
    const isGiven = !isLiteral || Object.hasOwn(given, property.name);
    const value = !isGiven ? undefined : isLiteral ? given[property.name] : property.get(given);
    if (isGiven) keys++;
    if (value === undefined) {
      if (property.minOccurs > 0) return undefined;
      continue;
    }
    const converted = valueOf(field, value, declared, depth, isLiteral);
    if (converted === undefined) return undefined;
    if (isLiteral) property.set(made, converted);
  }
  return !isLiteral || keys === Object.keys(given).length ? made : undefined;
}

function valueOf(
  { property, item }: UsualField,
  value: unknown,
  owner: TypeModel,
  depth: number,
  converts: boolean,
): unknown {
  if (!property.collection) {
    if (value === null) return item && writesNull(property) ? null : undefined;
    return item && itemOf(item, value, owner, depth, converts);
  }
  if (property.collection !== 'array' || !Array.isArray(value)) return undefined;
  if (value.length < property.minOccurs || value.length > property.maxOccurs) return undefined;
  const items = new Array<unknown>(value.length);
  for (let index = 0; index < value.length; index++) {
    items[index] = item && itemOf(item, value[index], owner, depth, converts);
    if (items[index] === undefined) return undefined;
  }
  return items;
}

/** `converts` is false within an instance, where converting a value would change the caller's object. */
function itemOf(
  item: SimpleValue | ObjectValue,
  value: unknown,
  owner: TypeModel,
  depth: number,
  converts: boolean,
): unknown {
  if (value === undefined || value === null) return undefined;
  if (item.kind === 'object') {
    return typeof value === 'object' && (converts || !isPlainObject(value))
      ? objectOf(item.type, value, depth + 1)
      : undefined;
  }
  const { codec } = item.type as Datatype;
  if (codec.accepts(value)) return value;
  const converted = converts ? convertedValue(value, item, owner.model) : value;
  return codec.accepts(converted) ? converted : undefined;
}

function usualFieldsOf(type: TypeModel): readonly UsualField[] | null {
  let fields = fieldsByType.get(type);
  if (fields === undefined) {
    const isUsual = !type.abstract && !type.discriminator && !type.construction && rivalsIn(type).size === 0;
    const hasWrapper = type.properties.some((property) => property.path.length > 0);
    fields =
      isUsual && !hasWrapper
        ? type.properties.map((property) => ({ property, item: usualItemOf(property) }))
        : null;
    fieldsByType.set(type, fields);
  }
  return fields;
}

function usualItemOf(property: Property): UsualField['item'] {
  const value = property.adapter ? undefined : soleValueOf(property);
  return (value?.kind === 'simple' || value?.kind === 'object') && !value.adapter ? value : undefined;
}

function soleValueOf(property: Property): ValueType | undefined {
  if (property.kind === 'attribute') return property.declaration.value;
  if (property.kind === 'text') return property.value;
  if (property.kind !== 'elements' || property.keyed || property.mixed || property.terms.length !== 1) {
    return undefined;
  }
  const [term] = property.terms;
  return term.kind === 'element' && term.elements.length === 1 ? term.elements[0].value : undefined;
}
