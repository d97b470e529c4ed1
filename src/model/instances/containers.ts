import type { AnyClass } from '../../datatypes/type-reference.js';

// These tests avoid instanceof, which fails on objects of another realm, as in Jest.

export function collectionOf(value: unknown): 'array' | 'set' | 'map' | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return 'array';
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  return tag === 'Set' ? 'set' : tag === 'Map' ? 'map' : undefined;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isPromise(value: object): boolean {
  return (value as Promise<unknown>)[Symbol.toStringTag] === 'Promise';
}

/** Reads a key as data, even one such as `constructor` that every object inherits. */
export function getOwn(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key as keyof object] : undefined;
}

/** Writes a key as data, even `__proto__`. */
export function setOwn(object: object, key: string, value: unknown): void {
  if (key !== '__proto__') (object as Record<string, unknown>)[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The class of an instance, even of one that has a property called `constructor`. */
export function classOfInstance(value: object): AnyClass {
  return (Object.getPrototypeOf(value) as object).constructor as AnyClass;
}

/**
 * An array that is not from a literal. V8 learns to put a literal's arrays straight into its old generation, where
 * they keep their items alive long after the document is dropped; that made reading three times as slow.
 */
export function newList(...items: unknown[]): unknown[] {
  return items;
}
