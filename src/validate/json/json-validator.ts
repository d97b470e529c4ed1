import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import type { Limits } from '../../errors/limits.js';
import type { Place } from '../../errors/oxbind-error.js';
import { describeJson, eachItem, scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import type { JsonKeys } from '../../model/json-keys.js';
import { elementSpellings } from '../../model/json-names.js';
import { arrayOfWrapper, jsonShapeOf, soleElement, type JsonMember } from '../../model/json-shape.js';
import type { Layout, Match } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { admits, type Step } from '../../model/types.js';
import { XSI_TYPE } from '../../model/values.js';
import { QName } from '../../xml/qname.js';
import { mismatch, unknownName } from '../content-faults.js';
import { ANY_TYPE, type Grammar } from '../grammar.js';
import { HeldEvents } from '../held-events.js';
import type { ProblemLog } from '../problem-log.js';
import type { ExpectedRoot } from '../root.js';
import type { Fault, Name, Report, Source } from '../source.js';
import { Validator } from '../validator.js';
import { isListType, JsonTags, type JsonTag } from './json-tags.js';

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
      context: { ...NO_PREFIXES, limits, expandedNames: true },
      isUnordered: true,
      isBeingRead: true,
      locate: (mark, attribute) => locate(offsetIn(mark as JsonTag, attribute)),
      hasEntity: () => true,
    };
    this.report = log.reporterFor(source);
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

  /** With `isOpaque`, the JSON has the shape of a node rather than of a type, and is only counted. */
  private element({ name, predicate }: Step, json: JsonValue, offset: number, isOpaque = false): void {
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
    if (!rule || isOpaque) return;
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
    if (grammar.value) return this.tags.textOf(json, offset, holdsList(grammar)) !== undefined;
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
    const text = json === null ? '' : this.tags.textOf(json, offset, holdsList(grammar));
    if (text === undefined) this.validator.overlookText();
    if (!text) return;
    this.events.characters = text;
    this.validator.text();
  }

  private mixedItem(grammar: Grammar, json: JsonValue, offset: number): void {
    if (!(json instanceof JsonObject)) return this.text(grammar, json, offset);
    const { mixed } = jsonShapeOf(grammar.layout!, this.keys);
    json.keys.forEach((key, index) =>
      this.child(grammar.layout, mixed.get(key), key, json.values[index], json.offsets[index]),
    );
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
    eachItem(json, offset, (item, at) => this.element(this.picked(member.matches, item), item, at));
  }

  private matched(match: Match, json: JsonValue, offset: number): void {
    if (match.kind === 'group') return this.element(match.step, json, offset);
    const {
      slot: { property },
      term,
      declaration,
      step,
    } = match;
    const isSole = soleElement(property);
    const isList = property.list || term.list;
    // Null may stand for a list that is nullable, and for a branch that is not taken.
    if (
      json === null &&
      (isSole ? isList && property.nulls.nullability === 'nullable' : !property.list && !declaration.nillable)
    )
      return;
    if (isList) eachItem(json, offset, (item, at) => this.element(step, item, at));
    else this.element(step, json, offset);
  }

  private picked(matches: readonly Match[], json: JsonValue): Step {
    const has = ({ name, value }: NonNullable<Step['predicate']>): boolean =>
      json instanceof JsonObject && scalarText(json.get(this.keys.attribute(name))) === value;
    return (
      matches.find(({ step }) => step.predicate && has(step.predicate))?.step ?? {
        name: matches[0].step.name,
      }
    );
  }

  private unmapped(layout: Layout | undefined, key: string, json: JsonValue, offset: number): void {
    const { keys } = this;
    const terms = layout?.open.map(({ term }) => term) ?? [];
    const variable = terms.find((term) => term.kind === 'variable');
    const loose = keys.parse(key);
    const name = variable
      ? new QName(loose.namespace ?? variable.namespace ?? '', loose.localName)
      : elementSpellings(this.model, keys).read(key);
    const wildcard = terms
      .filter((term) => term.kind === 'wildcard')
      .find((term) => admits(term.wildcard, name.namespace));
    if (variable ?? wildcard) {
      const isOpaque = !variable && !(wildcard!.lax && this.model.elements.has(name.toString()));
      return eachItem(json, offset, (item, at) => this.element({ name }, item, at, isOpaque));
    }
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

function holdsList({ value }: Grammar): boolean {
  return value !== undefined && (value.refers || isListType(value.type));
}

function offsetIn({ json, offset, attributes }: JsonTag, name: Name | undefined): number {
  if (!name || !(json instanceof JsonObject)) return offset;
  const index = json.keys.findIndex((key) => {
    const held = attributes.get(key)?.name;
    return held?.localName === name.localName && held.namespace === name.namespace;
  });
  return json.offsets[index] ?? offset;
}
