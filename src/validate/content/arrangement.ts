// MOXy's JSON groups the items of a list by name, so `a b a b` arrives as `a a b b`. This file finds an order that the
// content model allows. It counts how often each group must repeat, and deals the items out among the repetitions.
import type { Particle } from '../../model/content/particle.js';
import { getOrAdd } from '../../get-or-add.js';
import type { Term } from '../../model/types.js';
import { isEmptiable } from '../../particles/particle.js';
import { Letter, Matcher } from './matcher.js';
import { Tally } from './tally.js';
import { buildTree, type ContentNode, type ContentTree } from './tree.js';

export interface Arrangeable {
  readonly term: Term;
  /** The same for the items that share an array, which is all that keeps its order. */
  readonly key: string;
}

export interface Arrangement<Item> {
  /** In their given order if the content model allows that, or no order at all. */
  readonly items: readonly Item[];
  /** The keys of a repeated sequence whose items could go together in more than one way, if there is one. */
  readonly ambiguous: readonly string[] | undefined;
}

const trees = /* @__PURE__ */ new WeakMap<
  Particle,
  { readonly tree: ContentTree; readonly letters: Map<Term, Letter> }
>();

/** `particle` is the part of a content model that one list holds. */
export function arrange<Item extends Arrangeable>(
  particle: Particle,
  items: readonly Item[],
): Arrangement<Item> {
  const { tree, letters } = getOrAdd(trees, particle, () => ({
    tree: buildTree(particle, () => false),
    letters: new Map(),
  }));
  const letterOf = (term: Term): Letter =>
    getOrAdd(letters, term, () => new Letter(tree.leaves.filter((leaf) => termOf(leaf) === term)));
  const byTerm = new Map<Term, Item[]>();
  for (const item of items) getOrAdd(byTerm, item.term, () => []).push(item);
  const tally = new Tally(tree, new Map([...byTerm].map(([term, own]) => [letterOf(term), own.length])));
  // Items that fit in no order are for the validator to report.
  if (
    !tally.canShareOut() ||
    !tally.isSharedOut() ||
    [...byTerm.keys()].some((term) => letterOf(term).leaves.length === 0)
  ) {
    return { items, ambiguous: undefined };
  }
  const dealer = new Dealer(tally);
  const [leaves] = dealer.deal(tree.root, 1);
  const varied = [...byTerm]
    .filter(([, own]) => own.some(({ key }) => key !== own[0].key))
    .map(([term]) => term);
  const paired = dealer.unsettled ?? dealer.repeated.find((terms) => varied.some((term) => terms.has(term)));
  const ambiguous = paired && [
    ...new Set(items.filter(({ term }) => paired.has(term)).map(({ key }) => key)),
  ];
  const matcher = new Matcher();
  if (items.every(({ term }) => matcher.step(letterOf(term)) >= 0) && matcher.mayEnd(tree)) {
    return { items, ambiguous };
  }
  for (const own of byTerm.values()) own.reverse();
  return { items: leaves.flatMap((term) => byTerm.get(term)?.pop() ?? []), ambiguous };
}

class Dealer {
  /** The terms of each sequence that repeats, and that pairs items of several of its members. */
  readonly repeated: Set<Term>[] = [];
  /** The terms of the first such sequence that another deal would pair differently. */
  unsettled: Set<Term> | undefined = undefined;

  constructor(private readonly tally: Tally) {}

  /** The terms that each of `times` occurrences of a node matches, in order. The earlier occurrences get the most. */
  deal(node: ContentNode, times: number): Term[][] {
    const [least, most] = this.tally.repetitionsOf(node);
    const count = Math.max(least, times * node.minOccurs);
    const bodies =
      times === 0 ? [] : this.#bodies(node, count, Math.min(most, times * node.maxOccurs) > count);
    let dealt = 0;
    return Array.from({ length: times }, (_, index) => {
      const share = Math.min(node.maxOccurs, count - dealt - (times - index - 1) * node.minOccurs);
      return bodies.slice(dealt, (dealt += share)).flat();
    });
  }

  /** What each of `count` repetitions of a node matches. With `mayBeMore`, more repetitions would fit too. */
  #bodies(node: ContentNode, count: number, mayBeMore: boolean): Term[][] {
    const term = termOf(node);
    if (term) return Array.from({ length: count }, () => [term]);
    if (node.kind === 'choice') {
      const ranges = node.items.map((item) => this.tally.timesOf(item));
      let spare = count - ranges.reduce((sum, [least]) => sum + least, 0);
      return node.items.flatMap((item, index) => {
        const [least, most] = ranges[index];
        const extra = Math.min(spare, most - least);
        spare -= extra;
        return this.deal(item, least + extra);
      });
    }
    const members = node.items.map((item) => this.deal(item, count));
    const bodies = Array.from({ length: count }, (_, index) => members.flatMap((member) => member[index]));
    // A sequence whose members are all optional allows any order, as a choice does, and so pairs nothing.
    const pairs =
      !node.items.every(({ particle }) => isEmptiable(particle)) &&
      members.filter((member) => member.some(({ length }) => length > 0)).length > 1;
    if (pairs && (count > 1 || mayBeMore)) {
      const terms = new Set(bodies.flat());
      const isAlike = (body: Term[]): boolean =>
        body.length === bodies[0].length && body.every((each, index) => each === bodies[0][index]);
      this.repeated.push(terms);
      if (mayBeMore || !bodies.every(isAlike)) this.unsettled ??= terms;
    }
    return bodies;
  }
}

function termOf({ kind, particle }: ContentNode): Term | undefined {
  return kind === 'leaf' && particle.kind === 'term' ? particle.term : undefined;
}
