// Writes dynamic entities from a table, with no generated code. An entity has only the properties that are set, so the
// objects of one type have many shapes, and to ask each for all that it may have would be slow. A real schema also has
// hundreds of types in use, whose generated functions would take seconds to be optimised.
// This one class is optimised at once.
import { isPlainNumber } from '../../compiler/type-facts.js';
import { listsOfClass } from '../../model/dynamic/initial-lists.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { ownStateOf } from '../../model/instances/hidden-state.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import type { Slot } from '../../model/layout.js';
import type { AttributeDeclaration, ElementsProperty, TypeModel, ValueType } from '../../model/types.js';
import { GREATER_THAN, QUOTE } from '../../xml/ascii.js';
import { ByteRun } from '../../xml/byte-run.js';
import { nameFault } from '../../xml/name-markup.js';
import { internalize } from '../../xml/name-table.js';
import type { QName } from '../../xml/qname.js';
import { hasFixedForm, requiredFixed, withFixedForm } from '../value-constraints.js';
import { IN_TEXT } from './byte-writer.js';
import { isXmlSpace } from './node-bytes.js';
import { SlotWriter } from './slot-writer.js';
import type { Markup, Tag } from './tag.js';
import { textKindOf, writableType, type Writers, type XmlRuntime } from './xml-contract.js';

/** Whether a type that is plain can be written from a table. Paths, CDATA text and null policies need generated code. */
export function isPlainEntity({ class: type, layout, slots }: TypeModel): boolean {
  return (
    listsOfClass.has(type) &&
    layout.children.every(({ kind }) => kind === 'slot') &&
    (!layout.text || (layout.text.property.kind === 'text' && !layout.text.property.cdata)) &&
    slots.every(({ property }) => !property.nulls.unsetIsNull && !property.readOnly)
  );
}

/** What is known of one property. */
class Field {
  readonly key: string;
  /** The field that came after this one among an entity's keys last time. */
  next: Field | undefined = undefined;
  readonly isList: boolean;
  readonly isRequired: boolean;
  /** Whether null is simply left out. For a property that holds elements, its SlotWriter decides. */
  readonly skipsNull: boolean;
  /** The type of an attribute or of the text, if it is one that can be written here. */
  readonly type: Datatype | undefined;
  readonly isNumber: boolean;
  readonly isName: boolean;
  /** Set for an attribute. */
  readonly declaration: AttributeDeclaration | undefined;
  /** ` name="`, for an attribute that has no bearing on prefixes. */
  readonly start: ByteRun | undefined;
  readonly hasFixedForm: boolean;
  children: SlotWriter | undefined = undefined;

  /** `order` is its place in the output. */
  constructor(
    readonly slot: Slot,
    readonly order: number,
    readonly kind: 'attribute' | 'anyAttribute' | 'text' | 'elements',
    value?: ValueType,
  ) {
    const { property } = slot;
    const declaration = property.kind === 'attribute' ? property.declaration : undefined;
    const isWritable = value && !(declaration && nameFault(declaration.name, true));
    const type = isWritable ? (writableType(value) as Datatype | undefined) : undefined;
    this.key = internalize(property.name);
    this.isList = property.kind === 'elements' && property.list;
    this.isRequired = requiredFixed(property) !== undefined || (kind === 'text' && property.minOccurs > 0);
    this.skipsNull = kind === 'anyAttribute' || (kind === 'attribute' && property.nulls.writeAs !== 'empty');
    this.type = type;
    this.declaration = declaration;
    this.hasFixedForm = declaration !== undefined && type !== undefined && hasFixedForm(declaration, type);
    this.isNumber = type !== undefined && isPlainNumber(type) && !this.hasFixedForm;
    this.isName = type !== undefined && textKindOf(type) === 'name';
    this.start =
      declaration?.name.namespace === '' && !this.isName
        ? ByteRun.of(` ${declaration.name.localName}="`)
        : undefined;
  }
}

export class EntityWriter {
  readonly #fields = new Map<string, Field>();
  readonly #required: number;
  /** The keys of the lists that a new entity starts with, in its order. Most of them stay empty. */
  readonly #listKeys: readonly (string | symbol | undefined)[];
  /** The first field that an entity last had a value for. */
  #first: Field | undefined = undefined;
  readonly #isMixed: boolean;
  readonly #prototype: unknown;

  constructor(
    private readonly type: TypeModel,
    private readonly writers: Writers,
  ) {
    const { attributes, anyAttribute, text, children } = type.layout;
    const add = (slot: Slot, kind: Field['kind'], value?: ValueType): void =>
      void this.#fields.set(slot.property.name, new Field(slot, this.#fields.size, kind, value));
    for (const slot of attributes) add(slot, 'attribute', slot.property.declaration.value);
    if (anyAttribute) add(anyAttribute, 'anyAttribute');
    if (text) add(text, 'text', text.value);
    for (const child of children) if (child.kind === 'slot') add(child, 'elements');
    this.#required = [...this.#fields.values()].filter(({ isRequired }) => isRequired).length;
    this.#listKeys = (listsOfClass.get(type.class) ?? []).map((key) =>
      this.#fields.get(key as string)?.isList ? key : undefined,
    );
    this.#isMixed = type.layout.mixed !== undefined;
    this.#prototype = type.class.prototype;
  }

  /** A `WriteElement`. */
  write(
    w: XmlRuntime,
    object: unknown,
    from: number,
    depth: number,
    named: Tag,
    marker: QName | undefined,
  ): number {
    if (typeof object !== 'object' || object === null || w.session.isDeep()) return -1;
    if (Object.getPrototypeOf(object) !== this.#prototype && !w.session.standsFor(object, this.type)) {
      return marker === undefined ? w.subtype(this.type, object, from, depth, named) : -1;
    }
    const hidden = ownStateOf(object);
    let tag = hidden?.namespaces ? w.declaring(named, hidden.namespaces) : named;
    if (marker !== undefined) tag = tag?.named('xsi:type', marker);
    if (tag === undefined || hidden?.nil) return -1;
    const { stack, top: base } = w;
    const markup = this.#gather(w, object as Record<string, unknown>)
      ? this.#markupOf(w, tag, base)
      : undefined;
    let at = markup ? this.#writeAttributes(w, markup, base, w.tag(from, markup.head, depth)) : -1;
    if (markup && at >= 0) {
      const last = w.top > base ? (stack[w.top - 2] as Field).kind : undefined;
      if (last === 'elements') {
        w.paths.enter(tag.localName);
        w.session.passing.push(object);
        at = this.#writeChildren(w, hidden?.rememberedTypes !== undefined, markup, base, at, depth);
        w.session.passing.pop();
        w.paths.leave();
      } else {
        at = last === 'text' ? this.#writeText(w, markup, w.top - 2, at) : w.endEmpty(at, markup);
        if (at >= 0) w.paths.pass(tag.localName);
      }
    }
    w.top = base;
    return at;
  }

  /** Puts each field that is set and its value on the stack, in the order of the output. */
  #gather(w: XmlRuntime, object: Record<string, unknown>): boolean {
    const { stack, top: base } = w;
    const listKeys = this.#listKeys;
    let previous: Field | undefined;
    let top = base;
    let place = 0;
    let required = 0;
    for (const key in object) {
      const value = object[key];
      if (
        place < listKeys.length &&
        listKeys[place++] === key &&
        Array.isArray(value) &&
        value.length === 0
      ) {
        continue;
      }
      const likely: Field | undefined = previous ? previous.next : this.#first;
      const field: Field | undefined = likely?.key === key ? likely : this.#lookUp(key, previous);
      previous = field ?? previous;
      if (field === undefined || value === undefined) continue;
      if (value === null) {
        if (
          field.slot.property.nulls.nullability === 'nonNull' ||
          !(field.skipsNull || field.kind === 'elements')
        ) {
          return false;
        }
        if (field.skipsNull) continue;
      } else if (field.isList && Array.isArray(value) && value.length === 0) continue;
      if (field.isRequired) required++;
      let entry = top;
      for (; entry > base && (stack[entry - 2] as Field).order > field.order; entry -= 2) {
        stack[entry] = stack[entry - 2];
        stack[entry + 1] = stack[entry - 1];
      }
      stack[entry] = field;
      stack[entry + 1] = value;
      top += 2;
    }
    w.top = top;
    return required === this.#required;
  }

  #lookUp(key: string, previous: Field | undefined): Field | undefined {
    const field = this.#fields.get(key);
    return previous ? (previous.next = field) : (this.#first = field);
  }

  #markupOf(w: XmlRuntime, before: Tag, base: number): Markup | undefined {
    const { stack, top } = w;
    let tag: Tag | undefined = before;
    for (let entry = base; entry < top && tag !== undefined; entry += 2) {
      const { kind, type, start, isName, declaration } = stack[entry] as Field;
      const value = stack[entry + 1];
      if (kind === 'elements') break;
      if (kind === 'anyAttribute') tag = w.withWildAttributes(tag, value, this.type.layout);
      else if (type === undefined || (isName && !type.accepts(value))) return undefined;
      else if (start === undefined) {
        if (isName) tag = tag.named('qualified', value as QName);
        if (declaration) {
          tag =
            w.breaks && isXmlSpace(declaration.name) ? undefined : tag.named('attribute', declaration.name);
        }
      }
    }
    return tag && w.markupOf(tag);
  }

  /** Writes through the `>`. */
  #writeAttributes(w: XmlRuntime, markup: Markup, base: number, from: number): number {
    const { stack, top } = w;
    let at = from;
    let stepped = 0;
    for (let entry = base; entry < top && at >= 0; entry += 2) {
      const field = stack[entry] as Field;
      const value = stack[entry + 1];
      if (field.kind === 'anyAttribute') {
        at = w.wildAttributes(at, value as Map<string, unknown>, markup, stepped);
      }
      if (field.declaration === undefined || field.type === undefined) break;
      at = w.run(at, field.start ?? markup.attributes[stepped++]);
      const afterNumber = field.isNumber && field.type.accepts(value) ? w.number(at, value as number) : -1;
      if (afterNumber >= 0) {
        w.bytes[afterNumber] = QUOTE;
        at = afterNumber + 1;
        continue;
      }
      const text = field.isName ? (value as QName).localName : field.type.codec.write(value, EXPANDED_NAMES);
      at = w.value(
        at,
        field.hasFixedForm && text ? withFixedForm(field.declaration, field.type, text) : text,
      );
    }
    if (at >= 0) w.bytes[at++] = GREATER_THAN;
    return at;
  }

  #writeText(w: XmlRuntime, markup: Markup, entry: number, at: number): number {
    const { type, isName, isNumber } = w.stack[entry] as Field;
    const value = w.stack[entry + 1];
    const afterNumber = isNumber && type?.accepts(value) ? w.number(at, value as number) : -1;
    if (afterNumber >= 0) return w.run(afterNumber, markup.close);
    const text = isName
      ? markup.textPrefix + (value as QName).localName
      : type?.codec.write(value, EXPANDED_NAMES);
    return w.text(at, markup, text, IN_TEXT);
  }

  /** Writes those of the object that is innermost in `passing`. */
  #writeChildren(
    w: XmlRuntime,
    remembersTypes: boolean,
    markup: Markup,
    base: number,
    from: number,
    depth: number,
  ): number {
    const { stack, top, scope, breaks } = w;
    const opened = w.flushed + from;
    let at = from;
    w.scope = markup.inner;
    if (this.#isMixed) w.breaks = undefined;
    const object = w.session.passing[w.session.passing.length - 1];
    for (let entry = base; entry < top; entry += 2) {
      const field = stack[entry] as Field;
      if (field.kind !== 'elements') continue;
      const children = (field.children ??= new SlotWriter(
        this.type,
        field.slot as Slot<ElementsProperty>,
        this.writers,
      ));
      const value = stack[entry + 1];
      at = remembersTypes
        ? w.slot(children, object, value, at, depth + 1)
        : children.write(w, object, value, at, depth + 1);
    }
    at = w.end(at, markup, opened, depth);
    w.scope = scope;
    w.breaks = breaks;
    return at;
  }
}
