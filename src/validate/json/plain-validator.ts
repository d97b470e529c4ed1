// Validation of plain data. The validator only knows XML, so it is told of the elements, attributes and texts that the
// data stands for, in the order in which they would be written. What cannot be made out is left to the reader to report.
import type { Limits } from '../../errors/limits.js';
import { OxbindError, type Place } from '../../errors/oxbind-error.js';
import { dataIn, describeData, isRecord, type DataPlaces, type DataRecord } from '../../json/json-data.js';
import { UNTYPED, XSI_NIL, XSI_TYPE } from '../../model/instances/values.js';
import { entriesOfRecord } from '../../model/json/map-objects.js';
import type { PlainMember } from '../../model/json/members.js';
import {
  CHILDREN_KEY,
  NIL_KEY,
  OBJECT_KEYS,
  plainKeyOf,
  VALUE_KEY,
  type PlainLayout,
  type PlainShape,
} from '../../model/json/plain-shape.js';
import { plainFormOf } from '../../model/json/plain-values.js';
import type { Group, Layout, Slot } from '../../model/layout.js';
import {
  PLAIN_NULLS,
  type ElementsProperty,
  type NullHandling,
  type Step,
  type Term,
  type TextValue,
  type TypeModel,
  type ValueType,
} from '../../model/types.js';
import { isSameName, type Name, type QName } from '../../xml/qname.js';
import { mismatch, unknownName } from '../content-faults.js';
import { HeldEvents, type HeldAttribute } from '../held-events.js';
import type { ProblemLog } from '../problem-log.js';
import type { ExpectedRoot } from '../root.js';
import type { Fault, Report, Source } from '../source.js';
import { Validator } from '../validator.js';
import { jsonContext } from './json-text.js';
import { plainTextFor, xmlTextFor } from './plain-text.js';

/** A piece of data, and the number of its place. */
interface Placed {
  readonly data: unknown;
  readonly at: number;
}

/** The start tag that a piece of data stands for. An attribute that `isRefused` has been reported already. */
interface Tag {
  readonly at: number;
  readonly attributes: (HeldAttribute & { readonly at?: number; readonly isRefused?: boolean })[];
}

/** The values of one object, by slot. */
type Values = readonly ((Placed & { readonly member: PlainMember }) | undefined)[];

export class PlainValidator {
  private readonly validator: Validator;
  private readonly events = new HeldEvents<Tag>({ at: 0, attributes: [] });
  private readonly source: Source & { isUnordered: boolean };
  private readonly report: Report;
  private expected: ExpectedRoot | undefined = undefined;
  private depth = 0;

  constructor(
    private readonly shape: PlainShape,
    private readonly places: DataPlaces,
    private readonly session: { readonly limits: Limits; readonly locate: (at: number) => Place },
    log: ProblemLog,
  ) {
    this.source = {
      events: this.events,
      context: jsonContext(session.limits),
      isUnordered: true,
      isBeingRead: true,
      locate: (tag, name) => session.locate(attributeIn(tag as Tag, name)?.at ?? (tag as Tag).at),
      hasEntity: () => true,
    };
    const report = log.reporterFor(this.source);
    this.report = (fault, tag, name) => {
      if (!attributeIn(tag as Tag, name)?.isRefused) report(fault, tag, name);
    };
    this.validator = new Validator(shape.model, () => this.expected, this.source, this.report);
  }

  root(expected: ExpectedRoot, name: QName, data: unknown, at: number): void {
    this.expected = expected;
    this.element({ name }, expected.value, { data, at }, PLAIN_NULLS);
  }

  /** At the end of the document. */
  finish(): void {
    this.validator.finish();
  }

  /** `nameKey` is the key of a variable node's name. */
  private element(
    { name, predicate }: Step,
    value: ValueType,
    { data, at }: Placed,
    nulls: NullHandling,
    nameKey?: string,
  ): void {
    const { shape } = this;
    const declared = value.kind === 'object' ? value.type : undefined;
    const stated = shape.statedType(data, declared);
    const type = unlessThrown(() => shape.typeOf(data, declared));
    const tag: Tag = { at, attributes: predicate ? [predicate] : [] };
    const isWrapped = isRecord(data) && Object.hasOwn(data, VALUE_KEY);
    const content = isWrapped
      ? { data: data[VALUE_KEY], at: this.places.within(at, VALUE_KEY) }
      : { data, at };
    const typeName = type
      ? type !== declared && type.xmlName
      : typeof stated === 'string' && shape.typeNames().nameOf(stated);
    const label = declared?.discriminator && type?.discriminator;
    if (label?.value !== undefined) tag.attributes.push({ name: label.name, value: label.value });
    else if (typeName) tag.attributes.push({ name: XSI_TYPE, value: String(typeName) });
    if ((content.data === null && nulls.writeAs !== 'empty') || dataIn(data, NIL_KEY) === true) {
      tag.attributes.push({ name: XSI_NIL, value: 'true' });
    }
    if (content.data === null) this.within(name, tag, undefined, () => undefined);
    else if (type && isRecord(data)) this.object(name, tag, type, data, nameKey);
    else if (type || declared || dataIn(data, CHILDREN_KEY) !== undefined) this.count(name, tag);
    else {
      const untyped = (simple: unknown): string | undefined =>
        isRecord(simple)
          ? undefined
          : this.unlessRefused(
              plainTextFor({ kind: 'reference', list: true, target: undefined, adapter: undefined }, simple),
              content.at,
            );
      const text = value.kind === 'any' ? untyped(content.data) : this.textOf(value as TextValue, content);
      if (text === undefined) this.count(name, tag);
      else this.within(name, tag, undefined, () => this.text(text));
    }
  }

  private object(
    name: QName,
    tag: Tag,
    type: TypeModel,
    data: DataRecord,
    nameKey: string | undefined,
  ): void {
    // The reader refuses data that nests too deeply, which includes data that contains itself.
    if (this.depth >= this.session.limits.maxDepth) return;
    const values = this.gather(this.shape.layoutOf(type), { data, at: tag.at }, [], nameKey);
    this.depth++;
    this.content(name, tag, type.layout, values);
    this.depth--;
  }

  /** Finds the value of each slot, and reports the keys that stand for none. */
  private gather(
    { members }: PlainLayout,
    { data, at }: Placed,
    values: Values[number][],
    nameKey?: string,
  ): Values {
    for (const [key, value] of isRecord(data) ? Object.entries(data) : []) {
      const member = members.get(key);
      if (value === undefined || (!member && (OBJECT_KEYS.includes(key) || key === nameKey))) continue;
      const placed = { data: value, at: this.places.within(at, key) };
      if (!member) this.unlessRefused(unknownName('key', key, [...members.keys()]), placed.at);
      else if (member.kind === 'merged') this.gather(member.content, placed, values);
      else values[member.slot.index] = { ...placed, member };
    }
    return values;
  }

  /** The element of an object, or a grouping element within it. */
  private content(name: QName, tag: Tag, layout: Layout, values: Values): void {
    this.addAttributes(tag, layout, values);
    const text = layout.text && values[layout.text.index];
    const isNil =
      text?.data === null &&
      layout.text?.property.nulls.writeAs === 'nil' &&
      !layout.children.some((child) => hasElements(child, values));
    if (isNil) tag.attributes.push({ name: XSI_NIL, value: 'true' });
    this.within(name, tag, layout, () => {
      if (layout.text && text && text.data !== null) this.text(this.textOf(layout.text.value, text));
      const counts = new Map<string, number>();
      for (const child of layout.children.filter((each) => hasElements(each, values))) {
        const own = child.kind === 'slot' ? values[child.index] : undefined;
        const step =
          child.kind === 'group' ? child.step : own?.member.kind === 'element' ? own.member.step : undefined;
        if (step && layout.counts) this.holdPlaces(step, counts, tag.at);
        if (child.kind === 'group') this.group(child, values, tag.at);
        else if (own) this.items(child.property, own.member, own);
      }
    });
  }

  private group({ step, layout, wraps }: Group, values: Values, at: number): void {
    const list = wraps.length === 1 ? values[wraps[0].index] : undefined;
    const tag: Tag = { at: list?.at ?? at, attributes: step.predicate ? [step.predicate] : [] };
    if (list?.data === null) tag.attributes.push({ name: XSI_NIL, value: 'true' });
    this.content(step.name, tag, layout, values);
  }

  /** XML has an empty element for each unset position before this one. */
  private holdPlaces({ name, ordinal = 0 }: Step, counts: Map<string, number>, at: number): void {
    let count = (counts.get(String(name)) ?? 0) + 1;
    for (; count < ordinal; count++) this.count(name, { at, attributes: [] });
    counts.set(String(name), count);
  }

  private items(property: ElementsProperty, member: PlainMember, placed: Placed): void {
    const one = (terms: readonly Term[], item: Placed): void => {
      const chosen =
        member.kind === 'items'
          ? this.shape.elementOf(member, terms, item.data)
          : member.kind === 'element'
            ? { ...member, name: member.step.name }
            : undefined;
      if (!chosen) return;
      const { term, name, declaration } = chosen;
      const { writeAs, nullability } = property.itemNulls;
      if (item.data === null && writeAs === 'absent' && nullability !== 'nonNull' && !declaration?.nillable) {
        return;
      }
      if (term.kind === 'variable') {
        return this.element({ name }, term.value, item, property.itemNulls, plainKeyOf(term.nameProperty));
      }
      this.element(
        { name, predicate: term.kind === 'element' ? term.predicate : undefined },
        declaration?.value ?? UNTYPED,
        item,
        property.itemNulls,
      );
    };
    const entries = entriesOfRecord(property, placed.data)?.map((data) => ({
      data,
      at: this.places.within(placed.at, data.key),
    }));
    for (const item of entries ?? this.each(placed, property.list)) {
      if (property.mixed && typeof item.data === 'string') this.text(item.data);
      else if (!property.keyed) one(property.terms, item);
      else {
        for (const term of property.terms) {
          const key = plainKeyOf(term.key as string);
          const data = dataIn(item.data, key);
          if (data !== undefined) {
            for (const each of this.each({ data, at: this.places.within(item.at, key) }, term.list)) {
              one([term], each);
            }
          }
        }
      }
    }
  }

  private each({ data, at }: Placed, isList: boolean): Placed[] {
    if (!isList) return [{ data, at }];
    if (Array.isArray(data)) {
      return data.map((item: unknown, index) => ({ data: item, at: this.places.within(at, index) }));
    }
    if (data !== null) this.unlessRefused(mismatch('INVALID_VALUE', 'an array', describeData(data)), at);
    return [];
  }

  private addAttributes({ attributes }: Tag, layout: Layout, values: Values): void {
    for (const {
      index,
      property: {
        declaration: { name, value: type },
        nulls,
      },
    } of layout.attributes) {
      const given = values[index];
      if (
        !given ||
        (given.data === null && nulls.writeAs !== 'empty') ||
        attributes.some((each) => isSameName(name, each.name))
      ) {
        continue;
      }
      const value = given.data === null ? '' : this.textOf(type, given);
      attributes.push({ name, value: value ?? '', at: given.at, isRefused: value === undefined });
    }
    const others = layout.anyAttribute && values[layout.anyAttribute.index];
    for (const [key, value] of others && isRecord(others.data) ? Object.entries(others.data) : []) {
      if (others && typeof value === 'string') {
        attributes.push({ name: this.shape.keys.parse(key), value, at: this.places.within(others.at, key) });
      }
    }
  }

  /** Tells of an element's start, has `inside` tell of its content, and tells of its end. */
  private within(name: QName, tag: Tag, layout: Layout | undefined, inside: () => void): void {
    const rule = this.count(name, tag);
    // Only a list of several kinds of element has an order of its own. Elsewhere, counting gives the clearer messages.
    this.source.isUnordered = !layout?.children.some(
      (child) => child.kind === 'slot' && child.property.list && child.property.terms.length > 1,
    );
    if (!rule || !this.validator.enter(rule)) return;
    inside();
    this.validator.end();
  }

  /** Gives an element its place in its parent, and checks no more of it. */
  private count(name: QName, tag: Tag): ReturnType<Validator['place']> {
    this.events.startTag(name, tag);
    this.events.attributes = tag.attributes;
    return this.validator.place();
  }

  private text(text: string | undefined): void {
    if (text === undefined) this.validator.overlookText();
    if (!text) return;
    this.events.characters = text;
    this.validator.text();
  }

  /** The text as XML would have it, since patterns and enumerations speak of that. */
  private textOf(value: TextValue, { data, at }: Placed): string | undefined {
    const text = this.unlessRefused(plainTextFor(value, data), at);
    if (text === undefined || value.kind === 'reference') return text;
    const isConverted = plainFormOf(value) !== value;
    if (!isConverted && (typeof data === 'string' || !value.type.hasChecks)) return text;
    return (
      unlessThrown(() => xmlTextFor(value, text, this.session.limits)) ?? (isConverted ? undefined : text)
    );
  }

  private unlessRefused(text: string | Fault, at: number): string | undefined {
    if (typeof text === 'string') return text;
    this.report(text, { at, attributes: [] });
    return undefined;
  }
}

/** Whether XML would have an element for a child. An empty list has one only for its wrapper. */
function hasElements(child: Group | Slot, values: Values): boolean {
  if (child.kind === 'group') return child.slots.some((slot) => hasElements(slot, values));
  const { property } = child;
  const data = values[child.index]?.data;
  if (data === null) {
    return (
      property.nulls.writeAs !== 'absent' ||
      (property.kind === 'elements' && !property.list && property.path.length === 0)
    );
  }
  const isEmpty =
    property.kind === 'elements' &&
    property.list &&
    !property.wrapper &&
    Array.isArray(data) &&
    data.length === 0;
  return data !== undefined && !isEmpty;
}

function attributeIn({ attributes }: Tag, name: Name | undefined): Tag['attributes'][number] | undefined {
  return name && attributes.find((each) => isSameName(name, each.name));
}

/** The reader meets the same error, and reports it. */
function unlessThrown<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof OxbindError) return undefined;
    throw error;
  }
}
