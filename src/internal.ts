// What the adapters need of the core beyond its public surface. No entry point exports any of it.
export { isDecimalLike } from './datatypes/orm-values.js';
export { isImmutableValue } from './datatypes/values/immutable-value.js';
export { UnmappedData } from './marshal/unmapped-data.js';
export { defaultMappingOf } from './model/default-model.js';
export { EVERY_GROUP } from './model/graphs/resolve.js';
export { isPlainObject } from './model/instances/containers.js';
export { ensureHiddenState, hiddenStateOf } from './model/instances/hidden-state.js';
export { namesReachedFrom } from './generate/json-schema/references.js';
export { anyOf, arrayOf, defined } from './generate/json-schema/schema.js';
export { isXmlChar } from './xml/chars.js';
