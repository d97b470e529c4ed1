export { AnnotationHelper } from './annotation-helper.js';
export type { AnnotatedElement, Annotation, AnnotationKind } from './annotation.js';
export { LayeredAnnotationHelper } from './layered-helper.js';
export type { Registry } from './registry.js';
export type { MappingSource } from './mapping-source.js';
