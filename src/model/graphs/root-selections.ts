import type { Model } from '../model.js';
import { ALL, NONE, type Selection } from './selection.js';
import type { TypeModel } from '../types.js';
import { nameOf } from './expression.js';
import { groupSelection } from './groups.js';
import { intersect } from './intersection.js';
import { resolveGraph } from './resolve.js';

/** The selection for a root of a type; with no type, for a root whose content will tell it. */
export type RootSelections = (type: TypeModel | undefined) => Selection;

/** Resolves the `objectGraph` option once for each type of root, and at once for the declared one. */
export function rootSelections(
  model: Model,
  graph: string | object | undefined,
  declared: TypeModel | undefined,
): RootSelections {
  // A property in a group stays out unless that group is asked for, whatever else the graph says.
  const name = nameOf(graph);
  const bound =
    model.groups.size > 0 ? groupSelection(model, model.groups.has(name!) ? name : undefined) : ALL;
  if (graph === undefined) return () => bound;
  const resolved = new Map<TypeModel, Selection>();
  const forType = (type: TypeModel): Selection => {
    if (!resolved.has(type)) {
      const selection = resolveGraph(type, graph, bound);
      resolved.set(type, intersect(bound, selection));
    }
    return resolved.get(type)!;
  };
  const untyped: Selection = {
    select: (type, property) => forType(type).select(type, property),
    selectKey: () => NONE,
  };
  if (declared) forType(declared);
  return (type) => (type ? forType(type) : untyped);
}
