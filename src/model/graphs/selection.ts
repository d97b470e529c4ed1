import type { Slot } from '../layout.js';
import type { Property, Term, TypeModel } from '../types.js';

/** What readers and writers ask of an object graph. `undefined` in its place selects everything. */
export interface Selection {
  /** `false` if the property is left out; else the selection for its value. */
  select(type: TypeModel, property: Property): Selection | undefined | false;
  /** The same for one key of a keyed choice, asked of the selection for the choice's property. */
  selectKey(key: string): Selection | undefined | false;
}

/** The selection for one term, given that for its property. */
export function selectTerm(
  selection: Selection | undefined | false,
  { key }: Term,
): Selection | undefined | false {
  return selection && key !== undefined ? selection.selectKey(key) : selection;
}

/** The same question for a slot, whose property may belong to an object that is merged in by `.`. */
export function selectSlot(
  selection: Selection | undefined,
  type: TypeModel,
  slot: Slot,
): Selection | undefined | false {
  let current: Selection | undefined | false = selection;
  let owner = type;
  for (const self of slot.via) {
    if (!current) return current;
    current = current.select(owner, self);
    owner = self.type;
  }
  return current && current.select(owner, slot.property);
}
