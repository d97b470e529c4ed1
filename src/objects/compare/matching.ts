import { getOrAdd } from '../../get-or-add.js';

export interface Matcher {
  hash(value: unknown, index: number): number;
  equals(left: unknown, right: unknown, index: number): boolean;
}

/** Two members that can only be equal to each other, or one that has no equal on the other side. */
export interface Match {
  readonly left: unknown;
  readonly right: unknown;
  readonly index: number;
  readonly isLone: boolean;
}

type Member = readonly [value: unknown, index: number];

/** Pairs the members of two unordered collections. */
export function match(left: Iterable<unknown>, right: Iterable<unknown>, matcher: Matcher): Match[] {
  const buckets = new Map<number, readonly [Member[], Member[]]>();
  for (const [side, values] of [left, right].entries()) {
    for (const [index, value] of [...values].entries()) {
      getOrAdd(buckets, matcher.hash(value, index), (): [Member[], Member[]] => [[], []])[side].push([
        value,
        index,
      ]);
    }
  }
  return [...buckets.values()].flatMap(([lefts, rights]) => matchBucket(lefts, rights, matcher));
}

function matchBucket(lefts: readonly Member[], rights: Member[], matcher: Matcher): Match[] {
  // A lone pair is left to the caller's own stack. Comparing it here would overflow on a long chain of Sets.
  const isCertain = lefts.length === 1 && rights.length === 1;
  rights.reverse();
  const matches = lefts.map(([left, index]): Match => {
    const at = rights.findLastIndex(([right]) => isCertain || matcher.equals(left, right, index));
    return { left, right: at < 0 ? undefined : rights.splice(at, 1)[0][0], index, isLone: at < 0 };
  });
  const unmatched = rights
    .reverse()
    .map(([right, index]): Match => ({ left: undefined, right, index, isLone: true }));
  return [...matches, ...unmatched];
}
