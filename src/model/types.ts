import type { ClassExtractor, XmlSchemaOptions } from '../annotations/class-annotations.js';
import type { IdentityConstraint, ObjectOperation } from '../annotations/property-annotations.js';
import type { XmlAdapter } from '../datatypes/adapter.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { AnyClass } from '../datatypes/type-reference.js';
import type { Wildcard } from '../particles/wildcard.js';
import type { QName } from '../xml/qname.js';
import type { Layout, Slot } from './layout.js';
import type { Model } from './model.js';

export { admits, type Wildcard } from '../particles/wildcard.js';

// Only the files of model/build assign to these records. Everything else reads them.

export type Adapter = XmlAdapter<unknown, unknown>;

/** A mapped class. */
export interface TypeModel {
  readonly model: Model;
  /** The class name, with its package if a mapping file or schema gave it one. */
  readonly name: string;
  readonly class: AnyClass;
  /** The name for xsi:type; `undefined` if the type is anonymous. */
  readonly xmlName: QName | undefined;
  readonly schema: XmlSchemaOptions;
  readonly documentation: string | undefined;
  base: TypeModel | undefined;
  readonly derivation: 'extension' | 'restriction';
  /** The direct subtypes. */
  readonly subtypes: TypeModel[];
  readonly abstract: boolean;
  readonly block: readonly string[];
  /** The global element that an instance is written as by default: its own, or its nearest base's. */
  root: ElementDeclaration | undefined;
  /** The attribute that names the type in place of xsi:type, and its value for this type. */
  discriminator: { readonly name: QName; readonly value: string | undefined } | undefined;
  /** All properties in document order, inherited ones first. */
  properties: readonly Property[];
  idProperty: Property | undefined;
  /** The @XmlKey properties. */
  keys: readonly Property[];
  inverses: readonly InverseProperty[];
  locations: readonly Property[];
  /** Where the properties stand in the element. */
  layout: Layout;
  /** Set if it is filled on demand and adds no property to its base, whose layout then shows the same names sooner. */
  repeatsBase: boolean;
  /** Every slot of the layout, at its index. */
  slots: readonly Slot[];
  /** The content model as `@XmlType` states it, if it does. */
  readonly content: string | undefined;
  /** Which of beforeUnmarshal, afterUnmarshal, beforeMarshal and afterMarshal the class has as methods. */
  readonly callbacks: ReadonlySet<Callback>;
  /** An object to fill. If the type cannot do without its `construction`, that is a stand-in. */
  create: () => object;
  /** Set if its constructor takes the values of properties. See instances/construction.ts. */
  construction: Construction | undefined;
  /** Picks the subclass for some content, in place of xsi:type. */
  readonly extractor: ClassExtractor | undefined;
  /** Whether `create` does anything but call the constructor. */
  readonly hasFactory: boolean;
}

/** How an instance is made from the values of its properties. */
export interface Construction {
  /** False for a class that can also be made with no arguments and then filled. */
  readonly isRequired: boolean;
  /** The properties that the constructor looks after. The others are assigned once it has run. */
  readonly takes: ReadonlySet<string>;
  /** The class's getters and setters, which a stand-in hides behind plain keys. */
  readonly accessors: readonly string[];
  /** Whether each parameter that has no default stands for a property. */
  readonly isComplete: boolean;
  /** `values` has a key for each property that is set. */
  call(values: object): object;
}

export type Callback = 'beforeUnmarshal' | 'afterUnmarshal' | 'beforeMarshal' | 'afterMarshal';

/** What one element or attribute holds. The adapter, if any, turns that into what the program sees. */
export type ValueType = SimpleValue | ObjectValue | AnyValue | ReferenceValue;

export interface SimpleValue {
  /** Set if nothing states the type, so that it is taken to be a string: the label of its property. */
  readonly guessedFor?: string;
  readonly kind: 'simple';
  readonly type: SimpleType;
  readonly adapter: Adapter | undefined;
}

export interface ObjectValue {
  readonly kind: 'object';
  readonly type: TypeModel;
  readonly adapter: Adapter | undefined;
}

/** `anyType`, or `anySimpleType` in an element: the document says what the value is. */
export interface AnyValue {
  readonly kind: 'any';
  readonly simpleOnly: boolean;
  readonly adapter: Adapter | undefined;
}

/** The ID of an object elsewhere in the document; with `list`, several of them between spaces. */
export interface ReferenceValue {
  readonly kind: 'reference';
  readonly target: TypeModel | undefined;
  readonly list: boolean;
  readonly adapter: undefined;
}

/** The value of an attribute or of an element's text. */
export type TextValue = SimpleValue | ReferenceValue;

export interface ElementDeclaration {
  readonly name: QName;
  readonly value: ValueType;
  readonly nillable: boolean;
  /** The text that an empty element stands for: its default, or else its fixed value. */
  readonly defaultValue: string | undefined;
  readonly fixed: string | undefined;
  readonly block: readonly string[];
  readonly constraints: readonly IdentityConstraint[];
  readonly global: boolean;
  readonly abstract: boolean;
  /** The head of its substitution group. */
  head: ElementDeclaration | undefined;
  /** The direct members of its substitution group. */
  readonly members: ElementDeclaration[];
}

export interface AttributeDeclaration {
  readonly name: QName;
  readonly value: TextValue;
  readonly defaultValue: string | undefined;
  readonly fixed: string | undefined;
}

/** One step of a path: an element, perhaps picked from its namesakes by position (from 1) or by an attribute. */
export interface Step {
  readonly name: QName;
  readonly ordinal?: number;
  readonly predicate?: { readonly name: QName; readonly value: string };
}

/** One kind of element that a property takes. */
export type Term = ElementTerm | WildcardTerm | VariableTerm;

interface TermBase {
  /** In a keyed property: the key, and the branch that it belongs to. */
  readonly key: string | undefined;
  readonly branch: string | undefined;
  /** In a keyed property that is not itself a list: whether the key holds a list. */
  readonly list: boolean;
  /** How often it occurs within its branch of a choice. A property of one term has its count on the property. */
  readonly minOccurs: number;
  readonly maxOccurs: number;
}

export interface ElementTerm extends TermBase {
  readonly kind: 'element';
  /** The elements that it names: one, except for a reference by type. */
  declarations: readonly ElementDeclaration[];
  /** The `declarations`, followed by their substitutes at any depth. */
  elements: readonly ElementDeclaration[];
  readonly ordinal?: number;
  readonly predicate?: Step['predicate'];
}

export interface WildcardTerm extends TermBase {
  readonly kind: 'wildcard';
  readonly wildcard: Wildcard;
  /** Whether known global elements are bound, rather than kept as nodes. */
  readonly lax: boolean;
}

export interface VariableTerm extends TermBase {
  readonly kind: 'variable';
  readonly value: ObjectValue;
  /** The property of each item that holds the element's name. */
  readonly nameProperty: string;
  /** The namespace of the names; `undefined` if they are QNames. */
  readonly namespace: string | undefined;
}

export type Nullability = 'nullable' | 'nonNull' | 'unknown';

/** How null is read and written, once nullability, `nillable` and any null policy are put together. */
export interface NullHandling {
  readonly nullability: Nullability;
  readonly nilIsNull: boolean;
  readonly emptyIsNull: boolean;
  readonly absentIsNull: boolean;
  readonly unsetIsNull: boolean;
  readonly writeAs: 'nil' | 'empty' | 'absent';
}

/** The handling of null where nothing is said of it. */
export const PLAIN_NULLS: NullHandling = {
  nullability: 'unknown',
  nilIsNull: true,
  emptyIsNull: false,
  absentIsNull: false,
  unsetIsNull: false,
  writeAs: 'absent',
};

export interface PropertyBase {
  readonly name: string;
  /** `Class.property`, for messages to the programmer. */
  readonly label: string;
  readonly documentation?: string | undefined;
  /** Whether `object[name]` reaches it, so that generated code need not call `get` and `set`. */
  readonly plain: boolean;
  readonly get: (object: object) => unknown;
  readonly set: (object: object, value: unknown) => void;
  /** Called on reading, once all the object's properties are set. A property that has it is not `plain`. */
  readonly complete?: (object: object, wasRead: boolean) => void;
  /** What the program sees, if the property holds several values. */
  readonly collection: 'array' | 'set' | 'map' | undefined;
  /** Converts the property's whole value; for a Set or a Map, from and to an array. */
  readonly adapter: Adapter | undefined;
  /** The grouping elements around it, outermost first. A wrapper is the last of them. */
  readonly path: readonly Step[];
  readonly nulls: NullHandling;
  readonly minOccurs: number;
  readonly maxOccurs: number;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly cdata: boolean;
  readonly isId: boolean;
  readonly isKey: boolean;
  /** Whether it holds references, which can be resolved only at the end of the document. */
  readonly refers: boolean;
  readonly ignoredBy: readonly ObjectOperation[];
  /** If set, it takes part only when the object graph is one of these. */
  readonly groups: readonly string[] | undefined;
  /** The `marshalEmptyCollections` of its schema. */
  readonly writesEmptyList: boolean;
}

export interface AttributeProperty extends PropertyBase {
  readonly kind: 'attribute';
  readonly declaration: AttributeDeclaration;
}

/** A `Map` from `{uri}local` to text. */
export interface AnyAttributeProperty extends PropertyBase {
  readonly kind: 'anyAttribute';
  readonly wildcard: Wildcard;
}

export interface TextProperty extends PropertyBase {
  readonly kind: 'text';
  readonly value: TextValue;
}

/** How a property whose items are the entries of a Map holds them. */
export interface Entries {
  /** The program has a plain object in the place of the Map. */
  readonly isRecord: boolean;
  /** Each value is a list, and each of its items is an entry with that key. */
  readonly repeatsKeys: boolean;
  /** JSON has an object with the keys of the Map, and no list of entries. */
  readonly isJsonObject: boolean;
}

export interface ElementsProperty extends PropertyBase {
  readonly kind: 'elements';
  readonly terms: readonly Term[];
  /** Each element is one item of a list. */
  readonly list: boolean;
  /** A value is an object keyed by term (`{ iban: '...' }`), rather than the element's value alone. */
  readonly keyed: boolean;
  /** The strings in the list are the text between the elements. */
  readonly mixed: boolean;
  readonly wrapper: { readonly required: boolean } | undefined;
  /** The null handling of one element. It is the same as `nulls` unless the property is a list. */
  readonly itemNulls: NullHandling;
  readonly entries: Entries | undefined;
  /** Set if it is an inverse reference too, so that the object's container is not written here. */
  readonly inverse?: InverseProperty;
}

/** An object whose own properties stand in its owner's element: the path `.`. */
export interface SelfProperty extends PropertyBase {
  readonly kind: 'self';
  readonly type: TypeModel;
  /**
   * Set if the mapping has no `.` path here, and this stands for a property that has several places (see
   * build/parts.ts). It is then last in a slot's `via`.
   */
  readonly parts?: Parts;
}

/** The places of a property that has several. Each is a property of its own, whose object is an array of their values. */
export interface Parts {
  readonly properties: readonly Property[];
  /** The key of each part in plain data. With none, the first part says all, and has the key of the whole property. */
  readonly plainKeys?: readonly string[];
  /** The value of each part, from the object that has the whole property; `undefined` if there is nothing to write. */
  readonly split: (owner: object) => unknown[] | undefined;
  /** The value of the whole property. */
  readonly join: (values: readonly unknown[], owner: object, find: FindByKey) => unknown;
}

/** The properties by whose values a reference tells the objects of a type apart. */
export interface Key {
  readonly target: TypeModel;
  readonly properties: readonly Property[];
}

export type FindByKey = (key: Key, values: readonly unknown[]) => object | undefined;

export interface InverseProperty extends PropertyBase {
  readonly kind: 'inverse';
  /** The property that points here; `undefined` for whichever object contains this one. */
  readonly mappedBy: string | undefined;
  readonly target: TypeModel | undefined;
}

/** A property that is not in the document. */
export interface UnwrittenProperty extends PropertyBase {
  readonly kind: 'location' | 'transient';
}

export type Property =
  | AttributeProperty
  | AnyAttributeProperty
  | TextProperty
  | ElementsProperty
  | SelfProperty
  | InverseProperty
  | UnwrittenProperty;

/** Whether `type` is `base` or derives from it. */
export function isSubtype(type: TypeModel, base: TypeModel): boolean {
  for (let each: TypeModel | undefined = type; each; each = each.base) if (each === base) return true;
  return false;
}

/** Whether `@XmlType` gives the type a content model: its own, or that of a base which it extends. */
export function statesContent(type: TypeModel | undefined): boolean {
  const stated = type?.content?.trim() ?? '...';
  return stated === '...' ? type?.derivation === 'extension' && statesContent(type.base) : stated !== '';
}

/** The type and all its subtypes, at any depth. */
export function withSubtypes(type: TypeModel): TypeModel[] {
  return [type, ...type.subtypes.flatMap(withSubtypes)];
}

/** What the attribute, text or elements of a property hold. */
export function valuesOf(property: Property): ValueType[] {
  if (property.kind === 'attribute') return [property.declaration.value];
  if (property.kind === 'text') return [property.value];
  if (property.kind !== 'elements') return [];
  return property.terms.flatMap((term) =>
    term.kind === 'element'
      ? term.elements.map(({ value }) => value)
      : term.kind === 'variable'
        ? term.value
        : [],
  );
}

/** Whether a type is still waiting to be filled on demand. Only the types of a schema do, and reading them fills them. */
export function isPending(type: TypeModel): boolean {
  return !Object.hasOwn(type, 'layout');
}
