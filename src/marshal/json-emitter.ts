import type { SimpleType } from '../datatypes/simple-type.js';
import type { JsonWriter } from '../json/json-writer.js';
import { braced, type JsonKeys } from '../model/json-keys.js';
import { elementSpellings, subtypeSpellings, typeSpellings } from '../model/json-names.js';
import {
  arrayOfWrapper,
  collapsesToText,
  failClash,
  jsonShapeOf,
  soleElement,
  writesNull,
  type JsonMember,
  type JsonShape,
} from '../model/json-shape.js';
import { childStep, type Group, type Layout, type Slot } from '../model/layout.js';
import { marksOf } from '../model/marks.js';
import {
  admits,
  type ElementsProperty,
  type ElementTerm,
  type Property,
  type TextValue,
  type TypeModel,
} from '../model/types.js';
import { EXPANDED_NAMES } from '../model/values.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { CompiledJsonWriter } from './compiled/compiled-json-writer.js';
import { writeJsonNode } from './json-nodes.js';
import { occurrencesOf, type Occurrence } from './occurrences.js';
import {
  failFixed,
  fixedAttributes,
  hasContent,
  isPresent,
  markerOf,
  objectTypeOf,
  wrapsNull,
  type FixedAttribute,
} from './presence.js';
import { attributesOf, type Visit, type WriteSession } from './session.js';

/** One JSON object while it is written. */
interface Target {
  readonly visit: Visit;
  readonly layout: Layout;
  readonly shape: JsonShape;
  /** The keys written so far that the shape does not have, each with what it stands for. */
  extras: Map<string, string> | undefined;
  /** The keys of namesakes that have been written together. */
  picked?: Set<string>;
}

/** The general engine for JSON: it walks objects by the model, and writes what MOXy would. */
export class JsonEmitter {
  readonly #shapes = new Map<Layout, JsonShape>();
  readonly #compiled: CompiledJsonWriter | undefined;

  constructor(
    readonly session: WriteSession,
    readonly writer: JsonWriter,
    readonly keys: JsonKeys,
  ) {
    this.#compiled = CompiledJsonWriter.beside(this);
  }

  /** Writes the value of one element. */
  value(occurrence: Omit<Occurrence, 'name'>): void {
    const { session, writer, keys } = this;
    const { type, value, spelling, predicate } = occurrence;
    session.property = occurrence.property;
    const actual = value === null ? undefined : objectTypeOf(session, occurrence);
    if (actual) return this.#object(actual, occurrence);
    if (value instanceof XmlNode && type.kind === 'any')
      return writeJsonNode(writer, keys, session.limits, value);
    const [simple, content] = type.kind === 'any' && value !== null ? session.typed(value) : [];
    const marked = simple !== undefined && !spelling;
    if (predicate ?? marked) {
      writer.startObject();
      if (predicate) this.#pair(keys.attribute(predicate.name), predicate.value);
      if (marked) this.#pair(keys.type, typeSpellings(session.model, keys).spell(simple.name!));
      writer.key(keys.text);
    }
    if (simple) this.#simple(simple, content);
    else this.#scalar(type as TextValue, value);
    if (predicate ?? marked) writer.endObject();
  }

  /** Writes the members for one child of a layout, into the object that is open. */
  child(visit: Visit, layout: Layout, child: Layout['children'][number]): void {
    this.#child(this.#target(visit, layout), child);
  }

  #object(type: TypeModel, { type: declared, value, selection, predicate }: Omit<Occurrence, 'name'>): void {
    const { session, writer, keys } = this;
    const marker = markerOf(type, declared);
    if (!marker && !selection && !predicate && this.#compiled?.write(type, value)) return;
    const visit = session.enter(type, value as object, selection);
    const target = this.#target(visit, type.layout);
    const fixed = fixedAttributes(type, predicate);
    const nil = marksOf(value as object)?.nil === true && !hasContent(visit, type.layout);
    if (!marker && !nil && fixed.length === 0 && this.#collapses(target)) this.#text(target);
    else {
      writer.startObject();
      if (marker) {
        const names =
          declared.kind === 'object'
            ? subtypeSpellings(declared.type, keys)
            : typeSpellings(session.model, keys);
        this.#extraKey(target, keys.type, 'the name of the type');
        writer.string(names.spell(marker));
      }
      this.#members(target, fixed);
      if (nil) {
        if (target.shape.members.has(keys.text) && (type.layout.text ?? type.layout.mixed))
          this.#key(target.shape.members, keys.text);
        else this.#extraKey(target, keys.text, 'the nil mark');
        writer.literal('null');
      }
      writer.endObject();
    }
    session.leave();
  }

  #target(visit: Visit, layout: Layout): Target {
    let shape = this.#shapes.get(layout);
    if (!shape) this.#shapes.set(layout, (shape = jsonShapeOf(layout, this.keys)));
    return { visit, layout, shape, extras: undefined };
  }

  #collapses({ visit, shape, layout: { text } }: Target): boolean {
    if (!text || !this.#isWritten(visit.values[text.index], text.property)) return false;
    return collapsesToText(visit.type, shape, visit.selection);
  }

  #isWritten(value: unknown, { nulls }: Property): boolean {
    return value === null ? writesNull(nulls) : value !== undefined;
  }

  #members(target: Target, fixed: readonly FixedAttribute[]): void {
    const { visit, layout, shape } = target;
    this.#attributes(target, fixed);
    if (layout.text && this.#isWritten(visit.values[layout.text.index], layout.text.property)) {
      this.#key(shape.members, this.keys.text);
      this.#text(target);
    }
    for (const child of layout.children) this.#child(target, child);
  }

  #child(target: Target, child: Layout['children'][number]): void {
    const { visit, shape } = target;
    const name = child.kind === 'group' || soleElement(child.property) ? nameOf(child) : undefined;
    const key = name && this.keys.element(name);
    const member = key === undefined ? undefined : shape.members.get(key);
    if (member?.kind === 'elements' && member.picked) {
      if (!target.picked?.has(key!)) this.#picked(target, key!, member.name);
      (target.picked ??= new Set()).add(key!);
    } else if (child.kind === 'group') {
      if (!this.#hasJson(visit, child)) return;
      this.#key(shape.members, key!);
      this.#group(visit, child);
    } else if (key !== undefined) this.#elements(target, child, key);
    else if (child.property.mixed) this.#mixed(target, child);
    else this.#byName(target, child);
  }

  #attributes(target: Target, fixed: readonly FixedAttribute[]): void {
    const { session, keys, writer } = this;
    const { visit, layout, shape } = target;
    for (const { name, value } of fixed) {
      const mapped = layout.attributes.some(({ property }) => property.declaration.name.equals(name));
      if (mapped) this.#key(shape.members, keys.attribute(name));
      else this.#extraKey(target, keys.attribute(name), `the attribute ${name}`);
      writer.string(value);
    }
    for (const { index, property } of layout.attributes) {
      const { name, value: type } = (session.property = property).declaration;
      const value = session.adapt(type.adapter, visit.values[index]);
      if (!this.#isWritten(value, property)) continue;
      const rival = fixed.length > 0 ? fixed.find((each) => each.name.equals(name)) : undefined;
      if (rival && rival.value !== String(value)) failFixed(rival, String(value));
      if (rival) continue;
      this.#key(shape.members, keys.attribute(name));
      this.#scalar(type, value);
    }
    if (!layout.anyAttribute) return;
    session.property = layout.anyAttribute.property;
    for (const [key, text] of attributesOf(visit.values[layout.anyAttribute.index])) {
      const name = QName.parse(key);
      // MOXy's key is the local name, which must not be read back into a namespace that the wildcard refuses.
      const local = admits(layout.anyAttribute.property.wildcard, '');
      const plain = local ? keys.attribute(name) : keys.attributePrefix + keys.exact(name);
      const free = !shape.members.has(plain) && !target.extras?.has(plain) && plain !== keys.type;
      this.#extraKey(target, free ? plain : keys.attributePrefix + braced(name), `the attribute ${key}`);
      writer.string(text);
    }
  }

  #text({ visit, layout }: Target): void {
    const { index, property, value } = layout.text!;
    this.session.property = property;
    this.#scalar(value, this.session.adapt(value.adapter, visit.values[index]) ?? null);
  }

  #hasJson(visit: Visit, { slots }: Group): boolean {
    return slots.some((slot) => {
      const value = visit.values[slot.index];
      const empty =
        slot.property.kind === 'elements' && slot.property.list && Array.isArray(value) && value.length === 0;
      if (empty)
        return (
          this.session.options.marshalEmptyCollections ??
          (slot.property.writesEmptyList || isPresent(visit, slot))
        );
      return value === null ? this.#isWritten(value, slot.property) : isPresent(visit, slot);
    });
  }

  #group(visit: Visit, group: Group): void {
    const { writer } = this;
    const list = arrayOfWrapper(group, this.keys);
    if (wrapsNull(visit, group)) return writer.literal('null');
    if (list) return this.#array(occurrencesOf(this.session, visit, list) as Occurrence[]);
    writer.startObject();
    this.#members(this.#target(visit, group.layout), group.step.predicate ? [group.step.predicate] : []);
    writer.endObject();
  }

  /** A property of one element name. */
  #elements({ visit, shape }: Target, slot: Slot<ElementsProperty>, key: string): void {
    const { property } = slot;
    const value = visit.values[slot.index];
    if (value === undefined) return;
    const occurrences = occurrencesOf(this.session, visit, slot) as Occurrence[];
    const writesEmpty = this.session.options.marshalEmptyCollections ?? property.writesEmptyList;
    const written = value === null ? this.#isWritten(value, property) : property.list && writesEmpty;
    if (occurrences.length === 0 && !written) return;
    this.#key(shape.members, key);
    if (property.list && value !== null) this.#array(occurrences);
    else if (occurrences.length > 0) this.value(occurrences[0]);
    else this.writer.literal('null');
  }

  /** Namesakes that positions or predicates tell apart share one array, with null for an unset position. */
  #picked({ visit, layout }: Target, key: string, name: QName): void {
    const writes: ((() => void) | undefined)[] = [];
    for (const child of layout.children) {
      const step = childStep(child);
      if (!step?.name.equals(name)) continue;
      const groups =
        child.kind === 'group' && this.#hasJson(visit, child) ? [(): void => this.#group(visit, child)] : [];
      const occurrences =
        child.kind === 'group' ? [] : (occurrencesOf(this.session, visit, child) as Occurrence[]);
      for (const write of [...groups, ...occurrences.map((each) => (): void => this.value(each))]) {
        writes[Math.max(writes.length, (step.position ?? 0) - 1)] = write;
      }
    }
    if (writes.length === 0) return;
    this.writer.key(key);
    this.writer.startArray();
    for (const write of writes) {
      if (write) write();
      else this.writer.literal('null');
    }
    this.writer.endArray();
  }

  /** Choices, references, wildcards and variable nodes: grouped by name, in the order of first appearance. */
  #byName(target: Target, slot: Slot<ElementsProperty>): void {
    const groups = new Map<string, Occurrence[]>();
    for (const occurrence of occurrencesOf(this.session, target.visit, slot) as Occurrence[]) {
      const key = this.#keyOf(target.shape.members, occurrence);
      if (groups.has(key)) groups.get(key)!.push(occurrence);
      else groups.set(key, [occurrence]);
    }
    for (const [key, occurrences] of groups) {
      const { term, name } = occurrences[0];
      if (term!.kind === 'element') this.#key(target.shape.members, key);
      else this.#extraKey(target, key, `the element ${name}`);
      const reduced =
        term!.kind === 'variable' || (term!.kind === 'wildcard' && this.session.options.reduceAnyArrays);
      if (occurrences.length > 1 || ((slot.property.list || term!.list) && !reduced))
        this.#array(occurrences);
      else this.value(occurrences[0]);
    }
  }

  #mixed({ visit, shape }: Target, slot: Slot<ElementsProperty>): void {
    const { writer } = this;
    const occurrences = occurrencesOf(this.session, visit, slot);
    if (occurrences.length === 0) return;
    this.#key(shape.members, this.keys.text);
    writer.startArray();
    for (const occurrence of occurrences) {
      if (typeof occurrence === 'string') writer.string(occurrence);
      else {
        writer.startObject();
        this.#key(shape.mixed, this.#keyOf(shape.mixed, occurrence));
        this.value(occurrence);
        writer.endObject();
      }
    }
    writer.endArray();
  }

  #keyOf(members: ReadonlyMap<string, JsonMember>, { name, term }: Occurrence): string {
    const { keys } = this;
    if (term!.kind === 'element') return keys.element(name);
    if (term!.kind === 'variable')
      return term!.namespace === undefined ? keys.exact(name) : keys.element(name);
    const key = elementSpellings(this.session.model, keys).spell(name);
    return members.has(key) || key === keys.type || key === keys.text ? braced(name) : key;
  }

  #array(occurrences: readonly Occurrence[]): void {
    this.writer.startArray();
    for (const occurrence of occurrences) this.value(occurrence);
    this.writer.endArray();
  }

  #scalar(type: TextValue, value: unknown): void {
    if (value === null) this.writer.literal('null');
    else if (type.kind === 'simple') this.#simple(type.type, value);
    else this.writer.string(this.session.referenceText(type, value));
  }

  #simple(type: SimpleType, value: unknown): void {
    const text = type.printJson(value, EXPANDED_NAMES);
    if (type.jsonKindOf(value) === 'string') this.writer.string(text);
    else this.writer.literal(text);
  }

  #pair(key: string, text: string): void {
    this.writer.key(key);
    this.writer.string(text);
  }

  #key(members: ReadonlyMap<string, JsonMember>, key: string): void {
    const member = members.get(key);
    if (member?.kind === 'clash') failClash(key, member.rivals);
    this.writer.key(key);
  }

  #extraKey(target: Target, key: string, meaning: string): void {
    const rival = target.shape.members.has(key) ? 'a mapped name' : target.extras?.get(key);
    if (rival) failClash(key, [rival, meaning]);
    (target.extras ??= new Map()).set(key, meaning);
    this.writer.key(key);
  }
}

function nameOf(child: Layout['children'][number]): QName {
  return child.kind === 'group' ? child.step.name : (child.property.terms[0] as ElementTerm).elements[0].name;
}
