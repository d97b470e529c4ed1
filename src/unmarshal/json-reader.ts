import { quote } from '../errors/wording.js';
import { describeJson, eachItem, eachMember, scalarText } from '../json/json-items.js';
import { JsonNumber, JsonObject, type JsonValue } from '../json/json-value.js';
import type { JsonKeys } from '../model/json/keys.js';
import { subtypeSpellings, typeSpellings } from '../model/json/names.js';
import {
  arrayOfWrapper,
  clashProblem,
  jsonShapeOf,
  soleElement,
  type JsonMember,
  type JsonShape,
} from '../model/json/shape.js';
import type { ElementMatch, Group, Layout, Match, Slot } from '../model/layout.js';
import type { Spelling } from '../model/instances/hidden-state.js';
import { NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import {
  PLAIN_NULLS,
  type ElementDeclaration,
  type ElementsProperty,
  type NullHandling,
  type Term,
  type TypeModel,
  type ValueType,
} from '../model/types.js';
import { simpleTypeNamed } from '../model/instances/values.js';
import type { QName } from '../xml/qname.js';
import { openFrame, type Frame } from './frame.js';
import { discriminated, hasRoom, storeItem, subtypeNamed, withType } from './items.js';
import { readJsonNode } from './json-nodes.js';
import { UnmappedKeys } from './json-unmapped.js';
import { JsonValues } from './json-values.js';
import type { ReadSession } from './session.js';

/** The element that a JSON value stands for. */
export interface JsonElement {
  readonly name: QName;
  readonly value: ValueType;
}

/** The general engine for JSON: it follows the model over a parsed document. A position is an offset in it. */
export class JsonReader {
  /** Left by `element` for an untyped text that had no type key. */
  spelling: Spelling | undefined = undefined;
  readonly #values: JsonValues;
  readonly #unmapped: UnmappedKeys;
  readonly #shapes = new Map<Layout, JsonShape>();

  constructor(
    readonly session: ReadSession,
    readonly keys: JsonKeys,
  ) {
    this.#values = new JsonValues(session);
    this.#unmapped = new UnmappedKeys(this);
  }

  /** Reads the value of one element, for a slot of `parent` or as a root. `picker` is its predicate's key. */
  element(
    { name, value }: JsonElement,
    json: JsonValue,
    position: number,
    selection: Selection,
    parent?: Frame,
    slot?: Slot<ElementsProperty>,
    picker?: string,
  ): unknown {
    const { session, keys } = this;
    const nulls = slot ? slot.property.itemNulls : PLAIN_NULLS;
    this.spelling = undefined;
    if (json === null) return session.nullValue(nulls, position);
    let type: TypeModel | undefined;
    if (value.kind === 'object') {
      type = json instanceof JsonObject ? this.#typeOf(value.type, json, position) : value.type;
      if (!type) return undefined;
    } else {
      const stated = json instanceof JsonObject ? this.#statedType(json) : undefined;
      type = stated && session.model.typesByXmlName.get(stated.toString());
      if (value.kind === 'any' && !type) {
        return session.adapt(value.adapter, this.#untyped(name, stated, json, nulls, position), position);
      }
      if (value.kind !== 'any' && (!type?.layout.text || value.adapter || value.kind === 'reference')) {
        const content = picker !== undefined && json instanceof JsonObject ? json.get(keys.text) : json;
        return this.#values.parse(value, content === undefined ? '' : content, nulls, position);
      }
    }
    const frame = openFrame(session, type!, selection, position, parent, slot);
    this.#fill(frame, type!.layout, json, position, picker);
    this.spelling = undefined;
    return session.adapt(value.adapter, frame.close(), position);
  }

  shapeOf(layout: Layout): JsonShape {
    let shape = this.#shapes.get(layout);
    if (!shape) this.#shapes.set(layout, (shape = jsonShapeOf(layout, this.keys)));
    return shape;
  }

  #typeOf(declared: TypeModel, json: JsonObject, position: number): TypeModel | undefined {
    const { session, keys } = this;
    if (declared.discriminator) {
      const stated = scalarText(json.get(keys.attribute(declared.discriminator.name)));
      if (stated !== undefined) return discriminated(session, declared, stated, position);
    }
    if (declared.subtypes.length === 0 || this.shapeOf(declared.layout).members.has(keys.type)) {
      return declared;
    }
    const stated = scalarText(json.get(keys.type));
    if (stated === undefined) return declared;
    const spellings = subtypeSpellings(declared, keys);
    return subtypeNamed(session, declared, spellings.read(stated), position, (name) => spellings.spell(name));
  }

  #statedType(json: JsonObject): QName | undefined {
    const stated = json.get(this.keys.type);
    return typeof stated === 'string' ? typeSpellings(this.session.model, this.keys).read(stated) : undefined;
  }

  #untyped(
    name: QName,
    stated: QName | undefined,
    json: JsonValue,
    nulls: NullHandling,
    position: number,
  ): unknown {
    const { session, keys } = this;
    if (json instanceof JsonNumber) return this.#values.untypedNumber(json, position);
    if (typeof json === 'string') this.spelling = { value: json, type: undefined };
    if (typeof json !== 'object') return json;
    const type = stated && simpleTypeNamed(session.model, stated);
    const content = json instanceof JsonObject && json.keys.length === 2 ? json.get(keys.text) : undefined;
    if (!type || content === undefined) return readJsonNode(session, keys, name, json, position);
    const value = this.#values.parse({ kind: 'simple', type, adapter: undefined }, content, nulls, position);
    return value === null ? value : withType(type, value);
  }

  /** Reads the JSON of an object's element or of a grouping element. */
  #fill(frame: Frame, layout: Layout, json: JsonValue, position: number, picker: string | undefined): void {
    if (!(json instanceof JsonObject)) {
      if (layout.text) return this.#text(frame, layout, json, position);
      return this.session.reject(
        'INVALID_VALUE',
        `Expected an object, but found ${describeJson(json)}`,
        position,
      );
    }
    const { members } = this.shapeOf(layout);
    const { keys, values, offsets } = json;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const member = members.get(key);
      if (member) this.#member(frame, layout, member, key, values[index], offsets[index]);
      else if (key !== picker) this.#unmapped.read(frame, layout, key, values[index], offsets[index]);
    }
  }

  #member(
    frame: Frame,
    layout: Layout,
    member: JsonMember,
    key: string,
    json: JsonValue,
    position: number,
  ): void {
    if (member.kind === 'elements') {
      if (member.picked) {
        eachItem(json, position, (item, at, index) =>
          this.#picked(frame, member.matches, key, item, at, index + 1),
        );
      } else if (member.matches[0].kind === 'group')
        this.#group(frame, member.matches[0].group, json, position);
      else this.#elements(frame, member.matches[0], json, position);
    } else if (member.kind === 'attribute') {
      const { property, index } = member.slot;
      if (frame.select(member.slot) === NONE) return;
      frame.values[index] = this.#values.parse(property.declaration.value, json, property.nulls, position);
    } else if (member.kind === 'text') this.#text(frame, layout, json, position);
    else this.session.report({ ...clashProblem(key, member.rivals), ...this.session.locate(position) });
  }

  #text(frame: Frame, layout: Layout, json: JsonValue, position: number): void {
    const { text, mixed } = layout;
    if (json === null && layout === frame.type.layout && meansNil(text)) {
      frame.markNil();
    } else if (text) {
      if (frame.select(text) !== NONE) {
        frame.values[text.index] = this.#values.parse(text.value, json, text.property.nulls, position);
      }
    } else if (mixed && frame.select(mixed) !== NONE) {
      const items = frame.listAt(mixed.index);
      eachItem(json, position, (item, at) => {
        if (item instanceof JsonObject) {
          eachMember(item, (key, value, valueAt) => this.#inMixed(frame, layout, key, value, valueAt));
        } else if (scalarText(item) !== undefined) items.push(scalarText(item));
        else {
          this.session.reject(
            'INVALID_VALUE',
            `Expected text or an object, but found ${describeJson(item)}`,
            at,
          );
        }
      });
    }
  }

  #inMixed(frame: Frame, layout: Layout, key: string, json: JsonValue, position: number): void {
    const member = this.shapeOf(layout).mixed.get(key);
    if (member) this.#member(frame, layout, member, key, json, position);
    else if (!this.#unmapped.element(frame, layout, key, json, position)) {
      this.session.unknown(`key ${quote(key)}`, position);
    }
  }

  #elements(
    frame: Frame,
    { slot, term, declaration }: ElementMatch,
    json: JsonValue,
    position: number,
  ): void {
    const { property, index } = slot;
    if (!property.list && !term.list) return this.item(frame, slot, term, declaration, json, position);
    if (frame.select(slot) === NONE) return;
    if (json === null && soleElement(property)) {
      frame.values[index] = this.session.nullValue(property.nulls, position);
    } else {
      if (property.list) frame.listAt(index);
      eachItem(json, position, (item, at) => this.item(frame, slot, term, declaration, item, at));
    }
  }

  #picked(
    frame: Frame,
    matches: readonly Match[],
    key: string,
    json: JsonValue,
    position: number,
    count: number,
  ): void {
    const { keys } = this;
    const match = matches.find(({ step: { ordinal = count, predicate } }) => {
      if (!predicate) return ordinal === count;
      return (
        json instanceof JsonObject && scalarText(json.get(keys.attribute(predicate.name))) === predicate.value
      );
    });
    if (!match) return this.session.unknown(`item of ${quote(key)}`, position);
    const picker = match.step.predicate && keys.attribute(match.step.predicate.name);
    if (match.kind === 'group') this.#group(frame, match.group, json, position, picker);
    // Null holds the place of a position that is unset.
    else if (json !== null || match.declaration.nillable) {
      this.item(frame, match.slot, match.term, match.declaration, json, position, picker);
    }
  }

  #group(frame: Frame, group: Group, json: JsonValue, position: number, picker?: string): void {
    for (const slot of group.wraps) {
      if (frame.select(slot) === NONE) continue;
      if (json === null) frame.values[slot.index] = this.session.nullValue(slot.property.nulls, position);
      else frame.listAt(slot.index);
    }
    if (json === null) return;
    if (!arrayOfWrapper(group, this.keys)) return this.#fill(frame, group.layout, json, position, picker);
    const [[match]] = group.layout.byName.values();
    this.#elements(frame, match as ElementMatch, json, position);
  }

  /** Reads one element into a slot. */
  item(
    frame: Frame,
    slot: Slot<ElementsProperty>,
    term: Term,
    declaration: ElementDeclaration,
    json: JsonValue,
    position: number,
    picker?: string,
  ): void {
    const selection = selectTerm(frame.select(slot), term);
    // Clients often send the branches that they do not use as null.
    if (json === null && !slot.property.list && !declaration.nillable && !soleElement(slot.property)) return;
    if (
      selection === NONE ||
      !hasRoom(this.session, frame, slot, term, declaration.name.localName, position)
    ) {
      return;
    }
    const value = this.element(declaration, json, position, selection, frame, slot, picker);
    storeItem(this.session, frame, slot, term, declaration, value, this.spelling);
  }
}

/** Whether a null text marks its object as nil, rather than being the text property's own null. */
function meansNil(text: Layout['text']): boolean {
  return !text || (text.property.nulls.writeAs !== 'nil' && text.property.nulls.nullability !== 'nonNull');
}
