import type { XmlAdapter } from './adapter.js';
import type { BuiltInName } from './built-in.js';
import type { SimpleType } from './simple-type.js';

/** A class, abstract or not. */
export type AnyClass<Instance = object> = abstract new (...args: never[]) => Instance;

/** Tells a class from a thunk: an arrow function has no prototype. */
export function isClass(value: unknown): boolean {
  return typeof value === 'function' && Object.hasOwn(value, 'prototype');
}

/** A class or a built-in such as `BigInt`, whether or not `new` may be used on it. */
export interface ValueConstructor<Instance = unknown> {
  readonly prototype: Instance;
  readonly name: string;
}

/** A class that a mapping file or schema names, to be looked up when the context is made. */
export class ClassName {
  constructor(readonly className: string) {}
}

/** The type of one value. An adapter, or its class, stands for the values that it converts. */
export type ItemType =
  | BuiltInName
  | 'anyType'
  | SimpleType
  | ValueConstructor
  | XmlAdapter<unknown, unknown>
  | ClassName
  | (() => TypeReference);

/** A TypeScript enum, or an object of constants like one. */
export type EnumObject = Readonly<Record<string, string | number>> & {
  readonly [Key in 'set' | 'key' | 'record']?: never;
};

/**
 * The type of a property: one value, a list in brackets, a Set, a Map, or a `Record<string, T>`. A thunk defers a
 * class's look-up.
 */
export type TypeReference =
  | ItemType
  | EnumObject
  | readonly (ItemType | EnumObject)[]
  | { readonly set: ItemType | EnumObject }
  | { readonly key: ItemType | EnumObject; readonly value: TypeReference }
  | { readonly record: TypeReference };
