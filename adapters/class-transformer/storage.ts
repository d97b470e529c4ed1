// class-transformer publishes no types for its store, and no way to list a class's properties but its maps.
import type { AnyClass } from 'oxbind';

export const PLAIN_TO_CLASS = 0;
export const CLASS_TO_PLAIN = 1;

export interface Direction {
  readonly toClassOnly?: boolean;
  readonly toPlainOnly?: boolean;
}

interface ExposeEntry {
  readonly propertyName: string;
  readonly options?: Direction & { readonly name?: string; readonly groups?: string[] };
}

interface TypeEntry {
  readonly typeFunction?: (options?: object) => AnyClass;
  readonly options?: {
    readonly discriminator?: {
      readonly property: string;
      readonly subTypes: readonly { readonly name: string; readonly value: AnyClass }[];
    };
  };
}

export interface TransformEntry {
  readonly transformFn: (parameters: object) => unknown;
  readonly options?: Direction & { readonly groups?: string[] };
}

/** By class, then by property; `undefined` for the class itself. */
type Entries<Entry> = ReadonlyMap<AnyClass, ReadonlyMap<string | undefined, Entry>>;

export interface Storage {
  readonly _exposeMetadatas: Entries<ExposeEntry>;
  readonly _excludeMetadatas: Entries<{ readonly options?: Direction }>;
  readonly _typeMetadatas: Entries<TypeEntry>;
  readonly _transformMetadatas: Entries<readonly TransformEntry[]>;
  /** Those of a class and its bases, the farthest first. */
  getExposedMetadatas(type: AnyClass): readonly ExposeEntry[];
}

/** Whether `@Exclude()` stands on the class itself. */
export function isExcluded(storage: Storage, type: AnyClass): boolean {
  return storage._excludeMetadatas.get(type)?.has(undefined) ?? false;
}

/** The entries of a property in a class and its bases, nearest first. */
export function inherited<Entry>(entries: Entries<Entry>, type: AnyClass, property: string): Entry[] {
  const found: Entry[] = [];
  for (let level: AnyClass | null = type; level; level = Object.getPrototypeOf(level) as AnyClass | null) {
    const entry = entries.get(level)?.get(property);
    if (entry) found.push(entry);
  }
  return found;
}
