import type { Counters } from './moves.js';
import type { ContentNode } from './tree.js';

/** One way in which the children so far match the content model. An ambiguous model has several. */
export interface State {
  /** The leaf that took the last child; `undefined` before the first. */
  readonly at: ContentNode | undefined;
  readonly counters: Counters;
}

/** Adds a state, joined with any that it can be joined with, so that ambiguous counting leaves only a few. */
export function addState(states: State[], added: State): void {
  let state = added;
  for (let index = states.length - 1; index >= 0; index--) {
    const joined = states[index].at === state.at && join(states[index], state);
    if (!joined) continue;
    if (joined === states[index]) return;
    states.splice(index, 1);
    state = joined;
    index = states.length;
  }
  states.push(state);
}

/** One state that accepts just what the two do together, if there is one. */
function join(a: State, b: State): State | undefined {
  const end = 2 * (a.at?.width ?? 0);
  const [x, y] = [a.counters, b.counters];
  let aCovers = true;
  let bCovers = true;
  let differences = 0;
  let last = 0;
  for (let index = 0; index < end; index += 2) {
    if (x[index] === y[index] && x[index + 1] === y[index + 1]) continue;
    aCovers &&= x[index] <= y[index] && x[index + 1] >= y[index + 1];
    bCovers &&= y[index] <= x[index] && y[index + 1] >= x[index + 1];
    differences++;
    last = index;
  }
  if (aCovers || bCovers) return aCovers ? a : b;
  if (differences > 1 || x[last] > y[last + 1] + 1 || y[last] > x[last + 1] + 1) return undefined;
  const counters = x.slice(0, end);
  counters[last] = Math.min(x[last], y[last]);
  counters[last + 1] = Math.max(x[last + 1], y[last + 1]);
  return { at: a.at, counters };
}
