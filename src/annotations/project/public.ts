export type { TypeDescriptor, PropertyMapping, Project } from './project.js';
