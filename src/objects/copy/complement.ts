import { ALL, NONE, type Selection } from '../../model/graphs/selection.js';
import type { Property, TypeModel } from '../../model/types.js';

/** Selects what another selection does not. */
export class Complement implements Selection {
  constructor(
    private readonly excluded: Selection,
    /** One complement for each selection, so that a copy can tell when it has come round in a circle. */
    private readonly made: Map<Selection, Complement> = new Map(),
  ) {
    made.set(excluded, this);
  }

  select(type: TypeModel, property: Property): Selection {
    return this.#opposite(this.excluded.select(type, property));
  }

  selectKey(key: string): Selection {
    return this.#opposite(this.excluded.selectKey(key));
  }

  #opposite(answer: Selection): Selection {
    if (answer === ALL) return NONE;
    if (answer === NONE) return ALL;
    return this.made.get(answer) ?? new Complement(answer, this.made);
  }
}
