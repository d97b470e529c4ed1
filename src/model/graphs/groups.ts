import type { Model } from '../model.js';
import { NONE, type Selection } from './selection.js';

const made = new WeakMap<Model, Map<string | undefined, Selection>>();

/** Selects, at any depth, the properties that are in this group or in none. */
export function groupSelection(model: Model, group: string | undefined): Selection {
  if (!made.has(model)) made.set(model, new Map());
  const byGroup = made.get(model)!;
  if (!byGroup.has(group)) {
    const selection: Selection = {
      select: (_, { groups }) => (!groups || groups.includes(group!) ? selection : NONE),
      selectKey: () => selection,
    };
    byGroup.set(group, selection);
  }
  return byGroup.get(group)!;
}
