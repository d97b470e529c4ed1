import type { Selection } from '../../model/graphs/selection.js';
import type { Property, TypeModel } from '../../model/types.js';

type Answer = Selection | undefined | false;

/** Selects what another selection does not. */
export class Complement implements Selection {
  constructor(
    private readonly excluded: Selection,
    /** One complement for each selection, so that a copy can tell when it has come round in a circle. */
    private readonly made: Map<Selection, Complement> = new Map(),
  ) {
    made.set(excluded, this);
  }

  select(type: TypeModel, property: Property): Answer {
    return this.#opposite(this.excluded.select(type, property));
  }

  selectKey(key: string): Answer {
    return this.#opposite(this.excluded.selectKey(key));
  }

  #opposite(answer: Answer): Answer {
    if (!answer) return answer === false ? undefined : false;
    return this.made.get(answer) ?? new Complement(answer, this.made);
  }
}
