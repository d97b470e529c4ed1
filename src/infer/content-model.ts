// Finds a content model for some sequences of names. If `b` ever follows `a`, it comes later in the model. Names that
// follow each other in both orders form a cycle, and become one repeated choice, which keeps each document's order.
// So `a b b d` and `a c b c d` give `a, (b | c)+, d`.

import { postOrder } from '../generate/graph.js';
import type { Occurs } from '../particles/occurs.js';
import { getOrAdd } from '../get-or-add.js';

/** One step of a sequence: a name, or a choice of several. */
export interface Step extends Occurs {
  readonly names: readonly string[];
}

export function inferSteps(sequences: readonly (readonly string[])[]): Step[] {
  return countSteps(cyclesInOrder(sequences), sequences);
}

/** A step for each name, whatever their order. */
export function countNames(sequences: readonly (readonly string[])[]): Step[] {
  return countSteps(
    [...new Set(sequences.flat())].map((name) => [name]),
    sequences,
  );
}

/** The strongly connected parts of the graph of "follows", by Kosaraju's algorithm. Unrelated ones stay as first seen. */
function cyclesInOrder(sequences: readonly (readonly string[])[]): string[][] {
  const [successors, predecessors] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
  const names = [...new Set(sequences.flat())];
  for (const sequence of sequences) {
    for (let at = 1; at < sequence.length; at++) {
      getOrAdd(successors, sequence[at - 1], () => new Set()).add(sequence[at]);
      getOrAdd(predecessors, sequence[at], () => new Set()).add(sequence[at - 1]);
    }
  }
  const order = postOrder(names.toReversed(), (name) =>
    [...(successors.get(name) ?? [])].reverse(),
  ).reverse();
  const left = new Set(names);
  const ranks = new Map(names.map((name, index) => [name, index]));
  return order.flatMap((first) => {
    if (!left.has(first)) return [];
    const cycle = postOrder([first], (name) =>
      [...(predecessors.get(name) ?? [])].filter((each) => left.has(each)),
    );
    for (const name of cycle) left.delete(name);
    return [cycle.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))];
  });
}

/** Samples cannot show an upper bound, so what occurs twice may occur any number of times. */
function countSteps(
  groups: readonly (readonly string[])[],
  sequences: readonly (readonly string[])[],
): Step[] {
  const tallies = groups.map((names) => ({ names, sequences: 0, lastSeenIn: -1, repeats: names.length > 1 }));
  const byName = new Map(tallies.flatMap((tally) => tally.names.map((name) => [name, tally])));
  sequences.forEach((sequence, index) => {
    for (const tally of sequence.flatMap((name) => byName.get(name) ?? [])) {
      if (tally.lastSeenIn === index) tally.repeats = true;
      else tally.sequences++;
      tally.lastSeenIn = index;
    }
  });
  return tallies.map((tally) => ({
    names: tally.names,
    minOccurs: Number(tally.sequences === sequences.length),
    maxOccurs: tally.repeats ? Infinity : 1,
  }));
}
