import type { Selection } from '../selection.js';
import type { TypeModel } from '../types.js';
import { resolveGraph } from './resolve.js';

/** The selection for a root of a type; with no type, for a root whose content will tell it. */
export type RootSelections = (type: TypeModel | undefined) => Selection | undefined;

/** Resolves the `objectGraph` option once for each type of root, and at once for the declared one. */
export function rootSelections(
  graph: string | object | undefined,
  declared: TypeModel | undefined,
): RootSelections {
  if (graph === undefined) return () => undefined;
  const resolved = new Map<TypeModel, Selection>();
  const forType = (type: TypeModel): Selection => {
    if (!resolved.has(type)) resolved.set(type, resolveGraph(type, graph));
    return resolved.get(type)!;
  };
  const untyped: Selection = {
    select: (type, property) => forType(type).select(type, property),
    selectKey: () => false,
  };
  if (declared) forType(declared);
  return (type) => (type ? forType(type) : untyped);
}
