import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { EXPANDED_NAMES } from '../model/instances/values.js';
import { entryMembers, type MapObject } from '../model/json/map-objects.js';
import type {
  AnyAttributePart,
  AttributeMember,
  ByNamePart,
  ElementMember,
  GroupMember,
  MixedMember,
  MoxyPart,
  NamesakesMember,
  TextMember,
} from '../model/json/members.js';
import type { MoxyLayout } from '../model/json/moxy-layout.js';
import { braced, SECOND_ATTRIBUTE_PREFIX } from '../model/json/names.js';
import type { Slot } from '../model/layout.js';
import { admits, type ElementsProperty, type SimpleValue } from '../model/types.js';
import { QName } from '../xml/qname.js';
import { elementsOf, type OutputElement } from './elements.js';
import type { JsonEmitter } from './json-emitter.js';
import { failFixed, isPresent, wrapsNull } from './presence.js';
import { attributesOf, type Visit } from './session.js';
import { UnmappedData } from './unmapped-data.js';

/** The members whose text the mapping fixes, by key. */
export type FixedMembers = ReadonlyMap<string, string>;

export function isWritten(value: unknown, { writesNull }: { readonly writesNull: boolean }): boolean {
  return value === null ? writesNull : value !== undefined;
}

/** Writes the members of one JSON object. */
export class MemberWriter {
  /** The keys that the object has taken beside those of its layout: wildcards choose theirs as they go. */
  #otherKeys: Set<string> | undefined = undefined;

  constructor(
    private readonly emitter: JsonEmitter,
    private readonly visit: Visit,
    private readonly layout: MoxyLayout,
    private readonly fixed: FixedMembers,
  ) {}

  writeObject(isNil: boolean): void {
    const { writer } = this.emitter;
    const { parts, textKey } = this.layout;
    if (isNil) this.#otherKeys = new Set([textKey]);
    writer.startObject();
    for (const [key, text] of this.fixed) writer.pair(key, text);
    for (const part of parts) if (!isNil || part.kind !== 'text') this.write(part);
    if (isNil) {
      writer.key(textKey);
      writer.literal('null');
    }
    writer.endObject();
  }

  write(part: MoxyPart): void {
    if (part.kind === 'element') this.#elements(part);
    else if (part.kind === 'attribute' || part.kind === 'text') this.#value(part);
    else if (part.kind === 'byName') this.#byName(part);
    else if (part.kind === 'anyAttribute') this.#anyAttributes(part);
    else if (part.kind === 'mixed') this.#mixed(part);
    else if (part.kind === 'namesakes') this.#namesakes(part);
    else if (this.#hasContent(part)) {
      this.emitter.writer.key(part.key);
      this.#group(part);
    }
  }

  #value(member: AttributeMember | TextMember): void {
    const { session, writer } = this.emitter;
    session.property = member.slot.property;
    const value = session.adapt(member.value.adapter, this.visit.values[member.slot.index]);
    if (!isWritten(value, member)) return;
    const fixed = this.fixed.get(member.key);
    if (member.kind === 'text' || fixed === undefined) {
      writer.key(member.key);
      this.emitter.scalar(member.value, value);
    } else if (fixed !== String(value)) {
      failFixed({ name: member.slot.property.declaration.name, value: fixed }, String(value));
    }
  }

  #anyAttributes({ slot: { property, index } }: AnyAttributePart): void {
    const {
      session,
      writer,
      shape: { keys },
    } = this.emitter;
    session.property = property;
    for (const [expanded, text] of attributesOf(this.visit.values[index])) {
      const name = QName.parse(expanded);
      // MOXy's key is the local name, which must not be read back into a namespace that the wildcard refuses.
      const usual = admits(property.wildcard, '')
        ? keys.attribute(name)
        : keys.attributePrefix + keys.exact(name);
      const exact = keys.attributePrefix + braced(name);
      const key =
        this.#isFree(usual) && usual !== keys.type
          ? usual
          : this.#isFree(exact)
            ? exact
            : SECOND_ATTRIBUTE_PREFIX + braced(name);
      writer.pair(this.#take(key), text);
    }
  }

  #elements(member: ElementMember): void {
    const { writer } = this.emitter;
    const value = this.visit.values[member.slot.index];
    if (value === undefined) return;
    const elements = this.#elementsOf(member.slot);
    if (elements.length === 0 && !(value === null ? member.writesNull : member.writesEmpty)) return;
    writer.key(member.key);
    if (member.isArray && value !== null && !(value instanceof UnmappedData)) this.#array(elements);
    else if (elements.length > 0) this.emitter.value(elements[0]);
    else writer.literal('null');
  }

  #hasContent({ slots }: GroupMember): boolean {
    return slots.some(({ slot, writesNull, writesEmpty }) => {
      const value = this.visit.values[slot.index];
      const isList = slot.property.kind === 'elements' && slot.property.list;
      if (isList && Array.isArray(value) && value.length === 0) return writesEmpty;
      return value === null ? writesNull : isPresent(this.visit, slot);
    });
  }

  /** Writes each entry of a Map as its value under the text of its key. */
  #mapObject(map: MapObject): void {
    const { emitter } = this;
    const { session, writer, shape } = emitter;
    const [{ slot, declaration }, member] = entryMembers(map, shape);
    const { type, adapter } = declaration.value as SimpleValue;
    const taken = new Set<string>();
    writer.startObject();
    for (const { value, selection } of this.#elementsOf(map.entries.slot)) {
      const entry = session.enter(map.entryType, value as object, selection);
      session.property = map.entries.slot.property;
      const key = type.print(session.adapt(adapter, slot.property.get(entry.object)), EXPANDED_NAMES);
      if (taken.has(key)) fail('KEY_CLASH', `Two entries have the key ${quote(key)}`);
      taken.add(key);
      // An entry keeps its key even if its value is null or an empty list.
      const kept = { writesNull: true, writesEmpty: true };
      const part =
        member.kind === 'group'
          ? { ...member, slots: member.slots.map((each) => ({ ...each, ...kept })) }
          : { ...member, ...kept };
      new MemberWriter(emitter, entry, shape.layoutOf(map.entryType), new Map()).write({ ...part, key });
      session.leave();
    }
    writer.endObject();
  }

  #group({ group, array, map, content, step: { predicate } }: GroupMember): void {
    if (wrapsNull(this.visit, group)) return this.emitter.writer.literal('null');
    if (array) return this.#array(this.#elementsOf(array.slot));
    if (map) return this.#mapObject(map);
    const fixed = new Map(predicate && [[content.attributeKey(predicate.name), predicate.value]]);
    new MemberWriter(this.emitter, this.visit, content, fixed).writeObject(false);
  }

  #namesakes({ key, members }: NamesakesMember): void {
    const { writer } = this.emitter;
    const items: (GroupMember | OutputElement | undefined)[] = [];
    for (const member of members) {
      const own =
        member.kind === 'element'
          ? this.#elementsOf(member.slot).filter(({ term }) => term === member.term)
          : this.#hasContent(member)
            ? [member]
            : [];
      for (const item of own) items[Math.max(items.length, (member.step.ordinal ?? 0) - 1)] = item;
    }
    if (items.length === 0) return;
    writer.key(key);
    writer.startArray();
    for (const item of items) {
      if (!item) writer.literal('null');
      else if ('group' in item) this.#group(item);
      else this.emitter.value(item);
    }
    writer.endArray();
  }

  /** Groups the elements by key, in the order in which the keys first appear. */
  #byName({ slot, arrays }: ByNamePart): void {
    const groups = new Map<string, OutputElement[]>();
    for (const element of this.#elementsOf(slot)) {
      const key = this.#keyOf(element, (each) => this.#isFree(each));
      if (!groups.get(key)?.push(element)) groups.set(key, [element]);
    }
    for (const [key, elements] of groups) {
      const [{ term }] = elements;
      // If several properties have elements of this name, their `namesakes` part writes them all as one array.
      if (this.layout.parts.some((part) => part.kind === 'namesakes' && part.key === key)) continue;
      this.emitter.writer.key(term?.kind === 'element' ? key : this.#take(key));
      if (elements.length > 1 || (term && arrays.get(term) === 'always')) this.#array(elements);
      else this.emitter.value(elements[0]);
    }
  }

  #mixed({ key, slot, members }: MixedMember): void {
    const { session, writer } = this.emitter;
    const items = elementsOf(session, this.visit, slot);
    if (items.length === 0) return;
    writer.key(key);
    writer.startArray();
    for (const item of items) {
      if (typeof item === 'string') writer.string(item);
      else {
        writer.startObject();
        writer.key(this.#keyOf(item, (each) => !members.has(each)));
        this.emitter.value(item);
        writer.endObject();
      }
    }
    writer.endArray();
  }

  /** An element that no name maps gives way to everything else: first by braces, then by the number of its wildcard. */
  #keyOf({ name, term }: OutputElement, isFree: (key: string) => boolean): string {
    const { keys, elementNames } = this.emitter.shape;
    if (!term || term.kind === 'element') return this.layout.elementKey(name);
    const { byName, open } = this.layout.layout;
    if (term.kind === 'wildcard') {
      const usual = elementNames.keyOf(name);
      if (isFree(usual) && usual !== keys.type && usual !== keys.text) return usual;
    } else {
      const usual = term.namespace === undefined ? keys.exact(name) : keys.element(name);
      if (isFree(usual)) return usual;
      if (byName.get(name.localName)?.some(({ step }) => step.name.equals(name))) {
        fail('KEY_CLASH', `The name ${quote(name.localName)} belongs to another property`);
      }
    }
    const isTwice = this.#otherKeys?.has(elementNames.keyOf(name)) && open.length > 1;
    return isFree(braced(name)) && !isTwice
      ? braced(name)
      : `${braced(name)}#${open.findIndex((each) => each.term === term) + 1}`;
  }

  #isFree(key: string): boolean {
    return !this.layout.members.has(key) && !this.fixed.has(key) && !this.#otherKeys?.has(key);
  }

  #take(key: string): string {
    (this.#otherKeys ??= new Set()).add(key);
    return key;
  }

  #elementsOf(slot: Slot<ElementsProperty>): OutputElement[] {
    return elementsOf(this.emitter.session, this.visit, slot) as OutputElement[];
  }

  #array(elements: readonly OutputElement[]): void {
    this.emitter.writer.startArray();
    for (const element of elements) this.emitter.value(element);
    this.emitter.writer.endArray();
  }
}
