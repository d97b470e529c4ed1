import { getOwn, isPlainObject } from '../../model/instances/containers.js';
import { hiddenStateOf, NamedValue, rememberedTypeKey } from '../../model/instances/hidden-state.js';
import { isSame } from '../../model/instances/value-kinds.js';
import type { Field } from '../shape/field.js';
import { unnamed } from '../shape/names.js';

/** The xsi:type of each simple value that has one and is still where it was read, by its place. */
export function rememberedTypesOf(object: object, fields: readonly Field[]): Map<string, string> {
  const found = new Map<string, string>();
  const rememberedTypes = hiddenStateOf(object)?.rememberedTypes;
  if (!rememberedTypes) return found;
  for (const field of fields) {
    for (const [key, value] of placesOf(field, field.get(object))) {
      const remembered = rememberedTypes.get(key);
      if (remembered?.type && isSame(remembered.value, unnamed(value))) {
        found.set(key.replaceAll(/ +/g, '.'), remembered.type.toString());
      }
    }
  }
  return found;
}

/** The same for a simple root, which keeps its own. */
export function rememberedRootType(root: unknown): Map<string, string> | undefined {
  const remembered =
    root instanceof NamedValue &&
    hiddenStateOf(root)?.rememberedTypes?.get(rememberedTypeKey('value', undefined, 0));
  return remembered && remembered.type && isSame(remembered.value, root.value)
    ? new Map([['value', remembered.type.toString()]])
    : undefined;
}

function* placesOf({ name, property }: Field, whole: unknown): Iterable<[string, unknown]> {
  if (property?.kind !== 'elements') return yield [rememberedTypeKey(name, undefined, 0), whole];
  const items = property.list && property.collection ? [...((whole ?? []) as Iterable<unknown>)] : [whole];
  for (const [index, item] of items.entries()) {
    if (!property.keyed || !isPlainObject(item)) yield [rememberedTypeKey(name, undefined, index), item];
    else {
      for (const { key, list } of property.terms) {
        const value = getOwn(item, key!);
        if (!list || !Array.isArray(value)) yield [rememberedTypeKey(name, key, index), value];
        else {
          for (const [position, each] of value.entries()) {
            yield [rememberedTypeKey(name, key, position), each];
          }
        }
      }
    }
  }
}
