import type { Limits } from '../../errors/limits.js';
import type { Place } from '../../errors/oxbind-error.js';
import { describeJson, eachItem, eachMember, scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { arrayOfWrapper, jsonShapeOf, type JsonMember } from '../../model/json/shape.js';
import type { Layout, Match } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import type { Step } from '../../model/types.js';
import { XSI_TYPE } from '../../model/instances/values.js';
import { expandedName, type Name, type QName } from '../../xml/qname.js';
import { mismatch, unknownName } from '../content-faults.js';
import { ANY_TYPE, type Grammar } from '../grammar.js';
import { HeldEvents } from '../held-events.js';
import type { ProblemLog } from '../problem-log.js';
import type { ExpectedRoot } from '../root.js';
import type { Fault, Report, Source } from '../source.js';
import { Validator } from '../validator.js';
import { holdsMany, nullIsAbsent, openChild, pickedStep } from './json-children.js';
import { JsonTags, type JsonTag, type PlacedAttribute } from './json-tags.js';
import { jsonContext } from './json-text.js';

/** Tells a validator of the elements that parsed JSON stands for. */
export class JsonValidator {
  private readonly validator: Validator;
  private readonly events = new HeldEvents(tagOf(null, 0));
  private readonly tags: JsonTags;
  private readonly report: Report;
  private expected: ExpectedRoot | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly keys: JsonKeys,
    limits: Limits,
    locate: (offset: number) => Place,
    log: ProblemLog,
  ) {
    const source: Source = {
      events: this.events,
      context: jsonContext(limits),
      isUnordered: true,
      isBeingRead: true,
      locate: (position, attribute) =>
        locate((attributeIn(position as JsonTag, attribute) ?? (position as JsonTag)).offset),
      hasEntity: () => true,
    };
    const report = log.reporterFor(source);
    this.report = (fault, position, attribute) => {
      if (!attributeIn(position as JsonTag, attribute)?.isRefused) report(fault, position, attribute);
    };
    this.validator = new Validator(model, () => this.expected, source, this.report);
    this.tags = new JsonTags(model, keys, (fault, offset) => this.refuse(fault, offset));
  }

  root(expected: ExpectedRoot, name: QName, json: JsonValue, offset: number): void {
    this.expected = expected;
    this.element({ name }, json, offset);
  }

  /** At the end of the document. */
  finish(): void {
    this.validator.finish();
  }

  /** With `isNode`, the element is only counted. */
  private element({ name, predicate }: Step, json: JsonValue, offset: number, isNode = false): void {
    const { validator, events, keys } = this;
    const tag = tagOf(json, offset);
    if (predicate) tag.attributes.set(keys.attribute(predicate.name), predicate);
    const stated = this.tags.statedType(json);
    events.startTag(name, tag);
    events.attributes = [
      ...(predicate ? [predicate] : []),
      ...(stated ? [{ name: XSI_TYPE, value: String(stated) }] : []),
    ];
    const rule = validator.place();
    if (!rule || isNode) return;
    const grammar = this.tags.complete(tag, rule);
    const wrapped = rule.group && json !== null && arrayOfWrapper(rule.group.group, keys);
    if (!wrapped && !this.hasShape(grammar, tag)) return;
    events.attributes = [...tag.attributes.values()].filter((attribute) => attribute !== undefined);
    if (!validator.enter(rule)) return;
    if (wrapped) this.matched([...grammar.layout!.byName.values()][0][0], json, offset);
    else if (json instanceof JsonObject) this.members(grammar, tag, json);
    else this.text(grammar, json, offset);
    validator.end();
  }

  /** Whether the JSON is of a kind that can be checked against the grammar. */
  private hasShape(grammar: Grammar, { json, offset, attributes }: JsonTag): boolean {
    if (json === null) return true;
    if (grammar === ANY_TYPE) return scalarText(json) !== undefined;
    if (json instanceof JsonObject && (grammar.layout || attributes.size > 0)) return true;
    if (grammar.value) return this.tags.textOf(json, offset, grammar) !== undefined;
    this.refuse(mismatch('INVALID_VALUE', 'an object', describeJson(json)), offset);
    return false;
  }

  private members(grammar: Grammar, { attributes }: JsonTag, { keys, values, offsets }: JsonObject): void {
    const { layout } = grammar;
    const members = layout && jsonShapeOf(layout, this.keys).members;
    keys.forEach((key, index) => {
      if (attributes.has(key)) return;
      const [member, json, offset] = [members?.get(key), values[index], offsets[index]];
      const isText = member ? member.kind === 'text' : key === this.keys.text && (!layout || json === null);
      if (!isText) this.child(layout, member, key, json, offset);
      else if (layout?.mixed) eachItem(json, offset, (item, at) => this.mixedItem(grammar, item, at));
      else this.text(grammar, json, offset);
    });
  }

  private text(grammar: Grammar, json: JsonValue, offset: number): void {
    const text = json === null ? '' : this.tags.textOf(json, offset, grammar);
    if (text === undefined) this.validator.overlookText();
    if (!text) return;
    this.events.characters = text;
    this.validator.text();
  }

  private mixedItem(grammar: Grammar, json: JsonValue, offset: number): void {
    if (!(json instanceof JsonObject)) return this.text(grammar, json, offset);
    const { mixed } = jsonShapeOf(grammar.layout!, this.keys);
    eachMember(json, (key, value, at) => this.child(grammar.layout, mixed.get(key), key, value, at));
  }

  private child(
    layout: Layout | undefined,
    member: JsonMember | undefined,
    key: string,
    json: JsonValue,
    offset: number,
  ): void {
    if (!member) return this.unmapped(layout, key, json, offset);
    // The binder refuses a key that stands for two things.
    if (member.kind !== 'elements') return;
    if (!member.picked) return this.matched(member.matches[0], json, offset);
    eachItem(json, offset, (item, at) => this.element(pickedStep(member.matches, item, this.keys), item, at));
  }

  private matched(match: Match, json: JsonValue, offset: number): void {
    if (match.kind === 'element' && json === null && nullIsAbsent(match)) return;
    if (match.kind === 'group' || !holdsMany(match)) this.element(match.step, json, offset);
    else eachItem(json, offset, (item, at) => this.element(match.step, item, at));
  }

  private unmapped(layout: Layout | undefined, key: string, json: JsonValue, offset: number): void {
    const { keys } = this;
    const open = layout && openChild(this.model, layout, key, keys);
    if (open) return eachItem(json, offset, (item, at) => this.element(open, item, at, open.isNode));
    const known = layout ? [...jsonShapeOf(layout, keys).members.keys()] : [keys.text];
    this.refuse(unknownName('key', key, known), offset);
  }

  private refuse(fault: Fault, offset: number): void {
    this.report(fault, tagOf(null, offset));
  }
}

function tagOf(json: JsonValue, offset: number): JsonTag {
  return { json, offset, attributes: new Map() };
}

function attributeIn(tag: JsonTag, name: Name | undefined): PlacedAttribute | undefined {
  return name && (tag.byName ??= placeAttributes(tag)).get(expandedName(name.namespace, name.localName));
}

function placeAttributes({ json, attributes }: JsonTag): Map<string, PlacedAttribute> {
  const byName = new Map<string, PlacedAttribute>();
  if (!(json instanceof JsonObject)) return byName;
  json.keys.forEach((key, index) => {
    const held = attributes.get(key);
    if (held) {
      byName.set(expandedName(held.name.namespace, held.name.localName), {
        ...held,
        offset: json.offsets[index],
      });
    }
  });
  return byName;
}
