import type { JsonWriter } from '../json/json-writer.js';
import { braced, type JsonKeys } from '../model/json/keys.js';
import { elementSpellings } from '../model/json/names.js';
import { arrayOfWrapper, soleElement, type JsonMember } from '../model/json/shape.js';
import { type Child, childStep, type Group, type Slot } from '../model/layout.js';
import { type ElementsProperty, type ElementTerm } from '../model/types.js';
import { QName } from '../xml/qname.js';
import { elementsOf, type OutputElement } from './elements.js';
import { isPresent, wrapsNull } from './presence.js';
import { type Visit, type WriteSession } from './session.js';
import type { JsonEmitter } from './json-emitter.js';
import { isWritten, writeExtraKey, writeKey, type Target } from './json-target.js';

/** Writes the members of a JSON object that stand for child elements. */
export class JsonChildren {
  constructor(
    private readonly emitter: JsonEmitter,
    private readonly session: WriteSession,
    private readonly writer: JsonWriter,
    private readonly keys: JsonKeys,
  ) {}

  write(target: Target, child: Child): void {
    const { visit, shape } = target;
    const name = child.kind === 'group' || soleElement(child.property) ? nameOf(child) : undefined;
    const key = name && this.keys.element(name);
    const member = key === undefined ? undefined : shape.members.get(key);
    if (member?.kind === 'elements' && member.picked) {
      if (!target.picked?.has(key!)) this.#picked(target, key!, member.name);
      (target.picked ??= new Set()).add(key!);
    } else if (child.kind === 'group') {
      if (!this.#hasJson(visit, child)) return;
      writeKey(this.writer, shape.members, key!);
      this.#group(visit, child);
    } else if (key !== undefined) this.#elements(target, child, key);
    else if (child.property.mixed) this.#mixed(target, child);
    else this.#byName(target, child);
  }

  #hasJson(visit: Visit, { slots }: Group): boolean {
    return slots.some((slot) => {
      const value = visit.values[slot.index];
      const empty =
        slot.property.kind === 'elements' && slot.property.list && Array.isArray(value) && value.length === 0;
      if (empty) {
        return (
          this.session.options.marshalEmptyCollections ??
          (slot.property.writesEmptyList || isPresent(visit, slot))
        );
      }
      return value === null ? isWritten(value, slot.property) : isPresent(visit, slot);
    });
  }

  #group(visit: Visit, group: Group): void {
    const { writer } = this;
    const list = arrayOfWrapper(group, this.keys);
    if (wrapsNull(visit, group)) return writer.literal('null');
    if (list) return this.#array(elementsOf(this.session, visit, list) as OutputElement[]);
    writer.startObject();
    this.emitter.members(
      this.emitter.target(visit, group.layout),
      group.step.predicate ? [group.step.predicate] : [],
    );
    writer.endObject();
  }

  /** A property of one element name. */
  #elements({ visit, shape }: Target, slot: Slot<ElementsProperty>, key: string): void {
    const { property } = slot;
    const value = visit.values[slot.index];
    if (value === undefined) return;
    const elements = elementsOf(this.session, visit, slot) as OutputElement[];
    const writesEmpty = this.session.options.marshalEmptyCollections ?? property.writesEmptyList;
    const written = value === null ? isWritten(value, property) : property.list && writesEmpty;
    if (elements.length === 0 && !written) return;
    writeKey(this.writer, shape.members, key);
    if (property.list && value !== null) this.#array(elements);
    else if (elements.length > 0) this.emitter.value(elements[0]);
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
      const elements =
        child.kind === 'group' ? [] : (elementsOf(this.session, visit, child) as OutputElement[]);
      for (const write of [...groups, ...elements.map((each) => (): void => this.emitter.value(each))]) {
        writes[Math.max(writes.length, (step.ordinal ?? 0) - 1)] = write;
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
    const groups = new Map<string, OutputElement[]>();
    for (const element of elementsOf(this.session, target.visit, slot) as OutputElement[]) {
      const key = this.#keyOf(target.shape.members, element);
      if (groups.has(key)) groups.get(key)!.push(element);
      else groups.set(key, [element]);
    }
    for (const [key, elements] of groups) {
      const { term, name } = elements[0];
      if (term!.kind === 'element') writeKey(this.writer, target.shape.members, key);
      else writeExtraKey(this.writer, target, key, `the element ${name}`);
      const reduced =
        term!.kind === 'variable' || (term!.kind === 'wildcard' && this.session.options.reduceAnyArrays);
      if (elements.length > 1 || ((slot.property.list || term!.list) && !reduced)) {
        this.#array(elements);
      } else this.emitter.value(elements[0]);
    }
  }

  #mixed({ visit, shape }: Target, slot: Slot<ElementsProperty>): void {
    const { writer } = this;
    const elements = elementsOf(this.session, visit, slot);
    if (elements.length === 0) return;
    writeKey(this.writer, shape.members, this.keys.text);
    writer.startArray();
    for (const element of elements) {
      if (typeof element === 'string') writer.string(element);
      else {
        writer.startObject();
        writeKey(this.writer, shape.mixed, this.#keyOf(shape.mixed, element));
        this.emitter.value(element);
        writer.endObject();
      }
    }
    writer.endArray();
  }

  #keyOf(members: ReadonlyMap<string, JsonMember>, { name, term }: OutputElement): string {
    const { keys } = this;
    if (term!.kind === 'element') return keys.element(name);
    if (term!.kind === 'variable') {
      return term!.namespace === undefined ? keys.exact(name) : keys.element(name);
    }
    const key = elementSpellings(this.session.model, keys).spell(name);
    return members.has(key) || key === keys.type || key === keys.text ? braced(name) : key;
  }

  #array(elements: readonly OutputElement[]): void {
    this.writer.startArray();
    for (const element of elements) this.emitter.value(element);
    this.writer.endArray();
  }
}

function nameOf(child: Child): QName {
  return child.kind === 'group' ? child.step.name : (child.property.terms[0] as ElementTerm).elements[0].name;
}
