import type { ParseContext } from '../datatypes/simple-type.js';
import { failLimit } from '../errors/limits.js';
import { OxbindError } from '../errors/oxbind-error.js';
import { listOf, quote, suggest } from '../errors/wording.js';
import { dataIn, describeData, isRecord, type DataPlaces, type DataRecord } from '../json/json-data.js';
import { JsonNumber } from '../json/json-value.js';
import { wouldBeRounded } from '../datatypes/inferred-types.js';
import { ALL, NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import { termsSetBy } from '../model/instances/choice-branches.js';
import { newList, setOwn } from '../model/instances/containers.js';
import {
  ensureHiddenState,
  NamedValue,
  rememberedTypeKey,
  type RememberedType,
} from '../model/instances/hidden-state.js';
import { simpleTypeNamed, UNTYPED } from '../model/instances/values.js';
import { entriesOfRecord } from '../model/json/map-objects.js';
import type { AttributesMember, ElementMember, ItemsMember, PlainMember } from '../model/json/members.js';
import {
  CHILDREN_KEY,
  ELEMENT_KEY,
  NIL_KEY,
  OBJECT_KEYS,
  plainKeyOf,
  TYPE_KEY,
  VALUE_KEY,
  type PlainLayout,
  type PlainShape,
} from '../model/json/plain-shape.js';
import { plainFormOf } from '../model/json/plain-values.js';
import {
  PLAIN_NULLS,
  withSubtypes,
  type NullHandling,
  type Property,
  type Term,
  type TextValue,
  type TypeModel,
  type ValueType,
  type VariableTerm,
} from '../model/types.js';
import { admits } from '../particles/wildcard.js';
import { jsonContext } from '../validate/json/json-text.js';
import { plainTextFor, xmlTextFor } from '../validate/json/plain-text.js';
import type { QName } from '../xml/qname.js';
import { CompiledPlainReader } from './compiled/compile-plain.js';
import { Frame } from './frame.js';
import { fallsBack, isEvident, named, nameVariable, narrowedUnion, rememberType, withType } from './items.js';
import { simpleValue, typeOfNumber } from './json-reader.js';
import { namespacesIn, readPlainNode, textsIn } from './plain-nodes.js';
import type { ReadSession } from './session.js';

/** An element that is to be read, and where its value goes: to a property of `owner`, or with none to the caller. */
export interface Expected {
  readonly name: QName;
  readonly value: ValueType;
  readonly selection: Selection;
  readonly owner?: object;
  readonly property?: Property;
  /** Set for a variable node, which holds its own name. */
  readonly variable?: VariableTerm | undefined;
}

/** The object that has a member, and how much of the member's value is to be read. */
export interface Owner {
  readonly object: object;
  readonly selection: Selection;
}

/** The general engine for plain data: it follows the members of the plain shape. `at` is the number of a place. */
export class PlainReader {
  /** How many objects and nodes are open. */
  depth = 0;
  readonly context: ParseContext;
  readonly #compiled: CompiledPlainReader | undefined;

  constructor(
    readonly session: ReadSession,
    readonly shape: PlainShape,
    readonly places: DataPlaces,
  ) {
    this.context = jsonContext(session.limits);
    this.#compiled = CompiledPlainReader.beside(this);
  }

  /** Reads the value of one element. */
  element(expected: Expected, data: unknown, at: number): unknown {
    const { session, shape } = this;
    const { name, value, property } = expected;
    const nulls = property?.kind === 'elements' ? property.itemNulls : PLAIN_NULLS;
    const isWrapped = dataIn(data, VALUE_KEY) !== undefined;
    const [content, contentAt] = isWrapped
      ? [dataIn(data, VALUE_KEY), this.places.within(at, VALUE_KEY)]
      : [data, at];
    if (content === null) return session.nullValue(nulls, at);
    const declared = value.kind === 'object' ? value.type : undefined;
    const stated = shape.statedType(data, declared);
    const found = this.#reporting(at, () => shape.typeOf(data, declared));
    if (declared && !found && stated === undefined) return undefined;
    const type = found ?? (declared && this.#unknownType(declared, stated, at));
    if (declared && !type) return undefined;
    if (type?.abstract) return this.#unknownType(type, undefined, at);
    // A simple type may have a complex subtype, which adds attributes to its text.
    if (
      type &&
      (declared || value.kind === 'any' || (value.kind === 'simple' && type.layout.text && !value.adapter))
    ) {
      return isRecord(data)
        ? session.adapt(value.adapter, this.#object(type, expected, data, at), at)
        : this.refuse('an object', data, at);
    }
    if (value.kind === 'any' && dataIn(data, CHILDREN_KEY) !== undefined) {
      return session.adapt(value.adapter, readPlainNode(this, name, data, at), at);
    }
    const typeName = stated === undefined ? undefined : shape.typeNames().nameOf(describeName(stated));
    const simple = typeName && simpleTypeNamed(session.model, typeName);
    if (value.kind !== 'any') {
      return this.text(
        typeName ? narrowedUnion(session.model, value as TextValue, typeName) : (value as TextValue),
        content,
        nulls,
        contentAt,
      );
    }
    if (simple) {
      return session.adapt(
        value.adapter,
        withType(simple, this.text(simpleValue(simple), content, nulls, contentAt, false)),
        at,
      );
    }
    if (typeName) {
      return session.reject('UNKNOWN_TYPE', `The type ${quote(describeName(stated))} is not known`, at);
    }
    const untyped =
      content instanceof JsonNumber
        ? this.text(simpleValue(typeOfNumber(content)), content, nulls, contentAt)
        : content;
    if (content instanceof JsonNumber || ['string', 'number', 'boolean', 'bigint'].includes(typeof content)) {
      return session.adapt(value.adapter, untyped, at);
    }
    return this.refuse(
      `a single value, or an object with ${TYPE_KEY} or ${CHILDREN_KEY}`,
      content,
      contentAt,
    );
  }

  /** What must be remembered of a simple value for it to be written with the same type and prefixes again. */
  rememberedOf(type: ValueType, data: unknown, value: unknown, at: number): RememberedType | undefined {
    const stated = dataIn(data, TYPE_KEY);
    const content = isRecord(data) ? dataIn(data, VALUE_KEY) : data;
    if (content === undefined || (type.kind !== 'any' && type.kind !== 'simple')) return undefined;
    if (typeof stated === 'string') {
      return type.kind === 'simple' || content === null
        ? { value, type: this.shape.typeNames().nameOf(stated) }
        : undefined;
    }
    return type.kind === 'any' && typeof content === 'string'
      ? { value, type: undefined, namespaces: namespacesIn(this, data, at) }
      : undefined;
  }

  /** The value that a member's data stands for, before the property's own adapter. */
  member(member: Exclude<PlainMember, { kind: 'merged' }>, data: unknown, at: number, owner: Owner): unknown {
    const { property } = member.slot;
    if (member.kind === 'attribute' || member.kind === 'text') {
      return this.text(member.value, data, property.nulls, at);
    }
    if (data === null) return this.session.nullValue(property.nulls, at);
    if (member.kind === 'attributes') return this.#attributes(member, data, at);
    if (!member.slot.property.list) return this.item(member, data, at, owner, 0);
    const entries = entriesOfRecord(member.slot.property, data);
    if (entries) {
      return entries.flatMap(
        (entry, index) => this.item(member, entry, this.places.within(at, entry.key), owner, index) ?? [],
      );
    }
    return this.#array(data, at, (item, itemAt, index) => this.item(member, item, itemAt, owner, index));
  }

  /** The value of a property that holds elements, or the item at `index` of its list. */
  item(member: ElementMember | ItemsMember, data: unknown, at: number, owner: Owner, index: number): unknown {
    const { terms, keyed, mixed, itemNulls } = member.slot.property;
    if (mixed && typeof data === 'string') return data;
    if (data === null) return this.session.nullValue(itemNulls, at);
    if (!keyed) return this.#chosen({ member, terms, owner, index }, data, at);
    if (!isRecord(data)) {
      return this.refuse(`an object with the key ${listOf(terms.map(({ key }) => key as string))}`, data, at);
    }
    const keys = terms.map(({ key }) => plainKeyOf(key as string));
    const choice = {};
    let isCut = false;
    for (const [key, given] of Object.entries(data).sort(([a], [b]) => keys.indexOf(a) - keys.indexOf(b))) {
      const [term, keyAt] = [terms[keys.indexOf(key)], this.places.within(at, key)];
      if (given === undefined) continue;
      if (!term) {
        return this.session.reject(
          'UNKNOWN_PROPERTY',
          `The choice has no branch ${quote(key)}. ${suggest(key, keys)}`,
          keyAt,
        );
      }
      const selection = selectTerm(owner.selection, term);
      const read = (item: unknown, itemAt: number, place: number): unknown =>
        item === null
          ? this.session.nullValue(itemNulls, itemAt)
          : this.#chosen(
              { member, terms: [term], owner: { ...owner, selection }, index: place },
              item,
              itemAt,
            );
      const value =
        selection === NONE
          ? undefined
          : term.list && given !== null
            ? this.#array(given, keyAt, read)
            : read(given, keyAt, index);
      if (value === undefined) isCut = true;
      else setOwn(choice, term.key as string, value);
    }
    if (isCut && Object.keys(choice).length === 0) return undefined;
    return this.#reporting(at, () => termsSetBy(choice, terms) && choice);
  }

  /** A simple value or a reference. Unless `mirrors` is false, the data has the form that `plainFormOf` gives. */
  text(value: TextValue, data: unknown, nulls: NullHandling, at: number, mirrors: boolean = true): unknown {
    const { session } = this;
    if (data === null) return session.nullValue(nulls, at);
    const text = plainTextFor(value, data);
    if (typeof text !== 'string') return session.reject(text.code, text.message, at);
    if (value.kind === 'simple' && !value.adapter && data === text && wouldBeRounded(value.type, text)) {
      return text;
    }
    const form = value.kind === 'simple' && mirrors ? plainFormOf(value) : value;
    // A value that XML could not hold is refused now, and not only when it is written.
    if (
      value.kind === 'simple' &&
      form !== value &&
      this.#reporting(at, () => xmlTextFor(value, text, session.limits)) === undefined
    ) {
      return undefined;
    }
    return session.parse(form, text, this.context, at);
  }

  refuse(expected: string, data: unknown, at: number): undefined {
    return this.session.reject('INVALID_VALUE', `Expected ${expected}, but found ${describeData(data)}`, at);
  }

  /** Runs `read` one level further in. The limit also ends data that contains itself. */
  nested<Result>(at: number, read: () => Result): Result {
    const { limits } = this.session;
    if (this.depth >= limits.maxDepth) {
      failLimit(limits, 'maxDepth', 'Arrays and objects nest too deeply', this.session.locate(at));
    }
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }

  #object(
    type: TypeModel,
    { name, selection, owner, property, variable }: Expected,
    data: DataRecord,
    at: number,
  ): object {
    return this.nested(at, () => {
      const layout = this.shape.layoutOf(type);
      if (this.session.reportsUnknown || layout.takesOtherKeys) {
        this.#checkKeys(type, layout, data, at, variable && plainKeyOf(variable.nameProperty));
      }
      const compiled =
        selection === ALL && !variable && this.#compiled?.read(type, data, at, owner, property);
      if (compiled) return compiled;
      const frame = new Frame(this.session, type, selection, at).open(owner, property);
      if (variable) nameVariable(variable, frame.object, name);
      this.#fill(frame, layout, data, at);
      const [isNil, namespaces] = [dataIn(data, NIL_KEY) ?? false, namespacesIn(this, data, at)];
      if (isNil === true) frame.markNil();
      else if (isNil !== false) this.refuse('true or false', isNil, this.places.within(at, NIL_KEY));
      if (namespaces) ensureHiddenState(frame.object).namespaces = namespaces;
      return frame.close();
    });
  }

  #fill(frame: Frame, { parts }: PlainLayout, data: DataRecord, objectAt: number): void {
    for (const member of parts) {
      const given = dataIn(data, member.key);
      if (given === undefined) continue;
      const at = this.places.within(objectAt, member.key);
      if (member.kind !== 'merged') {
        const selection = frame.select(member.slot);
        if (selection !== NONE) {
          frame.values[member.slot.index] = this.member(member, given, at, {
            object: frame.ownerOf(member.slot),
            selection,
          });
        }
      } else if (isRecord(given)) {
        if (frame.selection === ALL && !member.via.some(({ writeOnly }) => writeOnly)) frame.ownerOf(member);
        if (this.session.reportsUnknown) this.#checkKeys(undefined, member.content, given, at, undefined);
        this.#fill(frame, member.content, given, at);
      } else if (given !== null) this.refuse('an object', given, at);
    }
  }

  /** A key that only a subtype has is an error even where unknown keys are skipped, since the data would lose its type. */
  #checkKeys(
    type: TypeModel | undefined,
    { members }: PlainLayout,
    data: DataRecord,
    at: number,
    nameKey: string | undefined,
  ): void {
    for (const key of Object.keys(data)) {
      if (members.has(key) || OBJECT_KEYS.includes(key) || key === nameKey || data[key] === undefined) {
        continue;
      }
      const keyAt = this.places.within(at, key);
      const isUntyped = type && this.shape.statedType(data, type) === undefined;
      const subtypes = isUntyped
        ? withSubtypes(type).filter((each) => this.shape.layoutOf(each).members.has(key))
        : [];
      const names = subtypes.flatMap((each) => this.shape.typeKeyOf(each, type) ?? []).map(quote);
      if (names.length === 0) this.session.unknown(`key ${quote(key)}`, keyAt, suggest(key, members.keys()));
      else {
        this.session.reject(
          'UNKNOWN_TYPE',
          `The key ${quote(key)} belongs to a subtype; add the key ${TYPE_KEY} with ${listOf(names)}`,
          keyAt,
        );
      }
    }
  }

  /** Reads an item as the element that it is among `terms`, in a form that is written as the same element again. */
  #chosen(
    {
      member,
      terms,
      owner,
      index,
    }: { member: ElementMember | ItemsMember; terms: readonly Term[]; owner: Owner; index: number },
    data: unknown,
    at: number,
  ): unknown {
    const { property } = member.slot;
    const chosen =
      member.kind === 'items'
        ? this.shape.elementOf(member, terms, data)
        : { term: member.term, name: member.step.name, declaration: member.declaration };
    if (!chosen) return this.#refuseElement(member as ItemsMember, terms, data, at);
    const { term, name, declaration } = chosen;
    const isNode = term.kind === 'wildcard' && dataIn(data, CHILDREN_KEY) !== undefined;
    const type = term.kind === 'variable' ? term.value : (!isNode && declaration?.value) || UNTYPED;
    const variable = term.kind === 'variable' ? term : undefined;
    const value = this.element(
      { name, value: type, selection: owner.selection, owner: owner.object, property, variable },
      data,
      at,
    );
    if (value === undefined || variable) return value;
    const remembered = this.rememberedOf(type, data, value, at);
    if (remembered) rememberType(owner.object, rememberedTypeKey(property.name, term.key, index), remembered);
    if (isEvident(property, term) || property.refers || isNode) return value;
    return declaration
      ? named(this.session, property, term, declaration, value)
      : new NamedValue(name, value);
  }

  #attributes({ slot }: AttributesMember, data: unknown, at: number): Map<string, string> {
    const admitted = textsIn(this, data, at).filter(([name, , nameAt]) => {
      return (
        admits(slot.property.wildcard, name.namespace) ||
        this.session.reject(
          'INVALID_VALUE',
          `The namespace of the attribute ${quote(String(name))} is not allowed here`,
          nameAt,
        )
      );
    });
    return new Map(admitted.map(([name, text]) => [String(name), text]));
  }

  #array(
    data: unknown,
    at: number,
    read: (item: unknown, at: number, index: number) => unknown,
  ): unknown[] | undefined {
    if (!Array.isArray(data)) return this.refuse('an array', data, at);
    const list = newList();
    for (let index = 0; index < data.length; index++) {
      const item = read(data[index] ?? null, this.places.within(at, index), list.length);
      if (item !== undefined) list.push(item);
    }
    return list;
  }

  /** Reports a type that cannot be made, unless the options let the declared one stand in for it. */
  #unknownType(declared: TypeModel, stated: unknown, at: number): TypeModel | undefined {
    const isForeign = typeof stated === 'string' && !this.shape.typeNamed(stated, undefined);
    if (isForeign && fallsBack(this.session, declared, stated, at)) return declared;
    const known = withSubtypes(declared).flatMap((type) =>
      type.abstract ? [] : (this.shape.typeKeyOf(type, declared) ?? []),
    );
    const key = this.shape.discriminatorKeyOf(declared) ?? TYPE_KEY;
    const message =
      stated === undefined
        ? `Expected the key ${key} with ${listOf(known.map(quote))}, since this type is abstract`
        : `The type ${describeData(stated)} is not one that may stand here. ${suggest(typeof stated === 'string' ? stated : '', known)}`;
    return this.session.reject('UNKNOWN_TYPE', message, at);
  }

  #refuseElement({ names }: ItemsMember, terms: readonly Term[], data: unknown, at: number): undefined {
    const [first] = terms;
    if (first?.kind === 'variable') {
      return this.refuse(`an object with a name under ${quote(first.nameProperty)}`, data, at);
    }
    const known = terms.flatMap((term) =>
      term.kind === 'element'
        ? term.elements.filter(({ abstract }) => !abstract).map(({ name }) => quote(names.keyOf(name)))
        : 'a name that the wildcard admits',
    );
    const stated = dataIn(data, ELEMENT_KEY);
    const found = stated === undefined ? `${describeData(data)} without it` : describeData(stated);
    return this.session.reject(
      'UNEXPECTED_CONTENT',
      `Expected ${listOf(known)} under the key ${ELEMENT_KEY}, but found ${found}`,
      at,
    );
  }

  /** The result of a check that throws, or `undefined` once its problem is reported at this place. */
  #reporting<Result>(at: number, check: () => Result): Result | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      this.session.report({ ...error.problems[0], ...this.session.locate(at) }, error.cause);
      return undefined;
    }
  }
}

/** The text of a stated type. Data that is no text matches no name. */
function describeName(stated: unknown): string {
  return typeof stated === 'string' ? stated : describeData(stated);
}
