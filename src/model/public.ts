export { elementNameOf } from './instances/element-name.js';
export { isNil, NamedValue, setNil } from './instances/hidden-state.js';
export type { JsonOptions } from './json/options.js';
