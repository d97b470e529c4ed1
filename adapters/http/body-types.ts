// The ways to say what a body holds: one type, one of several, or a list of either.
import {
  contextOf,
  metamodel,
  type AnyClass,
  type ClassInfo,
  type Context,
  type DynamicEntity,
} from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import type { HttpOptions } from './options.js';

/** A class, or the name of a type in `context`. */
export type SingleType = AnyClass<object> | string;

/** What a body holds. In brackets, a list of them. */
export type BodyType = SingleType | OneOf | readonly [SingleType | OneOf];

/** The instances of a type. */
export type InstanceOf<Type> =
  Type extends AnyClass<infer T>
    ? T
    : Type extends string
      ? DynamicEntity
      : Type extends OneOf<infer T>
        ? T
        : never;

/** Several types, of which a body's root element says which it has. `T` is the union of their instances. */
export class OneOf<T = unknown> {
  /** For inference only. */
  declare protected readonly instance?: T;

  constructor(readonly types: readonly SingleType[]) {}
}

/** The type of a body that may have any of these roots, such as an invoice or a credit note. */
export function oneOf<const Types extends readonly [SingleType, ...SingleType[]]>(
  ...types: Types
): OneOf<InstanceOf<Types[number]>> {
  if (types.length === 0) fail('INVALID_OPTION', 'oneOf needs at least one type');
  return new OneOf(types);
}

/** The type itself, or that of the items of a list. */
export function itemTypeOf(type: BodyType | undefined): SingleType | OneOf | undefined {
  if (Array.isArray(type) && type.length > 1) {
    fail('INVALID_OPTION', 'Brackets mean a list of one type; for several roots, write oneOf(First, Second)');
  }
  return [type].flat()[0];
}

/** Each type that the body, or an item of it, may have. */
export function alternativesOf(type: BodyType | undefined): readonly SingleType[] {
  const item = itemTypeOf(type);
  return item instanceof OneOf ? item.types : item === undefined ? [] : [item];
}

export function contextFor(type: BodyType | undefined, { context }: HttpOptions): Context {
  if (context) return context;
  const types = alternativesOf(type);
  const classes = types.filter((each) => typeof each === 'function');
  if (classes.length > 0 && classes.length === types.length) {
    return contextOf(
      classes.length === 1
        ? classes[0]
        : classes.map(({ prototype }) => Object.create(prototype as object) as object),
    );
  }
  const name = types.find((each) => typeof each === 'string');
  return fail(
    'INVALID_OPTION',
    name === undefined
      ? `Expected a class or the name of a type, but found ${types.length === 0 ? 'none' : 'something else'}`
      : `The type "${name}" is given by name, which needs the option context`,
  );
}

/** What the mapping says of each type of a union. It refuses one that no root would tell from the others. */
export function rootsOfUnion(union: OneOf, options: HttpOptions): ClassInfo<object>[] {
  if (options.includeRoot === false && options.format !== 'xml') {
    fail(
      'INVALID_OPTION',
      'oneOf tells types apart by their root, which includeRoot: false leaves out of JSON',
    );
  }
  const context = contextFor(union, options);
  return union.types.map((type) => {
    const info = metamodel(type, { context });
    return info.elementName
      ? info
      : fail('INVALID_OPTION', `oneOf needs a root element for ${info.class.name}`);
  });
}
