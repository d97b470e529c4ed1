import { TypedValue } from '../../datatypes/typed-value.js';
import { isImmutableValue } from '../../datatypes/values/immutable-value.js';
import { collectionOf, isPlainObject } from './containers.js';
import { NamedValue } from './hidden-state.js';
import { XmlNode } from '../../xml/node.js';

/**
 * What an object is, if it is not of a mapped class. A `record` is a plain object. A `foreign` object is one that
 * nothing describes, such as a URL: only an adapter can look inside it.
 */
export type Kind =
  'constant' | 'array' | 'set' | 'map' | 'record' | 'date' | 'bytes' | 'node' | 'named' | 'typed' | 'foreign';

/** The kind of an object that needs no mapping, or `undefined`. Objects of one prototype have one kind. */
export function builtInKind(value: object): Kind | undefined {
  if (isImmutableValue(value)) return 'constant';
  if (isPlainObject(value)) return 'record';
  if (value instanceof XmlNode) return 'node';
  if (value instanceof NamedValue) return 'named';
  if (value instanceof TypedValue) return 'typed';
  if (ArrayBuffer.isView(value)) return 'length' in value ? 'bytes' : 'foreign';
  // Not instanceof, which fails on the dates of another realm.
  return (
    collectionOf(value) ?? (Object.prototype.toString.call(value) === '[object Date]' ? 'date' : undefined)
  );
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The number of members of an array, a Set or a Map; `undefined` for anything else. */
export function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  return collectionOf(value) && (value as Set<unknown>).size;
}

export function emptyCollection(
  kind: 'array' | 'set' | 'map',
): unknown[] | Set<unknown> | Map<unknown, unknown> {
  return kind === 'array' ? [] : kind === 'set' ? new Set() : new Map();
}

/** Whether two values are the same one, as a Set sees it: NaN is NaN, and 0 is -0. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}
