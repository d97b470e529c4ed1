import { ALL, NONE, type Selection } from './selection.js';
import type { Property, TypeModel } from '../types.js';

const made = new WeakMap<Selection, WeakMap<Selection, Selection>>();

/** Selects only what both do. One pair always gives the same object. */
export function intersect(first: Selection, second: Selection): Selection {
  if (first === second || first === NONE || second === ALL) return first;
  if (first === ALL || second === NONE) return second;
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

  select(type: TypeModel, property: Property): Selection {
    return intersect(this.first.select(type, property), this.second.select(type, property));
  }

  selectKey(key: string): Selection {
    return intersect(this.first.selectKey(key), this.second.selectKey(key));
  }
}
