import type { Letter } from './matcher.js';
import { leavesUnder, type ContentNode, type ContentTree } from './tree.js';

/** Empty if `least` is above `most`. */
type Range = readonly [least: number, most: number];

/** A part of a content model that the children do not fit in any order. */
export interface Misfit {
  readonly kind: 'count' | 'conflict' | 'proportion';
  readonly node: ContentNode;
  /** The leaves under it that have children, and how many. */
  readonly present: ReadonlyMap<ContentNode, number>;
}

const NONE: Range = [1, 0];

/** Sharing children out among several leaves is a search. Past this many steps, they are taken to fit. */
const MOST_STEPS = 4096;

/** Why some children, counted by letter, cannot be put in an order that the content model allows. */
export function misfitsOf(tree: ContentTree, counts: ReadonlyMap<Letter, number>): Misfit[] {
  const tally = new Tally(tree, counts);
  if (tally.canShareOut()) return [];
  const misfits = tally.explain(tree.root);
  return misfits.length > 0 ? misfits : [tally.misfit('proportion', tree.root)];
}

export class Tally {
  /** By leaf id: the children that it has for certain, and those that it could have. */
  private readonly least: number[];
  private readonly most: number[];
  private readonly shared: [Letter, number][] = [];
  private steps = 0;

  constructor(
    private readonly tree: ContentTree,
    private readonly counts: ReadonlyMap<Letter, number>,
  ) {
    this.least = new Array<number>(tree.leaves.length + 1).fill(0);
    this.most = this.least.slice();
    for (const [letter, count] of counts) {
      for (const { id } of letter.leaves) this.most[id] += count;
      if (letter.leaves.length === 1) this.least[letter.leaves[0].id] += count;
      else this.shared.push([letter, count]);
    }
  }

  canShareOut(): boolean {
    return (
      this.fitsOnce(this.tree.root) &&
      this.shared.every(([letter, count]) => count <= capacity(this.tree.root, letter)) &&
      this.share(0, 0, 0)
    );
  }

  /** After `canShareOut`: whether each leaf now has a definite number of children. The search may have given up. */
  isSharedOut(): boolean {
    return this.steps <= MOST_STEPS;
  }

  /** For a node that must occur, as often as its own bounds say. */
  explain(node: ContentNode): Misfit[] {
    if (this.fitsOnce(node)) return [];
    if (node.kind === 'leaf') return [this.misfit('count', node)];
    const used = node.items.filter((item) => leavesUnder(item).some(({ id }) => this.least[id] > 0));
    if (node.kind === 'choice' && used.length === 0) return [this.misfit('count', node)];
    if (node.maxOccurs > 1 && used.length > 0) return [this.misfit('proportion', node)];
    if (node.kind !== 'choice') return node.items.flatMap((item) => this.explain(item));
    return used.length > 1 ? [this.misfit('conflict', node)] : this.explain(used[0]);
  }

  misfit(kind: Misfit['kind'], node: ContentNode): Misfit {
    const under = new Set(leavesUnder(node));
    const present = new Map<ContentNode, number>();
    for (const [{ leaves }, count] of this.counts) {
      const leaf = leaves.find((each) => under.has(each));
      if (leaf) present.set(leaf, (present.get(leaf) ?? 0) + count);
    }
    return { kind, node, present };
  }

  /** Tries each number of children for one leaf of one shared letter, of which `given` are placed already. */
  private share(letterIndex: number, leafIndex: number, given: number): boolean {
    if (letterIndex === this.shared.length) return true;
    const [{ leaves }, count] = this.shared[letterIndex];
    const { id } = leaves[leafIndex];
    const isLast = leafIndex === leaves.length - 1;
    const rest = count - given;
    for (let taken = isLast ? rest : 0; taken <= rest; taken++) {
      if (++this.steps > MOST_STEPS) return true;
      this.least[id] += taken;
      this.most[id] -= count - taken;
      const fits =
        this.fitsOnce(this.tree.root) &&
        (isLast ? this.share(letterIndex + 1, 0, 0) : this.share(letterIndex, leafIndex + 1, given + taken));
      if (fits) return true;
      this.least[id] -= taken;
      this.most[id] += count - taken;
    }
    return false;
  }

  private fitsOnce(node: ContentNode): boolean {
    const [least, most] = this.timesOf(node);
    return least <= 1 && most >= 1;
  }

  /** How many times in a row the node, with its bounds, could match the children that its leaves have. */
  timesOf(node: ContentNode): Range {
    const [least, most] = this.repetitionsOf(node);
    if (least > most) return NONE;
    return [
      least === 0 ? 0 : Math.max(1, Math.ceil(least / node.maxOccurs)),
      node.minOccurs === 0 ? Infinity : Math.floor(most / node.minOccurs),
    ];
  }

  /** How many repetitions of the node, leaving its own bounds aside, could match them. */
  repetitionsOf({ kind, id, items }: ContentNode): Range {
    if (kind === 'leaf') return [this.least[id], this.most[id]];
    const isChoice = kind === 'choice';
    let least = 0;
    let most = isChoice ? 0 : Infinity;
    for (const item of items) {
      const [from, to] = this.timesOf(item);
      if (from > to) return NONE;
      least = isChoice ? least + from : Math.max(least, from);
      most = isChoice ? most + to : Math.min(most, to);
    }
    return [least, most];
  }
}

/** The most children of one letter that a node can take. */
function capacity(node: ContentNode, letter: Letter): number {
  const combine = node.kind === 'choice' ? Math.max : (a: number, b: number) => a + b;
  const own = Number(letter.leaves.includes(node));
  const once = node.items.reduce((most, item) => combine(most, capacity(item, letter)), own);
  return once === 0 ? 0 : once * node.maxOccurs;
}
