import { isPlainNumber } from '../../compiler/type-facts.js';
import type { Codec } from '../../datatypes/codecs/codec.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { isPlainObject } from '../../model/instances/containers.js';
import { chooseElement } from '../../model/instances/element-choice.js';
import { hiddenStateOf, NamedValue } from '../../model/instances/hidden-state.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import type { Slot } from '../../model/layout.js';
import type { ElementDeclaration, ElementsProperty, Term, TypeModel } from '../../model/types.js';
import type { QName } from '../../xml/qname.js';
import { fixedElementOf, hasFixedForm } from '../value-constraints.js';
import { FLUSH_AT, IN_TEXT } from './byte-writer.js';
import { isPlainList, plainElementOf } from './sources.js';
import type { Tag } from './tag.js';
import {
  textKindOf,
  writableType,
  type SlotPlace,
  type WriteElement,
  type Writers,
  type XmlRuntime,
} from './xml-contract.js';

/** Whether nothing but its value decides how an element is written. */
export function isPlainElement(declaration: ElementDeclaration): boolean {
  const { value, defaultValue } = declaration;
  if (value.adapter) return false;
  if (value.kind === 'object') return defaultValue === undefined;
  const type = writableType(value);
  return type !== undefined && !hasFixedForm(declaration, type);
}

/** Writes the elements of one plain declaration. */
class ElementWriter {
  readonly tag: Tag;
  readonly #type: TypeModel | undefined;
  readonly #codec: Codec | undefined;
  readonly #isNumber: boolean;
  readonly #isName: boolean;
  #writeObject: WriteElement | undefined = undefined;

  constructor(
    private readonly declaration: ElementDeclaration,
    private readonly writers: Writers,
  ) {
    const { name, value } = declaration;
    const simple = writableType(value);
    this.tag = writers.tags.named('element', name);
    this.#type = value.kind === 'object' ? value.type : undefined;
    this.#codec = (simple as Datatype | undefined)?.codec;
    this.#isNumber = simple !== undefined && isPlainNumber(simple);
    this.#isName = simple !== undefined && textKindOf(simple) === 'name';
  }

  /** Gives -1 if the value is unusual. */
  write(w: XmlRuntime, value: unknown, from: number, depth: number): number {
    const { tag } = this;
    const codec = this.#codec;
    if (codec === undefined) {
      return (this.#writeObject ??= this.writers.writerFor(this.#type as TypeModel))(
        w,
        value,
        from,
        depth,
        tag,
        undefined,
      );
    }
    let at = this.#isNumber && codec.accepts(value) ? w.numberLeaf(from, tag, depth, value as number) : -1;
    if (this.#isName) at = codec.accepts(value) ? w.nameLeaf(from, tag, depth, value as QName) : -1;
    else if (at < 0) {
      const text = codec.write(value, EXPANDED_NAMES);
      at = text === '' && this.declaration.defaultValue ? -1 : w.leaf(from, tag, depth, text);
    }
    if (at >= 0) w.paths.pass(tag.localName);
    return at;
  }
}

/** The elements of some terms, with the choice among them that was last made for an object of each class. */
class Alternatives {
  readonly #byDeclaration = new Map<ElementDeclaration, ElementWriter | undefined>();
  readonly #byPrototype = new Map<unknown, ElementWriter | undefined>();
  readonly #sole: ElementWriter | undefined;

  constructor(
    private readonly owner: TypeModel,
    private readonly terms: readonly Term[],
    private readonly writers: Writers,
  ) {
    const [first] = terms;
    const isSole = terms.length === 1 && first.kind === 'element' && first.elements.length === 1;
    this.#sole = isSole ? this.#writerOf(first, first.elements[0]) : undefined;
  }

  /** `undefined` unless a plain element takes the value. */
  writerFor(value: unknown): ElementWriter | undefined {
    if (typeof value !== 'object' || value === null) return this.#sole ?? this.#choose(value);
    if (this.#sole) return value instanceof NamedValue ? undefined : this.#sole;
    if (hiddenStateOf(value)?.elementName) return this.#choose(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    let writer = this.#byPrototype.get(prototype);
    if (writer) return writer;
    writer = this.#choose(value);
    // Only among mapped classes does the class alone decide.
    if (this.owner.model.typeOf(value)?.class.prototype === prototype) {
      this.#byPrototype.set(prototype, writer);
    }
    return writer;
  }

  #choose(value: unknown): ElementWriter | undefined {
    const chosen = chooseElement(this.owner.model, this.terms, value);
    return chosen?.declaration && this.#writerOf(chosen.term, chosen.declaration);
  }

  #writerOf(term: Term, declaration: ElementDeclaration): ElementWriter | undefined {
    if (term.kind !== 'element' || term.predicate) return undefined;
    let writer = this.#byDeclaration.get(declaration);
    if (writer || !isPlainElement(declaration)) return writer;
    this.#byDeclaration.set(declaration, (writer = new ElementWriter(declaration, this.writers)));
    return writer;
  }
}

/**
 * Writes the value of one property that holds elements: a plain one, a list, a choice, a substitution group or mixed
 * content. It takes the usual values, for which it finds the same elements as `elementsOf` with less work.
 */
export class SlotWriter implements SlotPlace {
  readonly #sole: ElementWriter | undefined;
  readonly #writesNil: boolean;
  /** By key, for a choice; else under `undefined`. They are made as they are needed, since a choice may have hundreds. */
  readonly #alternatives = new Map<string | undefined, Alternatives>();
  readonly #isUsual: boolean;

  constructor(
    readonly type: TypeModel,
    readonly slot: Slot<ElementsProperty>,
    private readonly writers: Writers,
  ) {
    const { list, keyed, cdata, terms, itemNulls } = slot.property;
    const sole = plainElementOf(slot);
    this.#sole = sole && isPlainElement(sole) ? new ElementWriter(sole, writers) : undefined;
    this.#writesNil =
      !list &&
      sole?.nillable === true &&
      itemNulls.writeAs !== 'empty' &&
      itemNulls.nullability !== 'nonNull';
    this.#isUsual =
      !cdata && !(keyed && terms.some(fixedElementOf)) && terms.every(({ kind }) => kind !== 'variable');
  }

  write(w: XmlRuntime, owner: object, value: unknown, from: number, depth: number): number {
    const sole = this.#sole;
    if (sole === undefined) return this.#writeChosen(w, owner, value, from, depth);
    if (!this.slot.property.list) {
      const start = from > FLUSH_AT && value !== null ? w.flush(from) : from;
      const at = value !== null ? sole.write(w, value, start, depth) : this.#nil(w, sole, start, depth);
      return at >= 0 ? at : w.slot(this, owner, value, start, depth);
    }
    if (!isPlainList(value)) return w.slot(this, owner, value, from, depth);
    let at = from;
    for (const item of value) {
      const start = at > FLUSH_AT ? w.flush(at) : at;
      at = sole.write(w, item, start, depth);
      if (at < 0) at = w.slot(this, owner, [item], start, depth);
    }
    return at;
  }

  #nil(w: XmlRuntime, { tag }: ElementWriter, from: number, depth: number): number {
    const at = this.#writesNil ? w.leaf(from, tag.nil(), depth, '') : -1;
    if (at >= 0) w.paths.pass(tag.localName);
    return at;
  }

  /** Like the general engine, it finds the element of every item before it writes the first. */
  #writeChosen(w: XmlRuntime, owner: object, value: unknown, from: number, depth: number): number {
    const { list } = this.slot.property;
    const { stack, top: base } = w;
    let isUsual = this.#isUsual && (list ? Array.isArray(value) : this.#push(w, value));
    if (list) {
      for (let index = 0; isUsual && index < (value as unknown[]).length; index++) {
        isUsual = this.#push(w, (value as unknown[])[index]);
      }
    }
    let at = from;
    for (let entry = base, end = isUsual ? w.top : base; entry < end; entry += 2) {
      const writer = stack[entry] as ElementWriter | undefined;
      const content = stack[entry + 1];
      const start = at > FLUSH_AT && (writer || content !== '') ? w.flush(at) : at;
      at = writer ? writer.write(w, content, start, depth) : w.string(start, content as string, IN_TEXT);
      if (at < 0) {
        at = w.slot(this, owner, list ? [(value as unknown[])[(entry - base) / 2]] : value, start, depth);
      }
    }
    w.top = base;
    return isUsual ? at : w.slot(this, owner, value, from, depth);
  }

  /** Puts an item's writer and content on the stack, unless it is unusual. The text of mixed content has no writer. */
  #push(w: XmlRuntime, item: unknown): boolean {
    const { keyed, mixed } = this.slot.property;
    let writer: ElementWriter | undefined;
    let content = item;
    if (!mixed || typeof item !== 'string') {
      const key = keyed ? soleKeyOf(item) : undefined;
      if (keyed) content = key === undefined ? key : (item as Record<string, unknown>)[key];
      if (content === undefined || content === null) return false;
      writer = (this.#alternatives.get(key) ?? this.#addAlternatives(key))?.writerFor(content);
      if (content instanceof NamedValue) content = content.value;
      if (writer === undefined || content === undefined || content === null) return false;
    }
    w.stack[w.top++] = writer;
    w.stack[w.top++] = content;
    return true;
  }

  #addAlternatives(key: string | undefined): Alternatives | undefined {
    const { terms } = this.slot.property;
    const own = key === undefined ? terms : terms.filter((term) => term.key === key && !term.list);
    if (own.length === 0) return undefined;
    const alternatives = new Alternatives(this.type, own, this.writers);
    this.#alternatives.set(key, alternatives);
    return alternatives;
  }
}

/** The key of a choice's value, if it has exactly one. */
function soleKeyOf(choice: unknown): string | undefined {
  if (!isPlainObject(choice)) return undefined;
  let sole: string | undefined;
  for (const key in choice) {
    if (sole !== undefined || !Object.hasOwn(choice, key)) return undefined;
    sole = key;
  }
  return sole;
}
