import { advised } from '../../errors/advice.js';
import { OxbindError, type Problem } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import type { QName } from '../../xml/qname.js';
import type { JsonKeys } from './keys.js';
import type { Group, Layout, Match, Slot } from '../layout.js';
import { ALL, NONE, selectSlot, type Selection } from '../graphs/selection.js';
import type { AttributeProperty, ElementsProperty, NullHandling, TypeModel } from '../types.js';

/** What one key of a JSON object stands for. */
export type JsonMember =
  | { readonly kind: 'attribute'; readonly slot: Slot<AttributeProperty> }
  /** The layout's text, or its mixed content as an array of strings and one-key objects. */
  | { readonly kind: 'text' }
  /** With `picked`, the elements are told apart by position or predicate, and share one array. */
  | {
      readonly kind: 'elements';
      readonly name: QName;
      readonly matches: readonly Match[];
      readonly picked: boolean;
    }
  /** Several things have this key, so it can be neither read nor written. */
  | { readonly kind: 'clash'; readonly rivals: readonly string[] };

/** A layout as a JSON object. */
export interface JsonShape {
  readonly members: ReadonlyMap<string, JsonMember>;
  /** The keys of the one-key objects in mixed content. */
  readonly mixed: ReadonlyMap<string, JsonMember>;
  /** Whether it has text and nothing else, so that it is a scalar rather than an object. */
  readonly scalar: boolean;
}

const shapes = new WeakMap<Layout, Map<string, JsonShape>>();

export function jsonShapeOf(layout: Layout, keys: JsonKeys): JsonShape {
  let byOptions = shapes.get(layout);
  if (!byOptions) shapes.set(layout, (byOptions = new Map()));
  let shape = byOptions.get(keys.signature);
  if (!shape) byOptions.set(keys.signature, (shape = buildShape(layout, keys)));
  return shape;
}

function buildShape(layout: Layout, keys: JsonKeys): JsonShape {
  const members = new Map<string, JsonMember>();
  const mixed = new Map<string, JsonMember>();
  for (const slot of layout.attributes) {
    add(members, keys.attribute(slot.property.declaration.name), { kind: 'attribute', slot });
  }
  if (layout.text ?? layout.mixed) add(members, keys.text, { kind: 'text' });
  for (const match of [...layout.byName.values()].flat()) {
    const { name, ordinal, predicate } = match.step;
    const member = {
      kind: 'elements',
      name,
      matches: [match],
      picked: (ordinal ?? predicate) !== undefined,
    } as const;
    add(match.kind === 'element' && match.slot.property.mixed ? mixed : members, keys.element(name), member);
  }
  const alone = layout.attributes.length === 0 && layout.children.length === 0 && !layout.anyAttribute;
  return { members, mixed, scalar: alone && layout.text !== undefined };
}

function add(members: Map<string, JsonMember>, key: string, member: JsonMember): void {
  const rival = members.get(key);
  if (!rival) members.set(key, member);
  else if (rival.kind === 'elements' && member.kind === 'elements' && rival.name.equals(member.name)) {
    members.set(key, { ...rival, matches: [...rival.matches, ...member.matches], picked: true });
  } else members.set(key, { kind: 'clash', rivals: [...describe(rival), ...describe(member)] });
}

function describe(member: JsonMember): readonly string[] {
  if (member.kind === 'clash') return member.rivals;
  if (member.kind === 'text') return ['the text'];
  return member.kind === 'elements'
    ? [`the element ${member.name}`]
    : [`the attribute ${member.slot.property.declaration.name}`];
}

export function clashProblem(key: string, rivals: readonly string[]): Problem {
  return advised(
    'KEY_CLASH',
    `The JSON key ${quote(key)} would stand for ${rivals.join(' and ')}`,
    'SEPARATE_KEYS',
  );
}

export function clashMessage(key: string, rivals: readonly string[]): string {
  return clashProblem(key, rivals).message;
}

export function failClash(key: string, rivals: readonly string[]): never {
  throw new OxbindError(clashProblem(key, rivals));
}

/** The list whose array a wrapper's key holds directly, under `wrapperAsArrayName`. */
export function arrayOfWrapper(group: Group, keys: JsonKeys): Slot<ElementsProperty> | undefined {
  if (!keys.wrapperAsArrayName || group.slots.length !== 1 || group.step.predicate) return undefined;
  const [slot] = group.wraps;
  return slot && soleElement(slot.property) && group.layout.byName.size === 1 ? slot : undefined;
}

/** Whether a property stands for exactly one element name, with bare values. */
export function soleElement({ terms, keyed, mixed }: ElementsProperty): boolean {
  return (
    !keyed && !mixed && terms.length === 1 && terms[0].kind === 'element' && terms[0].elements.length === 1
  );
}

/** Whether a type with text is written as that alone: it maps nothing else, or the graph selects nothing else. */
export function collapsesToText(type: TypeModel, shape: JsonShape, selection: Selection): boolean {
  if (shape.scalar || selection === ALL) return shape.scalar;
  return type.slots.every(
    (slot) => slot.index === type.layout.text!.index || selectSlot(selection, type, slot) === NONE,
  );
}

/** Whether a null has a key in JSON, which it may even where XML leaves it out. */
export function writesNull({ writeAs, nullability }: NullHandling): boolean {
  return writeAs !== 'absent' || nullability === 'nullable';
}
