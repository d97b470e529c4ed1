import type { AnyClass, ItemType } from '../../datatypes/type-reference.js';
import type { XmlNamedObjectGraphOptions } from '../class-annotations.js';
import type { AdapterReference, XmlNullPolicyOptions } from '../property-annotations.js';

/** Mappings written in code: the counterpart of an EclipseLink Project. */
export interface Project {
  /** Namespace by prefix, for the paths and names of every descriptor. `''` is that of names with no prefix. */
  readonly xmlns?: Readonly<Record<string, string>>;
  readonly descriptors: readonly TypeDescriptor[];
}

/** The mapping of one type. */
export interface TypeDescriptor {
  /** With its package, such as `shop.Customer`. */
  readonly name: string;
  /** An existing class to use. By default a dynamic type is made. */
  readonly class?: AnyClass;
  /** The name of the descriptor that this one extends. */
  readonly extends?: string;
  /** Such as `customer` or `shop:customer`. */
  readonly rootElement?: string;
  /** The name for xsi:type, with or without a prefix. Default: the last part of `name`, decapitalised. */
  readonly typeName?: string;
  /** The attribute that tells subtypes apart in place of xsi:type, such as `@kind`. */
  readonly discriminatorNode?: string;
  readonly discriminatorValue?: string;
  /** Adds to those of the project. */
  readonly xmlns?: Readonly<Record<string, string>>;
  /** By property name, in document order. A string is the path of a string property. */
  readonly mappings?: Readonly<Record<string, string | PropertyMapping>>;
  readonly objectGraphs?: readonly XmlNamedObjectGraphOptions[];
}

/** The mapping of one property: direct with `type`, composite with `reference`. */
export type PropertyMapping = DirectMapping | CompositeMapping;

interface MappingBase {
  /** As in `@XmlPath`: `name/text()`, `@id`, `contact/address`, `.`. */
  readonly path: string;
  /** The property holds an array. */
  readonly list?: boolean;
  readonly required?: boolean;
  readonly nullPolicy?: XmlNullPolicyOptions;
  readonly adapter?: AdapterReference;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
}

interface DirectMapping extends MappingBase {
  /** Default: `string`. */
  readonly type?: ItemType;
  /** The value is the object's ID. */
  readonly id?: boolean;
  readonly cdata?: boolean;
  readonly reference?: never;
}

interface CompositeMapping extends MappingBase {
  /** The name of another descriptor, or a class. */
  readonly reference: string | AnyClass;
  /** The document holds the object's ID, not the object. */
  readonly idref?: boolean;
  readonly type?: never;
}
