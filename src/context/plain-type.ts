import type { TypedValue } from '../datatypes/typed-value.js';
import type { NamedValue } from '../model/instances/hidden-state.js';
import type { XmlNode } from '../xml/node.js';

/**
 * The type of what `toPlain` gives for a `T`. A `number` stays one, though `INF`, `NaN` and `-0` are strings at run
 * time. The compiler cannot see the mapping, so a transient property is listed though it has no key.
 */
// prettier-ignore
export type Plain<T> =
  unknown extends T ? unknown
  : T extends string | number | boolean | null | undefined ? T
  : T extends bigint | Uint8Array | { toJSON(): string } ? string
  : T extends XmlNode ? PlainNode
  : T extends NamedValue<infer Value> ? Plain<Value> | { $element: string; $value: Plain<Value> }
  : T extends TypedValue ? { $type: string; $value: unknown }
  : T extends ReadonlyMap<infer Key, infer Value> ? PlainMap<Key, Value>
  : T extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Plain<Item>[]
  : PlainObject<T>;

/** A Map of strings by strings may be the wildcard attributes of its object, which have no order. */
type PlainMap<Key, Value> =
  | { key: Plain<Key>; value: Plain<Value> }[]
  | ([string, string] extends [Key, Value] ? Record<string, string> : never);

type PlainObject<T> = {
  -readonly [
    Key in keyof T as Key extends string ? (IsMethod<T[Key]> extends true ? never : Key) : never
  ]: Plain<T[Key]>;
} & ReservedKeys;

type IsMethod<Value> = unknown extends Value
  ? false
  : [NonNullable<Value>] extends [(...args: never[]) => unknown]
    ? true
    : false;

/** What an object's properties cannot say. */
type ReservedKeys = {
  $type?: string;
  $element?: string;
  $nil?: boolean;
  $namespaces?: Record<string, string>;
};

/** An element that the mapping does not know. */
type PlainNode = {
  $element?: string;
  $namespaces?: Record<string, string>;
  $attributes?: Record<string, string>;
  $children: (PlainNode | string)[];
};
