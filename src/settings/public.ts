export type { Listener, ValidationOptions } from './options.js';
