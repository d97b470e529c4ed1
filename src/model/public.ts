export { elementNameOf } from './element-choice.js';
export { isNil, NamedValue, setNil } from './marks.js';
export type { JsonOptions, Listener, ValidationOptions } from './options.js';
