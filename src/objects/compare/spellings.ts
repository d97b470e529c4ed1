import { getOwn, isPlainObject } from '../../model/instances/containers.js';
import { hiddenStateOf, NamedValue, spellingKey } from '../../model/instances/hidden-state.js';
import { isSame } from '../../model/instances/value-kinds.js';
import type { Field } from '../shape/field.js';
import { unnamed } from '../shape/names.js';

/** The xsi:type of each simple value that has one and is still where it was read, by its place. */
export function spellingsOf(object: object, fields: readonly Field[]): Map<string, string> {
  const found = new Map<string, string>();
  const spellings = hiddenStateOf(object)?.spellings;
  if (!spellings) return found;
  for (const field of fields) {
    for (const [key, value] of placesOf(field, field.get(object))) {
      const spelling = spellings.get(key);
      if (spelling?.type && isSame(spelling.value, unnamed(value))) {
        found.set(key.replaceAll(/ +/g, '.'), spelling.type.toString());
      }
    }
  }
  return found;
}

/** The same for a simple root, which keeps its own. */
export function rootSpelling(root: unknown): Map<string, string> | undefined {
  const spelling =
    root instanceof NamedValue && hiddenStateOf(root)?.spellings?.get(spellingKey('value', undefined, 0));
  return spelling && spelling.type && isSame(spelling.value, root.value)
    ? new Map([['value', spelling.type.toString()]])
    : undefined;
}

function* placesOf({ name, property }: Field, whole: unknown): Iterable<[string, unknown]> {
  if (property?.kind !== 'elements') return yield [spellingKey(name, undefined, 0), whole];
  const items = property.list && property.collection ? [...((whole ?? []) as Iterable<unknown>)] : [whole];
  for (const [index, item] of items.entries()) {
    if (!property.keyed || !isPlainObject(item)) yield [spellingKey(name, undefined, index), item];
    else {
      for (const { key, list } of property.terms) {
        const value = getOwn(item, key!);
        if (!list || !Array.isArray(value)) yield [spellingKey(name, key, index), value];
        else for (const [position, each] of value.entries()) yield [spellingKey(name, key, position), each];
      }
    }
  }
}
