import { builtInType, type BuiltInName } from '../../datatypes/built-in.js';
import { convert } from '../../datatypes/conversions.js';
import { derivesFrom, isSimpleType } from '../../datatypes/relations.js';
import type { ItemType, TypeReference, ValueConstructor } from '../../datatypes/type-reference.js';
import type { Annotation } from '../annotation.js';
import { definitionOf } from '../definitions.js';

import { platformType, type CollectionKind } from './types.js';

/** A type with its brackets taken off. Each part is `undefined` if nothing says it. */
export interface JavaShape {
  readonly collection?: CollectionKind;
  readonly item?: ItemType;
  readonly key?: ItemType;
}

const COLLECTION_CLASSES = { array: Array, set: Set, map: Map } as const;

/** The type that a property has before a mapping file speaks: what a Java field's declaration would say. */
export function declaredType(annotations: readonly Annotation[]): TypeReference | undefined {
  const placements = annotations.filter(({ kind }) => definitionOf(kind)?.places);
  const placed = placements.map((each) => ('type' in each ? each.type : undefined)).find(Boolean);
  const designed = annotations.findLast((each) => each.kind === 'DesignType')?.type;
  const isList = placements.some((each) => 'list' in each && each.list);
  const own = shapeOf(placed);
  const collection = own.collection ?? shapeOf(designed).collection ?? (isList ? 'array' : undefined);
  return placed === undefined && designed !== undefined ? designed : typeOf({ ...own, collection });
}

export function shapeOf(reference: TypeReference | undefined): JavaShape {
  // Arrow functions have no prototype, and classes always do.
  if (typeof reference === 'function' && !Object.hasOwn(reference, 'prototype')) {
    return shapeOf((reference as () => TypeReference)());
  }
  if (Array.isArray(reference)) return { collection: 'array', item: reference[0] as ItemType };
  if (typeof reference === 'object' && Object.hasOwn(reference, 'set')) {
    return { collection: 'set', item: (reference as { set: ItemType }).set };
  }
  if (typeof reference === 'object' && Object.hasOwn(reference, 'key')) {
    const { key, value } = reference as { key: ItemType; value: ItemType };
    return { collection: 'map', key, item: value };
  }
  const collection = Object.entries(COLLECTION_CLASSES).find(([, each]) => each === reference)?.[0];
  return collection
    ? { collection: collection as CollectionKind }
    : { item: reference as ItemType | undefined };
}

/** A collection whose items are unknown is its bare class, as in `design:type`. */
export function typeOf({ collection, item, key = 'string' }: JavaShape): TypeReference | undefined {
  if (collection === undefined) return item;
  if (item === undefined) return COLLECTION_CLASSES[collection];
  if (collection === 'map') return { key, value: item };
  return collection === 'set' ? { set: item } : [item];
}

/** The class in which a property holds simple values: by its declaration, or else by its initial value. */
export function valueClassOf(declared: JavaShape, initial: unknown): ValueConstructor | undefined {
  const sample: unknown = Array.isArray(initial) ? initial[0] : initial;
  const { item } = declared;
  if (item !== undefined && item !== Object) {
    return typeof item === 'function' ? (item as ValueConstructor) : undefined;
  }
  return sample === undefined || sample === null ? undefined : (Object(sample) as object).constructor;
}

/** Whether a property's own type is a restriction that Java could only call by the name that a file gives. */
export function narrows(declared: ItemType | undefined, stated: ItemType): boolean {
  const [own, java] = [declared, stated].map((type) => (typeof type === 'string' ? builtInType(type) : type));
  if (!isSimpleType(own) || !isSimpleType(java)) return false;
  return (
    (stated === 'string' || java.variety === 'union' || own.builtIn === stated) && derivesFrom(own, java)
  );
}

/** The XML type for a Java type that the class holds in its own way: a `Long` in a `number`, say. */
export function schemaTypeFor(
  item: ItemType | undefined,
  valueClass: ValueConstructor | undefined,
): BuiltInName | undefined {
  const name = item === platformType('javax.xml.datatype.XMLGregorianCalendar') ? 'dateTime' : item;
  const type = typeof name === 'string' ? builtInType(name) : undefined;
  return type && convert(valueClass, type) ? (name as BuiltInName) : undefined;
}
