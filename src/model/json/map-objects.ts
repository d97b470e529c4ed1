// The model holds a Map or a record as a list of entries. Where JSON has one object for it instead, a reader or a
// validator first turns that into the entries that it stands for, and goes on as with any other list.

import { isRecord } from '../../json/json-data.js';
import { JsonArray, JsonObject, type JsonValue } from '../../json/json-value.js';
import { getOrAdd } from '../../get-or-add.js';
import type { ElementsProperty, Entries, TypeModel } from '../types.js';
import type { ElementMember, GroupMember, MoxyPart } from './members.js';
import type { MoxyShape } from './moxy-shape.js';

/** In MOXy's shape: the list of entries within a wrapper, if `@AsJsonObject` makes the wrapper an object of their keys. */
export interface MapObject {
  readonly entries: ElementMember;
  readonly entryType: TypeModel;
}

export function mapObjectIn(parts: readonly MoxyPart[]): MapObject | undefined {
  const [entries] = parts;
  if (parts.length !== 1 || entries.kind !== 'element' || !entries.slot.property.entries?.isJsonObject) {
    return undefined;
  }
  const { value } = entries.declaration;
  return value.kind === 'object' ? { entries, entryType: value.type } : undefined;
}

/** The members for the key and the value of an entry. */
export function entryMembers(
  { entryType }: MapObject,
  shape: MoxyShape,
): [key: ElementMember, value: ElementMember | GroupMember] {
  return shape.layoutOf(entryType).parts as [ElementMember, ElementMember | GroupMember];
}

/** The JSON of a grouping element as its members expect it. */
export function contentOfGroup({ map }: GroupMember, json: JsonValue, shape: MoxyShape): JsonValue {
  if (!map || !(json instanceof JsonObject)) return json;
  const { offset, keys, values, offsets } = json;
  const entryKeys = entryMembers(map, shape).map(({ key }) => key);
  const entries = offsets.map(
    (at, index) => new JsonObject(at, entryKeys, [keys[index], values[index]], [at, at]),
  );
  return new JsonObject(offset, [map.entries.key], [new JsonArray(offset, entries, offsets)], [offset]);
}

interface PlainEntry {
  readonly key: string;
  readonly value?: unknown;
}

/** In plain data, a record is an object as it is in the program. This gives its entries; `undefined` for other data. */
export function entriesOfRecord({ entries }: ElementsProperty, data: unknown): PlainEntry[] | undefined {
  if (!entries?.isRecord || !isRecord(data)) return undefined;
  return Object.entries(data).flatMap(([key, held]) => {
    const values: unknown[] = entries.repeatsKeys && Array.isArray(held) ? held : [held];
    return values.flatMap((value) => (value === undefined ? [] : { key, value }));
  });
}

/** The reverse of `entriesOfRecord`. */
export function recordOfEntries(
  { repeatsKeys }: Entries,
  entries: readonly unknown[],
): Record<string, unknown> {
  const held = new Map<string, unknown>();
  for (const { key, value = null } of entries as PlainEntry[]) {
    if (repeatsKeys) (getOrAdd(held, key, () => []) as unknown[]).push(value);
    else held.set(key, value);
  }
  return Object.fromEntries(held);
}
