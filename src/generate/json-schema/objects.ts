import type { FixedAttribute } from '../../marshal/presence.js';
import { particleOf, particleOfLayout } from '../../model/content/content-model.js';
import { arrayOfWrapper, jsonShapeOf, writesNull } from '../../model/json/shape.js';
import { childStep, type Group, type Layout, type Slot } from '../../model/layout.js';
import type { ElementsProperty, ElementTerm } from '../../model/types.js';
import { isRequired } from '../required.js';
import { addElements, itemSchema, mixedSchema, soleSchema } from './elements.js';
import { ObjectKeys } from './object-keys.js';
import { Occurrences } from './occurrence.js';
import { isSelected, type Owner } from './owner.js';
import { anyOf, orNull, type JsonSchema } from './schema.js';

type Child = Layout['children'][number];

/** What an object has apart from its properties. */
interface Markings {
  readonly fixed: readonly FixedAttribute[];
  /** The value of the type key. */
  readonly marker?: string | undefined;
  /** It stands for a nil element that keeps its attributes. */
  readonly nil?: boolean;
}

/** The JSON object of a type, or of a grouping element within it. */
export function objectSchema(owner: Owner, layout: Layout, { fixed, marker, nil }: Markings): JsonSchema {
  const { keys } = owner.values;
  const shape = jsonShapeOf(layout, keys);
  const members = new ObjectKeys(shape.members);
  const particle = layout === owner.type.layout ? particleOf(owner.type) : particleOfLayout(layout);
  const occurrences = new Occurrences(owner, particle);
  if (marker !== undefined) members.fix(keys.type, { const: marker });
  addAttributes(members, owner, layout, fixed);
  if (nil) members.fix(keys.text, { type: 'null' });
  else addText(members, owner, layout);
  addChildren(
    members,
    owner,
    layout,
    nil ? new Occurrences(owner, { ...particle, minOccurs: 0 }) : occurrences,
  );
  if (!nil) members.demand(...occurrences.conditions());
  if (marker !== undefined && shape.members.has(keys.type)) {
    members.forbid(keys.type, ['a mapped name', 'the name of the type']);
  }
  return members.toSchema();
}

function addAttributes(
  members: ObjectKeys,
  owner: Owner,
  layout: Layout,
  fixed: readonly FixedAttribute[],
): void {
  const { values } = owner;
  for (const { name, value } of fixed) members.fix(values.keys.attribute(name), { const: value });
  for (const slot of layout.attributes) {
    const { declaration, nulls } = slot.property;
    if (!isSelected(owner, slot) || fixed.some(({ name }) => name.equals(declaration.name))) continue;
    const key = values.keys.attribute(declaration.name);
    members.add(
      key,
      orNull(values.text(declaration.value, declaration.fixed), writesNull(nulls)),
      slot.property,
    );
    if (isRequired(slot)) members.demand({ required: [key] });
  }
  if (layout.anyAttribute && isSelected(owner, layout.anyAttribute)) {
    members.allowOtherAttributes(values.keys.attributePrefix);
  }
}

function addText(members: ObjectKeys, owner: Owner, layout: Layout): void {
  const { values } = owner;
  const { text, mixed } = layout;
  const key = values.keys.text;
  if (mixed && isSelected(owner, mixed)) {
    members.add(key, mixedSchema(owner, mixed, jsonShapeOf(layout, values.keys).mixed), mixed.property);
  }
  if (!text || !isSelected(owner, text)) return;
  members.add(key, orNull(values.text(text.value), writesNull(text.property.nulls)), text.property);
  if (isRequired(text)) members.demand({ required: [key] });
}

function addChildren(members: ObjectKeys, owner: Owner, layout: Layout, occurrences: Occurrences): void {
  const { keys } = owner.values;
  const picked = new Map<string, Child[]>();
  for (const child of layout.children) {
    const slots: readonly Slot[] = child.kind === 'group' ? child.slots : [child];
    if (child === layout.mixed || !slots.some((slot) => isSelected(owner, slot))) continue;
    const step = childStep(child);
    const key = step && keys.element(step.name);
    const member = key === undefined ? undefined : jsonShapeOf(layout, keys).members.get(key);
    if (member?.kind === 'elements' && member.picked) picked.set(key!, [...(picked.get(key!) ?? []), child]);
    else if (child.kind === 'group') members.add(key!, groupSchema(owner, child));
    else addElements(members, owner, child, occurrences);
  }
  for (const [key, namesakes] of picked) members.add(key, pickedSchema(owner, namesakes));
}

function groupSchema(owner: Owner, group: Group): JsonSchema {
  const { layout, step, wraps, slots } = group;
  const list = arrayOfWrapper(group, owner.values.keys);
  const schema = list
    ? soleSchema(list, soleItem(owner, list), new Occurrences(owner, particleOfLayout(layout)))
    : objectSchema(owner, layout, { fixed: step.predicate ? [step.predicate] : [] });
  // A null list makes its wrapper null, if an empty list beside it gives the wrapper a key.
  return orNull(
    schema,
    wraps.some(({ property }) => writesNull(property.nulls) || slots.length > 1),
  );
}

/** Namesakes share one array: those with a position at their place, with null for a gap, and then the others. */
function pickedSchema(owner: Owner, namesakes: readonly Child[]): JsonSchema {
  const places: JsonSchema[] = [];
  const others: JsonSchema[] = [];
  for (const child of namesakes) {
    const item = child.kind === 'group' ? groupSchema(owner, child) : soleItem(owner, child);
    const { ordinal } = childStep(child)!;
    if (ordinal === undefined) others.push(item);
    else places[ordinal - 1] = orNull(item, child.kind === 'group' || !isRequired(child));
  }
  // The others move up into the places that are unset at the end.
  const tuple = Array.from(places, (item) => anyOf([item ?? { type: 'null' }, ...others]));
  const rest = others.length > 0 && anyOf(others);
  if (tuple.length === 0) return { type: 'array', items: rest };
  const isOld = owner.values.options.target === 'draft-07';
  return {
    type: 'array',
    ...(isOld ? { items: tuple, additionalItems: rest } : { prefixItems: tuple, items: rest }),
  };
}

function soleItem(owner: Owner, slot: Slot<ElementsProperty>): JsonSchema {
  const term = slot.property.terms[0] as ElementTerm;
  return itemSchema(owner, slot, term, term.elements[0]);
}
