export { OxbindError, type ErrorCode, type Place, type Problem } from './errors/oxbind-error.js';
export type { Advice } from './errors/advice.js';
export type { Limits } from './errors/limits.js';
export { QName } from './xml/qname.js';
export * from './xml/public.js';
export * from './datatypes/public.js';
export * from './xsd/public.js';
export * from '../decorators/index.js';
export * from './annotations/public.js';
export * from './model/public.js';
export * from './model/graphs/public.js';
export * from './settings/public.js';
export * from './context/public.js';
export * from './annotations/oxm/public.js';
export * from './annotations/project/public.js';
export * from './model/dynamic/public.js';
export {
  createDynamicContext,
  type DynamicContext,
  type DynamicContextOptions,
} from './context/dynamic-context.js';
export * from './objects/public.js';
export * from './annotations/annox/public.js';
export * from './generate/typescript/public.js';
export * from './infer/public.js';
export type {} from './host-types.js';
