export { OxmAnnotationHelper, type OxmOptions } from './oxm-helper.js';
export type { MappingSource } from './source.js';
