export type { SchemaOptions, SchemaRequest, SchemaResolver, SchemaSource } from './source.js';
