/** Makes a content model legal in XSD 1.0. It may come to accept more, and never less. */

import { ONCE, plus } from '../../particles/occurs.js';
import { compose, isEmptiable, isLeaf, leavesOf } from '../../particles/particle.js';
import { admits, overlap, wildcardKey } from '../../particles/wildcard.js';
import {
  elementsOf,
  mapLeaves,
  sourcesKey,
  uniteLocals,
  type ContentPart,
  type LeafPart,
  type LocalPart,
  type WildcardPart,
} from './structure.js';
import { uniteWildcards } from './wildcards.js';

export function legalContent(content: ContentPart): ContentPart {
  let part = joinNeighbours(consistent(withLegalAll(content, true)));
  for (let rivals; (rivals = findRivals(part));) part = loosen(part, rivals);
  return part;
}

/** Whether it needs no change, as the content of an extension together with its base's must not. */
export function isLegal(content: ContentPart): boolean {
  const types = new Map<string, string>();
  for (const { name, sources } of leavesOf([content]).flatMap(elementsOf)) {
    const key = sourcesKey(sources);
    if ((types.get(name.toString()) ?? key) !== key) return false;
    types.set(name.toString(), key);
  }
  return (
    (isLeaf(content) || !content.particles.some(hasAll)) &&
    !findRivals(mapLeaves(content, (leaf) => ({ ...leaf })))
  );
}

/** The same elements, in any order and number. */
export function anyOrder(part: ContentPart): ContentPart {
  const leaves = leavesOf([part]);
  const wildcards = leaves.filter((leaf) => leaf.kind === 'wildcard');
  const wildcard = wildcards.length > 0 ? absorbing(wildcards, leaves) : undefined;
  const named = leaves.filter((leaf) => leaf.kind !== 'wildcard' && !(wildcard && competes(leaf, wildcard)));
  // Of two references that compete, one is the other's substitute.
  const widest = named.toSorted((a, b) => elementsOf(b).length - elementsOf(a).length);
  const distinct = named.filter((leaf) => widest.find((other) => competes(leaf, other)) === leaf);
  const branches = [...distinct, ...(wildcard ? [wildcard] : [])].map((leaf) => ({ ...leaf, ...ONCE }));
  return compose('choice', branches, {
    minOccurs: Number(!isEmptiable(part)),
    maxOccurs: takesSeveral(part) ? Infinity : 1,
  });
}

/** One wildcard that stands for all of `wildcards`, and for each of the `leaves` that it would compete with. */
function absorbing(wildcards: readonly WildcardPart[], leaves: readonly LeafPart[]): WildcardPart {
  let wildcard = wildcards.map((each) => each.wildcard).reduce(uniteWildcards);
  for (let before; before !== wildcardKey(wildcard);) {
    before = wildcardKey(wildcard);
    for (const leaf of leaves) {
      const namespaces = elementsOf(leaf).map(({ name }) => name.namespace);
      if (!namespaces.some((uri) => admits(wildcard, uri))) continue;
      wildcard = uniteWildcards(wildcard, {
        namespaces,
        processContents: leaf.kind === 'local' ? 'skip' : 'strict',
      });
    }
  }
  return { ...wildcards[0], wildcard };
}

function takesSeveral(part: ContentPart): boolean {
  if (part.maxOccurs > 1 || isLeaf(part)) return part.maxOccurs > 1;
  return (part.kind !== 'choice' && part.particles.length > 1) || part.particles.some(takesSeveral);
}

/** Gives up the order of the smallest stretch that holds both rivals. */
function loosen(part: ContentPart, rivals: RivalLeaves): ContentPart {
  if (isLeaf(part) || part.kind === 'all') return anyOrder(part);
  const { kind, particles: parts } = part;
  const [from, to] = rivals
    .map((leaf) => parts.findIndex((member) => leavesOf([member]).includes(leaf)))
    .sort((a, b) => a - b);
  const loose =
    from === to ? loosen(parts[from], rivals) : anyOrder(compose(kind, parts.slice(from, to + 1)));
  return compose(kind, parts.toSpliced(from, to - from + 1, loose), part);
}

/** `xs:all` may stand only at the top, and hold only elements that occur once at most. */
function withLegalAll(part: ContentPart, top: boolean): ContentPart {
  if (isLeaf(part)) return part;
  const members = part.particles.map((member) => withLegalAll(member, false));
  const plain = members.every(
    ({ kind, maxOccurs }) => (kind === 'local' || kind === 'reference') && maxOccurs === 1,
  );
  if (part.kind !== 'all' || (top && plain && part.maxOccurs === 1)) return compose(part.kind, members, part);
  return compose('choice', members, { minOccurs: Number(!isEmptiable(part)), maxOccurs: Infinity });
}

function hasAll(part: ContentPart): boolean {
  return !isLeaf(part) && (part.kind === 'all' || part.particles.some(hasAll));
}

/** Element Declarations Consistent: namesakes must have one type. Each leaf comes out as an object of its own. */
function consistent(content: ContentPart): ContentPart {
  const leaves = leavesOf([content]);
  const united = new Map<string, LocalPart>();
  const unite = (local: LocalPart): void => {
    const earlier = united.get(local.name.toString());
    united.set(local.name.toString(), earlier ? uniteLocals(earlier, local) : local);
  };
  for (const leaf of leaves) if (leaf.kind === 'local') unite(leaf);
  // A reference to an element that is also declared locally is replaced by local elements, one for each substitute.
  // Those may in turn clash with another reference.
  const spelled = new Set<LeafPart>();
  const collides = (leaf: LeafPart): boolean =>
    leaf.kind === 'reference' &&
    !spelled.has(leaf) &&
    leaf.covers.some(({ name }) => united.has(name.toString()));
  for (let leaf; (leaf = leaves.find(collides)); spelled.add(leaf)) elementsOf(leaf).forEach(unite);
  const local = ({ name, minOccurs, maxOccurs }: LocalPart): ContentPart => ({
    ...united.get(name.toString())!,
    minOccurs,
    maxOccurs,
  });
  return mapLeaves(content, (leaf) => {
    if (spelled.has(leaf)) return compose('choice', elementsOf(leaf).map(local), leaf);
    return leaf.kind === 'local' ? local(leaf) : { ...leaf };
  });
}

/** Namesakes that follow each other are one element that occurs as often as they do together. */
function joinNeighbours(part: ContentPart): ContentPart {
  if (isLeaf(part)) return part;
  const parts: ContentPart[] = [];
  for (const member of part.particles.map(joinNeighbours)) {
    const last = parts.at(-1);
    const joins =
      part.kind === 'sequence' &&
      last?.kind === 'local' &&
      member.kind === 'local' &&
      last.name.equals(member.name);
    if (joins) parts[parts.length - 1] = { ...last, ...plus(last, member) };
    else parts.push(member);
  }
  return compose(part.kind, parts, part);
}

// The rest checks XSD's rule of Unique Particle Attribution: an element's name alone must tell which particle takes it.

type RivalLeaves = readonly [LeafPart, LeafPart];

/** Two leaves that could take the same element at the same point, if there are any. */
function findRivals(content: ContentPart): RivalLeaves | undefined {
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

function competes(first: LeafPart, second: LeafPart): boolean {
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
