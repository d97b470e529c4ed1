import type { Annotation } from '../../annotations/annotation.js';
import { EnumAdapter } from '../../annotations/java/enums.js';
import { BUILT_IN_NAMES, builtInType } from '../../datatypes/built-in.js';
import { convert, defaultTypeOf } from '../../datatypes/conversions.js';
import { simpleType } from '../../datatypes/define.js';
import { enumerationType, listType } from '../../datatypes/derived.js';
import { isDecimalClass } from '../../datatypes/orm-values.js';
import { derivesFrom, isSimpleType } from '../../datatypes/relations.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { AnyClass, ItemType } from '../../datatypes/type-reference.js';
import { describeValue, quote, suggest } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { XmlNode } from '../../xml/node.js';
import type { Adapter, SimpleValue, TextValue, ValueType } from '../types.js';
import {
  chain,
  decimalAdapter,
  eachItem,
  enumAdapter,
  givingMembers,
  textAdapter,
  textClassAdapter,
} from './adapters.js';
import { refuse, type Annotated, type ModelBuilder, type NameDefaults } from './builder.js';
import { isBuiltIn } from './class-source.js';
import { GUESSED_STRING, INFERRED_DOUBLE } from '../../datatypes/inferred-types.js';
import { adapterOf, requireAdapter, shapeOf } from './references.js';

/** What a property's other annotations say of its values. */
export interface Refinements {
  readonly adapter?: Adapter;
  readonly annotated?: Annotated;
}

/** What one element or attribute holds, for an item type. */
export function valueTypeOf(
  builder: ModelBuilder,
  scope: NameDefaults,
  item: ItemType | undefined,
  how: Refinements,
): ValueType {
  if (how.annotated?.has('XmlIDREF')) return referenceTo(builder, item);
  const adapter = how.adapter ?? adapterFor(builder, scope, item);
  if (!adapter) return unadapted(builder, item, how.annotated);
  if (adapter instanceof EnumAdapter) givingMembers(adapter.members, adapter);
  const shape = shapeOf(builder.model, adapter.valueType ?? String);
  const inner = unadapted(builder, shape.item, how.annotated);
  const value = shape.collection ? spaceSeparated(inner, builder) : inner;
  return { ...value, adapter: chain(adapter, value.adapter) } as ValueType;
}

/** The adapter for an item type: the type itself if it is one, else one of @XmlSchema, else its class's own. */
export function adapterFor(
  builder: ModelBuilder,
  scope: NameDefaults,
  item: ItemType | undefined,
): Adapter | undefined {
  if (item === GUESSED_STRING) return adapterFor(builder, scope, String);
  const itself = adapterOf(builder, item);
  if (itself || typeof item !== 'function') return itself;
  const shared = scope.schema.adapters?.map((reference) => requireAdapter(builder, reference));
  if (shared?.some((adapter) => adapter.boundType === undefined)) {
    refuse('an adapter of @XmlSchema needs a boundType, to say which properties it is for');
  }
  const matching = shared?.find((adapter) => adapter.boundType === item);
  if (matching || isBuiltIn(item) || isValueClass(item)) return matching;
  if (isDecimalClass(item)) return decimalAdapter(item);
  const named = builder.ofClass(item as AnyClass).get('XmlTypeAdapter');
  return named && requireAdapter(builder, named.value);
}

/** The value as an attribute or text can hold it. A class that maps nothing but text stands for that text. */
export function asText(value: ValueType, builder: ModelBuilder): TextValue {
  if (value.kind === 'any') {
    return { kind: 'simple', type: builtInType('anySimpleType'), adapter: value.adapter };
  }
  if (value.kind !== 'object') return value;
  const [text, ...others] = builder.propertiesOf(value.type).filter(({ kind }) => kind !== 'transient');
  if (text?.kind !== 'text' || text.path.length > 0 || text.value.kind !== 'simple' || others.length > 0) {
    const fixes = 'map its one property with @XmlValue, convert it with @XmlTypeAdapter, or use @XmlIDREF';
    refuse(`${value.type.name} is a class, and cannot be text; ${fixes}`);
  }
  const toText = chain(chain(textClassAdapter(value.type, text), text.adapter), text.value.adapter);
  return { kind: 'simple', type: text.value.type, adapter: chain(value.adapter, toText) };
}

export function spaceSeparated(item: ValueType, builder: ModelBuilder): TextValue {
  const value = asText(item, builder);
  if (value.kind === 'reference') return { ...value, list: true };
  const type = listType(
    value.type.builtIn === 'anySimpleType' && !value.type.base ? builtInType('string') : value.type,
  );
  return { kind: 'simple', type, adapter: value.adapter && eachItem(value.adapter) };
}

function referenceTo(builder: ModelBuilder, item: ItemType | undefined): ValueType {
  const untyped = item === undefined || isUntyped(item);
  if (!untyped && (typeof item !== 'function' || isValueClass(item))) {
    refuse('@XmlIDREF holds the object that an ID stands for; give its class as the `type`');
  }
  const target = untyped ? undefined : builder.typeFor(item as AnyClass);
  return { kind: 'reference', target, list: false, adapter: undefined };
}

function unadapted(builder: ModelBuilder, item: ItemType | undefined, annotated?: Annotated): ValueType {
  const schemaType = annotated?.get('XmlSchemaType')?.name;
  const enumeration = annotated?.get('XmlEnum');
  if (item !== undefined && !schemaType && !enumeration) {
    const complex = complexValue(builder, item);
    if (complex && annotated?.has('XmlFacets')) refuse('@XmlFacets applies to simple values only');
    if (complex) return complex;
  }
  let value = simpleValue(item, schemaType && requireSimple(schemaType));
  if (enumeration) {
    value = enumerated(value, enumeration, schemaType !== undefined || typeof item === 'string');
  }
  register(builder, value.type);
  const facets = annotated?.get('XmlFacets');
  if (!facets) return value;
  const stated = Object.entries(facets).filter(([name]) => name !== 'kind' && name !== 'origin');
  return { ...value, type: simpleType({ base: value.type, ...Object.fromEntries(stated) }) };
}

function complexValue(builder: ModelBuilder, item: ItemType): ValueType | undefined {
  if (isUntyped(item) || item === 'anySimpleType') {
    return { kind: 'any', simpleOnly: item === 'anySimpleType', adapter: undefined };
  }
  if (typeof item !== 'function' || isValueClass(item)) return undefined;
  if (isBuiltIn(item)) {
    refuse(`${item.name} has no mapping; convert it with @XmlTypeAdapter, or mark it @XmlTransient`);
  }
  return { kind: 'object', type: builder.typeFor(item as AnyClass), adapter: undefined };
}

function isUntyped(item: ItemType): boolean {
  return item === 'anyType' || item === XmlNode || (isBuiltIn(item) && item.name === 'Object');
}

function simpleValue(item: ItemType | undefined, schemaType: SimpleType | undefined): SimpleValue {
  const own = item === undefined || isUntyped(item) ? undefined : requireSimple(item);
  if (own === builtInType('double') && typeof item === 'function' && !schemaType) {
    return { kind: 'simple', type: INFERRED_DOUBLE, adapter: undefined };
  }
  const type = schemaType ?? own ?? builtInType('string');
  const valueClass = typeof item === 'function' ? own && item : own && schemaType && primitiveClassOf(own);
  if (!valueClass) return { kind: 'simple', type, adapter: undefined };
  const conversion = convert(valueClass as never, type);
  if (conversion) return { kind: 'simple', type: conversion.type, adapter: conversion.adapter };
  if (!derivesFrom(type, builtInType('string'))) {
    refuse(`${valueClass.name} cannot hold the schema type ${type.builtIn}`);
  }
  const held = simpleValue(item, undefined);
  const adapter = chain(held.adapter, textAdapter(held.type, valueClass as Adapter['boundType']));
  return { kind: 'simple', type, adapter };
}

function primitiveClassOf(type: SimpleType): { readonly name: string } | undefined {
  return [Number, BigInt, Boolean, String].find((valueClass) => {
    const conversion = convert(valueClass as never, type);
    return conversion?.type === type && !conversion.adapter;
  });
}

function requireSimple(item: ItemType): SimpleType {
  if (isSimpleType(item)) return item;
  if (typeof item === 'string') {
    return (
      builtInType(item) ?? refuse(`${quote(item)} is not a built-in type. ${suggest(item, BUILT_IN_NAMES)}`)
    );
  }
  const type = typeof item === 'function' ? defaultTypeOf(item as never) : undefined;
  return (
    type ??
    refuse(`expected a simple type, not ${typeof item === 'function' ? item.name : describeValue(item)}`)
  );
}

/** Lets xsi:type name this type and those that it is made of. */
export function register(builder: ModelBuilder, type: SimpleType | undefined): void {
  if (!type || type.name?.namespace === XSD_NAMESPACE) return;
  if (type.name) {
    if (builder.model.simpleTypes.has(type.name.toString())) return;
    builder.model.simpleTypes.set(type.name.toString(), type);
  }
  for (const part of [type.base, type.itemType, ...(type.memberTypes ?? [])]) register(builder, part);
}

/** `stated` says that the XML type was asked for, so that a numeric enum is written by number. */
function enumerated(base: SimpleValue, annotation: Annotation<'XmlEnum'>, stated: boolean): SimpleValue {
  const { value, xmlValues = {} } = annotation;
  const members: [string, string | number][] = Array.isArray(value)
    ? value.map((text: string) => [text, text])
    : // A numeric enum also maps each number back to its name.
      Object.entries(value).filter(([name]) => String(Number(name)) !== name);
  if (stated && base.type.accepts(members[0]?.[1]) && typeof members[0][1] === 'number') {
    const numbers = members.map(([, number]) => number);
    const adapter = enumAdapter(new Map(numbers.map((number) => [number, number])));
    return { kind: 'simple', type: enumerationType(base.type, numbers), adapter };
  }
  const given = new Map(Object.entries(xmlValues));
  const texts = new Map(
    members.map(([name, member]) => {
      const text = given.get(name) ?? given.get(String(member));
      return [member, text ?? (typeof member === 'string' ? member : name)];
    }),
  );
  const textType = base.type.accepts([...texts.values()][0]) ? base.type : builtInType('string');
  const type = enumerationType(textType, [...texts.values()]);
  const renamed = [...texts].some(([member, text]) => member !== text);
  return { kind: 'simple', type, adapter: renamed ? enumAdapter(texts) : undefined };
}

export function isValueClass(type: ItemType): boolean {
  return typeof type === 'function' && defaultTypeOf(type as never) !== undefined;
}
