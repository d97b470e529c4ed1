import type {
  WildcardOptions,
  XmlAttributeOptions,
  XmlElementOptions,
  XmlElementWrapperOptions,
  XmlPathOptions,
  XmlValueOptions,
  XmlVariableNodeOptions,
} from '../src/annotations/property-annotations.js';
import type { TypeReference } from '../src/datatypes/type-reference.js';
import type { Place } from '../src/errors/oxbind-error.js';
import { decorator, type MemberDecorator } from './decorator.js';
import type { AsSet, Inferable, Opaque, ValueOf } from './field-types.js';

/** Options whose `type` the compiler keeps, to check it against the field. */
export type Typed<Options, Type> = Omit<Options, 'type'> & { readonly type?: Type };

// The same as `Typed` for the two commonest decorators. The compiler makes an interface faster than an intersection.
interface TypedElementOptions<Type> extends Omit<XmlElementOptions, 'type'> {
  readonly type?: Type;
}

interface TypedAttributeOptions<Type> extends Omit<XmlAttributeOptions, 'type'> {
  readonly type?: Type;
}

/** The decorator for a `type`. With none, the field is a string or has an initial value that tells its type. */
export type TypedDecorator<Type> = Opaque<
  [Type] extends [never]
    ? MemberDecorator<string, Inferable, unknown>
    : MemberDecorator<ValueOf<Type>, AsSet<ValueOf<Type>>, ValueOf<Type>, Type>
>;

/** A path that ends in an element may lead to a variable node or a choice, whose own decorator checks the field. */
export type PathDecorator<Type, Path> = [Type, Path] extends [
  never,
  `${string}text()` | `@${string}` | `${string}/@${string}` | '.',
]
  ? TypedDecorator<Type>
  : [Type] extends [never]
    ? MemberDecorator<string | object, Inferable, unknown>
    : TypedDecorator<Type>;

/** Maps a property to an attribute. A list is written with spaces between its items. */
export function XmlAttribute<const Type extends TypeReference = never>(
  options?: TypedAttributeOptions<Type>,
): TypedDecorator<Type> {
  return decorator('XmlAttribute', options);
}

/** Maps a property to an element, or a list to a repeated element. */
export function XmlElement<const Type extends TypeReference = never>(
  options?: TypedElementOptions<Type>,
): TypedDecorator<Type> {
  return decorator('XmlElement', options);
}

/** Maps a property to the text of its class's element. */
export function XmlValue<const Type extends TypeReference = never>(
  options?: Typed<XmlValueOptions, Type>,
): TypedDecorator<Type> {
  return decorator('XmlValue', options);
}

/**
 * Maps a property by a path: `info/name/text()`, `info/@id`, `line[2]/text()`, `entry[@key='a']/text()`, or `.`
 * to merge an object into its owner's element. Prefixes come from `@XmlSchema`.
 */
export function XmlPath<const Type extends TypeReference = never, Path extends string = string>(
  path: Path,
  options?: Typed<XmlPathOptions, Type>,
): PathDecorator<Type, Path> {
  return decorator('XmlPath', { ...options, value: path });
}

/** Puts one element around a list's elements. An empty wrapper is an empty list, and an absent one no list. */
export function XmlElementWrapper(options?: XmlElementWrapperOptions): MemberDecorator {
  return decorator('XmlElementWrapper', options);
}

/** Writes a list as one element, with spaces between its items. */
export function XmlList(): MemberDecorator {
  return decorator('XmlList');
}

/** Collects the attributes that no other property maps, in a Map from `{uri}local` to text. */
export function XmlAnyAttribute(options?: WildcardOptions): MemberDecorator<ReadonlyMap<string, string>> {
  return decorator('XmlAnyAttribute', options);
}

/**
 * Fills a property, on reading, with the object whose property `mappedBy` holds this one; with no `mappedBy`,
 * with whichever object contains it. It is not written, unless `@XmlElement` stands beside it: then all but that
 * container is.
 */
export function XmlInverseReference<const Type extends TypeReference = 'anyType'>(options?: {
  readonly mappedBy?: string;
  readonly type?: Type;
}): TypedDecorator<Type> {
  return decorator('XmlInverseReference', options);
}

/** Fills a property, on reading, with the line, column and path of its object. It is never written. */
export function XmlLocation(): MemberDecorator<Place> {
  return decorator('XmlLocation');
}

/** Takes each element's name from a property of its object, or from the keys of a Map. */
export function XmlVariableNode<const Type extends TypeReference = never>(
  options: Typed<XmlVariableNodeOptions, Type>,
): TypedDecorator<Type> {
  return decorator('XmlVariableNode', options);
}
