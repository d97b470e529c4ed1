import type { Form } from '../annotations/class-annotations.js';
import { leavesOf } from '../particles/particle.js';
import type {
  AttributeUse,
  ComplexTypeComponent,
  ElementComponent,
  SchemaSet,
  SimpleTypeComponent,
  WildcardComponent,
} from './components.js';
import type { Content, ContentLeaf } from './content.js';

/** What the passes fill in, one after the other, on the way from components to annotations. */
export interface SchemaPlan {
  readonly schemas: SchemaSet;
  readonly naming: Naming;
  /** By namespace. */
  readonly packages: Map<string, PackagePlan>;
  /** Each comes after its base. */
  readonly classes: Map<ComplexTypeComponent, TypePlan>;
}

/** Changes names before their clashes are resolved. Each function gets the usual name, and gives an identifier. */
export interface Naming {
  /** `className` has its package. */
  readonly property?: (name: string, className: string) => string;
  /** For the keys of a choice. */
  readonly key?: (name: string, className: string) => string;
}

export interface PackagePlan {
  readonly namespace: string;
  name: string;
  /** The name of its registry class, with the package. */
  registry: string;
  prefix: string | undefined;
  elementForm: Form;
  attributeForm: Form;
}

export interface TypePlan {
  readonly type: ComplexTypeComponent;
  readonly package: PackagePlan;
  readonly base: TypePlan | undefined;
  /** Whether it has the properties of its base without stating them. */
  readonly inherits: boolean;
  /** With the package. */
  name: string;
  root: ElementComponent | undefined;
  /** The content model, without what is inherited. */
  content: Content | undefined;
  /** All of them, inherited ones first. */
  properties: PropertyPlan[];
  /** The content model as `XmlType.content` spells it, if the properties do not say it all. */
  expression: string | undefined;
}

export type PropertyPlan = AttributePlan | AnyAttributePlan | TextPlan | ElementsPlan;

interface PropertyBase {
  name: string;
  /** The class that states it. */
  readonly owner: TypePlan;
  /** The property of the base class that it stands in for, and whose name it takes. */
  readonly replaces: PropertyPlan | undefined;
}

export interface AttributePlan extends PropertyBase {
  readonly kind: 'attribute';
  readonly use: AttributeUse;
}

export interface AnyAttributePlan extends PropertyBase {
  readonly kind: 'anyAttribute';
  readonly wildcard: WildcardComponent;
}

export interface TextPlan extends PropertyBase {
  readonly kind: 'text';
  /** `undefined` for mixed content that has no elements. */
  readonly type: SimpleTypeComponent | undefined;
}

export interface ElementsPlan extends PropertyBase, PropertyShape {
  readonly kind: 'elements';
  /** The stretch of the content model that it holds. */
  readonly parts: readonly Content[];
  /** By `termKey`. */
  readonly keys: ReadonlyMap<string, KeyPlan>;
}

export interface PropertyShape {
  /** Each element is one item of a list. */
  readonly list: boolean;
  /** A value is an object keyed by element. */
  readonly keyed: boolean;
  readonly mixed: boolean;
}

/** One element name or wildcard of a property. */
export interface KeyPlan {
  name: string;
  /** Each place that it has in the content model. */
  readonly leaves: ContentLeaf[];
}

/** For a property that has any elements. */
export function firstLeaf({ parts }: ElementsPlan): ContentLeaf {
  return parts[0].kind === 'leaf' ? parts[0] : leavesOf(parts)[0];
}

export function ownProperties(plan: TypePlan): PropertyPlan[] {
  return plan.properties.filter((property) => property.owner === plan);
}

export function elementProperties(plan: TypePlan | undefined): ElementsPlan[] {
  return plan?.properties.filter((property) => property.kind === 'elements') ?? [];
}

/** The properties of its base that an extension has taken into a list of its own. */
export function droppedProperties({ base, inherits, properties }: TypePlan): PropertyPlan[] {
  if (!base || !inherits) return [];
  const kept = new Set(properties.flatMap((property) => [property, property.replaces]));
  return base.properties.filter((property) => !kept.has(property));
}
