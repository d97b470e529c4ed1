import type {
  BranchOptions,
  ListOptions,
  XmlAnyElementOptions,
  XmlElementRefOptions,
  XmlElementsBranch,
} from '../src/annotations/property-annotations.js';
import type { TypeReference } from '../src/datatypes/type-reference.js';
import { decorator, type MemberDecorator } from './decorator.js';
import type {
  AsSet,
  ChoiceValue,
  ListOf,
  Opaque,
  OptionValue,
  OrNamed,
  SetOf,
  ValueOf,
} from './field-types.js';
import type { Typed } from './placement.js';

/** A list may hold text too, in case the property is also `@XmlMixed`. */
type OneOrList<One, List, Item = One> = Opaque<
  [List] extends [true]
    ? MemberDecorator<ListOf<Item | string>, SetOf<Item>>
    : MemberDecorator<One, ListOf<Item | string> | SetOf<Item>>
>;

type WithText<Value> = Value extends readonly (infer Item)[] ? OrNamed<ListOf<Item | string>> : never;
type NotAList = object & { readonly [Symbol.iterator]?: never };

/**
 * An exclusive choice, held as an object with the key of the element that is present: type the field with
 * `OneOf`. A list of such objects keeps repeated choices in document order.
 */
export function XmlChoice<
  const Branches extends Record<string, BranchOptions>,
  const List extends boolean = false,
>(
  branches: Branches,
  options?: ListOptions & { readonly list?: List },
): OneOrList<ChoiceValue<Branches>, List> {
  return decorator('XmlChoice', { ...options, value: branches });
}

/** A choice of elements, held as bare values: each value's type picks its element. */
export function XmlElements<
  const Elements extends readonly XmlElementsBranch[],
  const List extends boolean = false,
>(
  elements: Elements,
  options?: ListOptions & { readonly list?: List },
): OneOrList<OrNamed<OptionValue<Elements[number]>>, List> {
  return decorator('XmlElements', { ...options, value: elements });
}

/**
 * Maps a property to global elements: the one that is named, or else the root elements of `type` and its
 * subclasses; and to every member of their substitution groups.
 */
export function XmlElementRef<const Type extends TypeReference = 'anyType'>(
  options?: Typed<XmlElementRefOptions, Type>,
): Opaque<MemberDecorator<OrNamed<ValueOf<Type>> | WithText<ValueOf<Type>>, AsSet<ValueOf<Type>>>> {
  return decorator('XmlElementRef', options);
}

/** Several element references on one property. */
export function XmlElementRefs(
  references: readonly XmlElementRefOptions[],
  options?: ListOptions,
): MemberDecorator {
  return decorator('XmlElementRefs', { ...options, value: references });
}

/** Takes the elements that no other property maps: known root elements as objects, the rest as `XmlNode`s. */
export function XmlAnyElement<const List extends boolean = false>(
  options?: XmlAnyElementOptions & { readonly list?: List },
): OneOrList<NotAList, List, unknown> {
  return decorator('XmlAnyElement', options);
}

/** Keeps the text between elements, as strings among the items of this list. */
export function XmlMixed(): MemberDecorator<ListOf<unknown>> {
  return decorator('XmlMixed');
}
