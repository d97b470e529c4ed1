import { getOrAdd } from '../../get-or-add.js';
import type { Model } from '../model.js';
import type { Slot } from '../layout.js';
import type { Property, Term, TypeModel } from '../types.js';

/** How much of a value an object graph takes: `ALL` of it, `NONE` of it, or some of its properties. */
export interface Selection {
  /** How much of a property's value is taken. */
  select(type: TypeModel, property: Property): Selection;
  /** How much of one branch of a keyed choice is taken. Ask the selection of the choice's property. */
  selectKey(key: string): Selection;
}

/** The whole value, which is what is taken when there is no object graph. */
export const ALL: Selection = { select: () => ALL, selectKey: () => ALL };

/** The value is left out. */
export const NONE: Selection = { select: () => NONE, selectKey: () => NONE };

/** The selection for one term, given that for its property. */
export function selectTerm(selection: Selection, { key }: Term): Selection {
  return key === undefined ? selection : selection.selectKey(key);
}

/** The selection for a slot, whose property may belong to an object that the path `.` merges in. */
export function selectSlot(selection: Selection, type: TypeModel, slot: Slot): Selection {
  if (selection === ALL) return ALL;
  let current = selection;
  let owner = type;
  for (const self of slot.via) {
    current = current.select(owner, self);
    // A graph knows a property that has several places by its own name, and nothing of its parts.
    if (self.parts) return current;
    owner = self.type;
  }
  return current.select(owner, slot.property);
}

const intersections = /* @__PURE__ */ new WeakMap<Selection, WeakMap<Selection, Selection>>();
const groupSelections = /* @__PURE__ */ new WeakMap<Model, Map<string | undefined, Selection>>();

// The functions below give the same object for the same arguments. Writers and copiers rely on that to notice
// a cycle: they have met one when they come to the same object under the same selection.

/** Selects only what both do. */
export function intersect(first: Selection, second: Selection): Selection {
  if (first === second || first === NONE || second === ALL) return first;
  if (first === ALL || second === NONE) return second;
  const withFirst = getOrAdd(intersections, first, () => new WeakMap());
  return getOrAdd(withFirst, second, () => ({
    select: (type, property) => intersect(first.select(type, property), second.select(type, property)),
    selectKey: (key) => intersect(first.selectKey(key), second.selectKey(key)),
  }));
}

/** Selects, at any depth, the properties that are in this group or in none. */
export function groupSelection(model: Model, group: string | undefined): Selection {
  const inModel = getOrAdd(groupSelections, model, () => new Map());
  return getOrAdd(inModel, group, () => {
    const selection: Selection = {
      select: (_, { groups }) => (!groups || groups.some((each) => each === group) ? selection : NONE),
      selectKey: () => selection,
    };
    return selection;
  });
}
