import type { XmlAdapter } from '../src/datatypes/adapter.js';
import type { BuiltInName, BuiltInValues } from '../src/datatypes/built-in.js';
import type { SimpleType } from '../src/datatypes/simple-type.js';
import type { AnyClass, EnumObject } from '../src/datatypes/type-reference.js';
import type { NamedValue } from '../src/model/instances/hidden-state.js';

// The compile-time side of the decorators: which fields a `type` fits.

/** The arrays that a decorator for a list fits. */
export type ListOf<Item> = readonly (Item | null | undefined)[];

/** The Sets that a decorator for a list fits. */
export type SetOf<Item> = ReadonlySet<Item | null | undefined>;

/**
 * The values that a type reference stands for. The compiler works this out for every decorator, so classes, thunks and
 * lists come first. Built-in constructors such as `String` differ from classes in that they can be called.
 */
// prettier-ignore
export type ValueOf<Type> =
  Type extends string ? (Type extends 'anyType' | 'anySimpleType' ? unknown : Type extends BuiltInName ? Unwritable<BuiltInValues[Type]> : unknown)
  : Type extends readonly (infer Item)[] ? ListOf<ValueOf<Item>>
  : Type extends (...args: never[]) => infer Result ? (Type extends AnyClass | BigIntConstructor ? BuiltInValueOf<Type> : ValueOf<Result>)
  : Type extends AnyClass<infer Instance> ? ClassValueOf<Instance>
  : Type extends SimpleType<infer Value> ? Unwritable<Value>
  : Type extends XmlAdapter<unknown, infer Bound> ? Bound
  : Type extends { readonly prototype: infer Instance } ? Instance
  : Type extends { readonly set: infer Item } ? SetOf<ValueOf<Item>>
  : Type extends { readonly key: infer Key; readonly value: infer Item } ? ReadonlyMap<ValueOf<Key>, ValueOf<Item> | null>
  : Type extends { readonly record: infer Item } ? { readonly [key: string]: ValueOf<Item> | null | undefined }
  : Type extends EnumObject ? Type[keyof Type & string]
  : unknown;

// prettier-ignore
type BuiltInValueOf<Type> =
  Type extends ObjectConstructor ? unknown
  : Type extends StringConstructor ? string
  : Type extends NumberConstructor ? number
  : Type extends BooleanConstructor ? boolean
  : Type extends BigIntConstructor ? bigint
  : Type extends AnyClass<infer Instance> ? Instance
  : unknown;

// prettier-ignore
type ClassValueOf<Instance> =
  Instance extends Uint8Array ? Uint8Array
  : Instance extends  XmlAdapter<unknown, infer Bound> ? Bound
  : Instance;

/**
 * `Decorator` itself. The compiler tries to infer a decorator's type arguments from the member that it stands on,
 * which is slow and finds nothing. It does not look through this type.
 */
export type Opaque<Decorator> = [Decorator] extends [infer Same] ? Same : never;

/** The instances of a class or of a list of one. Unlike `ValueOf`, it has an answer when they are a type parameter. */
// prettier-ignore
export type InstancesOf<Type> =
  Type extends abstract new (...args: never[]) => infer Instance ? Instance
  : Type extends readonly (infer Item)[] ? ListOf<InstancesOf<Item>>
  : Type extends () => infer Deferred ? InstancesOf<Deferred>
  : never;

type Unwritable<Value> = Value extends (infer Item)[] ? readonly Item[] : Value;

/** A list type also fits a field that starts as a Set. */
export type AsSet<Value> = Value extends readonly (infer Item)[] ? ReadonlySet<Item> : never;

/** Initial values from which the type can be told at run time. The value classes all have `toJSON`. */
export type Inferable =
  number | boolean | bigint | Uint8Array | { toJSON(): string } | ListOf<string> | SetOf<string>;

/** The value of an element whose options may leave out `type`. */
export type OptionValue<Options> = Options extends { readonly type: infer Type }
  ? ValueOf<Type>
  : Options extends { readonly ref: true } | { readonly any: object }
    ? unknown
    : string;

/** The value of an element that may be read under a substitute's name. */
export type OrNamed<Value> = Value extends readonly (infer Item)[]
  ? ListOf<Item | NamedValue> | NamedValue
  : Value | NamedValue;

type Label<Branches, Key extends keyof Branches> = Branches[Key] extends { readonly branch: infer Name }
  ? [Name]
  : Key;

type BranchValue<Options> = Options extends { readonly ref: true }
  ? OrNamed<OptionValue<Options>>
  : OptionValue<Options>;

/** The objects that a choice can hold: the keys of one branch, and never another's. */
export type ChoiceValue<Branches> = {
  [Key in keyof Branches]: {
    readonly [Other in keyof Branches]?: Label<Branches, Other> extends Label<Branches, Key>
      ? BranchValue<Branches[Other]> | null | undefined
      : undefined;
  };
}[keyof Branches];

/**
 * An exclusive choice of one key: `OneOf<{ iban: string; other: Other }>` takes `{ iban }` or `{ other }`,
 * and never both.
 */
export type OneOf<Branches> = {
  [Key in keyof Branches]-?: Flat<Pick<Branches, Key> & Absent<Exclude<keyof Branches, Key>>>;
}[keyof Branches];

/** An exclusive choice whose branches may have several keys: `Exclusive<{ a: A; b?: B } | { c: C }>`. */
export type Exclusive<
  Branch,
  Keys extends PropertyKey = Branch extends unknown ? keyof Branch : never,
> = Branch extends unknown ? Flat<Branch & Absent<Exclude<Keys, keyof Branch>>> : never;

type Absent<Keys extends PropertyKey> = { [Key in Keys]?: never };
type Flat<Intersection> = { [Key in keyof Intersection]: Intersection[Key] };

/**
 * `unknown` if a field can hold `Value`, else a type that no argument has. Types do not show whether a field has
 * an initial value, so a field that is not optional is taken to have one, and may be an `Initial` as well.
 */
export type Fit<Field, Value, Initial> = unknown extends Field
  ? unknown
  : [NonNullable<Field>] extends [Value]
    ? unknown
    : [Field] extends [Initial]
      ? unknown
      : { 'give this decorator a `type` that fits the field': NonNullable<Field> };
