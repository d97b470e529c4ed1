// A Map, or a plain object that is used as one, is mapped as a list of entries of a class that is made here.

import type { Annotation } from '../../annotations/annotation.js';
import { XmlAdapter } from '../../datatypes/adapter.js';
import type { ItemType, TypeReference } from '../../datatypes/type-reference.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { isPlainObject } from '../instances/containers.js';
import { emptyCollection } from '../instances/value-kinds.js';
import type { Adapter } from '../types.js';
import { chain, mapAdapter, type MapEntry } from './adapters.js';
import { refuse } from './builder.js';
import type { Contents } from './contents.js';
import type { Member } from './members.js';
import { shapeOf, type TypeShape } from './references.js';
import { valueTypeOf } from './value-types.js';

/**
 * The contents of a member that holds a Map or a record. `whole` is set if an adapter turns the member's value into
 * that Map.
 */
export function mapContents(member: Member, shape: TypeShape, whole: Adapter | undefined): Contents {
  const { builder, annotated, scope } = member;
  const { key, values, isRecord = false } = shape;
  if (key === undefined || values === undefined) {
    refuse("a Map needs the types of its keys and values: type: { key: 'string', value: 'int' }");
  }
  if (annotated.has('AsJsonObject') && valueTypeOf(builder, scope, key, {}).kind !== 'simple') {
    refuse('@AsJsonObject needs keys of a simple type');
  }
  const inner = shapeOf(builder.model, values);
  const repeatsKeys = annotated.has('XmlVariableNode') && inner.collection !== undefined;
  if (repeatsKeys && inner.collection !== 'array') {
    refuse('under @XmlVariableNode, a Map holds single values or arrays');
  }
  const Entry = entryClass(member, key, repeatsKeys ? (inner.item ?? String) : values);
  const toEntries = repeatsKeys ? new RepeatedKeysAdapter(Entry) : mapAdapter(Entry);
  return {
    value: valueTypeOf(builder, scope, Entry, {}),
    many: true,
    entries: { isRecord: isRecord && !whole, repeatsKeys, isJsonObject: annotated.has('AsJsonObject') },
    collection: whole || isRecord ? undefined : 'map',
    adapter: chain(whole, chain(isRecord ? new RecordAdapter() : undefined, toEntries)),
  };
}

/** An entry has a key and a value, as in JAXB. Under @XmlVariableNode, the key is the name of the value's element. */
function entryClass(member: Member, key: ItemType, values: TypeReference): new () => MapEntry {
  const { builder, annotated, scope } = member;
  const { collection } = shapeOf(builder.model, values);
  class Entry implements MapEntry {
    key: unknown;
    // An empty list leaves no element behind.
    value: unknown = collection === 'array' || collection === 'set' ? emptyCollection(collection) : undefined;
  }
  const nullability = (['Nullable', 'NonNull'] as const)
    .filter((kind) => annotated.all(kind).some(({ items }) => items))
    .map((kind): Annotation => ({ kind }));
  const nested: Annotation[] = collection === 'map' ? annotated.all('AsJsonObject') : [];
  const variable = annotated.has('XmlVariableNode');
  const value: Annotation = variable ? inOwnElement(member, values) : { kind: 'XmlElement', type: values };
  builder.synthetic.set(Entry, {
    annotations: [
      { kind: 'QualifiedName', value: `${annotated.label}$Entry` },
      { kind: 'XmlType', name: '', namespace: scope.elementNamespace },
      { ...scope.schema, kind: 'XmlSchema' },
    ],
    properties: new Map<string, Annotation[]>([
      ['key', [variable ? { kind: 'XmlTransient' } : { kind: 'XmlElement', type: key, required: true }]],
      ['value', [value, ...nullability, ...nested]],
    ]),
  });
  return Entry;
}

/** The value of an entry whose element is named by its key fills that element itself. */
function inOwnElement({ builder, scope }: Member, type: TypeReference): Annotation {
  const { kind } = valueTypeOf(builder, scope, shapeOf(builder.model, type).item, {});
  return kind === 'object' ? { kind: 'XmlPath', value: '.', type } : { kind: 'XmlValue', type };
}

class RecordAdapter extends XmlAdapter<unknown, unknown> {
  marshal(record: unknown): Map<string, unknown> {
    if (!isPlainObject(record)) {
      fail('INVALID_VALUE', `Expected a plain object, but found ${describeValue(record)}`);
    }
    return new Map(Object.entries(record).filter(([, value]) => value !== undefined));
  }

  unmarshal(map: Map<string, unknown>): Record<string, unknown> {
    return Object.fromEntries(map);
  }
}

/** Between a Map of lists and one entry for each item, as in `<tag>a</tag><tag>b</tag>`. */
class RepeatedKeysAdapter extends XmlAdapter<unknown, unknown> {
  readonly #entries: Adapter;

  constructor(private readonly Entry: new () => MapEntry) {
    super();
    this.#entries = mapAdapter(Entry);
  }

  marshal(map: unknown): MapEntry[] {
    return (this.#entries.marshal(map) as MapEntry[]).flatMap(({ key, value: list }) => {
      if (Array.isArray(list) && list.length > 0) {
        return list.map((value) => Object.assign(new this.Entry(), { key, value }));
      }
      const found = Array.isArray(list)
        ? 'an empty one, which has no element to keep its key'
        : describeValue(list);
      return fail(
        'INVALID_VALUE',
        `Expected an array under the key ${describeValue(key)}, but found ${found}`,
      );
    });
  }

  unmarshal(entries: readonly MapEntry[]): Map<unknown, unknown[]> {
    const map = new Map<unknown, unknown[]>();
    for (const { key, value } of entries) getOrAdd(map, key, () => []).push(value);
    return map;
  }
}
