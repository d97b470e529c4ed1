import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { isPlainObject } from '../instances/containers.js';
import { ALL, type Selection } from './selection.js';
import { withSubtypes, type TypeModel } from '../types.js';
import { requireValid } from './check.js';
import { NAME, nameOf, RESOLVE, type GraphExpression } from './expression.js';
import type { GraphOption } from './graph-types.js';
import { groupSelection } from './groups.js';
import { intersect } from './intersection.js';
import { ruleOfLiteral } from './literal.js';
import type { Subgraph } from './rule.js';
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

function resolveName(type: TypeModel, name: string): Selection {
  if (type.model.groups.has(name)) return groupSelection(type.model, name);
  let byName = named.get(type);
  if (!byName) named.set(type, (byName = new Map()));
  let selection = byName.get(name);
  if (!selection) byName.set(name, (selection = checkedSelection(type, [name])));
  return selection;
}

function checkedSelection(type: TypeModel, subgraph: Subgraph): Selection {
  requireValid(type.model, subgraph, withSubtypes(type));
  return new Selections().of(subgraph);
}
