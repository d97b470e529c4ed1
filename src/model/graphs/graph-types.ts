import type { ImmutableValue } from '../../datatypes/values/immutable-value.js';
import type { XmlNode } from '../../xml/node.js';
import type { QName } from '../../xml/qname.js';
import type { NamedValue } from '../instances/hidden-state.js';
import type { TypeModel } from '../types.js';
import type { Selection } from './selection.js';

/** An object graph in any form: its name, a literal, an `ObjectGraph`, or what `parseFields` or `narrowGraph` gave. */
export type GraphOption<T = unknown> =
  string | GraphLiteral<T> | GraphExpression | (string extends SelectableName<ObjectsIn<T>> ? object : never);

/**
 * The properties of `T` to select, such as `{ name: true, address: { city: true } }`. `true` takes the whole value,
 * and a string is the name of a graph on the value's type. For a collection it speaks of the items.
 */
export type GraphLiteral<T = unknown> = {
  readonly [Name in SelectableName<ObjectsIn<T>>]?: GraphNode<SelectedValue<ObjectsIn<T>, Name>>;
};

type GraphNode<Value> = [ObjectsIn<Value>] extends [never]
  ? boolean | undefined
  : boolean | undefined | string | GraphLiteral<Value>;

/** The objects with properties that a value, or the items of a collection, may be. */
export type ObjectsIn<Value> = unknown extends Value ? unknown : Exclude<Unnamed<Item<Unnamed<Value>>>, Leaf>;

type Unnamed<Value> = Value extends NamedValue<infer Inner> ? Inner : Value;

// prettier-ignore
type Item<Value> =
  Value extends ReadonlyMap<unknown, infer Each> ? Each
  : Value extends readonly (infer Each)[] ? Each
  : Value extends ReadonlySet<infer Each> ? Each
  : Value;

type Leaf =
  | string
  | number
  | boolean
  | bigint
  | null
  | undefined
  | Uint8Array
  | XmlNode
  | QName
  | Date
  | ImmutableValue;

/** Over a union, such as a choice, it gives the names of every member. */
export type SelectableName<T> = unknown extends T
  ? string
  : T extends unknown
    ? { [Name in keyof T]-?: T[Name] extends (...args: never[]) => unknown ? never : Name }[keyof T] & string
    : never;

export type SelectedValue<T, Name> = unknown extends T
  ? unknown
  : T extends unknown
    ? Name extends keyof T
      ? T[Name]
      : never
    : never;

export const RESOLVE = /* @__PURE__ */ Symbol('resolve');

export const NAME = /* @__PURE__ */ Symbol('name');

/** An object graph that code has made: an `ObjectGraph`, or the result of `parseFields` or `narrowGraph`. */
export interface GraphExpression {
  /** The name of the graph that this one narrows, if it has one. */
  readonly [NAME]?: string | undefined;
  readonly [RESOLVE]: GraphResolver;
}

/** Empty in the published declarations, which keeps the model out of them. */
export interface GraphResolver {
  /** @internal `within` is the selection that this one is about to narrow. */
  (type: TypeModel, within: Selection): Selection;
}

export function nameOf(graph: string | object | undefined): string | undefined {
  return typeof graph === 'string' ? graph : (graph as Partial<GraphExpression> | undefined)?.[NAME];
}
