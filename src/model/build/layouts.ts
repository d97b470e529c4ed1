import {
  childStep,
  emptyLayout,
  soleStep,
  stepOf,
  type Child,
  type Group,
  type Layout,
  type Match,
  type Slot,
  type TextSlot,
} from '../layout.js';
import type { ElementsProperty, ElementTerm, Property, SelfProperty, Step, TypeModel } from '../types.js';
import { refuse, type ModelBuilder } from './builder.js';
import { stepText } from './names.js';

/** Places a type's properties in its element, sharing grouping elements and merging in `.` objects. */
export function layOut(builder: ModelBuilder, type: TypeModel): void {
  const slots: Slot[] = [];
  collectSlots(builder, type, [], slots);
  const grouping = new Set<string>();
  for (const { property } of slots) {
    for (let end = 1; end <= property.path.length; end++) grouping.add(pathText(property.path.slice(0, end)));
  }
  for (const slot of slots) {
    builder.sourceOf(slot.property).attempt(() => place(type.layout, slot, grouping));
  }
  orderPositions(type.layout);
  type.slots = slots;
}

function collectSlots(
  builder: ModelBuilder,
  type: TypeModel,
  via: readonly SelfProperty[],
  slots: Slot[],
): void {
  for (const property of type.properties) {
    const divide = builder.divisions.get(property);
    if (divide) {
      const self = divide();
      const inParts = self ? [...via, self] : via;
      for (const part of self?.parts?.properties ?? []) {
        slots.push({ kind: 'slot', index: slots.length, property: part, via: inParts });
      }
    } else if (property.kind === 'self') {
      if (via.includes(property)) {
        builder.sourceOf(property).report('the path "." merges a class into itself');
      } else collectSlots(builder, property.type, [...via, property], slots);
    } else if (property.kind !== 'transient' && property.kind !== 'location' && property.kind !== 'inverse') {
      slots.push({ kind: 'slot', index: slots.length, property, via });
    }
  }
}

function pathText(path: readonly Step[]): string {
  return path.map(stepText).join('/');
}

function place(root: Layout, slot: Slot, grouping: ReadonlySet<string>): void {
  const { property } = slot;
  const leaf = grouping.size > 0 ? soleStep(property) : undefined;
  const shared = leaf && grouping.has(pathText([...property.path, leaf]));
  let layout = root;
  let group: Group | undefined;
  for (const step of shared ? [...property.path, leaf] : property.path) {
    group = groupFor(layout, step, property);
    group.slots.push(slot);
    layout = group.layout;
  }
  if (property.kind === 'attribute') placeAttribute(layout, { ...slot, property });
  else if (property.kind === 'text') {
    placeText(layout, { ...slot, value: property.value, defaultValue: undefined });
  } else if (property.kind === 'anyAttribute') {
    layout.anyAttribute = sole(layout.anyAttribute, { ...slot, property }, 'the other attributes');
  } else if (property.kind === 'elements' && shared) placeText(layout, sharedText({ ...slot, property }));
  else if (property.kind === 'elements') placeElements(layout, { ...slot, property }, group);
}

function groupFor(layout: Layout, step: Step, property: Property): Group {
  const existing = rivalOf(layout, step);
  if (existing?.kind === 'group') return existing.group;
  if (existing) {
    refuse(`${property.label} and ${existing.slot.property.label} both map the element ${stepText(step)}`);
  }
  const group: Group = { kind: 'group', step, layout: emptyLayout(), wraps: [], slots: [] };
  layout.children.push(group);
  addMatch(layout, { kind: 'group', step, group });
  return group;
}

function placeAttribute(layout: Layout, slot: Layout['attributes'][number]): void {
  const { name } = slot.property.declaration;
  const rival = layout.attributes.find(({ property }) => property.declaration.name.equals(name));
  layout.attributes.push(sole(rival, slot, `the attribute ${name}`));
}

function placeText(layout: Layout, slot: TextSlot): void {
  layout.text = sole(layout.text ?? layout.mixed, slot, 'the text');
}

/** An element that other paths also go through becomes a grouping element with text. */
function sharedText(slot: Slot<ElementsProperty>): TextSlot {
  const [{ name, value, defaultValue }] = (slot.property.terms[0] as ElementTerm).elements;
  if (slot.property.list || value.kind === 'object' || value.kind === 'any') {
    refuse(`other paths go through the element ${name}, so it can hold only one simple value`);
  }
  return { ...slot, value, defaultValue };
}

function placeElements(layout: Layout, slot: Slot<ElementsProperty>, group: Group | undefined): void {
  const { property } = slot;
  layout.children.push(slot);
  if (property.wrapper) group?.wraps.push(slot);
  if (property.mixed) layout.mixed = sole(layout.text ?? layout.mixed, slot, 'the text');
  const terms = property.terms.filter((term) => term.kind === 'element');
  // An element may be named by one term and be a substitute in another. The named ones are placed first, so that they
  // win.
  for (const term of terms) term.declarations.forEach((_, index) => placeElement(layout, slot, term, index));
  for (const term of terms) {
    for (let index = term.declarations.length; index < term.elements.length; index++) {
      placeElement(layout, slot, term, index);
    }
  }
  for (const term of property.terms) if (term.kind !== 'element') layout.open.push({ slot, term });
}

function placeElement(layout: Layout, slot: Slot<ElementsProperty>, term: ElementTerm, index: number): void {
  const step = stepOf(term, index);
  const declaration = term.elements[index];
  const rival = rivalOf(layout, step);
  if (!rival) return addMatch(layout, { kind: 'element', step, slot, term, declaration });
  if (rival.kind === 'element' && rival.slot === slot && (declaration.global || index > 0)) return;
  const other = rival.kind === 'group' ? rival.group.slots[0] : rival.slot;
  refuse(`the element ${stepText(step)} is mapped by ${other.property.label} as well`);
}

function rivalOf(layout: Layout, step: Step): Match | undefined {
  return layout.byName.get(step.name.localName)?.find((match) => stepText(match.step) === stepText(step));
}

function addMatch(layout: Layout, match: Match): void {
  const { name, ordinal, predicate } = match.step;
  const matches = layout.byName.get(name.localName) ?? [];
  // A step with an ordinal or a predicate is tried before the plain name.
  if (ordinal === undefined && predicate === undefined) matches.push(match);
  else matches.unshift(match);
  layout.byName.set(name.localName, matches);
  layout.counts ||= ordinal !== undefined;
}

function sole<Placed>(rival: Slot | undefined, slot: Placed, what: string): Placed {
  return rival ? refuse(`${what} is mapped by ${rival.property.label} as well`) : slot;
}

/** Puts `line[1]` before `line[2]`, whatever the order of their properties. */
function orderPositions(layout: Layout): void {
  for (const child of layout.children) if (child.kind === 'group') orderPositions(child.layout);
  if (!layout.counts) return;
  const namesakes = new Map<string, number[]>();
  layout.children.forEach((child, index) => {
    const name = childStep(child)?.name.toString();
    if (name !== undefined) namesakes.set(name, [...(namesakes.get(name) ?? []), index]);
  });
  const rank = (child: Child): number => childStep(child)?.ordinal ?? Number.MAX_SAFE_INTEGER;
  for (const places of namesakes.values()) {
    const sorted = places.map((index) => layout.children[index]).sort((a, b) => rank(a) - rank(b));
    places.forEach((index, order) => (layout.children[index] = sorted[order]));
  }
}
