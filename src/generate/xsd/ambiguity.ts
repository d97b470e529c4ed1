/** XSD's rule of Unique Particle Attribution: an element's name alone must tell which particle takes it. */

import { isEmptiable, isLeaf, leavesOf } from '../../particles/particle.js';
import { admits, overlap } from '../../particles/wildcard.js';
import { elementsOf, type ContentPart, type LeafPart } from './structure.js';

export type RivalLeaves = readonly [LeafPart, LeafPart];

/** Two leaves that could take the same element at the same point, if there are any. */
export function findRivals(content: ContentPart): RivalLeaves | undefined {
  const contested = contestedIn(leavesOf([content]));
  if (contested.size === 0) return undefined;
  const firstOf = (part: ContentPart): LeafPart[] => firstLeaves(part).filter((leaf) => contested.has(leaf));
  const within = (part: ContentPart, following: readonly LeafPart[]): RivalLeaves | undefined => {
    let next = repeats(part) ? [...firstOf(part), ...following] : following;
    if (isLeaf(part)) return rivalsAmong(next);
    for (const member of part.particles.toReversed()) {
      const rivals = within(member, next);
      if (rivals) return rivals;
      if (part.kind === 'sequence') next = [...firstOf(member), ...(isEmptiable(member) ? next : [])];
    }
    return undefined;
  };
  return rivalsAmong(firstOf(content)) ?? within(content, []);
}

export function competes(first: LeafPart, second: LeafPart): boolean {
  if (first.kind === 'wildcard') {
    return second.kind === 'wildcard' ? overlap(first.wildcard, second.wildcard) : competes(second, first);
  }
  return elementsOf(first).some(({ name }) =>
    second.kind === 'wildcard'
      ? admits(second.wildcard, name.namespace)
      : elementsOf(second).some((other) => other.name.equals(name)),
  );
}

/** The leaves that share a name with any other, wherever it stands. Most content models have none. */
function contestedIn(leaves: readonly LeafPart[]): Set<LeafPart> {
  const contested = new Set<LeafPart>();
  const owners = new Map<string, LeafPart>();
  for (const leaf of leaves) {
    const namesakes = elementsOf(leaf).flatMap(({ name }) => {
      const owner = owners.get(name.toString());
      owners.set(name.toString(), leaf);
      return owner ?? [];
    });
    const others =
      leaf.kind === 'wildcard'
        ? leaves.filter((other) => other !== leaf && competes(leaf, other))
        : namesakes;
    for (const other of others) contested.add(other).add(leaf);
  }
  return contested;
}

function rivalsAmong(leaves: readonly LeafPart[]): RivalLeaves | undefined {
  for (const [index, leaf] of leaves.entries()) {
    const rival = leaves.find((other, at) => at > index && other !== leaf && competes(leaf, other));
    if (rival) return [leaf, rival];
  }
  return undefined;
}

/** A fixed count such as `{2}` is never ambiguous, but Java's validator treats it as any other repetition. */
function repeats({ kind, maxOccurs }: ContentPart): boolean {
  return maxOccurs > 1 || kind === 'all';
}

function firstLeaves(part: ContentPart): LeafPart[] {
  if (isLeaf(part)) return [part];
  const end = part.kind === 'sequence' ? part.particles.findIndex((member) => !isEmptiable(member)) : -1;
  return (end < 0 ? part.particles : part.particles.slice(0, end + 1)).flatMap(firstLeaves);
}
