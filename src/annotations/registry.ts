import type { AnyClass } from '../datatypes/type-reference.js';
import { OBJECT, type OptionRule } from '../errors/option-rules.js';

/**
 * The classes, adapters and enums that mapping files name. Each is under its Java name, with or without the
 * package, so the exports of a module will do.
 */
export type Registry = Readonly<Record<string, unknown>>;

export const REGISTRY: OptionRule = [
  'an object of classes and adapters by name',
  (value) => OBJECT[1](value) && !Array.isArray(value),
];

/** The entry under a name, or else under its last part. */
export function lookUp(registry: Registry, name: string): unknown {
  const key = [name, simpleNameOf(name)].find((each) => Object.hasOwn(registry, each));
  return key === undefined ? undefined : registry[key];
}

export function isClass(value: unknown): value is AnyClass {
  return typeof value === 'function' && value.prototype !== undefined;
}

/** `Line` for both `shop.Line` and the nested class `shop.Order$Line`. */
export function simpleNameOf(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1) || name;
}

/** The package of a class name, or `''`. */
export function packageOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf('.'), 0));
}

export function qualify(name: string, packageName: string): string {
  return packageName === '' || name.includes('.') ? name : `${packageName}.${name}`;
}
