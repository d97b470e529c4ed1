export type { Descriptor, Mapping, Project } from './project.js';
