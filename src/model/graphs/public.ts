export type { GraphExpression, GraphLiteral, GraphOption } from './graph-types.js';
export type { ObjectGraph } from './object-graph.js';
export { parseFields } from './parse-fields.js';
export { narrowGraph } from './resolve.js';
