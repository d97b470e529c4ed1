import type { ElementMatch, Group, Layout, Slot } from '../layout.js';
import type {
  AnyAttributeProperty,
  AttributeProperty,
  ElementsProperty,
  Property,
  SelfProperty,
  Term,
  TextValue,
} from '../types.js';
import type { MapObject } from './map-objects.js';
import type { MoxyLayout } from './moxy-layout.js';
import type { NameTable } from './names.js';

/** An object or a grouping element as a JSON object, with every rule of the shape and the options already applied. */
export interface JsonLayout<Member = MoxyMember | PlainMember, Part = MoxyPart | PlainMember> {
  readonly layout: Layout;
  /** What each key stands for, for reading. */
  readonly members: ReadonlyMap<string, Member>;
  /** What is written, in order. */
  readonly parts: readonly Part[];
  /** The member for which a scalar may stand in place of the whole object. */
  readonly text: TextMember | undefined;
  /** The keys beside those of the members that a reader must not pass over. */
  readonly reservedKeys: readonly string[];
  /** Whether a reader must look at every other key too. */
  readonly takesOtherKeys: boolean;
}

/** The members that both shapes have. */
type CommonMember = AttributeMember | TextMember | ElementMember;

export type MoxyMember = CommonMember | MixedMember | GroupMember | NamesakesMember;

export type MoxyPart = MoxyMember | ByNamePart | AnyAttributePart;

export type PlainMember = CommonMember | ItemsMember | AttributesMember | MergedMember;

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
  readonly slot: Slot;
}

/** Mixed content: an array of strings and of objects with one key each. */
export interface MixedMember {
  readonly kind: 'mixed';
  readonly key: string;
  readonly slot: Slot<ElementsProperty>;
  /** By the keys of those objects. */
  readonly members: ReadonlyMap<string, MoxyMember>;
}

/** The elements of one name. */
export interface ElementMember extends ElementMatch {
  readonly key: string;
  /** Whether its property has no other element names, and holds the bare values. */
  readonly isSole: boolean;
  readonly isArray: boolean;
  /** Whether its elements must be put back among those of other names, in an order that the content model allows. */
  readonly needsOrder?: boolean;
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
  readonly content: MoxyLayout;
  /** The list whose array stands directly under the key, with `wrapperAsArrayName`. */
  readonly array: ElementMember | undefined;
  /** Set if it stands for a Map as one object. */
  readonly map: MapObject | undefined;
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

/** A property that takes elements of several names, with its items in order. Each says which element it is. */
export interface ItemsMember {
  readonly kind: 'items';
  readonly key: string;
  readonly slot: Slot<ElementsProperty>;
  /** The values of `$element`. */
  readonly names: NameTable;
  readonly writesEmpty: boolean;
}

/** Wildcard attributes, as one object of texts by `{uri}local`. */
export interface AttributesMember {
  readonly kind: 'attributes';
  readonly key: string;
  readonly slot: Slot<AnyAttributeProperty>;
}

/** An object that XML merges into its owner's element, by the path `.`. Its slots are among the owner's. */
export interface MergedMember {
  readonly kind: 'merged';
  readonly key: string;
  readonly via: readonly SelfProperty[];
  readonly content: JsonLayout<PlainMember, PlainMember>;
}

/** Whether null in a property is written as JSON's null. Otherwise its key is left out. */
export function writesNull({ nulls }: Property): boolean {
  return nulls.writeAs !== 'absent' || nulls.nullability === 'nullable';
}
