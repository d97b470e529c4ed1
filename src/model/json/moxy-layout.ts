import { compose, isEmptiable, isEmpty, isLeaf, NO_CONTENT } from '../../particles/particle.js';
import type { QName } from '../../xml/qname.js';
import { particleOf, particleOfLayout } from '../content/content-model.js';
import type { Particle } from '../content/particle.js';
import { childStep, soleStep, type Child, type ElementMatch, type Group, type Layout } from '../layout.js';
import type { ElementsProperty, Term, TypeModel } from '../types.js';
import { mapObjectIn } from './map-objects.js';
import {
  writesNull,
  type ElementMember,
  type GroupMember,
  type JsonLayout,
  type MoxyMember,
  type MoxyPart,
  type TextMember,
} from './members.js';
import {
  NameTable,
  SECOND_ATTRIBUTE_PREFIX,
  SECOND_TEXT_KEY,
  SECOND_TYPE_KEY,
  type JsonKeys,
} from './names.js';
import type { JsonOptions } from './options.js';

/** Fills in the members as MOXy does: JSON follows the XML, with a key for each attribute and each element name. */
export class MoxyLayout implements JsonLayout<MoxyMember, MoxyPart> {
  readonly members = new Map<string, MoxyMember>();
  readonly parts: MoxyPart[] = [];
  readonly text: TextMember | undefined;
  readonly reservedKeys: readonly string[];
  readonly takesOtherKeys: boolean;
  /** The key of the text or the mixed content. A null there marks an element as nil. */
  readonly textKey: string;
  /** Whether it has text and nothing else, so that it is written as a scalar rather than an object. */
  readonly isScalar: boolean;
  /** The names of the type's properties that are not among its keys here. */
  readonly plainKeys: ReadonlySet<string>;
  /** By slot index: the content model of each list in which the order of names matters. */
  readonly orders: ReadonlyMap<number, Particle>;
  readonly #elementNames: NameTable;
  readonly #attributeNames: NameTable;
  readonly #elementKeys: ReadonlySet<string>;

  constructor(
    readonly layout: Layout,
    private readonly keys: JsonKeys,
    private readonly options: JsonOptions,
    type?: TypeModel,
  ) {
    const { attributes, anyAttribute, text, mixed, children } = layout;
    this.orders = ordersIn(layout, type);
    const matches = [...layout.byName.values()].flat();
    this.#elementNames = new NameTable(
      matches.map(({ step }) => step.name),
      keys,
    );
    this.#attributeNames = new NameTable(
      attributes.map(({ property }) => property.declaration.name),
      keys,
    );
    const elements = new Map<string, MoxyMember>();
    const inMixed = new Map<string, MoxyMember>();
    for (const match of matches) {
      const member = match.kind === 'group' ? this.#group(match.group) : this.#element(match);
      addElement(match.kind === 'element' && match.slot === mixed ? inMixed : elements, member, children);
    }
    this.#elementKeys = new Set(elements.keys());

    for (const slot of attributes) {
      const { name, value } = slot.property.declaration;
      this.#add({
        kind: 'attribute',
        key: this.attributeKey(name),
        slot,
        value,
        writesNull: writesNull(slot.property),
      });
    }
    if (anyAttribute) this.parts.push({ kind: 'anyAttribute', slot: anyAttribute });
    const key = this.members.has(keys.text) || elements.has(keys.text) ? SECOND_TEXT_KEY : keys.text;
    this.textKey = key;
    this.text = text && {
      kind: 'text',
      key,
      slot: text,
      value: text.value,
      writesNull: writesNull(text.property),
    };
    this.isScalar = text !== undefined && this.parts.length + children.length === 0;
    if (this.text) this.#add(this.text);
    for (const child of children) {
      const name = childStep(child)?.name;
      const member = name && elements.get(this.elementKey(name));
      if (child === mixed) this.#add({ kind: 'mixed', key, slot: mixed, members: inMixed });
      else if (member) this.#add(member);
      else if (child.kind === 'slot') {
        const arrays = child.property.terms.map(
          (term) => [term, this.#arrayRule(child.property, term)] as const,
        );
        this.parts.push({ kind: 'byName', slot: child, arrays: new Map(arrays) });
      }
    }
    for (const [key, member] of elements) this.members.set(key, member);
    this.plainKeys = new Set(
      type?.properties
        .filter(({ kind, name }) => kind !== 'transient' && !this.members.has(name))
        .map(({ name }) => name),
    );
    this.reservedKeys = [keys.type, SECOND_TYPE_KEY, key, ...this.plainKeys];
    this.takesOtherKeys = anyAttribute !== undefined || layout.open.length > 0;
  }

  /** The key of a child element that the layout maps. */
  elementKey(name: QName): string {
    return this.#elementNames.keyOf(name);
  }

  /** The key of any attribute, mapped or not. */
  attributeKey(name: QName): string {
    const isMapped = this.layout.attributes.some(({ property }) => property.declaration.name.equals(name));
    const key =
      this.keys.attributePrefix + (isMapped ? this.#attributeNames.keyOf(name) : this.keys.element(name));
    const isTaken = this.#elementKeys.has(key) || (!isMapped && this.members.has(key));
    return isTaken ? SECOND_ATTRIBUTE_PREFIX + key : key;
  }

  /** Namesakes are one member for several children, and are written at the place of the first. */
  #add(member: MoxyMember): void {
    if (!this.members.has(member.key)) this.parts.push(member);
    this.members.set(member.key, member);
  }

  #element(match: ElementMatch): ElementMember {
    const { property } = match.slot;
    const isSole = isSoleElement(property);
    const isUnusedBranch = !isSole && !property.list && !match.declaration.nillable;
    return {
      ...match,
      key: this.elementKey(match.step.name),
      isSole,
      needsOrder: this.orders.has(match.slot.index),
      isArray: this.#arrayRule(property, match.term) === 'always',
      nullMeans: isSole && property.list ? 'null list' : isUnusedBranch ? 'nothing' : 'null element',
      writesNull: isSole && writesNull(property),
      writesEmpty:
        isSole && property.list && (this.options.marshalEmptyCollections ?? property.writesEmptyList),
    };
  }

  #group(group: Group): GroupMember {
    const { step, wraps, layout } = group;
    const { wrapperAsArrayName, marshalEmptyCollections } = this.options;
    const content = new MoxyLayout(layout, this.keys, this.options);
    const [first] = content.parts;
    const holdsArray =
      wrapperAsArrayName && !step.predicate && group.slots.length === 1 && wraps.length === 1;
    const slots = group.slots.map((slot) => {
      const { property } = slot;
      const list = property.kind === 'elements' && property.list ? property : undefined;
      const writesEmpty = !!list && (marshalEmptyCollections ?? (list.writesEmptyList || !!list.wrapper));
      return { slot, writesNull: writesNull(property), writesEmpty };
    });
    const map = mapObjectIn(content.parts);
    const array = holdsArray && !map && first.kind === 'element' ? first : undefined;
    return { kind: 'group', key: this.elementKey(step.name), step, group, content, array, map, slots };
  }

  #arrayRule({ list }: ElementsProperty, term: Term): 'always' | 'if several' | 'never' {
    if (!list && !term.list) return 'never';
    const isReduced = term.kind === 'variable' || (term.kind === 'wildcard' && this.options.reduceAnyArrays);
    return isReduced ? 'if several' : 'always';
  }
}

function addElement(
  members: Map<string, MoxyMember>,
  member: ElementMember | GroupMember,
  order: Child[],
): void {
  const { key, step } = member;
  const earlier = members.get(key);
  if (!earlier && !(step.ordinal ?? step.predicate)) return void members.set(key, member);
  // Elements that a position or a predicate picks come before the plain name, so `earlier` is always a `namesakes`
  // member.
  const all = [...(earlier?.kind === 'namesakes' ? earlier.members : []), member];
  const place = (each: typeof member): number =>
    order.indexOf(each.kind === 'group' ? each.group : each.slot);
  members.set(key, { kind: 'namesakes', key, members: all.sort((a, b) => place(a) - place(b)) });
}

function ordersIn(layout: Layout, type: TypeModel | undefined): Map<number, Particle> {
  const lists = layout.children
    .filter((child) => child.kind === 'slot')
    .filter(({ property }) => property.list && !property.mixed && property.terms.length > 1);
  const whole = lists.length > 0 && (type ? particleOf(type) : particleOfLayout(layout));
  const parts = whole ? lists.map(({ index }) => [index, partFor(whole, index)] as const) : [];
  return new Map(parts.filter(([, particle]) => hasSequence(particle, false)));
}

/** A content model without the elements of other slots. */
function partFor(particle: Particle, index: number): Particle {
  if (isLeaf(particle)) {
    return particle.kind === 'term' && particle.slot.index === index ? particle : NO_CONTENT;
  }
  const own = particle.particles.map((member) => partFor(member, index)).filter((member) => !isEmpty(member));
  const mayTakeOther = particle.kind === 'choice' && own.length < particle.particles.length;
  return compose(particle.kind, own, mayTakeOther ? { ...particle, minOccurs: 0 } : particle);
}

/** Whether a sequence orders its members. One that repeats without bound and requires none of them does not. */
function hasSequence(particle: Particle, isRepeated: boolean): boolean {
  if (isLeaf(particle)) return false;
  const repeats = isRepeated || particle.maxOccurs === Infinity;
  const orders =
    particle.kind === 'sequence' &&
    particle.particles.length > 1 &&
    !(repeats && particle.particles.every(isEmptiable));
  return orders || particle.particles.some((member) => hasSequence(member, repeats));
}

/** Whether a property stands for exactly one element name, with bare values. */
export function isSoleElement(property: ElementsProperty): boolean {
  return !property.mixed && soleStep(property) !== undefined;
}
