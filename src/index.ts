// The same API and store as the full build, less its polyfills for ES5 and their `eval`.
import 'reflect-metadata/lite';

export * from './public.js';
export { marshal } from './context/marshal.js';
