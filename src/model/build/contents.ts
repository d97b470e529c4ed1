import type { TypeReference } from '../../datatypes/type-reference.js';
import type { Adapter, Entries, Property, ValueType } from '../types.js';
import { chain, setAdapter } from './adapters.js';
import { refuse, type ModelBuilder } from './builder.js';
import { declaredShape, fallbackItem, isCollectionClass } from './declared-type.js';
import { GUESSED_STRING } from '../../datatypes/inferred-types.js';
import { mapContents } from './maps.js';
import type { Member } from './members.js';
import { requireAdapter, shapeOf, type TypeShape } from './references.js';
import { adapterFor, valueTypeOf } from './value-types.js';

/** What a property of one type holds. */
export interface Contents {
  /** The type of the value, or of each item if there are several. */
  readonly value: ValueType;
  /** Whether the document has several items for it. */
  readonly many: boolean;
  /** Set if those are the entries of a Map. */
  readonly entries: Entries | undefined;
  readonly collection: Property['collection'];
  readonly adapter: Adapter | undefined;
}

export function contentsOf(member: Member, stated: TypeReference | undefined): Contents {
  const { builder, annotated, scope } = member;
  const declared = declaredShape(member, stated);
  const named = annotated.get('XmlTypeAdapter');
  const adapter = named ? requireAdapter(builder, named.value) : adapterFor(builder, scope, declared.item);
  const whole =
    adapter && convertsWhole(builder, adapter, declared, named !== undefined) ? adapter : undefined;
  const shape = whole ? shapeOf(builder.model, whole.valueType ?? String) : declared;
  const { collection } = shape;
  const many = collection !== undefined;
  const held = whole ? undefined : collection;
  if (collection === 'map') return mapContents(member, shape, whole);
  const item = shape.item ?? fallbackItem(member);
  const stored = valueTypeOf(builder, scope, item, { annotated, adapter: whole ? undefined : adapter });
  const isGuess = item === GUESSED_STRING && stored.kind === 'simple' && !stored.adapter;
  const value = isGuess ? { ...stored, guessedFor: annotated.label } : stored;
  const toArray = collectionAdapter(collection);
  return { many, collection: held, value, entries: undefined, adapter: chain(whole, toArray) };
}

export function collectionAdapter(collection: Property['collection']): Adapter | undefined {
  if (collection === 'map') refuse('a Map cannot hold these elements; use an array');
  return collection === 'set' ? setAdapter() : undefined;
}

/** An adapter on a list converts each item, unless it says that it takes a collection. */
function convertsWhole(
  builder: ModelBuilder,
  adapter: Adapter,
  declared: TypeShape,
  named: boolean,
): boolean {
  if (isCollectionClass(adapter.boundType)) return true;
  if (declared.collection) return declared.collection === 'map' && named;
  return shapeOf(builder.model, adapter.valueType ?? String).collection !== undefined;
}
