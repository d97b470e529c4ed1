import { builtInType } from '../../datatypes/built-in.js';
import { jsTypeOfClass } from '../../datatypes/js-types.js';
import { isSimpleType } from '../../datatypes/relations.js';
import { isClass, type AnyClass, type ItemType, type TypeReference } from '../../datatypes/type-reference.js';
import { collectionOf, isPlainObject } from '../instances/containers.js';
import type { Property } from '../types.js';
import { refuse, type ModelBuilder } from './builder.js';
import { isBuiltIn } from './class-source.js';
import { ColumnDateAdapter, GUESSED_STRING } from '../../datatypes/inferred-types.js';
import type { Member } from './members.js';
import { adapterOf, shapeOf, type TypeShape } from './references.js';
import { adapterFor, isValueClass } from './value-types.js';

const COLLECTIONS: Record<string, Property['collection']> = { Array: 'array', Set: 'set', Map: 'map' };

/** The type of a member as the program sees it: as stated, else from `design:type`, else by its initial value. */
export function declaredShape(member: Member, stated: TypeReference | undefined): TypeShape {
  const { builder } = member;
  const design = designShape(member);
  const seen = declaredCollection(member);
  const shape = stated === undefined ? design : shapeOf(builder.model, stated);
  if (shape?.item === undefined) {
    return { collection: seen, item: initialItem(member.initial) ?? emittedItem(member) };
  }
  if (shape.collection) {
    return shape.collection === 'array' && seen === 'set' ? { ...shape, collection: seen } : shape;
  }
  return seen && !holdsCollection(builder, shape.item) ? { ...shape, collection: seen } : shape;
}

/** The collection that a member is, where its annotation has no `type` to say so. */
export function declaredCollection(member: Member, list?: boolean): Property['collection'] {
  if (list === false) return undefined;
  return (
    collectionOf(member.initial) ??
    designShape(member)?.collection ??
    emittedCollection(member) ??
    (list ? 'array' : undefined)
  );
}

/** The item type of a member that has no `type`, no emitted type and no initial value. */
export function fallbackItem({ builder, annotated }: Member): ItemType | undefined {
  const said = annotated.has('XmlSchemaType') || annotated.has('XmlTypeAdapter') || annotated.has('XmlEnum');
  if (said || annotated.has('XmlIDREF')) return undefined;
  if (!annotated.get('DesignType')?.legacy && !builder.options.strictTypes) return GUESSED_STRING;
  return refuse(
    "its type is not known at run time; give the decorator a `type`, such as 'string', ['int'] or () => Address",
  );
}

function designShape({ builder, annotated }: Member): TypeShape | undefined {
  const type = annotated.get('DesignType')?.type;
  // The compiler emits Object for a union, an interface, and a class that is not yet defined.
  if (type === undefined || (isBuiltIn(type) && type.name === 'Object')) return undefined;
  if (isCollectionClass(type)) return { collection: COLLECTIONS[type.name], item: undefined };
  return shapeOf(builder.model, type);
}

/** Another library's decorator says less than an initial value does, and a type that cannot be mapped says nothing. */
function emittedItem({ builder, scope, annotated, emitted }: Member): ItemType | undefined {
  if (!isClass(emitted)) return undefined;
  const type = emitted as AnyClass;
  if (adapterFor(builder, scope, type)) return type;
  const isConverted = annotated.has('XmlSchemaType') || annotated.has('XmlTypeAdapter');
  if (isValueClass(type)) {
    return jsTypeOfClass(type) === 'Date' && !isConverted ? new ColumnDateAdapter() : type;
  }
  return !isBuiltIn(type) && builder.canMap(type) ? type : undefined;
}

function emittedCollection({ emitted, annotated }: Member): Property['collection'] {
  // An adapter takes the whole value, unless its own mapping says that the property is a list.
  const isList = isCollectionClass(emitted) && emitted.name !== 'Map' && !annotated.has('XmlTypeAdapter');
  return isList ? COLLECTIONS[emitted.name] : undefined;
}

function initialItem(initial: unknown): ItemType | undefined {
  const collection = collectionOf(initial);
  if (collection === 'map' || initial === undefined || initial === null) return undefined;
  if (collection) return initialItem([...(initial as Iterable<unknown>)].find((item) => !collectionOf(item)));
  if (isPlainObject(initial)) {
    refuse('a plain object has no mapping; give it a class as its `type`, or mark it @XmlTransient');
  }
  return (initial as object).constructor;
}

/** Whether one value of this type is itself an array, a Set or a Map. */
function holdsCollection(builder: ModelBuilder, item: ItemType): boolean {
  const simple = typeof item === 'string' ? builtInType(item) : isSimpleType(item) ? item : undefined;
  if (simple) return simple.variety !== 'atomic';
  const adapter = adapterOf(builder, item);
  return adapter !== undefined && isCollectionClass(adapter.boundType);
}

export function isCollectionClass(type: unknown): type is ArrayConstructor {
  return isBuiltIn(type) && Object.hasOwn(COLLECTIONS, type.name);
}
