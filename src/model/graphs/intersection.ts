import type { Selection } from './selection.js';
import type { Property, TypeModel } from '../types.js';

type Answer = Selection | undefined | false;

const made = new WeakMap<Selection, WeakMap<Selection, Selection>>();

/** Selects only what both do. One pair always gives the same object. */
export function intersect(first: Selection, second: Selection): Selection {
  if (first === second) return first;
  let bySecond = made.get(first);
  if (!bySecond) made.set(first, (bySecond = new WeakMap()));
  let both = bySecond.get(second);
  if (!both) bySecond.set(second, (both = new Intersection(first, second)));
  return both;
}

class Intersection implements Selection {
  constructor(
    private readonly first: Selection,
    private readonly second: Selection,
  ) {}

  select(type: TypeModel, property: Property): Answer {
    return narrower(this.first.select(type, property), this.second.select(type, property));
  }

  selectKey(key: string): Answer {
    return narrower(this.first.selectKey(key), this.second.selectKey(key));
  }
}

function narrower(first: Answer, second: Answer): Answer {
  if (first === false || second === false) return false;
  return first && second ? intersect(first, second) : (first ?? second);
}
