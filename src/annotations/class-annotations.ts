import type { SimpleType } from '../datatypes/simple-type.js';
import type { AnyClass, ClassName, ItemType, ValueConstructor } from '../datatypes/type-reference.js';
import type { NamingStrategy } from './naming-strategy.js';
import type { AdapterReference, ElementTraits, NameOptions } from './property-annotations.js';

/** A class, or a thunk for one that is declared later. */
export type ClassReference = AnyClass | ValueConstructor | (() => AnyClass) | ClassName;
export type ClassList = readonly ClassReference[] | (() => readonly ClassReference[]);

/** Which undecorated members are mapped. `publicMember` leaves out fields whose names begin with `_`. */
export type AccessorType = 'publicMember' | 'field' | 'property' | 'none';
export type AccessorOrder = 'undefined' | 'alphabetical';
export type Form = 'qualified' | 'unqualified';

/** The options of `@XmlRootElement`. */
export interface XmlRootElementOptions extends NameOptions, ElementTraits {
  /** The element may only be substituted, never appear itself. */
  readonly abstract?: boolean;
  /** The global element that this one may stand in for. The namespace defaults to this element's. */
  readonly substitutionGroup?: { readonly name: string; readonly namespace?: string };
}

/** The options of `@XmlType`. */
export interface XmlTypeOptions {
  /** The name for xsi:type; `''` makes the type anonymous. Default: the class name, decapitalised. */
  readonly name?: string;
  readonly namespace?: string;
  /** The class's own properties in the order of their elements. Any that are left out follow. */
  readonly propOrder?: readonly string[];
  /** Makes an empty instance to fill, for a constructor that needs something other than the values read. */
  readonly factory?: () => object;
  /** The class itself is never instantiated: a document must name a subtype. */
  readonly abstract?: boolean;
  /** The kinds of subtype that validation refuses in this type's place. */
  readonly block?: readonly ('extension' | 'restriction')[];
  /** The type that this one restricts. The class then inherits only the properties that its `propOrder` names. */
  readonly restricts?: ClassReference;
  /**
   * The content model for validation, where the order and occurrence of the properties do not say it all.
   * Write property names (`property.branch` for a choice), joined by `,`, `|` or `&` (any order), with
   * parentheses, `?`, `*`, `+` and `{min,max}`. `...` is the content of the base type, `()` is no content, and
   * `(|)` is content that nothing matches. `name="text"` fixes the value of an element at that place.
   */
  readonly content?: string;
}

/** The options of `@XmlConstructor`. Give one of them. */
export interface XmlConstructorOptions {
  /** The property whose value each parameter takes, in order. */
  readonly parameters?: readonly string[];
  /** The constructor takes one object, with a key for each property that is set. */
  readonly props?: boolean;
  /** Takes that object in the constructor's place, and returns the instance. */
  factory?(this: void, props: never): object;
}

/**
 * Picks the class for a row of values, whose keys are the names of the properties that are set. `undefined` stands
 * for the declared class.
 */
export type ClassExtractor = (
  row: Readonly<Record<string, unknown>>,
) => AnyClass | ValueConstructor | undefined;

/** What Java keeps in package-info: settings that several classes share. */
export interface XmlSchemaOptions {
  /** The namespace of types and root elements, and of whatever is qualified. */
  readonly namespace?: string;
  readonly elementFormDefault?: Form;
  readonly attributeFormDefault?: Form;
  /** Namespace by prefix, for paths and for output. `''` is the default namespace. */
  readonly xmlns?: Readonly<Record<string, string>>;
  /** Each adapter applies to every property whose type is the adapter's `boundType`. */
  readonly adapters?: readonly AdapterReference[];
  readonly accessorType?: AccessorType;
  readonly accessorOrder?: AccessorOrder;
  /** How default names are made. It wins over the `namingStrategy` of the context. */
  readonly namingStrategy?: NamingStrategy;
  /** Classes that join any context which has a class of this schema. */
  readonly seeAlso?: ClassList;
  /** The default of the JSON option of that name, for these classes. */
  readonly marshalEmptyCollections?: boolean;
}

export interface GlobalElementOptions extends XmlRootElementOptions {
  readonly name: string;
  /** Default: `anyType`. */
  readonly type?: ItemType;
  /** The element is not global, but known only to the `@XmlElementRef`s of this class. */
  readonly scope?: ClassReference;
}

export interface GlobalAttributeOptions extends NameOptions {
  readonly name: string;
  readonly type?: ItemType;
  readonly defaultValue?: string;
  readonly fixed?: string;
}

/** The global declarations of a schema that no class stands for. */
export interface XmlRegistryOptions {
  readonly elements?: readonly GlobalElementOptions[];
  /** Attributes that validation checks under a wildcard. */
  readonly attributes?: readonly GlobalAttributeOptions[];
  /** Named simple types that xsi:type may name. */
  readonly simpleTypes?: readonly SimpleType[];
}

/** A property name, or one with the subgraph that its value is cut down to. */
export type AttributeNode = string | { readonly name: string; readonly subgraph?: string };

export interface SubgraphOptions {
  readonly name?: string;
  /** The subclass that these nodes are for. */
  readonly type?: ClassReference;
  readonly attributeNodes?: readonly AttributeNode[];
}

/** The options of `@XmlNamedObjectGraph`. */
export interface XmlNamedObjectGraphOptions {
  /** Default: the class name. */
  readonly name?: string;
  readonly attributeNodes?: readonly AttributeNode[];
  /** Graphs that the nodes refer to by name. Any other name means a graph of the property's own type. */
  readonly subgraphs?: readonly SubgraphOptions[];
  /** Nodes to add for instances of subclasses. */
  readonly subclassSubgraphs?: readonly SubgraphOptions[];
}

/** The options of each annotation that stands on a class. */
export interface ClassAnnotations {
  XmlRootElement: XmlRootElementOptions;
  XmlType: XmlTypeOptions;
  XmlAccessorType: { readonly value: AccessorType };
  XmlAccessorOrder: { readonly value: AccessorOrder };
  XmlSeeAlso: { readonly value: ClassList };
  XmlDiscriminatorNode: { readonly value: string };
  XmlDiscriminatorValue: { readonly value: string };
  XmlClassExtractor: { readonly value: ClassExtractor };
  XmlConstructor: XmlConstructorOptions;
  XmlSchema: XmlSchemaOptions;
  XmlRegistry: XmlRegistryOptions;
  XmlNamedObjectGraph: XmlNamedObjectGraphOptions;
  /** The name that a mapping file or schema gives the class, such as `shop.Customer`. */
  QualifiedName: { readonly value: string };
}
