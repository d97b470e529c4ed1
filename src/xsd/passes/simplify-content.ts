import type { Counts } from '../components.js';
import { occursOnce, times, type Content, type ContentGroup } from '../content.js';

/**
 * The plainest content that matches just what the group of these items does. Each item is simplified already,
 * and `undefined` stands for no content.
 */
export function simplify(
  header: Omit<ContentGroup, 'items'>,
  given: readonly (Content | undefined)[],
): Content | undefined {
  const items = given.filter((item) => item !== undefined);
  let group: ContentGroup = { ...header, items };
  if (group.kind === 'sequence' && group.max === Infinity && items.length > 1 && items.every(isEmptiable)) {
    // (a?, b?)* is (a | b)*
    group = { ...group, kind: 'choice' };
  }
  if (group.kind === 'choice') group = simplifyChoice(group, items.length < given.length);
  if (group.kind === 'sequence') {
    group = { ...group, items: items.flatMap((item) => itemsWithin('sequence', item)) };
  }
  if (group.items.length === 0) return group.kind === 'choice' && group.min > 0 ? group : undefined;
  return group.items.length === 1 ? repeat(group.items[0], group) : group;
}

function simplifyChoice(choice: ContentGroup, hasEmptyBranch: boolean): ContentGroup {
  // (a? | b) is (a | b)?
  const min = hasEmptyBranch || choice.items.some(isEmptiable) ? 0 : choice.min;
  // (a+ | b)* is (a | b)*
  const absorbsRepeats = choice.max === Infinity && min <= 1;
  const items = choice.items.flatMap((item) =>
    itemsWithin('choice', item.min > 1 ? item : { ...item, min: 1, max: absorbsRepeats ? 1 : item.max }),
  );
  return { ...choice, min, items };
}

function itemsWithin(kind: ContentGroup['kind'], item: Content): readonly Content[] {
  return item.kind === kind && occursOnce(item) ? item.items : [item];
}

/** A group of one item is that item, unless multiplying their counts would fill a gap, as in (a{2}){1,2}. */
function repeat(item: Content, group: ContentGroup): Content {
  if (!leavesNoGap(item, group)) return { ...group, kind: 'sequence', items: [item] };
  const occurs = times(item, group);
  if (item.kind === 'leaf') return { ...item, ...occurs };
  const merged = { ...item, ...occurs, node: item.node?.annotations.length ? item.node : group.node };
  return occursOnce(group) ? merged : (simplify(merged, item.items) ?? merged);
}

function leavesNoGap(inner: Counts, outer: Counts): boolean {
  const mostAtFirst = outer.min === 0 ? 0 : outer.min * inner.max;
  return outer.min === outer.max || mostAtFirst + 1 >= (outer.min + 1) * inner.min;
}

function isEmptiable(content: Content): boolean {
  if (content.min === 0) return true;
  // A simplified choice with an emptiable branch has no minimum.
  return content.kind !== 'leaf' && content.kind !== 'choice' && content.items.every(isEmptiable);
}
