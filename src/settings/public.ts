export type { Listener, ValidationOptions } from './options.js';
export type { Doctype, ProcessingInstruction } from '../xml/write-prolog.js';
