// class-transformer copies every object key by key. That ruins a value such as a Decimal, and its plain copies forget
// their classes, which writing XML needs. It has no hook for either, so the one method that copies is wrapped.
import { TypedValue, XmlNode, type AnyClass } from 'oxbind';
import {
  ensureHiddenState,
  hiddenStateOf,
  isDecimalLike,
  isImmutableValue,
  isPlainObject,
} from '../../src/internal.js';
import { mapped, type Records } from '../http/records.js';
import { CLASS_TO_PLAIN, PLAIN_TO_CLASS, type Storage } from './storage.js';

/** class-transformer's `TransformOperationExecutor`, of which there is one for each call such as `instanceToPlain`. */
export interface Executor {
  readonly transformationType: number;
  readonly options: { readonly ignoreDecorators?: boolean };
  transform(source: unknown, value: unknown, type?: unknown, ...rest: unknown[]): unknown;
  getKeys(type: unknown, object: object, isMap: boolean): string[];
}

/** What a plain copy was made from, and by which call. */
export interface Origin {
  readonly source: object;
  readonly executor: Executor;
  readonly storage: Storage;
  /** Whether the source's decorators were passed over. In a Map with no `@Type`, each value is taken for a Map. */
  readonly isUnfiltered: boolean;
}

/** The origin of each plain copy that class-transformer has made. */
export const origins = new WeakMap<object, Origin>();
/** The streams that handlers have returned, and the empty objects that class-transformer has made of them. */
export const streams = new WeakMap<object, () => Records>();
/** The objects whose `@Transform`s have run already, and must not run again. */
export const transformed = { onReading: new WeakSet<object>(), onWriting: new WeakSet<object>() };
/** The bodies that routes have read. */
export const bodies = new WeakSet<object>();

const wrapped = new WeakSet<object>();
const readingBodies = new WeakSet<Executor>();

/** Wraps the method, once for each copy of class-transformer. */
export function wrapExecutor({ prototype }: { readonly prototype: Executor }, storage: Storage): void {
  if (wrapped.has(prototype)) return;
  wrapped.add(prototype);
  const { transform } = prototype;
  prototype.transform = function (this: Executor, target, value, type, ...rest) {
    if (typeof value !== 'object' || value === null) {
      return transform.call(this, target, value, type, ...rest);
    }
    // `@Type(() => String)` and its kin ask for a conversion.
    if (isValue(value) && !CONVERSIONS.includes(type)) return value;
    const stream = streams.get(value);
    if (stream) return placeholderFor(stream, this, type);
    if (bodies.has(value) && this.transformationType === PLAIN_TO_CLASS) readingBodies.add(this);
    const isBound = readingBodies.has(this) && !isPlainObject(value);
    if (isBound && transformed.onReading.has(value)) return value;
    if (isBound && isDecimalLike(value)) return value;
    if (isBound && value instanceof Map) return copyOfBoundMap(value, this, type);
    const input = isBound ? underExposedNames(value, this, storage) : value;
    const copy = transform.call(this, target, input, type, ...rest);
    if (isBound && value instanceof Set) return new Set(copy as unknown[]);
    const isUnfiltered = type === Map && !(value instanceof Map) && !Array.isArray(value);
    if (typeof copy === 'object' && copy !== null) {
      noteCopy(copy, { source: value, executor: this, storage, isUnfiltered });
    }
    return copy;
  };
}

/** A ValidationPipe expects a Map as a plain object, and would find no value under the keys of a real one. */
function copyOfBoundMap(map: Map<unknown, unknown>, executor: Executor, type: unknown): object {
  const itemType = type === Map ? undefined : type;
  return new Map([...map].map(([key, item]) => [key, executor.transform(undefined, item, itemType)]));
}

/** A plain copy with its source's decorators applied, if they were passed over. What was taken out of it since stays out. */
export function filtered(copy: Record<string, unknown>): Record<string, unknown> {
  const origin = origins.get(copy);
  if (!origin?.isUnfiltered || isPlainObject(origin.source)) return copy;
  const { source, executor, storage } = origin;
  const again = executor.transform(undefined, source) as Record<string, unknown>;
  const names = exposedNames(source, executor, storage);
  for (const key of Object.keys(source)) if (!Object.hasOwn(copy, key)) delete again[names.get(key) ?? key];
  return again;
}

const CONVERSIONS: readonly unknown[] = [String, Number, Boolean, Date];

/** class-transformer copies a Buffer properly, but no other bytes. */
function isValue(value: object): boolean {
  return (
    isImmutableValue(value) ||
    value instanceof TypedValue ||
    value instanceof XmlNode ||
    value.constructor === Uint8Array
  );
}

/** Nest 11 gives class-transformer a stream as if it were one object. Its items are then copied as they are written. */
function placeholderFor(stream: () => Records, executor: Executor, type: unknown): object {
  const placeholder = {};
  streams.set(placeholder, () => mapped(stream(), (item) => executor.transform(undefined, item, type)));
  return placeholder;
}

/** A ValidationPipe takes a body for plain data, and so looks for each property under its `@Expose` name. */
function underExposedNames(object: object, executor: Executor, storage: Storage): object {
  const names = exposedNames(object, executor, storage);
  if (names.size === 0) return object;
  const entries = Object.entries(object).map(([key, value]) => [
    names.get(key) ?? key,
    { value, enumerable: true, configurable: true },
  ]);
  return Object.create(
    Object.getPrototypeOf(object) as object,
    Object.fromEntries(entries) as PropertyDescriptorMap,
  ) as object;
}

/** The names that `@Expose({ name })` gives, by property. */
export function exposedNames(object: object, { options }: Executor, storage: Storage): Map<string, string> {
  const type = object.constructor as AnyClass | undefined;
  const exposed =
    options.ignoreDecorators || typeof type !== 'function' ? [] : storage.getExposedMetadatas(type);
  return new Map(
    exposed.flatMap(({ propertyName, options }) => (options?.name ? [[propertyName, options.name]] : [])),
  );
}

function noteCopy(copy: object, origin: Origin): void {
  const { source, executor } = origin;
  if (executor.transformationType === CLASS_TO_PLAIN) {
    return void origins.set(copy, origins.get(source) ?? origin);
  }
  const hidden = hiddenStateOf(source);
  if (hidden && copy !== source) Object.assign(ensureHiddenState(copy), hidden);
}
