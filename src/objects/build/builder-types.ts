import type { TypedValue } from '../../datatypes/typed-value.js';
import { Decimal } from '../../datatypes/values/decimal.js';
import { XmlDateTime } from '../../datatypes/values/xml-date-time.js';
import type { XmlDate } from '../../datatypes/values/xml-date.js';
import type { XmlDuration } from '../../datatypes/values/xml-duration.js';
import type { XmlPartialDate } from '../../datatypes/values/xml-partial-date.js';
import type { XmlTime } from '../../datatypes/values/xml-time.js';
import type { ObjectsIn } from '../../model/graphs/graph-types.js';
import type { Frozen } from '../../model/instances/freeze.js';
import type { NamedValue } from '../../model/instances/hidden-state.js';
import type { Collection, PropertyName } from '../property-types.js';
import type { MethodName, Singular } from './methods.js';

/**
 * Builds a `T` step by step: `with…` for each property and `add…` for each list, and the same for each branch of a
 * choice. Called with no value, or with a class, they open a builder for the new object, whose `end` returns `Parent`.
 */
export type Builder<T, Parent = undefined> = Ending<T, Parent> &
  (string extends keyof T
    ? UntypedMethods<T, Parent>
    : PropertyMethods<T, Parent> & BranchMethods<T, Parent>);

type Ending<T, Parent> = [Parent] extends [undefined] ? Finishing<T> : { end(): Parent };

interface Finishing<T> {
  /** A new object. It is an error if a required property is not set, at any depth. */
  build(options?: { readonly frozen?: false }): T;
  build(options: { readonly frozen: true }): Frozen<T>;
}

interface UntypedMethods<T, Parent> {
  [method: `with${string}` | `add${string}`]: {
    (): Builder<Record<string, unknown>, Builder<T, Parent>>;
    (...values: unknown[]): Builder<T, Parent>;
  };
}

type PropertyMethods<T, Parent> = {
  [Name in PropertyName<T> as MethodName<'with', Name>]: With<T[Name], T, Parent>;
} & {
  [Name in PropertyName<T> as AddNames<Name, T[Name]>]: Add<T[Name], T, Parent>;
};

type BranchMethods<T, Parent> = {
  [Each in Branches<T> as Each['repeats'] extends true ? never : MethodName<'with', Each['key']>]: With<
    Each['value'],
    T,
    Parent
  >;
} & {
  [
    Each in Branches<T> as Each['repeats'] extends true
      ? MethodName<'add', Each['key']>
      : AddNames<Each['key'], Each['value']>
  ]: Add<Each['repeats'] extends true ? Each['value'][] : Each['value'], T, Parent>;
};

type AddNames<Name extends string, Value> = unknown extends Value
  ? never
  : [NonNullable<Value>] extends [Collection]
    ? MethodName<'add', Name | Singular<Name>>
    : never;

type ItemOf<List> = List extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Item : never;

type With<Value, T, Parent> = Opening<Value, T, Parent> &
  ((value: Given<Value> | (undefined extends Value ? null : never)) => Builder<T, Parent>);

type Add<List, T, Parent> =
  NonNullable<List> extends ReadonlyMap<infer Key, infer Value>
    ? (key: Key, value: Given<Value>) => Builder<T, Parent>
    : Opening<ItemOf<List>, T, Parent> &
        ((item: Given<ItemOf<List>>, ...more: Given<ItemOf<List>>[]) => Builder<T, Parent>);

/** The signatures that open a nested builder, if the value may be a mapped object. They come first, as a class may pass for a value. */
type Opening<Value, T, Parent> = [Mapped<Value>] extends [never]
  ? unknown
  : IsChoice<Value> extends true
    ? unknown
    : (unknown extends Value ? unknown : () => Builder<Mapped<Value>, Builder<T, Parent>>) &
        (<Sub extends Mapped<Value>>(type: new () => Sub) => Builder<Sub, Builder<T, Parent>>);

type Mapped<Value> = unknown extends Value
  ? object
  : ObjectsIn<Exclude<Value, Collection | NamedValue | TypedValue>>;

/** An exclusive choice shows by the keys that its members forbid. */
type IsChoice<Value> = unknown extends Value
  ? false
  : [ForbiddenKey<Mapped<Value>>] extends [never]
    ? false
    : true;

type ForbiddenKey<Value> = Value extends object
  ? { [Key in keyof Value]-?: [Value[Key]] extends [undefined] ? Key : never }[keyof Value]
  : never;

/** Every key of every choice in `T`, unless a property has its name. */
type Branches<T> = {
  [Name in PropertyName<T>]:
    KeysOf<NonNullable<T[Name]>, PropertyName<T>, false> | KeysOf<ItemOf<T[Name]>, PropertyName<T>, true>;
}[PropertyName<T>];

type KeysOf<Value, Taken, Repeats, Choice = Mapped<Value>> =
  IsChoice<Value> extends true
    ? {
        [Key in keyof Choice & string]: Key extends Taken
          ? never
          : { key: Key; value: Exclude<Choice[Key], undefined>; repeats: Repeats };
      }[keyof Choice & string]
    : never;

/** What may be passed for a value: for a list any iterable, for a Decimal or a date its text, and for an object its `Init`. */
// prettier-ignore
export type Given<Value> =
  unknown extends Value ? unknown
  : Value extends ReadonlyMap<infer Key, infer Each> ? Iterable<readonly [Given<Key>, Given<Each>]>
  : Value extends readonly (infer Item)[] | ReadonlySet<infer Item> ? readonly Given<Item>[] | (Iterable<Given<Item>> & object)
  : Value extends Decimal ? Value | string | DecimalLike
  : Value extends bigint ? Value | string | number
  : Value extends XmlDateTime ? Value | string | Date
  : Value extends Date | XmlDate | XmlTime | XmlPartialDate | XmlDuration ? Value | Frozen<Value> | string
  : [Mapped<Value>] extends [never] ? Value | Frozen<Value>
  : Init<Value> | BareValue<Value>;

/** An instance of decimal.js, or a decimal of Prisma. */
interface DecimalLike {
  readonly e: number;
  toFixed(): string;
}

/** The compiler cannot see @XmlValue, so it takes a property called `value` for the text, as generated code has it. */
type BareValue<T> = string extends keyof T
  ? never
  : 'value' extends keyof T
    ? [Exclude<NeededName<T>, 'value'>] extends [never]
      ? Given<Exclude<T['value' & keyof T], undefined | null>>
      : never
    : never;

/** The values for a new `T`, as `create` takes them. A nested object is an instance, or its own `Init`. */
export type Init<T> = string extends keyof T ? Readonly<Record<string, unknown>> : ValuesOf<T>;

// Each of these has a name so that the compiler's errors say `ValuesOf<Order>`, and do not write out its members.
type ValuesOf<T> = RequiredValuesOf<T> & OptionalValuesOf<T>;
type RequiredValuesOf<T> = { readonly [Name in NeededName<T>]: Given<T[Name]> };
type OptionalValuesOf<T> = {
  readonly [Name in Exclude<PropertyName<T>, NeededName<T>>]?: Given<T[Name]> | null | undefined;
};

/** A list may start empty, and a readonly property may be a getter. */
type NeededName<T> = {
  [Name in PropertyName<T>]: undefined extends T[Name]
    ? never
    : T[Name] extends Collection
      ? never
      : IsReadonly<T, Name> extends true
        ? never
        : Name;
}[PropertyName<T>];

type IsReadonly<T, Name extends keyof T> =
  (<Any>() => Any extends Pick<T, Name> ? 1 : 2) extends <Any>() => Any extends Readonly<Pick<T, Name>>
    ? 1
    : 2
    ? true
    : false;
