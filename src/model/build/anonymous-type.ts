import type { Annotation } from '../../annotations/annotation.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import type { Property, TypeModel } from '../types.js';
import { draftType } from './drafts.js';
import { layOut } from './layouts.js';
import type { Member } from './members.js';
import { restated } from './parts.js';
import { emptyContents } from './type-contents.js';

/**
 * The type of an element that stands for one item of a member's list, and that the program never sees. `role` ends its
 * name. `build` makes each property from a blank member with one of the `names`.
 */
export function anonymousType(
  member: Member,
  role: string,
  names: readonly string[],
  build: (blank: Member, index: number) => Property,
): TypeModel {
  const { builder, annotated, scope } = member;
  const Item: AnyClass = class Item {};
  const annotations: Annotation[] = [
    { kind: 'QualifiedName', value: `${annotated.label}$${role}` },
    { kind: 'XmlType', name: '', namespace: scope.elementNamespace },
    { ...scope.schema, kind: 'XmlSchema' },
  ];
  builder.synthetic.set(Item, { annotations, properties: new Map() });
  const { type } = draftType(builder, Item, emptyContents());
  type.properties = names.map((name, index) => build({ ...restated(member, []), name }, index));
  builder.model.types.set(Item, type);
  layOut(builder, type);
  return type;
}

/** An instance of such a type, with a value for each property. */
export function holding(type: TypeModel, values: readonly unknown[]): object {
  const holder = type.create();
  type.properties.forEach(({ set }, index) => set(holder, values[index]));
  return holder;
}
