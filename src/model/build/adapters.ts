import { XmlAdapter } from '../../datatypes/adapter.js';
import { requireBuiltIn } from '../../datatypes/built-in.js';
import { convert, defaultTypeOf } from '../../datatypes/conversions.js';
import { enumerationType, listType } from '../../datatypes/derived.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import type { Decimal } from '../../datatypes/values/decimal.js';
import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf } from '../../errors/wording.js';
import { construct, standInFor } from '../instances/construction.js';
import { collectionOf, isPlainObject } from '../instances/containers.js';
import { boundTypes } from '../json/plain-values.js';
import { EXPANDED_NAMES } from '../instances/values.js';
import type { Adapter, Property, TypeModel } from '../types.js';

// The conversions that the model adds itself, for Sets, Maps and enums. They are ordinary XmlAdapters.

class FunctionAdapter<XmlValue, Bound> extends XmlAdapter<XmlValue, Bound> {
  constructor(
    readonly marshal: (value: Bound) => XmlValue,
    readonly unmarshal: (value: XmlValue) => Bound,
    override readonly boundType?: Adapter['boundType'],
  ) {
    super();
  }
}

/** `outer` is nearer to the program, and `inner` to the document. */
export function chain(outer: Adapter | undefined, inner: Adapter | undefined): Adapter | undefined {
  if (!outer || !inner) return outer ?? inner;
  return givingType(
    boundTypes.get(outer),
    new FunctionAdapter<unknown, unknown>(
      (value) => {
        const between = outer.marshal(value);
        return between === undefined || between === null ? between : inner.marshal(between);
      },
      (value) => outer.unmarshal(inner.unmarshal(value)),
      outer.boundType,
    ),
  );
}

export function eachItem(adapter: Adapter): Adapter {
  const item = boundTypes.get(adapter) ?? primitiveTypeOf(adapter);
  return givingType(
    item && listType(item),
    new FunctionAdapter<unknown[], unknown>(
      (items) => itemsOf(items, 'array').map((item) => adapter.marshal(item)),
      (items) => items.map((item) => adapter.unmarshal(item)),
    ),
  );
}

/** Between an instance of a class that maps only its text, and that text's value. */
export function textClassAdapter(type: TypeModel, text: Property): Adapter {
  return new FunctionAdapter<unknown, unknown>(
    (object) => {
      // A database row has the bare value here, and an object literal has a plain object.
      const value = object instanceof type.class || isPlainObject(object) ? text.get(object) : object;
      return value ?? fail('INVALID_VALUE', `${text.label} is not set, so there is no text to write`);
    },
    (value) => {
      const object = type.construction ? standInFor(type) : type.create();
      text.set(object, value);
      return construct(object);
    },
    type.class,
  );
}

/** For decimal.js, and for the copy of it in Prisma. They are written by the type `decimal` itself. */
export function decimalAdapter(DecimalClass: AnyClass): Adapter {
  const read = (value: Decimal): unknown => Reflect.construct(DecimalClass, [value.toString()]);
  const adapter = new FunctionAdapter<Decimal, unknown>((value) => value as Decimal, read, DecimalClass);
  return Object.assign(adapter, { valueType: 'decimal' });
}

/** Converts the value of each element of a list, and leaves nulls and the text of mixed content as they are. */
export function eachElement(adapter: Adapter, mixed: boolean): Adapter {
  const each = (direction: 'marshal' | 'unmarshal') => (items: unknown) =>
    itemsOf(items, 'array').map((item) =>
      item === null || item === undefined || (mixed && typeof item === 'string')
        ? item
        : adapter[direction](item),
    );
  return new FunctionAdapter(each('marshal'), each('unmarshal'));
}

/** Holds the values of `own` as the texts of a string type, as `<xml-schema-type name="string">` on a number asks. */
export function textAdapter(own: SimpleType, boundType?: Adapter['boundType']): Adapter {
  return new FunctionAdapter<string, unknown>(
    (value) => own.print(value, EXPANDED_NAMES),
    (text) => own.parse(text, NO_PREFIXES),
    boundType,
  );
}

export function setAdapter(): Adapter {
  return new FunctionAdapter<unknown[], unknown>(
    (set) => itemsOf(set, 'set'),
    (items) => new Set(items),
  );
}

export interface MapEntry {
  key: unknown;
  value: unknown;
}

export function mapAdapter(Entry: new () => MapEntry): Adapter {
  return new FunctionAdapter<MapEntry[], unknown>(
    (map) =>
      (itemsOf(map, 'map') as unknown[][]).map(([key, value]) =>
        Object.assign(new Entry(), { key: presentKey(key), value }),
      ),
    (entries) => {
      const map = new Map<unknown, unknown>();
      for (const entry of entries) {
        const key = presentKey(entry?.key);
        if (map.has(key)) fail('INVALID_VALUE', `Two entries have the key ${describeValue(key)}`);
        map.set(key, entry.value);
      }
      return map;
    },
  );
}

/** A null key would be left out of a document, which could then not be read. */
function presentKey(key: unknown): unknown {
  return key ?? fail('INVALID_VALUE', 'An entry has no key');
}

/** Between the values of an enumeration and what the document has for them. */
export function enumAdapter(xmlValues: ReadonlyMap<unknown, string | number>): Adapter {
  const values = new Map([...xmlValues].map(([value, xmlValue]) => [xmlValue, value]));
  return givingMembers([...xmlValues.keys()], new FunctionAdapter(lookUp(xmlValues), lookUp(values)));
}

/** Notes that an adapter gives the program one of these members of an enum. */
export function givingMembers(members: readonly unknown[], adapter: Adapter): Adapter {
  const base = requireBuiltIn(typeof members[0] === 'number' ? 'double' : 'string');
  const type = members.every(base.accepts)
    ? enumerationType(base, members as (string | number)[])
    : undefined;
  return givingType(type, adapter);
}

/** Notes the simple type of what an adapter gives to the program, which is how plain data holds it. */
function givingType(type: SimpleType | undefined, adapter: Adapter): Adapter {
  if (type) boundTypes.set(adapter, type);
  return adapter;
}

function primitiveTypeOf({ boundType }: Adapter): SimpleType | undefined {
  const type = defaultTypeOf(boundType);
  return type && !convert(boundType, type)?.adapter ? type : undefined;
}

function lookUp(table: ReadonlyMap<unknown, unknown>): (key: unknown) => unknown {
  return (key) => {
    if (table.has(key)) return table.get(key);
    const expected = listOf([...table.keys()].map((known) => JSON.stringify(known)));
    return fail('INVALID_VALUE', `Expected ${expected}, but found ${describeValue(key)}`);
  };
}

function itemsOf(value: unknown, expected: 'array' | 'set' | 'map'): unknown[] {
  if (collectionOf(value) === expected) return [...(value as Iterable<unknown>)];
  const name = { array: 'an array', set: 'a Set', map: 'a Map' }[expected];
  return fail('INVALID_VALUE', `Expected ${name}, but found ${describeValue(value)}`);
}
