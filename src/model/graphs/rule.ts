import type { TypeModel } from '../types.js';

// Every way of stating a graph comes down to rules, so there is one way to check a graph and one to apply it.

/** Some properties to select. Rules may refer to each other in a circle. */
export interface Rule {
  /** It applies to this type and its subtypes. With no scope, it applies to any object or choice. */
  readonly scope: TypeModel | undefined;
  readonly nodes: Map<string, Subgraph | typeof WHOLE>;
  /** For a rule that was parsed from a client's text: the column of each name. */
  readonly columns?: Map<string, number>;
}

/** Selects whatever any of its parts does. A string is the graph of that name on the object's own type. */
export type Subgraph = readonly (Rule | string)[];

/** The value with everything in it. */
export const WHOLE = true;

export function emptyRule(scope?: TypeModel): Rule {
  return { scope, nodes: new Map() };
}

/** Both nodes as one. */
export function unite(
  first: Subgraph | typeof WHOLE | undefined,
  second: Subgraph | typeof WHOLE,
): Subgraph | typeof WHOLE {
  if (first === undefined) return second;
  return first === WHOLE || second === WHOLE ? WHOLE : [...new Set([...first, ...second])];
}
