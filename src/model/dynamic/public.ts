export { DynamicEntity, type DynamicType } from './dynamic-entity.js';
