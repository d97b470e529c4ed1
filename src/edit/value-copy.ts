/** Copies the values of properties that can change in place, such as lists and dates, and later compares them. */

import { isBytes } from '../datatypes/codecs/binary.js';
import { isImmutableValue } from '../datatypes/values/immutable-value.js';
import { isDate } from '../datatypes/values/js-date.js';
import { collectionOf, isPlainObject } from '../model/instances/containers.js';
import { NamedValue } from '../model/instances/hidden-state.js';
import type { Model } from '../model/model.js';
import { XmlNode } from '../xml/node.js';
import { NodeCopy, NodeSnapshot } from './node-snapshot.js';

/** Stands for a value whose state cannot be copied, such as an object that only an adapter understands. */
export const OPAQUE = Symbol('opaque');

/** A copy of a value's containers. The mapped objects in it are shared. They and the copies of nodes are added to `held`. */
export function copyOf(value: unknown, model: Model, held: object[] | undefined): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const items: unknown[] = value.slice();
    for (let at = 0; at < items.length; at++) {
      if ((items[at] = copyOf(items[at], model, held)) === OPAQUE) return OPAQUE;
    }
    return items;
  }
  if (isImmutableValue(value)) return value;
  if (model.typeOf(value)) return held?.push(value) ? value : OPAQUE;
  if (value instanceof XmlNode) {
    const { copy } = new NodeSnapshot(value);
    return held?.push(copy) ? copy : OPAQUE;
  }
  if (isBytes(value)) return Uint8Array.prototype.slice.call(value);
  if (isDate(value)) return new Date(value.getTime());
  const parts = partsOf(value);
  const copies = parts && (copyOf(parts, model, held) as [string, unknown][] | typeof OPAQUE);
  if (copies === undefined || copies === OPAQUE) return OPAQUE;
  if (value instanceof NamedValue) return new NamedValue(value.name, copies[1]);
  if (isPlainObject(value)) return Object.fromEntries(copies);
  return collectionOf(value) === 'map' ? new Map(copies) : new Set(copies);
}

export function isCopy(copy: unknown, value: unknown): boolean {
  if (Object.is(copy, value)) return true;
  if (typeof copy !== 'object' || typeof value !== 'object' || copy === null || value === null) return false;
  if (copy instanceof NodeCopy) return copy.standsFor(value);
  if (Array.isArray(copy) || isBytes(copy)) {
    const items = value as unknown[];
    if (Array.isArray(copy) !== Array.isArray(value) || copy.length !== items.length) return false;
    for (let at = 0; at < items.length; at++) if (!isCopy(copy[at], items[at])) return false;
    return true;
  }
  if (isDate(copy)) return isDate(value) && copy.getTime() === value.getTime();
  const parts = partsOf(copy);
  return parts !== undefined && collectionOf(copy) === collectionOf(value) && isCopy(parts, partsOf(value));
}

/** What a container other than an array holds. */
function partsOf(value: object): unknown[] | undefined {
  if (value instanceof NamedValue) return [value.name, value.value];
  if (isPlainObject(value)) return Object.entries(value);
  return collectionOf(value) && [...(value as Iterable<unknown>)];
}
