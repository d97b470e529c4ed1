import type {
  AnyAttributeProperty,
  AttributeProperty,
  ElementDeclaration,
  ElementsProperty,
  ElementTerm,
  Property,
  SelfProperty,
  Step,
  TextValue,
  VariableTerm,
  WildcardTerm,
} from './types.js';

/** What stands in one element: that of an object, or a grouping element within it. */
export interface Layout {
  readonly attributes: Slot<AttributeProperty>[];
  anyAttribute: Slot<AnyAttributeProperty> | undefined;
  text: TextSlot | undefined;
  /** In document order. */
  readonly children: Child[];
  /** The child that takes the text between elements. */
  mixed: Slot<ElementsProperty> | undefined;
  /** What a child element may be, by local name. */
  readonly byName: Map<string, Match[]>;
  /** What takes the elements that no name matches. */
  readonly open: OpenMatch[];
  /** Whether any child is picked by ordinal, so that a reader must count namesakes. */
  counts: boolean;
}

export type Child = Slot<ElementsProperty> | Group;

/** The place of one property in a type's layout. */
export interface Slot<P extends Property = Property> {
  readonly kind: 'slot';
  /** Its index in the type's `slots`, which are in the order of the properties. */
  readonly index: number;
  readonly property: P;
  /** The `.` properties that lead from the object to the one that has `property`; usually none. */
  readonly via: readonly SelfProperty[];
}

/** Its property is a text property, or an element property whose element is also a grouping element. */
export interface TextSlot extends Slot {
  readonly value: TextValue;
  readonly defaultValue: string | undefined;
}

/** A grouping element or a wrapper. */
export interface Group {
  readonly kind: 'group';
  readonly step: Step;
  readonly layout: Layout;
  /** The lists that it is the wrapper of: they are empty rather than unset when it is present. */
  readonly wraps: Slot<ElementsProperty>[];
  /** Every slot within it, at any depth. */
  readonly slots: Slot[];
}

export type Match = GroupMatch | ElementMatch;

export interface GroupMatch {
  readonly kind: 'group';
  readonly step: Step;
  readonly group: Group;
}

export interface ElementMatch {
  readonly kind: 'element';
  readonly step: Step;
  readonly slot: Slot<ElementsProperty>;
  readonly term: ElementTerm;
  readonly declaration: ElementDeclaration;
}

export interface OpenMatch {
  readonly slot: Slot<ElementsProperty>;
  readonly term: WildcardTerm | VariableTerm;
}

export function emptyLayout(): Layout {
  return {
    attributes: [],
    anyAttribute: undefined,
    text: undefined,
    children: [],
    mixed: undefined,
    byName: new Map(),
    open: [],
    counts: false,
  };
}

/** The slots of an element's children and text. */
export function contentSlots({ text, children }: Layout): Slot[] {
  const slots = children.flatMap((child): Slot[] => (child.kind === 'group' ? child.slots : [child]));
  return text ? [...slots, text] : slots;
}

/** The step of a child that stands for one element name. */
export function childStep(child: Child): Step | undefined {
  return child.kind === 'group' ? child.step : soleStep(child.property);
}

export function soleStep(property: Property): Step | undefined {
  if (property.kind !== 'elements' || property.keyed || property.terms.length !== 1) return undefined;
  const [term] = property.terms;
  return term.kind === 'element' && term.elements.length === 1 ? stepOf(term, 0) : undefined;
}

export function stepOf({ elements, ordinal, predicate }: ElementTerm, index: number): Step {
  return { name: elements[index].name, ordinal, predicate };
}
