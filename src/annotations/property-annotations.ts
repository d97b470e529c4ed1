import type { XmlAdapter } from '../datatypes/adapter.js';
import type { BuiltInName } from '../datatypes/built-in.js';
import type { Facets, SimpleType } from '../datatypes/simple-type.js';
import type { TypeReference } from '../datatypes/type-reference.js';

/** An adapter, or its class. */
export type AdapterReference = XmlAdapter<unknown, unknown> | (new () => XmlAdapter<unknown, unknown>);

export interface NameOptions {
  readonly name?: string;
  readonly namespace?: string;
}

export interface Occurrence {
  /** Validation asks for at least one. */
  readonly required?: boolean;
  readonly minOccurs?: number;
  /** For a list; `Infinity` by default. */
  readonly maxOccurs?: number;
}

/** An `xs:unique`, `xs:key` or `xs:keyref`. */
export interface IdentityConstraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  /** Unique in the context. */
  readonly name: string;
  /** Paths in XSD's subset of XPath. */
  readonly selector: string;
  readonly fields: readonly string[];
  /** For a keyref: the name of the key. */
  readonly refer?: string;
  /** Namespace by prefix, for the paths. */
  readonly xmlns?: Readonly<Record<string, string>>;
}

/** What local and global elements have in common. */
export interface ElementTraits {
  /** The element may be `xsi:nil`. */
  readonly nillable?: boolean;
  /** The text that an empty element stands for. A QName is given as `{uri}local`. */
  readonly defaultValue?: string;
  /** As `defaultValue`, and validation allows no other value. */
  readonly fixed?: string;
  /** What validation refuses in this element's place. */
  readonly block?: readonly ('extension' | 'restriction' | 'substitution')[];
  readonly constraints?: readonly IdentityConstraint[];
}

/** The options of `@XmlElement`. */
export interface XmlElementOptions extends NameOptions, Occurrence, ElementTraits {
  readonly type?: TypeReference;
}

/** The options of `@XmlAttribute`. */
export interface XmlAttributeOptions extends NameOptions {
  readonly type?: TypeReference;
  readonly required?: boolean;
  /** Never filled in on reading: an absent attribute stays unset. */
  readonly defaultValue?: string;
  readonly fixed?: string;
}

/** The options of `@XmlValue`. */
export interface XmlValueOptions {
  readonly type?: TypeReference;
  /** An empty element is an error unless the type has an empty value. Otherwise it leaves the property unset. */
  readonly required?: boolean;
}

/** The options of `@XmlPath`. */
export interface XmlPathOptions extends Omit<XmlElementOptions, keyof NameOptions> {
  /** For a list at a path such as `link/@href`: one `link` for each item, and not spaces between the items. */
  readonly repeated?: boolean;
}

/** The options of `@XmlElementWrapper`. */
export interface XmlElementWrapperOptions extends NameOptions {
  readonly required?: boolean;
  /** A null list is written as a wrapper with `xsi:nil`. */
  readonly nillable?: boolean;
}

/** A global element by name, or else the root elements of `type` and its subtypes; and their substitutes. */
export interface XmlElementRefOptions extends NameOptions, Occurrence {
  readonly type?: TypeReference;
}

/** How often a choice or wildcard occurs, and whether its property is a list. */
export interface ListOptions extends Occurrence {
  /** The property holds a list. A field that starts as an array or a Set is one without saying so. */
  readonly list?: boolean;
}

/** Which names a wildcard takes; the options of `@XmlAnyAttribute`. */
export interface WildcardOptions {
  /** Only names in these namespaces; `''` is no namespace. */
  readonly namespaces?: readonly string[];
  /** Only names outside these namespaces. */
  readonly notNamespaces?: readonly string[];
  /** How validation treats what matches. Default: `lax`. */
  readonly processContents?: 'strict' | 'lax' | 'skip';
}

export interface AnyElementOptions extends WildcardOptions {
  /** Whether known root elements become typed objects. Default: yes, unless `processContents` is `skip`. */
  readonly lax?: boolean;
}

/** The options of `@XmlAnyElement`. */
export type XmlAnyElementOptions = AnyElementOptions & ListOptions;

/** One key of a choice. Its element is named after the key unless `name` is given. */
export interface BranchOptions extends XmlElementOptions {
  /** A path in place of a name. The paths of one choice may differ only in their last step. */
  readonly path?: string;
  /** Keys with the same label form one branch, and may be set together. */
  readonly branch?: string;
  /** The key stands for the global element of this name, and its substitutes. */
  readonly ref?: boolean;
  /** The key stands for a wildcard. Give `type: ['anyType']` for a list. */
  readonly any?: AnyElementOptions;
}

/** The options of `@XmlVariableNode`. */
export interface XmlVariableNodeOptions extends Occurrence {
  /** The property of each item that holds its element name. A Map uses its keys. */
  readonly attributeName?: string;
  readonly type?: TypeReference;
  /** The names are QNames. Otherwise they are local names in the class's element namespace. */
  readonly qualified?: boolean;
  /** The items are attributes. Each maps nothing but an `@XmlValue`. */
  readonly attribute?: boolean;
}

/** One branch of `@XmlElements`. */
export interface XmlElementsBranch extends XmlElementOptions {
  /** A path in place of a name. It may end in an attribute, unless the property is a list. */
  readonly path?: string;
  /** The branch is a reference by these keys, which take the place of a name or a path. */
  readonly joinNodes?: readonly XmlJoinNode[];
}

/** One value of the key by which `@XmlJoinNodes` refers to an object. */
export interface XmlJoinNode {
  /** Where the value stands in the element that refers. */
  readonly xmlPath: string;
  /** Where it stands in the element that is referred to: the place of an `@XmlKey` or `@XmlID` property. */
  readonly referencedXmlPath: string;
}

/** The options of `@XmlJoinNodes`. */
export interface XmlJoinNodesOptions {
  /** The class that is referred to, in brackets for a list. */
  readonly type?: TypeReference;
  readonly required?: boolean;
}

/** The options of `@XmlTransformation`, for a property whose values are `Value`s. */
export interface XmlTransformationOptions<Value = unknown> {
  /** The places in the document. */
  readonly fields: readonly {
    readonly path: string;
    /** Default: `string`, in which case any simple value that `write` gives is written as its text. */
    readonly type?: TypeReference;
    /** The value to write here. With none, the place is only read. */
    write?(this: void, value: Value, object: never): unknown;
  }[];
  /** Makes the property's value from those that the document has, by path. With none, the property is only written. */
  read?(this: void, values: ReadonlyMap<string, unknown>, object: never): Value | undefined;
  /** The property's own type, which only plain data and dynamic entities need. */
  readonly type?: TypeReference;
  /** Validation asks for every field. */
  readonly required?: boolean;
}

/** The options of `@XmlAdditionalPath`. With no `type` or `adapter`, the property's own apply. */
export interface XmlAdditionalPathOptions extends Omit<XmlPathOptions, 'repeated'> {
  /** For a path that is one name, or `@` and one name: its namespace, in place of a prefix. */
  readonly namespace?: string;
  readonly adapter?: AdapterReference;
  /** As `@XmlSchemaType`. */
  readonly schemaType?: BuiltInName | SimpleType;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly cdata?: boolean;
  /** As `@XmlList`. */
  readonly list?: boolean;
}

/** The options of `@XmlNullPolicy`. */
export interface XmlNullPolicyOptions {
  /** `xsi:nil` reads as null. Default: true. */
  readonly xsiNilRepresentsNull?: boolean;
  /** An empty element or attribute reads as null. */
  readonly emptyNodeRepresentsNull?: boolean;
  /** An absent one reads as null. */
  readonly absentNodeRepresentsNull?: boolean;
  /** An unset property is written as if it were null. */
  readonly unsetRepresentsNull?: boolean;
  readonly nullRepresentationForXml?: 'xsiNil' | 'emptyNode' | 'absentNode';
}

/** The values of an enumeration: their XML texts, a TypeScript enum, or the XML text of each value. */
export type EnumValues = readonly string[] | Readonly<Record<string, string | number>>;

export type ObjectOperation = 'copy' | 'merge' | 'equals' | 'hashCode' | 'toString';

type Marker = Record<never, never>;

/** The options of each annotation that stands on a property. */
export interface PropertyAnnotations {
  XmlAttribute: XmlAttributeOptions;
  XmlElement: XmlElementOptions;
  XmlValue: XmlValueOptions;
  XmlPath: XmlPathOptions & { readonly value: string };
  XmlElementWrapper: XmlElementWrapperOptions;
  XmlList: Marker;
  XmlElements: ListOptions & { readonly value: readonly XmlElementsBranch[] };
  XmlChoice: ListOptions & { readonly value: Readonly<Record<string, BranchOptions>> };
  XmlElementRef: XmlElementRefOptions;
  XmlElementRefs: ListOptions & { readonly value: readonly XmlElementRefOptions[] };
  XmlAnyElement: XmlAnyElementOptions;
  XmlAnyAttribute: WildcardOptions;
  XmlMixed: Marker;
  XmlID: Marker;
  XmlIDREF: Marker;
  XmlKey: Marker;
  XmlJoinNodes: XmlJoinNodesOptions & { readonly value: readonly XmlJoinNode[] };
  XmlTransformation: XmlTransformationOptions;
  XmlAdditionalPath: XmlAdditionalPathOptions & { readonly value: string };
  XmlInverseReference: { readonly mappedBy?: string; readonly type?: TypeReference };
  XmlVariableNode: XmlVariableNodeOptions;
  XmlCDATA: Marker;
  /** `xmlValues` gives the XML text of values that are spelled differently there. */
  XmlEnum: { readonly value: EnumValues; readonly xmlValues?: Readonly<Record<string, string>> };
  XmlFacets: Facets;
  XmlSchemaType: { readonly name: BuiltInName | SimpleType };
  XmlReadOnly: Marker;
  XmlWriteOnly: Marker;
  XmlNullPolicy: XmlNullPolicyOptions;
  XmlLocation: Marker;
  AsJsonObject: Marker;
  /** With `items`, it is about the items of a list rather than the list. */
  Nullable: { readonly items?: boolean };
  NonNull: { readonly items?: boolean };
  /** With no `operations`, all of them. */
  Ignored: { readonly operations?: readonly ObjectOperation[] };
  /** The property takes part only when `objectGraph` names one of these groups. */
  Groups: { readonly value: readonly string[] };
  /**
   * The compiler's `design:type`. `legacy` is set under legacy decorators, where the compiler cannot check that a field
   * with no `type` is a string.
   */
  DesignType: { readonly type?: TypeReference; readonly legacy?: boolean };
  /** How to reach a property that is not simply `object[name]`. */
  Access: {
    readonly get: (object: object) => unknown;
    readonly set?: (object: object, value: unknown) => void;
    /** Called on reading, once all the object's properties are set, with whether the document had this one. */
    readonly complete?: (object: object, wasRead: boolean) => void;
  };
}

/** The options of each annotation that may stand on a class or on a property. */
export interface SharedAnnotations {
  XmlTransient: Marker;
  XmlTypeAdapter: { readonly value: AdapterReference };
  Documentation: { readonly value: string };
}
