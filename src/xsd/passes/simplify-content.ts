import { isOnce, times, type Occurs } from '../../particles/occurs.js';
import { isEmptiable, membersAs } from '../../particles/particle.js';
import type { Content, ContentGroup } from '../content.js';

/**
 * The plainest content that matches just what the group of these items does. Each item is simplified already,
 * and `undefined` stands for no content.
 */
export function simplify(
  header: Omit<ContentGroup, 'particles'>,
  given: readonly (Content | undefined)[],
): Content | undefined {
  const items = given.filter((item) => item !== undefined);
  let group: ContentGroup = { ...header, particles: items };
  if (
    group.kind === 'sequence' &&
    group.maxOccurs === Infinity &&
    items.length > 1 &&
    items.every(isEmptiable)
  ) {
    // (a?, b?)* is (a | b)*
    group = { ...group, kind: 'choice' };
  }
  if (group.kind === 'choice') group = simplifyChoice(group, items.length < given.length);
  if (group.kind === 'sequence') {
    group = { ...group, particles: items.flatMap((item) => membersAs('sequence', item)) };
  }
  if (group.particles.length === 0) return group.kind === 'choice' && group.minOccurs > 0 ? group : undefined;
  return group.particles.length === 1 ? repeat(group.particles[0], group) : group;
}

function simplifyChoice(choice: ContentGroup, hasEmptyBranch: boolean): ContentGroup {
  // (a? | b) is (a | b)?
  const minOccurs = hasEmptyBranch || choice.particles.some(isEmptiable) ? 0 : choice.minOccurs;
  // (a+ | b)* is (a | b)*
  const absorbsRepeats = choice.maxOccurs === Infinity && minOccurs <= 1;
  const items = choice.particles.flatMap((item) =>
    membersAs(
      'choice',
      item.minOccurs > 1 ? item : { ...item, minOccurs: 1, maxOccurs: absorbsRepeats ? 1 : item.maxOccurs },
    ),
  );
  return { ...choice, minOccurs, particles: items };
}

/** A group of one item is that item, unless multiplying their counts would fill a gap, as in (a{2}){1,2}. */
function repeat(item: Content, group: ContentGroup): Content {
  if (!leavesNoGap(item, group)) return { ...group, kind: 'sequence', particles: [item] };
  const occurs = times(item, group);
  if (item.kind === 'leaf') return { ...item, ...occurs };
  const merged = { ...item, ...occurs, node: item.node?.annotations.length ? item.node : group.node };
  return isOnce(group) ? merged : (simplify(merged, item.particles) ?? merged);
}

function leavesNoGap(inner: Occurs, outer: Occurs): boolean {
  const mostAtFirst = outer.minOccurs === 0 ? 0 : outer.minOccurs * inner.maxOccurs;
  return outer.minOccurs === outer.maxOccurs || mostAtFirst + 1 >= (outer.minOccurs + 1) * inner.minOccurs;
}
