// An object graph says which properties of a document or a copy to take. A graph goes in, in any of its forms: a name,
// a literal, an ObjectGraph or a client's `?fields=`. It is turned into rules (rule.ts), which are checked against the
// model (check.ts). A Selection comes out, which readers, writers and copiers then ask about one property at a time.

import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { isPlainObject } from '../instances/containers.js';
import type { Model } from '../model.js';
import { withSubtypes, type TypeModel } from '../types.js';
import { requireValid } from './check.js';
import { NAME, nameOf, RESOLVE, type GraphExpression, type GraphOption } from './graph-types.js';
import { ruleOfLiteral, type Subgraph } from './rule.js';
import { ALL, groupSelection, intersect, NONE, type Selection } from './selection.js';
import { Selections } from './selections.js';

const named = new WeakMap<TypeModel, Map<string, Selection>>();

/**
 * Checks a graph against a root type and its subtypes. A literal may change between calls and so is read afresh:
 * keep the result for as long as one document or operation lasts.
 */
export function resolveGraph(type: TypeModel, graph: string | object, within = ALL): Selection {
  if (typeof graph === 'string') return resolveName(type, graph);
  if (RESOLVE in Object(graph)) return (graph as GraphExpression)[RESOLVE](type, within);
  if (isPlainObject(graph)) return checkedSelection(type, [ruleOfLiteral(graph)]);
  const expected = 'the name of an object graph, a literal such as { name: true }, or an ObjectGraph';
  return fail('INVALID_GRAPH', `Expected ${expected}, not ${describeValue(graph)}`);
}

/**
 * The graph that selects only what both do; `undefined` on either side sets no bound. If `by` comes from
 * `parseFields`, a property outside `graph` is refused in the same words as one that does not exist.
 */
export function narrowGraph(
  graph: GraphOption | undefined,
  by: GraphOption | undefined,
): GraphExpression | undefined {
  if (by === undefined) return graph === undefined ? undefined : narrowGraph(undefined, graph);
  return {
    [NAME]: nameOf(graph ?? by),
    [RESOLVE](type, within) {
      const own = graph === undefined ? ALL : resolveGraph(type, graph, within);
      return intersect(own, resolveGraph(type, by, intersect(within, own)));
    },
  };
}

/** The graph that takes the properties of every group, for objects that another library has filtered by group already. */
export const EVERY_GROUP: GraphExpression = { [NAME]: '\0every group', [RESOLVE]: () => ALL };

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
  const group = name !== undefined && model.groups.has(name) ? name : undefined;
  const bound = model.groups.size > 0 && name !== EVERY_GROUP[NAME] ? groupSelection(model, group) : ALL;
  if (graph === undefined) return () => bound;
  const resolved = new Map<TypeModel, Selection>();
  const forType = (type: TypeModel): Selection =>
    getOrAdd(resolved, type, () => intersect(bound, resolveGraph(type, graph, bound)));
  const untyped: Selection = {
    select: (type, property) => forType(type).select(type, property),
    selectKey: () => NONE,
  };
  if (declared) forType(declared);
  return (type) => (type ? forType(type) : untyped);
}

function resolveName(type: TypeModel, name: string): Selection {
  if (type.model.groups.has(name)) return groupSelection(type.model, name);
  const byName = getOrAdd(named, type, () => new Map());
  return getOrAdd(byName, name, () => checkedSelection(type, [name]));
}

function checkedSelection(type: TypeModel, subgraph: Subgraph): Selection {
  requireValid(type.model, subgraph, withSubtypes(type));
  return new Selections().of(subgraph);
}
