import type { SimpleType } from '../datatypes/simple-type.js';
import type { Limits } from '../errors/limits.js';
import type { Occurs } from '../particles/occurs.js';
import type { Compositor } from '../particles/particle.js';
import type { Wildcard } from '../particles/wildcard.js';
import type { QName } from '../xml/qname.js';
import type { ResolvedBindings } from './bindings/bindings.js';
import type { SchemaNode } from './documents/schema-node.js';

// Schema components, as in XSD 1.0 part 1. Only the files of xsd/resolve assign to them.

/** Some schema documents, with every name in them resolved. Each list is in document order. */
export interface SchemaSet {
  /** The `xs:schema` element of each document. */
  readonly documents: readonly SchemaNode[];
  /** The global elements. */
  readonly elements: readonly ElementComponent[];
  /** The global attributes. */
  readonly attributes: readonly AttributeComponent[];
  /** The named simple types. */
  readonly simpleTypes: readonly GlobalSimpleType[];
  /** Named and anonymous. */
  readonly complexTypes: readonly DeclaredComplexType[];
  readonly limits: Limits;
  /** `undefined` if there are no binding files. */
  readonly bindings?: ResolvedBindings;
}

export type Derivation = 'extension' | 'restriction';
export type TypeComponent = SimpleTypeComponent | ComplexTypeComponent;

export type GlobalSimpleType = SimpleTypeComponent & { readonly name: QName; readonly node: SchemaNode };
/** Any complex type but `anyType`. */
export type DeclaredComplexType = ComplexTypeComponent & { readonly node: SchemaNode };

export interface SimpleTypeComponent {
  readonly kind: 'simple';
  readonly name: QName | undefined;
  /** `undefined` for a built-in type. */
  readonly node: SchemaNode | undefined;
  readonly type: SimpleType;
  readonly final: readonly string[];
}

export interface ComplexTypeComponent {
  readonly kind: 'complex';
  readonly name: QName | undefined;
  /** `undefined` for `anyType`. */
  readonly node: SchemaNode | undefined;
  /** For an anonymous type: the element that it stands in. */
  readonly element: ElementComponent | undefined;
  readonly abstract: boolean;
  readonly block: readonly Derivation[];
  readonly final: readonly string[];
  base: TypeComponent | undefined;
  derivation: Derivation;
  mixed: boolean;
  /** The whole content model, with what is inherited. */
  particle: ParticleComponent | undefined;
  /** For an extension: what it adds to the content model of its base. */
  addedParticle: ParticleComponent | undefined;
  simpleContent: SimpleTypeComponent | undefined;
  /** With those that are inherited. */
  attributes: readonly AttributeUse[];
  anyAttribute: WildcardComponent | undefined;
}

/** A default or fixed value. Names in it are spelled `{uri}local`. */
export interface ValueConstraint {
  readonly text: string;
  readonly fixed: boolean;
}

export interface ElementComponent {
  readonly kind: 'element';
  readonly name: QName;
  /** The name as `{uri}local`. */
  readonly key: string;
  readonly node: SchemaNode;
  readonly global: boolean;
  readonly abstract: boolean;
  readonly nillable: boolean;
  readonly block: readonly (Derivation | 'substitution')[];
  readonly final: readonly string[];
  readonly constraints: readonly ConstraintComponent[];
  type: TypeComponent;
  value: ValueConstraint | undefined;
  readonly head: ElementComponent | undefined;
  /** The direct members of its substitution group. */
  readonly members: ElementComponent[];
}

export interface ConstraintComponent {
  readonly kind: 'unique' | 'key' | 'keyref';
  readonly name: QName;
  readonly node: SchemaNode;
  readonly selector: string;
  readonly fields: readonly string[];
  /** The prefixes that the paths use. */
  readonly xmlns: ReadonlyMap<string, string>;
  refer: ConstraintComponent | undefined;
}

export interface AttributeComponent {
  readonly name: QName;
  readonly node: SchemaNode;
  readonly type: SimpleTypeComponent;
  readonly value: ValueConstraint | undefined;
}

export interface AttributeUse {
  readonly attribute: AttributeComponent;
  readonly node: SchemaNode;
  readonly use: 'optional' | 'required' | 'prohibited';
  readonly value: ValueConstraint | undefined;
  /** The attribute groups that it came through, outermost first. */
  readonly groups: readonly NamedGroup[];
}

/** A named `xs:group` or `xs:attributeGroup`. */
export interface NamedGroup {
  readonly name: QName;
  readonly node: SchemaNode;
}

/** It has exactly one of the two lists of namespaces. */
export interface WildcardComponent extends Wildcard {
  readonly kind: 'wildcard';
  readonly node: SchemaNode | undefined;
}

export interface ParticleComponent extends Occurs {
  readonly node: SchemaNode | undefined;
  readonly term: ElementComponent | WildcardComponent | ModelGroupComponent;
}

/** The references to a named group share one of these. */
export interface ModelGroupComponent {
  readonly kind: Compositor;
  readonly particles: readonly ParticleComponent[];
  readonly group?: NamedGroup;
}
