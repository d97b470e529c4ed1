import type { QName } from '../../xml/qname.js';
import type { ElementMatch, Group, Layout, Slot, TextSlot } from '../layout.js';
import type { AnyAttributeProperty, AttributeProperty, ElementsProperty, Term, TextValue } from '../types.js';

/** The content of an element as a JSON object, with every rule of the shape and the options already applied. */
export interface JsonLayout {
  readonly layout: Layout;
  /** What each key stands for, for reading. */
  readonly members: ReadonlyMap<string, JsonMember>;
  /** What is written, in order. */
  readonly parts: readonly JsonPart[];
  /** The member for the element's own text, if it maps that. */
  readonly text: TextMember | undefined;
  /** The key of the text or the mixed content. A null there marks an element as nil. */
  readonly textKey: string;
  /** Whether it has text and nothing else, so that it is a scalar rather than an object. */
  readonly isScalar: boolean;
  /** The key of a child element that the layout maps. */
  elementKey(name: QName): string;
  /** The key of any attribute, mapped or not. */
  attributeKey(name: QName): string;
}

export type JsonMember =
  AttributeMember | TextMember | MixedMember | ElementMember | GroupMember | NamesakesMember;

export type JsonPart = JsonMember | ByNamePart | AnyAttributePart;

interface ValueMember {
  readonly key: string;
  readonly value: TextValue;
  /** Whether a null has a key, which it may even where XML leaves it out. */
  readonly writesNull: boolean;
}

export interface AttributeMember extends ValueMember {
  readonly kind: 'attribute';
  readonly slot: Slot<AttributeProperty>;
}

export interface TextMember extends ValueMember {
  readonly kind: 'text';
  readonly slot: TextSlot;
}

/** Mixed content: an array of strings and of objects with one key each. */
export interface MixedMember {
  readonly kind: 'mixed';
  readonly key: string;
  readonly slot: Slot<ElementsProperty>;
  /** By the keys of those objects. */
  readonly members: ReadonlyMap<string, JsonMember>;
}

/** The elements of one name. */
export interface ElementMember extends ElementMatch {
  readonly key: string;
  /** Whether its property has no other element names, and holds the bare values. */
  readonly isSole: boolean;
  readonly isArray: boolean;
  /** What a null under the key stands for. It is `nothing` for a branch of a choice that a client did not use. */
  readonly nullMeans: 'null element' | 'null list' | 'nothing';
  readonly writesNull: boolean;
  /** Whether an empty list is written as `[]`. */
  readonly writesEmpty: boolean;
}

/** A grouping element or a wrapper. */
export interface GroupMember {
  readonly kind: 'group';
  readonly key: string;
  readonly step: Group['step'];
  readonly group: Group;
  readonly content: JsonLayout;
  /** The list whose array stands directly under the key, with `wrapperAsArrayName`. */
  readonly array: ElementMember | undefined;
  /** Each slot within it, and whether a null or an empty list there is reason enough to write the group. */
  readonly slots: readonly {
    readonly slot: Slot;
    readonly writesNull: boolean;
    readonly writesEmpty: boolean;
  }[];
}

/** Elements of one name that positions or predicates tell apart. They share one array, with null for a gap. */
export interface NamesakesMember {
  readonly kind: 'namesakes';
  readonly key: string;
  /** In document order. */
  readonly members: (ElementMember | GroupMember)[];
}

/** A property that takes elements of several names. It writes a key for each name that its value has. */
export interface ByNamePart {
  readonly kind: 'byName';
  readonly slot: Slot<ElementsProperty>;
  /** When the elements of a term are written as an array. */
  readonly arrays: ReadonlyMap<Term, 'always' | 'if several' | 'never'>;
}

/** Wildcard attributes, which write a key each. */
export interface AnyAttributePart {
  readonly kind: 'anyAttribute';
  readonly slot: Slot<AnyAttributeProperty>;
}
