// Each server here has its framework's usual stack, and each route twice: under /own as the framework does it, and under
// /bound with oxbind.
import { XmlElement, XmlRootElement } from 'oxbind';

@XmlRootElement()
export class Note {
  @XmlElement({ type: 'string' }) text?: string;
}

export const note = (text = 'Tea') => Object.assign(new Note(), { text });
export const manyNotes = () => Array.from({ length: 500 }, () => note());

export const BODY_LIMIT = 100 * 1024;
export const defaults = { includeRoot: false, bodyLimit: BODY_LIMIT, onError: () => undefined };
export const isKnown = (authorization) => authorization === `Basic ${btoa('user:sample')}`;
export const FILE = __filename;

export function raise(error): never {
  throw error;
}
