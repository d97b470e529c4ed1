// class-transformer publishes no types for its store, and no way to list a class's properties but its maps.

export type Target = abstract new (...args: never[]) => object;

export interface Direction {
  readonly toClassOnly?: boolean;
  readonly toPlainOnly?: boolean;
}

export interface ExposeEntry {
  readonly options?: Direction & { readonly name?: string; readonly groups?: string[] };
}

export interface TypeEntry {
  readonly typeFunction?: (options?: object) => Target;
  readonly options?: {
    readonly discriminator?: {
      readonly property: string;
      readonly subTypes: readonly { readonly name: string; readonly value: Target }[];
    };
  };
}

export interface TransformEntry {
  readonly transformFn: (parameters: object) => unknown;
  readonly options?: Direction & { readonly groups?: string[] };
}

/** By class, then by property; `undefined` for the class itself. */
type Entries<Entry> = ReadonlyMap<Target, ReadonlyMap<string | undefined, Entry>>;

export interface Storage {
  readonly _exposeMetadatas: Entries<ExposeEntry>;
  readonly _excludeMetadatas: Entries<{ readonly options?: Direction }>;
  readonly _typeMetadatas: Entries<TypeEntry>;
  readonly _transformMetadatas: Entries<readonly TransformEntry[]>;
}

/** The entries of a property in a class and its bases, nearest first. */
export function inherited<Entry>(entries: Entries<Entry>, type: Target, property: string): Entry[] {
  const found: Entry[] = [];
  for (let level: Target | null = type; level; level = Object.getPrototypeOf(level) as Target | null) {
    const entry = entries.get(level)?.get(property);
    if (entry) found.push(entry);
  }
  return found;
}
