// class-transformer's store of decorators, for which it publishes no types, and the rules by which it reads that store.
import type { AnyClass } from 'oxbind';

export const PLAIN_TO_CLASS = 0;
export const CLASS_TO_PLAIN = 1;
export type Direction = typeof PLAIN_TO_CLASS | typeof CLASS_TO_PLAIN;

export interface ExposeEntry {
  readonly propertyName: string;
  readonly options?: { readonly name?: string; readonly groups?: string[] };
}

export interface Discriminator {
  readonly property: string;
  readonly subTypes: readonly { readonly name: string; readonly value: AnyClass }[];
}

export interface TypeEntry {
  readonly reflectedType?: unknown;
  readonly typeFunction?: (options: {
    newObject: object;
    object: object;
    property: string;
  }) => AnyClass | undefined;
  readonly propertyName: string;
  readonly options?: { readonly discriminator?: Discriminator; readonly keepDiscriminatorProperty?: boolean };
}

export interface TransformEntry {
  readonly transformFn: (parameters: object) => unknown;
  readonly options?: { readonly groups?: string[] };
}

/** By class, then by property; `undefined` for the class itself. */
type Entries<Entry> = Map<AnyClass, ReadonlyMap<string | undefined, Entry>>;

/** Each method looks at a class and its bases, except `getStrategy`. The maps are the only way to list properties. */
export interface Storage {
  readonly _exposeMetadatas: Entries<ExposeEntry>;
  readonly _excludeMetadatas: Entries<unknown>;
  readonly _typeMetadatas: Entries<TypeEntry>;
  readonly _transformMetadatas: Entries<unknown>;
  getStrategy(type: AnyClass): 'excludeAll' | 'exposeAll' | 'none';
  getExposedMetadatas(type: AnyClass): readonly ExposeEntry[];
  getExposedProperties(type: AnyClass, direction: Direction): string[];
  getExcludedProperties(type: AnyClass, direction: Direction): string[];
  findExposeMetadata(type: AnyClass, property: string): ExposeEntry | undefined;
  findTypeMetadata(type: AnyClass, property: string): TypeEntry | undefined;
  /** In the order in which they run. */
  findTransformMetadatas(type: AnyClass, property: string, direction: Direction): TransformEntry[];
}

/** The properties that have a decorator in this very class. */
export function decoratedNames(storage: Storage, type: AnyClass): string[] {
  const { _exposeMetadatas, _typeMetadatas, _transformMetadatas, _excludeMetadatas } = storage;
  const stores: Entries<unknown>[] = [
    _exposeMetadatas,
    _typeMetadatas,
    _transformMetadatas,
    _excludeMetadatas,
  ];
  return stores.flatMap((store) => [...(store.get(type)?.keys() ?? [])]).filter((name) => name !== undefined);
}

/** Whether class-transformer copies a property in one direction, groups aside. */
export function isCopied(storage: Storage, type: AnyClass, property: string, direction: Direction): boolean {
  if (storage.getExcludedProperties(type, direction).includes(property)) return false;
  return storage.getStrategy(type) !== 'excludeAll' || isExposed(storage, type, property, direction);
}

export function isExposed(storage: Storage, type: AnyClass, property: string, direction: Direction): boolean {
  return storage.getExposedProperties(type, direction).includes(property);
}

/** The bases of a class, nearest first. */
export function basesOf(type: AnyClass): AnyClass[] {
  const base = Object.getPrototypeOf(type) as AnyClass;
  return base.prototype ? [base, ...basesOf(base)] : [];
}

const samples = new WeakMap<AnyClass, object | undefined>();

/** A new instance, made as class-transformer makes one; `undefined` if the constructor needs arguments. */
export function sampleOf(type: AnyClass): object | undefined {
  if (!samples.has(type)) {
    try {
      samples.set(type, new (type as new () => object)());
    } catch {
      samples.set(type, undefined);
    }
  }
  return samples.get(type);
}
