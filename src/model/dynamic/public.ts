export { DynamicEntity } from './dynamic-entity.js';
export type { DynamicType } from './dynamic-type.js';
