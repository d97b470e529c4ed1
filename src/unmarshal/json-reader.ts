import { requireBuiltIn } from '../datatypes/built-in.js';
import type { ParseContext, SimpleType } from '../datatypes/simple-type.js';
import { advised } from '../errors/advice.js';
import type { Problem } from '../errors/oxbind-error.js';
import { listOf, quote, suggest } from '../errors/wording.js';
import { describeJson, eachItem, eachMember, scalarText } from '../json/json-items.js';
import { JsonNumber, JsonObject, type JsonValue } from '../json/json-value.js';
import type { Particle } from '../model/content/particle.js';
import { NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import { jsonPreview, typeOfPreview } from '../model/instances/previews.js';
import { usesExtractor } from '../model/instances/subtypes.js';
import { simpleTypeNamed } from '../model/instances/values.js';
import { contentOfGroup } from '../model/json/map-objects.js';
import type {
  ElementMember,
  GroupMember,
  JsonLayout,
  MixedMember,
  MoxyMember,
  TextMember,
} from '../model/json/members.js';
import type { MoxyLayout } from '../model/json/moxy-layout.js';
import type { MoxyShape, StatedType } from '../model/json/moxy-shape.js';
import type { ElementMatch, OpenMatch, Slot } from '../model/layout.js';
import {
  admits,
  PLAIN_NULLS,
  type ElementDeclaration,
  type ElementsProperty,
  type NullHandling,
  type Term,
  type TextValue,
  type TypeModel,
} from '../model/types.js';
import { arrange, type Arrangeable } from '../validate/content/arrangement.js';
import { jsonContext, jsonTextFor } from '../validate/json/json-text.js';
import { isNCName } from '../xml/names.js';
import type { QName } from '../xml/qname.js';
import { openFrame, type Frame } from './frame.js';
import {
  discriminated,
  extracted,
  hasRoom,
  namedVariable,
  pickOpen,
  rejectAbstract,
  Remembering,
  storeItem,
  subtypeNamed,
  withType,
  type Recipient,
} from './items.js';
import { checkedName, readJsonNode } from './json-nodes.js';
import type { ReadSession } from './session.js';

/** Where the value of an element goes: into a slot of `frame`, or with neither to the caller, as a root. */
export interface Destination {
  readonly selection: Selection;
  readonly frame?: Frame;
  readonly slot?: Slot<ElementsProperty>;
  /** The key of the attribute that picked the element from its namesakes. */
  readonly predicateKey?: string | undefined;
}

type WaitingItem = Arrangeable & { readonly read: () => void };

/** The general engine for JSON: it follows the shape's members over a parsed document. `at` is an offset in that. */
export class JsonReader {
  readonly #context: ParseContext;
  /** By slot index: the items of the open object's lists whose order is yet to be found. */
  #waiting: Map<number, WaitingItem[]> | undefined = undefined;

  constructor(
    readonly session: ReadSession,
    readonly shape: MoxyShape,
  ) {
    this.#context = jsonContext(session.limits);
  }

  /** Reads the value of one element. */
  element(
    { name, value }: Pick<ElementDeclaration, 'name' | 'value'>,
    json: JsonValue,
    at: number,
    to: Destination,
  ): unknown {
    const { session, shape } = this;
    const nulls = to.slot?.property.itemNulls ?? PLAIN_NULLS;
    if (json === null) return session.nullValue(nulls, at);
    const declared = value.kind === 'object' ? value.type : undefined;
    const stated = shape.statedType(json, declared, to.predicateKey);
    const statedName = stated?.by === 'name' ? stated.name : undefined;
    const type = declared
      ? this.#subtype(declared, stated, json, at)
      : statedName && session.model.typesByXmlName.get(String(statedName));
    // A simple type may have a complex subtype, which adds attributes to its text.
    if (value.kind === 'reference' || (value.kind === 'simple' && (!type?.layout.text || value.adapter))) {
      const hasPredicate = to.predicateKey !== undefined && json instanceof JsonObject;
      const content = hasPredicate ? json.get(shape.keys.textBeside(to.predicateKey)) : json;
      return this.#parse(value, content === undefined ? '' : content, nulls, at);
    }
    if (type?.abstract) return rejectAbstract(session, type, at);
    if (type) {
      if (json instanceof JsonObject && shape.looksPlain(type, json)) {
        return void session.report({ ...plainProblem(json), ...session.locate(at) });
      }
      const frame = openFrame(session, type, to.selection, at, to.frame, to.slot);
      this.#fill(frame, shape.layoutOf(type), json, at, [stated?.key, to.predicateKey]);
      return session.adapt(value.adapter, frame.close(), at);
    }
    if (declared) return undefined;
    const read = session.adapt(value.adapter, this.#untyped(name, statedName, json, nulls, at), at);
    // An untyped string that has no type key is written without one again.
    return typeof json === 'string' ? new Remembering(read, { value: json, type: undefined }) : read;
  }

  #subtype(
    declared: TypeModel,
    stated: StatedType | undefined,
    json: JsonValue,
    at: number,
  ): TypeModel | undefined {
    if (!stated && !usesExtractor(declared)) return declared;
    if (!stated) {
      return extracted(this.session, at, () => typeOfPreview(jsonPreview(json, this.shape), declared));
    }
    if (stated.by === 'discriminator') return discriminated(this.session, declared, stated.text, at);
    return subtypeNamed(this.session, declared, stated.name, at, (name) =>
      this.shape.typeNames(declared).keyOf(name),
    );
  }

  #untyped(
    name: QName,
    typeName: QName | undefined,
    json: JsonValue,
    nulls: NullHandling,
    at: number,
  ): unknown {
    const { keys, model } = this.shape;
    if (json instanceof JsonNumber) return this.#parse(simpleValue(typeOfNumber(json)), json, nulls, at);
    if (typeof json !== 'object') return json;
    const type = typeName && simpleTypeNamed(model, typeName);
    const content = json instanceof JsonObject && json.keys.length === 2 ? json.get(keys.text) : undefined;
    if (!type || content === undefined) return readJsonNode(this, name, json, at);
    const value = this.#parse(simpleValue(type), content, nulls, at);
    return value === null ? value : withType(type, value);
  }

  #parse(value: TextValue, json: JsonValue, nulls: NullHandling, at: number): unknown {
    const { session } = this;
    if (json === null || (json === '' && nulls.emptyIsNull)) return session.nullValue(nulls, at);
    const text = jsonTextFor(value, json);
    return typeof text === 'string'
      ? session.parse(value, text, this.#context, at)
      : session.reject(text.code, text.message, at);
  }

  /** Reads the content of an object's element or of a grouping element. `used` are the keys that chose its type or place. */
  #fill(
    frame: Frame,
    layout: MoxyLayout,
    json: JsonValue,
    at: number,
    used: readonly (string | undefined)[],
  ): void {
    if (!(json instanceof JsonObject)) {
      if (layout.text) return this.#member(frame, layout, layout.text, json, at);
      return this.session.reject('INVALID_VALUE', `Expected an object, but found ${describeJson(json)}`, at);
    }
    const outer = this.#waiting;
    const waiting = (this.#waiting =
      layout.orders.size > 0 ? new Map([...layout.orders.keys()].map((index) => [index, []])) : undefined);
    eachMember(json, (key, value, valueAt) => {
      const member = layout.members.get(key);
      const isOwn = layout.layout === frame.type.layout;
      if (value === null && isOwn && key === layout.textKey && !takesNull(layout.text)) frame.markNil();
      else if (member) this.#member(frame, layout, member, value, valueAt);
      else if (!used.includes(key) && !(isOwn && this.#restatesType(frame.type, key, value))) {
        if (!this.#anyAttribute(frame, layout, key, value)) {
          this.#unmapped(frame, layout, key, value, valueAt);
        }
      }
    });
    this.#waiting = undefined;
    for (const [index, particle] of waiting ? layout.orders : []) {
      this.#readInOrder(particle, waiting?.get(index) ?? [], at);
    }
    this.#waiting = outer;
  }

  /** Reads an item at once, or keeps it until all the items of its list are known. */
  #readOrWait(frame: Frame, { slot, term }: Recipient, key: string, read: () => void): void {
    const waiting = this.#waiting?.get(slot.index);
    if (!waiting) return read();
    waiting.push({ term, key, read });
    frame.progress = slot.index;
  }

  #readInOrder(particle: Particle, waiting: readonly WaitingItem[], at: number): void {
    const { items, ambiguous } = arrange(particle, waiting);
    if (ambiguous) {
      const fault = `The items of ${listOf(ambiguous.map(quote), 'and')} belong to one repeated sequence, and this JSON does not say which go together`;
      this.session.report({
        ...advised('AMBIGUOUS_ORDER', fault, 'WRITE_AS_PLAIN'),
        ...this.session.locate(at),
      });
    }
    for (const { read } of items) read();
  }

  #member(frame: Frame, layout: MoxyLayout, member: MoxyMember, json: JsonValue, at: number): void {
    if (member.kind === 'element') return this.#elements(frame, member, json, at);
    if (member.kind === 'group') return this.#group(frame, member, json, at);
    if (member.kind === 'namesakes') {
      return eachItem(json, at, (item, itemAt, index) => {
        const namesake = this.shape.namesakeOf(member, item, index);
        if (!namesake) return this.session.unknown(`item of ${quote(member.key)}`, itemAt);
        const { predicate } = namesake.step;
        const predicateKey = predicate && this.shape.attributeIn(item, predicate.name)?.key;
        if (namesake.kind === 'group') this.#group(frame, namesake, item, itemAt, predicateKey);
        // Null holds the place of a position that is unset.
        else if (item !== null || namesake.declaration.nillable) {
          this.#item(frame, namesake, item, itemAt, predicateKey);
        }
      });
    }
    if (frame.select(member.slot) === NONE) return;
    if (member.kind === 'mixed') return this.#mixed(frame, layout, member, json, at);
    frame.values[member.slot.index] = this.#parse(member.value, json, member.slot.property.nulls, at);
  }

  #mixed(
    frame: Frame,
    layout: MoxyLayout,
    { slot, members }: MixedMember,
    json: JsonValue,
    at: number,
  ): void {
    const items = frame.listAt(slot.index);
    eachItem(json, at, (item, itemAt) => {
      if (scalarText(item) !== undefined) return void items.push(scalarText(item));
      if (!(item instanceof JsonObject)) {
        return this.session.reject(
          'INVALID_VALUE',
          `Expected text or an object, but found ${describeJson(item)}`,
          itemAt,
        );
      }
      eachMember(item, (key, value, valueAt) => {
        const member = members.get(key);
        if (member) this.#member(frame, layout, member, value, valueAt);
        else this.#unmapped(frame, { layout: layout.layout, members }, key, value, valueAt);
      });
    });
  }

  #elements(frame: Frame, member: ElementMember, json: JsonValue, at: number): void {
    const { slot, isArray, nullMeans } = member;
    if (frame.select(slot) === NONE) return;
    if (json === null && nullMeans === 'null list') return this.#nullList(frame, slot, at);
    if (slot.property.list) frame.listAt(slot.index);
    const read = (item: JsonValue, itemAt: number): void => {
      if (member.needsOrder) {
        this.#readOrWait(frame, member, member.key, () => this.#item(frame, member, item, itemAt));
      } else if (item !== null || nullMeans !== 'nothing') this.#item(frame, member, item, itemAt);
    };
    if (isArray) eachItem(json, at, read);
    else read(json, at);
  }

  #group(frame: Frame, member: GroupMember, json: JsonValue, at: number, predicateKey?: string): void {
    const { group, array, content } = member;
    for (const slot of group.wraps.filter((each) => frame.select(each) !== NONE)) {
      if (json === null) this.#nullList(frame, slot, at);
      else frame.listAt(slot.index);
    }
    if (json === null) return;
    if (array) this.#elements(frame, array, json, at);
    else this.#fill(frame, content, contentOfGroup(member, json, this.shape), at, [predicateKey]);
  }

  #nullList(frame: Frame, { index, property }: Slot, at: number): void {
    frame.values[index] = this.session.nullValue(property.nulls, at);
  }

  /** Reads one declared element into a slot. */
  #item(
    frame: Frame,
    { slot, term, declaration }: Pick<ElementMatch, 'slot' | 'declaration'> & { term: Term },
    json: JsonValue,
    at: number,
    predicateKey?: string,
  ): void {
    const { session } = this;
    const selection = selectTerm(frame.select(slot), term);
    if (selection === NONE || !hasRoom(session, frame, { slot, term }, declaration.name.localName, at)) {
      return;
    }
    const value = this.element(declaration, json, at, { selection, frame, slot, predicateKey });
    storeItem(session, frame, { slot, term, declaration }, value);
  }

  /** A type key that repeats what is known, perhaps with another writer's prefix, and a discriminator left null. */
  #restatesType({ xmlName, discriminator }: TypeModel, key: string, json: JsonValue): boolean {
    const { keys } = this.shape;
    if (discriminator && key === keys.attribute(discriminator.name)) return true;
    return (
      key === keys.type &&
      typeof json === 'string' &&
      xmlName !== undefined &&
      json.endsWith(xmlName.localName)
    );
  }

  /** Tells whether the wildcard for attributes took the key. */
  #anyAttribute(
    frame: Frame,
    { layout: { anyAttribute: slot } }: MoxyLayout,
    key: string,
    json: JsonValue,
  ): boolean {
    const text = scalarText(json);
    const name = slot && text !== undefined && this.shape.keys.parseAttribute(key);
    if (!name || !isNCName(name.localName)) return false;
    // A key without a prefix does not say its namespace, so the wildcard cannot refuse it.
    if (name.namespace !== '' && !admits(slot.property.wildcard, name.namespace)) return false;
    if (frame.select(slot) !== NONE) {
      ((frame.values[slot.index] ??= new Map()) as Map<string, string>).set(String(name), text);
    }
    return true;
  }

  /** A key that no member has stands for elements of a wildcard or a variable node, or else is unknown. */
  #unmapped(
    frame: Frame,
    { layout, members }: Pick<JsonLayout<MoxyMember>, 'layout' | 'members'>,
    key: string,
    json: JsonValue,
    at: number,
  ): void {
    const { session } = this;
    const { name, takers } = this.shape.openElementOf(layout, key);
    const takerOfNext = (): OpenMatch | undefined => pickOpen(frame, { open: takers }, name.namespace);
    const first = takerOfNext();
    if (first) {
      eachItem(json, at, (item, itemAt) => {
        const taker = takerOfNext() ?? first;
        this.#readOrWait(frame, taker, key, () => this.#openItem(frame, taker, name, item, itemAt));
      });
    } else if (session.reportsUnknown) session.unknown(`key ${quote(key)}`, at, suggest(key, members.keys()));
  }

  #openItem(frame: Frame, { slot, term }: OpenMatch, name: QName, json: JsonValue, at: number): void {
    const { session } = this;
    const declaration = term.kind === 'wildcard' && term.lax && session.model.elements.get(String(name));
    if (declaration) {
      const isUnusedBranch = json === null && !slot.property.list && !declaration.nillable;
      return isUnusedBranch ? undefined : this.#item(frame, { slot, term, declaration }, json, at);
    }
    const selection = selectTerm(frame.select(slot), term);
    if (selection === NONE || !hasRoom(session, frame, { slot, term }, name.localName, at)) return;
    let value: unknown;
    if (term.kind === 'wildcard') {
      value = checkedName(session, name, at) && readJsonNode(this, name, json, at);
    } else {
      // A variable node is an object even when it is null, since it must hold its name.
      const content =
        json ?? new JsonObject(at, [this.shape.layoutOf(term.value.type).textKey], [null], [at]);
      value = namedVariable(frame, term, name, () =>
        this.element({ name, value: term.value }, content, at, { selection, frame, slot }),
      );
    }
    storeItem(session, frame, { slot, term }, value);
  }
}

export function plainProblem({ keys }: JsonObject): Problem {
  return advised(
    'UNEXPECTED_CONTENT',
    `The keys of this object, such as ${quote(keys.find((key) => !key.startsWith('$')) ?? keys[0])}, are those of plain data`,
    'READ_AS_PLAIN',
  );
}

/** Whether a null text is the text property's own null. Otherwise it marks the whole object as nil. */
function takesNull(text: TextMember | undefined): boolean {
  const nulls = text?.slot.property.nulls;
  return nulls?.writeAs === 'nil' || nulls?.nullability === 'nonNull';
}

/** The type of a number that has no type key: one held in a `number` where that loses nothing. */
export function typeOfNumber({ text }: JsonNumber): SimpleType {
  const isDouble = String(Number(text)) === text || /[eE]/.test(text);
  return requireBuiltIn(isDouble ? 'double' : text.includes('.') ? 'decimal' : 'integer');
}

export function simpleValue(type: SimpleType): TextValue {
  return { kind: 'simple', type, adapter: undefined };
}
