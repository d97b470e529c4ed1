export { OxmAnnotationHelper, type OxmOptions } from './oxm-helper.js';
export type { Registry } from './registry.js';
export type { MappingSource } from './source.js';
