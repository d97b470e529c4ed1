import type { SimpleType } from '../datatypes/simple-type.js';
import type { ItemType } from '../datatypes/type-reference.js';
import type { Form } from '../annotations/class-annotations.js';
import type { Occurs } from '../particles/occurs.js';
import { leavesOf, type ModelGroup } from '../particles/particle.js';
import { wildcardKey } from '../particles/wildcard.js';
import type {
  AttributeComponent,
  AttributeUse,
  ComplexTypeComponent,
  ElementComponent,
  GlobalSimpleType,
  NamedGroup,
  SchemaSet,
  SimpleTypeComponent,
  WildcardComponent,
} from './components.js';
import type { SchemaNode } from './documents/schema-node.js';

/** The packages, classes and properties that schemas become; the word is XJC's. The passes fill it in, one by one. */
export interface Outline {
  readonly schemas: SchemaSet;
  readonly naming: Naming;
  /** The adapter that holds the values of a simple type, where a binding file asks for one. */
  adapterFor?: (type: SimpleType) => ItemType | undefined;
  /** By namespace. */
  readonly packages: Map<string, PackageOutline>;
  /** Each comes after its base. */
  readonly classes: Map<ComplexTypeComponent, ClassOutline>;
}

/** Changes names before their clashes are resolved. Each function gets the usual name, and gives an identifier. */
export interface Naming {
  /** `className` has its package. */
  readonly property?: (name: string, className: string) => string;
  /** For the keys of a choice. */
  readonly key?: (name: string, className: string) => string;
}

export interface PackageOutline {
  readonly namespace: string;
  name: string;
  /** The name of its registry class, with the package. */
  registry: string;
  prefix: string | undefined;
  elementForm: Form;
  attributeForm: Form;
  /** What its namespace declares. */
  readonly classes: ClassOutline[];
  readonly elements: ElementComponent[];
  readonly attributes: AttributeComponent[];
  readonly simpleTypes: GlobalSimpleType[];
}

export interface ClassOutline {
  readonly type: ComplexTypeComponent;
  readonly package: PackageOutline;
  readonly base: ClassOutline | undefined;
  /** Whether it extends its base. A restriction inherits nothing, and states all its properties again. */
  readonly inherits: boolean;
  /** With the package. */
  name: string;
  root: ElementComponent | undefined;
  /** The content model, without what is inherited. */
  content: Content | undefined;
  /** All of them, inherited ones first. */
  properties: PropertyOutline[];
  /** The content model as `XmlType.content` spells it, if the properties do not say it all. */
  expression: string | undefined;
}

export type PropertyOutline = AttributeOutline | AnyAttributeOutline | TextOutline | ElementsOutline;

interface PropertyBase {
  name: string;
  /** The class that states it. */
  readonly owner: ClassOutline;
  /** The property of the base class that it stands in for, and whose name it takes. */
  readonly replaces: PropertyOutline | undefined;
}

export interface AttributeOutline extends PropertyBase {
  readonly kind: 'attribute';
  readonly use: AttributeUse;
}

export interface AnyAttributeOutline extends PropertyBase {
  readonly kind: 'anyAttribute';
  readonly wildcard: WildcardComponent;
}

export interface TextOutline extends PropertyBase {
  readonly kind: 'text';
  /** `undefined` for mixed content that has no elements. */
  readonly type: SimpleTypeComponent | undefined;
}

export interface ElementsOutline extends PropertyBase, PropertyShape {
  readonly kind: 'elements';
  /** The stretch of the content model that it holds. */
  readonly parts: readonly Content[];
  /** By `termKey`. */
  readonly keys: ReadonlyMap<string, KeyOutline>;
}

export interface PropertyShape {
  /** Each element is one item of a list. */
  readonly list: boolean;
  /** A value is an object keyed by element. */
  readonly keyed: boolean;
  readonly mixed: boolean;
}

/** One element name or wildcard of a property. */
export interface KeyOutline {
  name: string;
  /** Each place that it has in the content model. */
  readonly leaves: ContentLeaf[];
}

/** The first element or wildcard of a property, which must have one. */
export function firstLeaf({ parts }: ElementsOutline): ContentLeaf {
  return parts[0].kind === 'leaf' ? parts[0] : leavesOf(parts)[0];
}

export function ownProperties(owner: ClassOutline): PropertyOutline[] {
  return owner.properties.filter((property) => property.owner === owner);
}

export function elementProperties(owner: ClassOutline | undefined): ElementsOutline[] {
  return owner?.properties.filter((property) => property.kind === 'elements') ?? [];
}

/** The properties of its base that an extension has taken into a list of its own. */
export function droppedProperties({ base, inherits, properties }: ClassOutline): PropertyOutline[] {
  if (!base || !inherits) return [];
  const kept = new Set(properties.flatMap((property) => [property, property.replaces]));
  return base.properties.filter((property) => !kept.has(property));
}

/** A content model with its group references expanded and its needless groups taken out. */
export type Content = ContentLeaf | ContentGroup;
export type LeafTerm = ElementComponent | WildcardComponent;

interface ContentBase extends Occurs {
  readonly node: SchemaNode | undefined;
  /** The named groups that it came through, outermost first. */
  readonly groups: readonly NamedGroup[];
}

export interface ContentLeaf extends ContentBase {
  readonly kind: 'leaf';
  readonly term: LeafTerm;
}

export interface ContentGroup extends ContentBase, ModelGroup<Content> {}

/** Equal for the terms that one property or key must hold together. */
export function termKey(term: LeafTerm): string {
  return term.kind === 'element' ? term.key : wildcardKey(term);
}

/** A term, and the elements that may stand in its place, at any depth of its substitution group. */
export function withSubstitutes(term: LeafTerm): LeafTerm[] {
  if (term.kind === 'wildcard' || !needsReference(term)) return [term];
  const elements = [term];
  for (const element of elements) for (const member of element.members) elements.push(member);
  return elements;
}

/** Whether a mapping must point to the global element, rather than repeat its name and type. */
export function needsReference(element: ElementComponent): boolean {
  if (!element.global) return false;
  const substitutable = element.members.length > 0 && !element.block.includes('substitution');
  return substitutable || element.abstract || element.constraints.length > 0;
}
