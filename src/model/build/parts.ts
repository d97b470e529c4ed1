// Most properties stand in one place of an element. Some stand in several: a reference by a composite key, a value
// that a transformation spreads over some paths, a choice whose branches have different parents. Such a property is
// laid out as its parts, each an ordinary property with one place, and two functions go between the parts and the
// whole. So readers, writers, validation and the schema generators need know nothing of these mappings.

import type { Annotation, AnnotationKind } from '../../annotations/annotation.js';
import { fail } from '../../errors/oxbind-error.js';
import { applyAdapter } from '../instances/values.js';
import { PLAIN_NULLS, type Adapter, type Parts, type Property, type SelfProperty } from '../types.js';
import { Annotated } from './builder.js';
import type { Member } from './members.js';

export const ACCESS: readonly AnnotationKind[] = ['XmlReadOnly', 'XmlWriteOnly'];

/** The member as if it had these annotations in place of its own, and no initial value. */
export function restated(member: Member, annotations: readonly Annotation[]): Member {
  const { annotated, builder } = member;
  const origin = annotated.annotations.find((each) => each.origin)?.origin;
  const placed = annotations.map((each) => ({ origin, ...each }));
  const own = new Annotated(annotated.label, placed, 'property', builder.problems);
  return { ...member, annotated: own, initial: undefined, accessor: undefined };
}

export function only({ annotated }: Member, kinds: readonly AnnotationKind[]): Annotation[] {
  return annotated.annotations.filter(({ kind }) => kinds.includes(kind));
}

/** The member with one annotation taken away and others added. It keeps its field's initial value. */
export function without(member: Member, kind: AnnotationKind, ...added: Annotation[]): Member {
  const others = member.annotated.annotations.filter((each) => each.kind !== kind);
  return { ...member, annotated: restated(member, [...others, ...added]).annotated };
}

/** The parts of a property, with the functions that split its value into theirs and join theirs into its value. */
export interface Division extends Pick<Parts, 'split' | 'join' | 'plainKeys'> {
  readonly parts: readonly Property[];
  /** Whether `join` must wait for the end of the document, to look objects up. */
  readonly looksUp?: boolean;
}

/** Replaces a property by its parts in the layout. `divide` runs once every type has its properties. */
export function layOutAs<Whole extends Property>(
  member: Member,
  whole: Whole,
  divide: () => Division,
): Whole {
  const { builder, annotated, owner } = member;
  let self: SelfProperty | undefined;
  builder.divisions.set(whole, () => {
    const division = self ? undefined : annotated.attempt(divide);
    if (!division) return self;
    const properties = division.parts.map(atIndex);
    for (const part of properties) builder.sources.set(part, annotated);
    return (self = {
      ...whole,
      kind: 'self',
      type: owner,
      parts: { properties, split: division.split, join: division.join, plainKeys: division.plainKeys },
      plain: false,
      refers: division.looksUp === true || properties.some(({ refers }) => refers),
      ...{ adapter: undefined, collection: undefined, path: [], nulls: PLAIN_NULLS },
      ...{ minOccurs: 1, maxOccurs: 1, readOnly: false, writeOnly: false, isId: false, isKey: false },
    });
  });
  return whole;
}

/** A part lives in the array that `split` gives and `join` takes. */
function atIndex(part: Property, index: number): Property {
  return {
    ...part,
    plain: false,
    isKey: false,
    get: (values) => (values as unknown[])[index],
    set: (values, value) => void ((values as unknown[])[index] = value),
  };
}

/** The items of a value, whether the property holds one or a collection. */
export function itemsOf(property: Property, value: unknown): unknown[] {
  if (value === undefined) return [];
  return property.kind === 'elements' && property.list ? [...((value ?? []) as Iterable<unknown>)] : [value];
}

export function convert(
  adapter: Adapter | undefined,
  direction: 'marshal' | 'unmarshal',
  value: unknown,
): unknown {
  return adapter && value !== undefined && value !== null ? applyAdapter(adapter, direction, value) : value;
}

/** The items that a document has for a property: those of a Set, say, or the entries of a Map. */
export function documentItems(whole: Property, owner: object): unknown[] {
  return itemsOf(whole, convert(whole.adapter, 'marshal', whole.get(owner) ?? undefined));
}

export function valueOfItems(whole: Property, items: readonly unknown[]): unknown {
  const isList = whole.kind === 'elements' && whole.list;
  if (!isList && items.length > 1) fail('CHOICE_CONFLICT', `Expected one value, but found ${items.length}`);
  return convert(whole.adapter, 'unmarshal', isList ? items : items[0]);
}
