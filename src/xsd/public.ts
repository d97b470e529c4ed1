export type { SchemaRequest, SchemaResolver, SchemaSource } from './source.js';
