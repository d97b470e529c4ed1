// ClassSerializerInterceptor turns instances into plain objects. To write those by their mapping, each is made an instance
// of its class again. It gets only the values that the serialiser let through, so nothing that was hidden can come back.
import { AnnotationHelper, DynamicEntity, NamedValue, type AnyClass } from 'oxbind';
import {
  defaultMappingOf,
  ensureHiddenState,
  hiddenStateOf,
  isPlainObject,
  UnmappedData,
} from '../../src/internal.js';
import { exposedNames, filtered, origins, transformed, type Origin } from '../class-transformer/executor.js';

/** The value with each plain copy in it made an instance again. `seen` ends cycles. */
export function revive(value: unknown, seen = new Map<object, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const origin = origins.get(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => revive(item, seen));
    return origin?.source instanceof Set ? new Set(items) : items;
  }
  if (!isPlainObject(value)) return value;
  const proper = filtered(value);
  if (proper !== value) return revive(proper, seen);
  if (origin?.source instanceof NamedValue) {
    return new NamedValue(origin.source.name, revive(value.value, seen));
  }
  if (origin?.source instanceof Map) {
    const keys = new Map([...origin.source.keys()].map((key) => [String(key), key]));
    return new Map(Object.entries(value).map(([key, item]) => [keys.get(key) ?? key, revive(item, seen)]));
  }
  const isInstance = origin !== undefined && !isPlainObject(origin.source);
  const object = Object.create(
    isInstance ? (Object.getPrototypeOf(origin.source) as object) : Object.prototype,
  ) as object;
  seen.set(value, object);
  if (isInstance) fillInstance(object, value, origin, seen);
  else for (const [key, item] of Object.entries(value)) define(object, key, revive(item, seen));
  return object;
}

function fillInstance(object: object, plain: object, origin: Origin, seen: Map<object, unknown>): void {
  const { source, executor } = origin;
  const properties = new Map(
    [...exposedNames(source, executor, origin.storage)].map(([property, name]) => [name, property]),
  );
  for (const [key, held] of Object.entries(plain)) {
    const property = properties.get(key) ?? key;
    const value = revive(held, seen);
    const isComputed =
      !Object.hasOwn(source, property) && property in source && !isMappedByDecorator(source, property);
    const fits =
      value === undefined ||
      value === null ||
      (!isComputed && isSameKind(value, Reflect.get(source, property)));
    define(object, property, fits ? value : new UnmappedData(value));
  }
  for (const name of gettersOf(source)) {
    if (!Object.hasOwn(object, name)) define(object, name, valueOfGetter(object, name, origin, seen));
  }
  const hidden = hiddenStateOf(source);
  if (hidden) Object.assign(ensureHiddenState(object), hidden);
  transformed.onWriting.add(object);
}

/**
 * class-transformer passes over a getter that is not exposed, but the mapping may need it, as in a generated class with
 * accessors. It is asked on the copy, where hidden fields are missing. One that reads a private field cannot be.
 */
function valueOfGetter(
  object: object,
  name: string,
  { source, executor }: Origin,
  seen: Map<object, unknown>,
): unknown {
  const isWanted = source instanceof DynamicEntity || isMappedByDecorator(source, name);
  if (!isWanted || !executor.getKeys(source.constructor, { [name]: undefined }, false).includes(name)) {
    return undefined;
  }
  try {
    return Reflect.get(object, name);
  } catch {
    return revive(executor.transform(undefined, Reflect.get(source, name)), seen);
  }
}

function gettersOf(object: object): string[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    ([, descriptor]) => descriptor.get,
  );
  return [...own.map(([name]) => name), ...gettersOf(prototype)];
}

const decorators = new AnnotationHelper();

function isMappedByDecorator(object: object, property: string): boolean {
  for (
    let type = object.constructor as AnyClass;
    type.prototype;
    type = Object.getPrototypeOf(type) as AnyClass
  ) {
    if (decorators.getAnnotations({ type, property }).length > 0) return true;
  }
  return false;
}

/** Whether a value is still of the type that its mapping expects, which a `@Transform` may change. */
export function isSameKind(value: unknown, original: unknown): boolean {
  if (typeof value !== typeof original || original === null) return false;
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value) && Array.isArray(original)) {
    return value.every(
      (item, index) =>
        item === null || item === undefined || isSameKind(item, original[index] ?? original[0]),
    );
  }
  return isPlainObject(original) || value.constructor === (original as object).constructor;
}

function define(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether an object has only the mapping by convention, which knows less of it than the serialiser's copy shows. */
export function isUndecorated(object: object): boolean {
  if (isPlainObject(object)) return true;
  return (
    !(object instanceof DynamicEntity) && defaultMappingOf(object.constructor as AnyClass) === 'undecorated'
  );
}
