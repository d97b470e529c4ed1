// Database rows and literals have text where a property holds a Decimal or a date. These functions convert such a
// value, and say what is wrong with one that the property cannot hold.

import { complainOfText, NO_PREFIXES, type Codec } from '../../datatypes/codecs/codec.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { jsTypeOf } from '../../datatypes/js-types.js';
import { digitsIn, fromOrmValue } from '../../datatypes/orm-values.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { isDate } from '../../datatypes/values/js-date.js';
import { XmlDateTime } from '../../datatypes/values/xml-date-time.js';
import { fail, OxbindError, type Problem } from '../../errors/oxbind-error.js';
import { NamedValue } from '../../model/instances/hidden-state.js';
import { typeInPlaceOf } from '../../model/instances/written-type.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { applyAdapter, EXPANDED_NAMES } from '../../model/instances/values.js';
import type { Model } from '../../model/model.js';
import type { SimpleValue, ValueType } from '../../model/types.js';
import { XmlNode } from '../../xml/node.js';

/** The value that a property holds for `given`. What cannot be converted is returned as it is, for `faultOfValue` to find. */
export function convertedValue(
  given: unknown,
  { type, adapter }: SimpleValue,
  model: Model | undefined,
): unknown {
  const { codec } = type as Datatype;
  if (!adapter) return heldValue(codec, given);
  const bound = adapter.boundType as AnyClass | undefined;
  if (!bound || Object(given) instanceof bound) return given;
  try {
    // The adapter of a mapped class takes the bare value or a plain object too.
    const isMapped = model?.types.has(bound) ?? false;
    const text = isMapped ? adapter.marshal(given) : digitsIn(given);
    const value = typeof text === 'string' ? codec.read(text, NO_PREFIXES) : heldValue(codec, text);
    return codec.accepts(value) ? adapter.unmarshal(value) : given;
  } catch {
    return given;
  }
}

function heldValue(codec: Codec, given: unknown): unknown {
  const { jsType, inner } = codec;
  if (codec.accepts(given) || codec.coerce) return given;
  if (jsType === 'Array' && inner && Array.isArray(given)) return given.map((item) => heldValue(inner, item));
  if (jsType === 'bigint' && Number.isSafeInteger(given)) return BigInt(given as number);
  try {
    if (jsType === 'XmlDateTime' && isDate(given)) return XmlDateTime.fromDate(given);
    const isText = typeof given === 'string' && (jsType.startsWith('Xml') || jsType === 'several');
    return (isText ? codec.read(given, NO_PREFIXES) : fromOrmValue(codec, given)) ?? given;
  } catch (error) {
    if (error instanceof OxbindError) return given;
    throw error;
  }
}

/** Whether a value is the text of a class with simple content, rather than an object that stands for the class. */
export function isBareValue(value: unknown): boolean {
  return (
    !isObject(value) || Array.isArray(value) || jsTypeOf(value) !== undefined || digitsIn(value) !== undefined
  );
}

/** Why a value could not be written as this type, if it could not. Facets are left to validation. */
export function faultOfValue(value: unknown, expected: ValueType): Problem | undefined {
  if (
    value instanceof NamedValue ||
    value instanceof XmlNode ||
    expected.kind === 'any' ||
    expected.kind === 'reference'
  ) {
    return undefined;
  }
  try {
    const adapted = expected.adapter ? applyAdapter(expected.adapter, 'marshal', value) : value;
    if (adapted === undefined || adapted === null) return undefined;
    // A subclass may come from outside this model, and be known to the context that writes it.
    if (expected.kind === 'object') {
      return adapted instanceof expected.type.class ? undefined : void typeInPlaceOf(adapted, expected.type);
    }
    const { codec } = expected.type as Datatype;
    if (
      typeof adapted === 'string' &&
      codec.jsType !== 'string' &&
      codec.read(adapted, NO_PREFIXES) === undefined
    ) {
      fail('INVALID_VALUE', complainOfText(codec, adapted, NO_PREFIXES));
    }
    if (codec.jsType === 'XmlDate' && isDate(adapted)) {
      fail(
        'INVALID_VALUE',
        'The day of a Date depends on the time zone; use XmlDate.fromDate(date, timeZone)',
      );
    }
    return void expected.type.print(adapted, EXPANDED_NAMES);
  } catch (error) {
    if (error instanceof OxbindError) return error.problems[0];
    throw error;
  }
}
