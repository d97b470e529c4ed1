import type { Selection } from './selection.js';
import type { TypeModel } from '../types.js';

export const RESOLVE = /* @__PURE__ */ Symbol('resolve');

export const NAME = /* @__PURE__ */ Symbol('name');

/** An object graph that code has made: an `ObjectGraph`, or the result of `parseFields` or `narrowGraph`. */
export interface GraphExpression {
  /** The name of the graph that this one narrows, if it has one. */
  readonly [NAME]?: string | undefined;
  readonly [RESOLVE]: GraphResolver;
}

/** Empty in the published declarations, which keeps the model out of them. */
export interface GraphResolver {
  /** @internal `within` is the selection that this one is about to narrow. */
  (type: TypeModel, within: Selection): Selection;
}

export function nameOf(graph: string | object | undefined): string | undefined {
  return typeof graph === 'string' ? graph : (graph as Partial<GraphExpression> | undefined)?.[NAME];
}
