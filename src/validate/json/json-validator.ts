// Validation of JSON in MOXy's shape. A parsed document goes in, and problems come out in the log. The validator only
// knows XML, so it is told of the elements, attributes and texts that the JSON stands for, with their order left aside.
import type { Limits } from '../../errors/limits.js';
import { OxbindError, type Place } from '../../errors/oxbind-error.js';
import { describeJson, eachItem, eachMember, scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import { jsonPreview, typeOfPreview } from '../../model/instances/previews.js';
import { labelled, usesExtractor } from '../../model/instances/subtypes.js';
import { XSI_NIL, XSI_TYPE } from '../../model/instances/values.js';
import { contentOfGroup } from '../../model/json/map-objects.js';
import type { AttributeMember, GroupMember, JsonLayout, MoxyMember } from '../../model/json/members.js';
import type { MoxyLayout } from '../../model/json/moxy-layout.js';
import type { MoxyShape } from '../../model/json/moxy-shape.js';
import { admits, type Step, type TypeModel, type Wildcard } from '../../model/types.js';
import { expandedName, type Name, type QName } from '../../xml/qname.js';
import { mismatch, unknownName } from '../content-faults.js';
import { typeNamed } from '../derivation.js';
import type { ElementRule } from '../element-rule.js';
import { ANY_TYPE, grammarOf, grammarOfType, type Grammar } from '../grammar.js';
import { HeldEvents, type HeldAttribute } from '../held-events.js';
import type { ProblemLog } from '../problem-log.js';
import type { ExpectedRoot } from '../root.js';
import type { Fault, Report, Source } from '../source.js';
import { Validator } from '../validator.js';
import { jsonContext, jsonText, jsonTextFor } from './json-text.js';

interface JsonAttribute extends HeldAttribute {
  /** Set if it has a place of its own. */
  readonly offset?: number;
  /** Set if it is present but no single value, and so has been reported. */
  readonly isRefused?: boolean;
}

/** The start tag that a JSON value stands for. */
interface JsonTag {
  readonly offset: number;
  /** By key. `undefined` for a key that is accounted for, but gives the validator nothing to check. */
  readonly attributes: Map<string, JsonAttribute | undefined>;
  /** The same by `{uri}local`, once one of them has a problem. */
  byName?: Map<string, JsonAttribute>;
}

/** What the parent's layout says of a child element. */
interface Child {
  readonly step: Step;
  readonly kind?: 'element' | 'group' | 'node';
}

type Keyed = Pick<JsonLayout<MoxyMember>, 'layout' | 'members'>;

export class JsonValidator {
  private readonly validator: Validator;
  private readonly events = new HeldEvents<JsonTag>({ offset: 0, attributes: new Map() });
  private readonly report: Report;
  private expected: ExpectedRoot | undefined = undefined;

  constructor(
    private readonly shape: MoxyShape,
    limits: Limits,
    locate: (offset: number) => Place,
    log: ProblemLog,
  ) {
    const source: Source = {
      events: this.events,
      context: jsonContext(limits),
      isUnordered: true,
      isBeingRead: true,
      locate: (tag, name) => locate(attributeIn(tag as JsonTag, name)?.offset ?? (tag as JsonTag).offset),
      hasEntity: () => true,
    };
    const report = log.reporterFor(source);
    this.report = (fault, tag, name) => {
      if (!attributeIn(tag as JsonTag, name)?.isRefused) report(fault, tag, name);
    };
    this.validator = new Validator(shape.model, () => this.expected, source, this.report);
  }

  root(expected: ExpectedRoot, name: QName, json: JsonValue, offset: number): void {
    this.expected = expected;
    this.element({ step: { name } }, json, offset);
  }

  /** At the end of the document. */
  finish(): void {
    this.validator.finish();
  }

  private element(child: Child | GroupMember, json: JsonValue, offset: number): void {
    const { validator, events, shape } = this;
    const { name, predicate } = child.step;
    const tag: JsonTag = { offset, attributes: new Map() };
    const predicateKey = predicate && shape.attributeIn(json, predicate.name)?.key;
    if (predicateKey) tag.attributes.set(predicateKey, predicate);
    const stated = shape.statedType(json, undefined, predicateKey);
    const isTyped = stated?.by === 'name' && typeNamed(shape.model, stated.name);
    events.startTag(name, tag);
    events.attributes = [
      ...(predicate ? [predicate] : []),
      ...(isTyped ? [{ name: XSI_TYPE, value: String(stated.name) }] : []),
    ];
    const rule = validator.place();
    // A node has a shape of its own, so it is only counted.
    if (!rule || child.kind === 'node') return;
    const group = rule.group && 'content' in child ? child : undefined;
    const grammar = rule.group ? grammarOf(rule) : this.typed(tag, rule, json, predicateKey);
    const layout = group?.content ?? (grammar.type && shape.layoutOf(grammar.type));
    const textKey = layout?.textKey ?? shape.keys.textBeside(predicateKey);
    const isNull = json === null || (json instanceof JsonObject && json.get(textKey) === null);
    const meansEmpty = rule.mayBeEmpty || (json !== null && (rule.group || grammar.value?.mayBeEmpty));
    if (isNull && (rule.isNillable || !meansEmpty)) {
      tag.attributes.set(textKey, { name: XSI_NIL, value: 'true' });
    }
    if (json instanceof JsonObject && layout) this.addAttributes(tag, json, layout);
    const array = json !== null && group?.array;
    if (!array && !this.isCheckable(grammar, tag, json)) return;
    events.attributes = [...tag.attributes.values()].filter((attribute) => attribute !== undefined);
    if (!validator.enter(rule)) return;
    if (array) this.member(array, json, offset);
    else if (!(json instanceof JsonObject)) this.text(grammar, json, offset);
    else {
      eachMember(json, (key, value, at) => {
        if (tag.attributes.has(key)) return;
        const member = layout?.members.get(key);
        if (member?.kind === 'mixed') {
          this.mixed(grammar, { layout: (layout as MoxyLayout).layout, members: member.members }, value, at);
        } else if (key === textKey && (member || !layout || value === null)) this.text(grammar, value, at);
        else this.child(layout, key, value, at);
      });
    }
    validator.end();
  }

  /** Adds what the JSON says of its type to the tag, and gives the grammar of that type. */
  private typed({ attributes }: JsonTag, rule: ElementRule, json: JsonValue, predicateKey?: string): Grammar {
    const declared = grammarOf(rule);
    const stated = this.shape.statedType(json, declared.type, predicateKey);
    if (!stated) {
      return declared.type && usesExtractor(declared.type)
        ? this.extracted(rule, declared.type, json)
        : declared;
    }
    const isNamed = stated.by === 'name';
    const type = isNamed
      ? typeNamed(this.shape.model, stated.name)
      : declared.type && labelled(declared.type, stated.text);
    const attribute = isNamed
      ? { name: XSI_TYPE, value: String(stated.name) }
      : { name: stated.attribute, value: stated.text };
    if (type || declared.type) attributes.set(stated.key, { ...attribute, offset: stated.offset });
    return type ? grammarOfType(type, rule.selection) : declared;
  }

  private extracted(rule: ElementRule, declared: TypeModel, json: JsonValue): Grammar {
    try {
      const type = json === null ? declared : typeOfPreview(jsonPreview(json, this.shape), declared);
      this.events.impliedType = type.xmlName;
      return type === declared ? grammarOf(rule) : grammarOfType(type, rule.selection);
    } catch (error) {
      // The reader asks the extractor too, and reports its failure.
      if (error instanceof OxbindError) return grammarOf(rule);
      throw error;
    }
  }

  private addAttributes({ attributes }: JsonTag, json: JsonObject, { members, layout }: MoxyLayout): void {
    eachMember(json, (key, given, offset) => {
      const member = members.get(key);
      if (member?.kind === 'attribute') {
        return void attributes.set(key, this.attribute(member, given, offset));
      }
      const wildcard = !member && !attributes.has(key) && layout.anyAttribute?.property.wildcard;
      const value = scalarText(given);
      const keyed = wildcard && value !== undefined && this.shape.keys.parseAttribute(key);
      if (!keyed) return;
      const name = this.declaredAs(keyed, wildcard) ?? keyed;
      if (admits(wildcard, name.namespace)) attributes.set(key, { name, value, offset });
      // A key without a prefix does not say its namespace, so the wildcard cannot refuse it.
      else if (name.namespace === '') attributes.set(key, undefined);
    });
  }

  private attribute(
    { slot: { property }, value: type }: AttributeMember,
    json: JsonValue,
    offset: number,
  ): JsonAttribute | undefined {
    const { name } = property.declaration;
    if (json === null) return property.nulls.writeAs === 'empty' ? { name, value: '', offset } : undefined;
    const value = this.unlessRefused(jsonTextFor(type, json), offset);
    return { name, value: value ?? '', offset, isRefused: value === undefined };
  }

  /** The global attribute that a key with no namespace must mean, if it is to be valid. */
  private declaredAs({ namespace, localName }: QName, wildcard: Wildcard): QName | undefined {
    if (namespace !== '' || (wildcard.processContents !== 'strict' && admits(wildcard, ''))) return undefined;
    const names = [...this.shape.model.attributes.values()].map(({ name }) => name);
    return names.find((name) => name.localName === localName && admits(wildcard, name.namespace));
  }

  /** Whether the JSON is of a kind that can be checked against the grammar. */
  private isCheckable(grammar: Grammar, { offset, attributes }: JsonTag, json: JsonValue): boolean {
    if (json === null) return true;
    if (grammar === ANY_TYPE) return scalarText(json) !== undefined;
    if (json instanceof JsonObject && (grammar.layout || attributes.size > 0)) return true;
    if (grammar.value) return this.textOf(grammar, json, offset) !== undefined;
    return !!this.unlessRefused(mismatch('INVALID_VALUE', 'an object', describeJson(json)), offset);
  }

  private text(grammar: Grammar, json: JsonValue, offset: number): void {
    const text = json === null ? '' : this.textOf(grammar, json, offset);
    if (text === undefined) this.validator.overlookText();
    if (!text) return;
    this.events.characters = text;
    this.validator.text();
  }

  private textOf({ value }: Grammar, json: JsonValue, offset: number): string | undefined {
    const isList = value !== undefined && (value.refers || value.type.variety === 'list');
    return this.unlessRefused(jsonText(json, value?.type, isList), offset);
  }

  private mixed(grammar: Grammar, layout: Keyed, json: JsonValue, offset: number): void {
    eachItem(json, offset, (item, at) => {
      if (item instanceof JsonObject) {
        eachMember(item, (key, value, valueAt) => this.child(layout, key, value, valueAt));
      } else this.text(grammar, item, at);
    });
  }

  private child(layout: Keyed | undefined, key: string, json: JsonValue, offset: number): void {
    const member = layout?.members.get(key);
    if (member) return this.member(member, json, offset);
    const open = layout && this.shape.openElementOf(layout.layout, key);
    const term = open?.takers
      .map((each) => each.term)
      .find((each) => each.kind === 'variable' || admits(each.wildcard, open.name.namespace));
    if (!open || !term) {
      return void this.unlessRefused(
        unknownName('key', key, [...(layout?.members.keys() ?? [this.shape.keys.text])]),
        offset,
      );
    }
    const isNode =
      term.kind === 'wildcard' && !(term.lax && this.shape.model.elements.has(String(open.name)));
    eachItem(json, offset, (item, at) =>
      this.element({ step: open, kind: isNode ? 'node' : 'element' }, item, at),
    );
  }

  private member(member: MoxyMember, json: JsonValue, offset: number): void {
    if (member.kind === 'group') this.element(member, contentOfGroup(member, json, this.shape), offset);
    else if (member.kind === 'namesakes') {
      const unpicked = { step: { name: member.members[0].step.name } };
      eachItem(json, offset, (item, at, index) =>
        this.element(this.shape.namesakeOf(member, item, index) ?? unpicked, item, at),
      );
    } else if (member.kind === 'element') {
      const mayBeNullList =
        member.nullMeans === 'null list' && member.slot.property.nulls.nullability === 'nullable';
      if (json === null && (mayBeNullList || member.nullMeans === 'nothing')) return;
      if (member.isArray) eachItem(json, offset, (item, at) => this.element(member, item, at));
      else this.element(member, json, offset);
    }
  }

  private unlessRefused(text: string | Fault, offset: number): string | undefined {
    if (typeof text === 'string') return text;
    this.report(text, { offset, attributes: new Map() });
    return undefined;
  }
}

function attributeIn(tag: JsonTag, name: Name | undefined): JsonAttribute | undefined {
  if (!name) return undefined;
  const keyOf = ({ namespace, localName }: Name): string => expandedName(namespace, localName);
  tag.byName ??= new Map(
    [...tag.attributes.values()].flatMap((each) => (each ? [[keyOf(each.name), each]] : [])),
  );
  return tag.byName.get(keyOf(name));
}
