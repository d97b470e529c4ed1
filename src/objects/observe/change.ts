import type { Collection, PropertyName } from '../property-types.js';

/** A property gets another value. */
export interface PropertyChange<T = object, Name extends keyof T = keyof T> {
  readonly kind: 'set';
  readonly object: T;
  readonly property: Name;
  readonly oldValue: T[Name];
  readonly newValue: T[Name];
}

/** One operation on the list, Set or Map in a property. The members of a Map are given as `[key, value]`. */
export interface CollectionChange<T = object, Name extends keyof T = keyof T> {
  readonly kind: 'add' | 'remove' | 'replace';
  readonly object: T;
  readonly property: Name;
  /** In a list, where the change starts. */
  readonly index: number | undefined;
  readonly added: readonly MemberOf<T[Name]>[];
  readonly removed: readonly MemberOf<T[Name]>[];
}

type MemberOf<Value> = unknown extends Value
  ? unknown
  : Value extends Iterable<infer Member>
    ? Member
    : never;

/** A change to one of the properties `Name` of a `T`. Testing `kind` and `property` narrows it. */
export type Change<T = Record<string, unknown>, Name extends keyof T = PropertyName<T>> = Name extends unknown
  ? PropertyChange<T, Name> | (MayBeCollection<T[Name]> extends true ? CollectionChange<T, Name> : never)
  : never;

type MayBeCollection<Value> = unknown extends Value
  ? true
  : [Extract<Value, Collection>] extends [never]
    ? false
    : true;

/** Is told of changes before they are made, after, or both. */
export interface Observer<Event = Change> {
  /** Returning `false` vetoes the change: it is not made, and the code that tried gets a VETOED error. */
  beforeChange?(change: Event): boolean | void;
  afterChange?(change: Event): void;
}
