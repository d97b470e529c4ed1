import type { ContentNode } from './tree.js';

/**
 * Two numbers for each counter: how many more repetitions it needs, and how many more it allows. Unlike a plain
 * count, such a range can stand for many counts at once.
 */
export type Counters = number[];

/** One way from a leaf to the next. */
export interface Move {
  readonly to: ContentNode;
  /** The counters from `kept` up to `width` end here, and so must need no more. */
  readonly kept: number;
  readonly width: number;
  /** The counter that spends one repetition, or -1. */
  readonly spends: number;
  /** The counters that start here. */
  readonly starts: Counters;
}

/** Every way in which `to` can follow `from`, or come first if there is no `from`. */
export function movesBetween(from: ContentNode | undefined, to: ContentNode): Move[] {
  const heads = nodesStartingWith(to);
  const move = (kept: number, spends: number, starts: Counters): Move => ({
    to,
    kept,
    width: from?.width ?? 0,
    spends,
    starts,
  });
  const top = heads[heads.length - 1];
  if (!from) return top.parent ? [] : [move(0, -1, entering(top, heads))];
  const moves: Move[] = [];
  for (let node: ContentNode | undefined = from; node; node = node.parent) {
    const parent: ContentNode | undefined = node.parent;
    const sibling = parent && heads.find((head) => head.parent === parent);
    if (parent?.kind === 'all') {
      if (sibling) moves.push(move(parent.width, sibling.counter, inside(sibling, heads)));
    } else if (node.maxOccurs > 1 && heads.includes(node)) {
      moves.push(move(node.kept, node.counter, inside(node, heads)));
    }
    if (parent?.kind === 'sequence' && sibling && mayFollow(node, sibling)) {
      moves.push(move(parent.width, -1, entering(sibling, heads)));
    }
    if (node.requiredAfter > 0) break;
  }
  return moves.filter((each, index) => !moves.slice(0, index).some((other) => isSame(each, other)));
}

export function allows({ kept, width, spends }: Move, counters: Counters): boolean {
  return (spends < 0 || counters[2 * spends + 1] > 0) && needsNothing(counters, kept, width);
}

export function needsNothing(counters: Counters, from: number, to: number): boolean {
  for (let index = from; index < to; index++) if (counters[2 * index] > 0) return false;
  return true;
}

export function apply({ kept, spends, starts }: Move, counters: Counters): void {
  if (spends >= 0) {
    if (counters[2 * spends] > 0) counters[2 * spends]--;
    counters[2 * spends + 1]--;
  }
  for (let index = 0; index < starts.length; index++) counters[2 * kept + index] = starts[index];
}

/** The leaf, and then each ancestor that it can be the first element of. */
function nodesStartingWith(leaf: ContentNode): ContentNode[] {
  const heads = [leaf];
  for (let node = leaf; node.parent && node.requiredBefore === 0; node = node.parent) heads.push(node.parent);
  return heads;
}

function mayFollow(node: ContentNode, sibling: ContentNode): boolean {
  return (
    sibling.index > node.index && sibling.requiredBefore === node.requiredBefore + Math.sign(node.minOccurs)
  );
}

/** The counters that start on the way from outside `node` to the first of `heads`. */
function entering(node: ContentNode, heads: readonly ContentNode[]): Counters {
  return [...(node.counter < 0 ? [] : afterFirst(node)), ...inside(node, heads)];
}

function inside(node: ContentNode, heads: readonly ContentNode[]): Counters {
  if (node.kind === 'leaf') return [];
  const next = heads[heads.indexOf(node) - 1];
  if (node.kind !== 'all') return entering(next, heads);
  const members = node.items.flatMap((item) =>
    item === next ? afterFirst(item) : [item.minOccurs, item.maxOccurs],
  );
  return [...members, ...inside(next, heads)];
}

function afterFirst({ minOccurs, maxOccurs }: ContentNode): Counters {
  return [Math.max(minOccurs - 1, 0), maxOccurs - 1];
}

function isSame(a: Move, b: Move): boolean {
  return a.kept === b.kept && a.spends === b.spends;
}
