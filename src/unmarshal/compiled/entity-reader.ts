// Reads dynamic entities from a table. It takes the same steps as a generated reader (compile-xml.ts), and leaves the
// same things to the general engine. A real schema has hundreds of types in use, each only a few times in a document, so
// their generated functions would take seconds to be optimised. This one class is optimised at once.
import { listsOfClass } from '../../model/dynamic/initial-lists.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { ALL } from '../../model/graphs/selection.js';
import { newList } from '../../model/instances/containers.js';
import type { Slot } from '../../model/layout.js';
import type { ElementsProperty, Term, TypeModel } from '../../model/types.js';
import type { AttributeRule, Grammar } from '../../validate/grammar.js';
import type { ValueRule } from '../../validate/value-rule.js';
import { WildcardGuide } from '../../validate/wildcard-guide.js';
import { GREATER_THAN, SLASH } from '../../xml/ascii.js';
import { ByteRun } from '../../xml/byte-run.js';
import type { Declarations } from '../../xml/declarations.js';
import { Frame } from '../frame.js';
import { addValue, isFull } from '../slot-values.js';
import { addText } from '../xml-values.js';
import { namingOf } from './checks.js';
import { ChildTable } from './child-table.js';
import { END_TAG, GENERAL, type Child } from './child.js';
import { readsTerm } from './coverage.js';
import { EntityMaker } from './entity-maker.js';
import { PASSED, WILD } from './other-attributes.js';
import { fillsSlot, hasHooks } from './stores.js';
import { ValueReader } from './value-reader.js';
import type { ReadElement, Readers } from './xml-contract.js';
import type { XmlRuntime } from './xml-runtime.js';

/** What a step gives in place of a mask, if the general engine must read the element. */
const REFUSED = -1;

/** Whether a type that could be compiled can also be read from a table. Paths, adapters and hooks need generated code. */
export function isPlainEntity(type: TypeModel): boolean {
  const { attributes, text, children } = type.layout;
  const values = [
    ...attributes.map(({ property }) => property.declaration.value),
    ...(text ? [text.value] : []),
  ];
  return (
    listsOfClass.has(type.class) &&
    !type.hasFactory &&
    !hasHooks(type) &&
    children.every(({ kind }) => kind === 'slot') &&
    values.every(({ kind, adapter }) => kind === 'simple' && !adapter) &&
    type.slots.every((slot) => fillsSlot(slot) && !slot.property.complete)
  );
}

/** The reader of a plain entity. `grammar` is set with validation. */
export function entityReader(type: TypeModel, grammar: Grammar | undefined, readers: Readers): ReadElement {
  const entities = new EntityReader(type, grammar, readers);
  return (reader, child, position, depth) =>
    entities.read(reader as XmlRuntime, child as Child | undefined, position, depth);
}

/** One slot of the type. */
class Field {
  /** Its bit in a mask; 0 until a document has it. */
  bit = 0;
  readonly index: number;

  constructor(slot: Slot) {
    this.index = slot.index;
  }
}

/** An attribute, or the text. */
class ValueField extends Field {
  readonly values: ValueReader;
  /** With validation: set if the text defines an ID or refers to one. */
  readonly naming: ValueRule | undefined;
  readonly isNumber: boolean;
  /** The attribute that came after this one last time. */
  next: ValueField | undefined = undefined;

  /** `start` is `name=`, for an attribute in no namespace. */
  constructor(
    slot: Slot,
    type: SimpleType,
    validates: boolean,
    check: ValueRule | undefined,
    readonly rule?: AttributeRule,
    readonly start?: ByteRun,
  ) {
    super(slot);
    this.values = new ValueReader(type, validates);
    this.naming = namingOf(check);
    this.isNumber = this.values.isNumber && !this.naming && rule?.fixed === undefined;
  }
}

class EntityReader {
  private readonly maker: EntityMaker;
  private readonly attributes: readonly ValueField[];
  private readonly required: readonly number[];
  private firstAttribute: ValueField | undefined = undefined;
  private readonly wild: Field | undefined;
  private readonly text: ValueField | undefined;
  private readonly mixed: Field | undefined = undefined;
  /** By the labels of the table, from 1. */
  private readonly fields: Field[] = [];
  private readonly table: ChildTable;
  private readonly size: number;
  private readonly attributeCount: number;

  constructor(
    private readonly type: TypeModel,
    private readonly grammar: Grammar | undefined,
    readers: Readers,
  ) {
    const { validates } = readers.mode;
    const { attributes, anyAttribute, text, mixed, children } = type.layout;
    this.maker = new EntityMaker(type);
    this.size = type.slots.length;
    this.attributeCount = attributes.length;
    this.attributes = attributes.map((slot, index) => {
      const { name, value } = slot.property.declaration;
      const rule = grammar?.attributes[index];
      const isBare = name.namespace === '' && name.localName !== 'xmlns';
      const start = isBare ? ByteRun.of(`${name.localName}=`) : undefined;
      return new ValueField(slot, (value as { type: SimpleType }).type, validates, rule?.value, rule, start);
    });
    this.required = this.attributes.filter(({ rule }) => rule?.isRequired).map(({ index }) => index);
    this.wild = anyAttribute && new Field(anyAttribute);
    this.text =
      text?.value.kind === 'simple'
        ? new ValueField(text, text.value.type, validates, grammar?.value)
        : undefined;
    const labels = new Map<Term, number>();
    for (const slot of children as Slot<ElementsProperty>[]) {
      const field = new Field(slot);
      if (slot === mixed) this.mixed = field;
      for (const term of slot.property.terms) {
        if (readsTerm(slot, term)) labels.set(term, this.fields.push(field));
      }
    }
    this.table = new ChildTable(type, type.layout, grammar, labels, readers);
  }

  /** A `ReadElement`. */
  read(reader: XmlRuntime, child: Child | undefined, position: number, depth: number): object | undefined {
    if (depth >= reader.maxDepth || this.attributeCount > reader.mostMappedAttributes) return undefined;
    const { bytes } = reader;
    const values = new Array<unknown>(this.size);
    if (this.grammar) reader.beginTag();
    const mask = bytes[reader.pos] === GREATER_THAN ? 0 : this.readAttributes(reader, values, position);
    if (mask === REFUSED) return undefined;
    const { scope } = reader;
    if (this.grammar && !this.enter(reader, child, values, position, depth)) return undefined;
    const entity = this.text
      ? this.readText(reader, this.text, values, mask, position, depth)
      : this.readChildren(reader, values, mask, position, depth);
    return this.wild ? this.withPrefixes(reader, entity, values, scope) : entity;
  }

  /** Gives the mask so far, and leaves `pos` on the `>` or `/>`. */
  private readAttributes(reader: XmlRuntime, values: unknown[], position: number): number {
    const { bytes, view } = reader;
    const { type, wild } = this;
    let mask = 0;
    let at = reader.pos;
    let previous: ValueField | undefined;
    for (
      let others = 0;
      bytes[at] !== GREATER_THAN && (bytes[at] !== SLASH || bytes[at + 1] !== GREATER_THAN);
    ) {
      let attribute = previous ? previous.next : this.firstAttribute;
      if (!attribute?.start?.isAt(view, at, bytes.length)) attribute = this.attributeAt(reader, at, previous);
      if (attribute?.start) at += attribute.start.length;
      else {
        const found = reader.otherAttribute(at, position, others++ === 0, type, type.layout);
        at = reader.pos;
        if (found === WILD && wild) {
          ((values[wild.index] ??= new Map()) as Map<string, string>).set(reader.wildName, reader.wildValue);
          mask |= this.bitOf(wild);
        } else if (found >= 0) attribute = this.attributes[found];
        else if (found !== PASSED) return REFUSED;
      }
      if (attribute) {
        const { index } = (previous = attribute);
        if (values[index] !== undefined) return REFUSED;
        if ((values[index] = attributeValue(reader, attribute, at)) === undefined) return REFUSED;
        mask |= this.bitOf(attribute);
      }
      at = reader.nextInTag(reader.pos);
    }
    reader.pos = at;
    return mask;
  }

  private attributeAt(
    { bytes, view }: XmlRuntime,
    at: number,
    previous: ValueField | undefined,
  ): ValueField | undefined {
    for (const attribute of this.attributes) {
      if (!attribute.start?.isAt(view, at, bytes.length)) continue;
      return previous ? (previous.next = attribute) : (this.firstAttribute = attribute);
    }
    return undefined;
  }

  /** With validation: whether the start tag is right, and has its place. One that the general engine offers has that already. */
  private enter(
    reader: XmlRuntime,
    child: Child | undefined,
    values: unknown[],
    position: number,
    depth: number,
  ): boolean {
    for (const index of this.required) if (values[index] === undefined) return false;
    return child === undefined || reader.enter(child, position, depth);
  }

  private readText(
    reader: XmlRuntime,
    text: ValueField,
    values: unknown[],
    mask: number,
    position: number,
    depth: number,
  ): object {
    const { validator, nameLength, scope } = reader;
    const isEmpty = reader.bytes[reader.pos] === SLASH;
    const from = (reader.pos += isEmpty ? 2 : 1);
    let value =
      text.isNumber && !isEmpty
        ? text.values.fromNumber(reader.number(from, position, nameLength, text.values.hasPoint))
        : undefined;
    let found: string | undefined;
    if (value === undefined) {
      found = isEmpty ? '' : reader.text(from, position, nameLength);
      const takesDefault = found === '' && this.type.layout.text?.defaultValue !== undefined;
      if (!takesDefault) value = text.values.fromText(found, reader);
    }
    // An element with no text has rules of its own, and a key's field needs its text as well as its value.
    if (value === undefined || (!found && validator?.isInField())) {
      reader.resume(from, position, depth, scope, isEmpty);
      return reader.generalContent(this.frameFor(reader, values, position), position);
    }
    if (text.naming) validator?.ids.note(text.naming, found ?? '', position, undefined);
    validator?.endChecked(value, found);
    values[text.index] = value;
    return this.maker.make(mask | this.bitOf(text), values);
  }

  private readChildren(
    reader: XmlRuntime,
    values: unknown[],
    maskSoFar: number,
    position: number,
    depth: number,
  ): object {
    const { type, table, mixed } = this;
    const { validator, nameLength, scope, bytes } = reader;
    const isEmpty = bytes[reader.pos] === SLASH;
    reader.pos += isEmpty ? 2 : 1;
    if (isEmpty) {
      validator?.end();
      return this.maker.make(maskSoFar, values);
    }
    const guide = table.isGuided ? WildcardGuide.for(type, type.layout) : undefined;
    let mask = maskSoFar;
    let progress = 0;
    let frame: Frame | undefined;
    for (let previous = table.start, child: Child; ; previous = child) {
      const between = mixed ? reader.mixedText(reader.pos) : '';
      if (mixed && between !== '') {
        addText((values[mixed.index] ??= newList()) as unknown[], between);
        mask |= this.bitOf(mixed);
      }
      const last = reader.pos;
      child = table.needsCare
        ? reader.carefulChild(last, previous, scope)
        : reader.child(last, previous, scope);
      const at = reader.position;
      const label = guide ? child.labelUnder(guide, at) : child.label;
      if (label === END_TAG && reader.closes(at, position, nameLength)) {
        validator?.end();
        break;
      }
      if (label > GENERAL && hasRoom(values, child)) {
        const value = child.read(reader, child, at, depth + 1, undefined, undefined);
        if (value !== undefined) {
          const item = child.itemFor(value, reader.session, at);
          if (item === undefined) continue;
          store(values, child, item);
          mask |= child.bit ||= this.bitOf(this.fields[label - 1]);
          progress = child.index;
          continue;
        }
      }
      if (reader.findsAgain(child, at)) {
        child = previous;
        reader.pos = last;
        continue;
      }
      reader.resume(last, position, depth, scope, false);
      frame ??= this.frameFor(reader, values, position);
      frame.progress = progress;
      if (!reader.generalChild(frame, type.layout, guide)) break;
      ({ progress } = frame);
    }
    return frame ? frame.close() : this.maker.make(mask, values);
  }

  /** After `resume`: a frame in which the general engine goes on. */
  private frameFor(reader: XmlRuntime, values: unknown[], position: number): Frame {
    const entity = this.withPrefixes(reader, this.maker.make(0, values), values, reader.scope);
    return new Frame(reader.session, this.type, ALL, position, entity)
      .open(undefined, undefined)
      .holding(values);
  }

  private withPrefixes(reader: XmlRuntime, entity: object, values: unknown[], scope: Declarations): object {
    const attributes = this.wild && (values[this.wild.index] as Map<string, string> | undefined);
    if (attributes) reader.keepPrefixes(entity, attributes, scope);
    return entity;
  }

  private bitOf(field: Field): number {
    return field.bit || (field.bit = this.maker.newBit());
  }
}

/** Reads the value whose opening quotation mark is at `from`. */
function attributeValue(
  reader: XmlRuntime,
  { values, isNumber, rule, naming }: ValueField,
  from: number,
): unknown {
  const number = isNumber ? values.fromNumber(reader.quotedNumber(from, values.hasPoint)) : undefined;
  if (number !== undefined) return number;
  const text = reader.quoted(from);
  if (rule !== undefined && text !== undefined) {
    if (rule.fixed !== undefined && text !== rule.fixed) return undefined;
    if (naming) reader.noteNaming(naming, text, rule.name);
  }
  return values.fromText(text, reader);
}

function hasRoom(values: unknown[], { index, holds, recipient }: Child): boolean {
  if (holds === 'list' || values[index] === undefined) return true;
  return holds === 'choice' && recipient !== undefined && !isFull(values, recipient.slot, recipient.term);
}

function store(values: unknown[], { index, holds, recipient }: Child, item: unknown): void {
  if (holds === 'one') values[index] = item;
  else if (holds === 'choice' && recipient) addValue(values, recipient.slot, recipient.term, item);
  else if (values[index] === undefined) values[index] = newList(item);
  else (values[index] as unknown[]).push(item);
}
