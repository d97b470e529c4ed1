import type { Annotation } from '../../annotations/annotation.js';
import type { AnyClass, ItemType, TypeReference } from '../../datatypes/type-reference.js';
import type { Adapter, Property, ValueType } from '../types.js';
import { chain, mapAdapter, setAdapter, type MapEntry } from './adapters.js';
import { refuse, type ModelBuilder } from './builder.js';
import { declaredShape, fallbackItem, isCollectionClass } from './declared-type.js';
import { GUESSED_STRING } from './inferred-types.js';
import type { Member } from './members.js';
import { requireAdapter, shapeOf, type Shape } from './references.js';
import { adapterFor, valueTypeOf } from './value-types.js';

/** What a property of one type holds. */
export interface Contents {
  /** Of each item, if there are several. */
  readonly value: ValueType;
  /** Whether the document has several items for it. */
  readonly many: boolean;
  /** Whether those are the entries of a Map. */
  readonly entries: boolean;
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
  if (collection === 'map') {
    const Entry = entryClass(member, shape);
    const value = valueTypeOf(builder, scope, Entry, {});
    return { many, collection: held, value, entries: true, adapter: chain(whole, mapAdapter(Entry)) };
  }
  const item = shape.item ?? fallbackItem(member);
  const stored = valueTypeOf(builder, scope, item, { annotated, adapter: whole ? undefined : adapter });
  const isGuess = item === GUESSED_STRING && stored.kind === 'simple' && !stored.adapter;
  const value = isGuess ? { ...stored, guessedFor: annotated.label } : stored;
  const toArray = collectionAdapter(collection);
  return { many, collection: held, value, entries: false, adapter: chain(whole, toArray) };
}

export function collectionAdapter(collection: Property['collection']): Adapter | undefined {
  if (collection === 'map') refuse('a Map cannot hold these elements; use an array');
  return collection === 'set' ? setAdapter() : undefined;
}

/** An adapter on a list converts each item, unless it says that it takes a collection. */
function convertsWhole(builder: ModelBuilder, adapter: Adapter, declared: Shape, named: boolean): boolean {
  if (isCollectionClass(adapter.boundType)) return true;
  if (declared.collection) return declared.collection === 'map' && named;
  return shapeOf(builder.model, adapter.valueType ?? String).collection !== undefined;
}

/** A Map is a list of entries, as in JAXB. Under @XmlVariableNode, each key is the name of its value's element. */
function entryClass(member: Member, { key, item }: Shape): AnyClass & (new () => MapEntry) {
  if (key === undefined || item === undefined) {
    refuse("a Map needs the types of its keys and values: type: { key: 'string', value: 'int' }");
  }
  class Entry implements MapEntry {
    key: unknown;
    value: unknown;
  }
  const nullability = (['Nullable', 'NonNull'] as const)
    .filter((kind) => member.annotated.all(kind).some(({ items }) => items))
    .map((kind): Annotation => ({ kind }));
  const variable = member.annotated.has('XmlVariableNode');
  const value: Annotation = variable ? inOwnElement(member, item) : { kind: 'XmlElement', type: item };
  member.builder.synthetic.set(Entry, {
    annotations: [
      { kind: 'QualifiedName', value: `${member.annotated.label}$Entry` },
      { kind: 'XmlType', name: '', namespace: member.scope.elementNamespace },
      { ...member.scope.schema, kind: 'XmlSchema' },
    ],
    properties: new Map<string, Annotation[]>([
      ['key', [variable ? { kind: 'XmlTransient' } : { kind: 'XmlElement', type: key, required: true }]],
      ['value', [value, ...nullability]],
    ]),
  });
  return Entry;
}

/** The value of an entry whose element is named by its key fills that element itself. */
function inOwnElement({ builder, scope }: Member, type: ItemType): Annotation {
  const { kind } = valueTypeOf(builder, scope, type, {});
  return kind === 'object' ? { kind: 'XmlPath', value: '.', type } : { kind: 'XmlValue', type };
}
