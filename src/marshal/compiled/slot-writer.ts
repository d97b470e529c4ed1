import { isPlainObject } from '../../model/instances/containers.js';
import { NamedValue } from '../../model/instances/hidden-state.js';
import type { Slot } from '../../model/layout.js';
import type { ElementsProperty, TypeModel } from '../../model/types.js';
import { fixedElementOf } from '../value-constraints.js';
import { FLUSH_AT, IN_TEXT } from './byte-writer.js';
import { Alternatives, ElementWriter, isPlainElement, type ItemWriter } from './item-writers.js';
import { isPlainList, plainElementOf } from './sources.js';
import type { SlotPlace, Writers, XmlRuntime } from './xml-contract.js';

/**
 * Writes the value of one property that holds elements: a plain one, a list, a choice, a substitution group or mixed
 * content. It takes the usual values, for which it finds the same elements as `elementsOf` with less work.
 */
export class SlotWriter implements SlotPlace {
  readonly #sole: ElementWriter | undefined;
  /** These repeat what the property says, since each step into the model can miss the processor's cache. */
  readonly #isList: boolean;
  readonly #isKeyed: boolean;
  readonly #isMixed: boolean;
  readonly #writesNil: boolean;
  #unkeyed: Alternatives | undefined = undefined;
  /** For a choice. They are made as they are needed, since a choice may have hundreds. */
  readonly #byKey = new Map<string, Alternatives>();
  readonly #isUsual: boolean;

  constructor(
    readonly type: TypeModel,
    readonly slot: Slot<ElementsProperty>,
    private readonly writers: Writers,
  ) {
    const { list, keyed, mixed, cdata, terms, itemNulls } = slot.property;
    this.#isList = list;
    this.#isKeyed = keyed;
    this.#isMixed = mixed;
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
    if (!this.#isList) {
      const start = from > FLUSH_AT && value !== null ? w.flush(from) : from;
      const at = value !== null ? sole.write(w, value, start, depth) : this.#nil(w, sole, start, depth);
      return at >= 0 ? at : w.slot(this, owner, value, start, depth);
    }
    // A lone item that is unusual is found out as it is written.
    if (!Array.isArray(value) || (value.length > 1 && !isPlainList(value))) {
      return w.slot(this, owner, value, from, depth);
    }
    let at = from;
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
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
    const list = this.#isList;
    const { stack, top: base } = w;
    let isUsual = this.#isUsual && (list ? Array.isArray(value) : this.#push(w, value));
    if (list) {
      for (let index = 0; isUsual && index < (value as unknown[]).length; index++) {
        isUsual = this.#push(w, (value as unknown[])[index]);
      }
    }
    let at = from;
    for (let entry = base, end = isUsual ? w.top : base; entry < end; entry += 2) {
      const writer = stack[entry] as ItemWriter | undefined;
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
    const keyed = this.#isKeyed;
    let writer: ItemWriter | undefined;
    let content = item;
    if (!this.#isMixed || typeof item !== 'string') {
      const key = keyed ? soleKeyOf(item) : undefined;
      if (keyed) content = key === undefined ? key : (item as Record<string, unknown>)[key];
      if (content === undefined || content === null) return false;
      const alternatives =
        key === undefined
          ? (this.#unkeyed ??= this.#alternativesFor(key))
          : (this.#byKey.get(key) ?? this.#alternativesFor(key));
      const named = content instanceof NamedValue ? content : undefined;
      writer = alternatives?.writerFor(content, named !== undefined);
      if (named) content = named.value;
      if (writer === undefined || content === undefined || content === null) return false;
    }
    w.stack[w.top++] = writer;
    w.stack[w.top++] = content;
    return true;
  }

  #alternativesFor(key: string | undefined): Alternatives | undefined {
    const { terms } = this.slot.property;
    const own = key === undefined ? terms : terms.filter((term) => term.key === key && !term.list);
    if (own.length === 0) return undefined;
    const alternatives = new Alternatives(this.type.model, own, this.writers);
    if (key !== undefined) this.#byKey.set(key, alternatives);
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
