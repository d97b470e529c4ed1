import { OxbindError } from 'oxbind';
import { builtInType } from '../../src/datatypes/built-in.js';
import type { ParseContext, SimpleType } from '../../src/datatypes/simple-type.js';
import { DEFAULT_LIMITS } from '../../src/errors/limits.js';
import type { NameQualifier } from '../../src/xml/sink.js';

const PREFIXES = new Map([
  ['', ''],
  ['p', 'urn:p'],
]);

export const context: ParseContext = {
  limits: DEFAULT_LIMITS,
  resolvePrefix: (prefix) => PREFIXES.get(prefix),
};
export const json: ParseContext = { ...context, expandedNames: true };
export const qualifier: NameQualifier = {
  qualify: ({ namespace, localName }) => (namespace ? `p:${localName}` : localName),
};

export const typeOf = (type: string | SimpleType) => (typeof type === 'string' ? builtInType(type)! : type);
export const parse = (type: string | SimpleType, text: string, where = context) =>
  typeOf(type).parse(text, where);
export const print = (type: string | SimpleType, value: unknown) => typeOf(type).print(value, qualifier);
export const rewrite = (type: string | SimpleType, text: string) => print(type, parse(type, text));
export const brokenFacet = (type: string | SimpleType, text: string) =>
  typeOf(type).check(parse(type, text), text)?.facet;

/** The code and message of the OxbindError that `action` must throw. */
export function failure(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof OxbindError) return `${error.code}: ${error.message}`;
    throw error;
  }
  throw new Error('Nothing was thrown');
}
