import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { collectionOf } from '../../model/instances/containers.js';
import { Comparison } from '../compare/comparison.js';
import { Hasher } from '../compare/hash-code.js';
import type { ValueMapping } from '../shape/value-mapping.js';

/** One side's list, the left items and then the right, or the same without right items that are there already. */
export type ListRule = 'left' | 'right' | 'concat' | 'union';

/** Gives the result its own version of a member of the collection `from`. */
type Take = (member: unknown, from: object, mapping: ValueMapping) => unknown;

/** Two collections as one. In a Map, the left value of a key wins under either rule. */
export function combineLists(
  left: object,
  right: object,
  rule: ListRule,
  mapping: ValueMapping,
  take: Take,
): unknown {
  if (rule !== 'concat' && rule !== 'union') {
    const rules = '"left", "right", "concat" or "union"';
    fail('INVALID_OPTION', `Lists combine by ${rules}, not by ${describeValue(rule)}`);
  }
  const kind = collectionOf(left);
  if (kind !== collectionOf(right)) return undefined;
  if (kind === 'map') {
    const isNew = novelty(mapping.mapKeys);
    const entries = [left, right].flatMap((map) =>
      [...(map as Map<unknown, unknown>)]
        .filter(([key]) => isNew(key) || map === left)
        .map(([key, value]) => [take(key, map, mapping.mapKeys), take(value, map, mapping.items)] as const),
    );
    return new Map(entries);
  }
  const isNew = rule === 'union' ? novelty(mapping.items) : () => true;
  const items = [left, right].flatMap((list) =>
    [...(list as Iterable<unknown>)]
      .filter((item) => isNew(item) || list === left)
      .map((item) => take(item, list, mapping.items)),
  );
  return kind === 'set' ? new Set(items) : items;
}

/** A test of whether a value is unlike all those that it was given before. */
function novelty(mapping: ValueMapping): (value: unknown) => boolean {
  const hasher = new Hasher(undefined);
  const seen = new Map<number, unknown[]>();
  return (value) => {
    const hash = hasher.hash(value, mapping, undefined);
    const alike = seen.get(hash) ?? [];
    if (alike.some((other) => new Comparison(undefined).run(value, other, mapping, undefined))) return false;
    seen.set(hash, [...alike, value]);
    return true;
  };
}
