import type { SimpleType } from '../datatypes/simple-type.js';
import { failLimit } from '../errors/limits.js';
import { withinStack } from '../errors/stack-guard.js';
import { formatJsonPath, type JsonStep } from '../json/json-path.js';
import { ALL, NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import { termsSetBy } from '../model/instances/choice-branches.js';
import { getOwn, setOwn } from '../model/instances/containers.js';
import { chooseElement } from '../model/instances/element-choice.js';
import {
  hiddenStateOf,
  NamedValue,
  rememberedTypeKey,
  type RememberedType,
} from '../model/instances/hidden-state.js';
import { usesExtractor } from '../model/instances/subtypes.js';
import { idValueOf, simpleTypeNamed, UNTYPED } from '../model/instances/values.js';
import { recordOfEntries } from '../model/json/map-objects.js';
import type { ElementMember, ItemsMember, PlainMember } from '../model/json/members.js';
import {
  ATTRIBUTES_KEY,
  CHILDREN_KEY,
  ELEMENT_KEY,
  NAMESPACES_KEY,
  NIL_KEY,
  plainKeyOf,
  TYPE_KEY,
  VALUE_KEY,
  type PlainLayout,
  type PlainShape,
} from '../model/json/plain-shape.js';
import { jsTypeOf, plainFormOf, toPlainValue } from '../model/json/plain-values.js';
import type { ReferenceValue, Term, TextValue, TypeModel, ValueType } from '../model/types.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { EMPTY_SCOPE, type Scope } from '../xml/scope.js';
import { bindingsToDeclare, checkNode } from '../xml/write-node.js';
import type { CompiledPlainWriter } from './compiled/compile-plain.js';
import { failNoElement, variableName } from './elements.js';
import { failFixed, hasContent, markerOf, objectTypeOf } from './presence.js';
import { listIn, rootOf, type Root } from './roots.js';
import {
  arrayOf,
  attributesOf,
  failNull,
  ownerOf,
  selectionOf,
  type Visit,
  type WriteSession,
} from './session.js';
import { formOf, UnmappedData } from './unmapped-data.js';

type PlainObject = Record<string, unknown>;

/** One value that is to be written, and what its place says about it. */
interface Item {
  /** As the program holds it, before any adapter. */
  readonly held: unknown;
  readonly selection: Selection;
  readonly remembered?: RememberedType | undefined;
}

/** The general engine for plain data: it walks objects by the members of the plain shape, and gives new plain values. */
export class PlainEmitter {
  /** The keys and indexes that lead to the value that is being made. */
  readonly steps: JsonStep[] = [];
  /** How many of the steps lead through no array or object: the index of a line in JSON Lines. */
  outside = 0;
  readonly #compiled: CompiledPlainWriter | undefined;

  constructor(
    readonly session: WriteSession,
    readonly shape: PlainShape,
  ) {
    this.#compiled = session.compilers?.plain(this);
  }

  /** One root, or an array of them. */
  document(value: unknown): unknown {
    const { session } = this;
    return this.placing([], () => {
      const items = listIn(session, value)?.items;
      if (!items) return this.root(rootOf(session, session.settings, value));
      const types = new Set(items.map((item) => session.model.typeOf(Object(item) as object)));
      return this.#array(items, (item) => this.root(rootOf(session, session.settings, item), types.size > 1));
    });
  }

  /** Makes the value that `steps` lead to, and gives any error its path. */
  placing(steps: readonly JsonStep[], make: () => unknown): unknown {
    this.steps.splice(0, Infinity, ...steps);
    try {
      return withinStack(make);
    } catch (error) {
      throw this.session.explain(error, formatJsonPath(this.steps));
    }
  }

  /** A root says what it is only if a reader could not tell. `isAmongOthers` is set in a list of several classes. */
  root(root: Root, isAmongOthers: boolean = false): unknown {
    const { session, shape } = this;
    const { declared, rootIsKnown, model } = session.settings;
    const { name, value, selection, remembered } = root;
    if (value instanceof UnmappedData) return this.#unmapped(value, root);
    const actual = value === null ? undefined : objectTypeOf(session, root);
    const isOwnElement = name !== undefined && actual?.root?.name.equals(name);
    const isNamed = name && !(isOwnElement && (rootIsKnown || model.elements.size === 1));
    // The reader may well be given the base class, where that is a root too or holds all the items of a list.
    const mayPassForBase =
      !declared &&
      session.options.markRootType !== false &&
      actual?.base &&
      (isAmongOthers || actual.base.root);
    const typeKey =
      actual && !isNamed && (mayPassForBase || (!name && !rootIsKnown))
        ? shape.typeKeyOf(actual, undefined)
        : undefined;
    const data = this.#element(
      { ...root.type, adapter: undefined },
      {
        held: value,
        selection,
        remembered,
      },
    );
    const statesType = typeKey === undefined || (actual && shape.discriminatorKeyOf(actual));
    const typed = statesType ? data : { [TYPE_KEY]: typeKey, ...(data as PlainObject) };
    return isNamed ? this.#withKey(ELEMENT_KEY, shape.elementNames.keyOf(name), typed) : typed;
  }

  /** A streamed record, whose element its place tells. */
  record({ type, value, selection, remembered }: Root): unknown {
    return this.#element({ ...type, adapter: undefined }, { held: value, selection, remembered });
  }

  /** The value of one member; `undefined` if it has no key. */
  member(visit: Visit, member: PlainMember): unknown {
    if (member.kind === 'merged') {
      const { via, content } = member;
      const isSet = visit.type.slots.some(
        (slot) => visit.owners?.[slot.index] && via.every((self, index) => slot.via[index] === self),
      );
      return isSet ? this.#members(visit, content, {}) : undefined;
    }
    const value = visit.values[member.slot.index];
    if (value === undefined || value === null) {
      return value === null && member.kind === 'element' && !member.isArray
        ? this.#items(visit, member, value)
        : value;
    }
    this.session.property = member.slot.property;
    if (value instanceof UnmappedData) {
      const property =
        member.kind === 'element' || member.kind === 'items' ? member.slot.property : undefined;
      return this.#unmapped(
        value,
        property && ({ property, selection: selectionOf(visit, member.slot) } as Root),
      );
    }
    if (member.kind === 'attributes') {
      return this.#record([...attributesOf(value)].map(([key, text]) => [String(QName.parse(key)), text]));
    }
    return member.kind === 'element' || member.kind === 'items'
      ? this.#items(visit, member, value)
      : this.#text(member.value, value);
  }

  #items(visit: Visit, member: ElementMember | ItemsMember, value: unknown): unknown {
    const { slot } = member;
    // Most values are the lone content of their element, and their owner remembers nothing about them.
    if (
      member.kind === 'element' &&
      !member.isArray &&
      value !== null &&
      !(value instanceof NamedValue) &&
      !hiddenStateOf(ownerOf(visit, slot))
    ) {
      return this.#element(member.declaration.value, {
        held: value,
        selection: selectionOf(visit, slot),
        remembered: undefined,
      });
    }
    const convert = this.converterOf(visit, member);
    if (!member.slot.property.list) return convert(value, 0);
    const array = this.#array(arrayOf(value), convert);
    const { entries } = member.slot.property;
    if (entries?.isRecord) return recordOfEntries(entries, array);
    return array.length > 0 || member.writesEmpty ? array : undefined;
  }

  /** The function that makes plain data of a property's value, or of the item at some index of its list. */
  converterOf(visit: Visit, member: ElementMember | ItemsMember): (item: unknown, index: number) => unknown {
    const { property } = member.slot;
    const owner = ownerOf(visit, member.slot);
    const selection = selectionOf(visit, member.slot);
    const one = (terms: readonly Term[], held: unknown, index: number): unknown => {
      this.session.property = property;
      const kept = hiddenStateOf(owner)?.rememberedTypes?.get(
        rememberedTypeKey(property.name, terms[0]?.key, index),
      );
      if (held === undefined || held === null) {
        if (property.itemNulls.nullability === 'nonNull') failNull();
        return held === null && kept?.value === null
          ? this.#element(UNTYPED, { held, selection, remembered: kept })
          : held;
      }
      const bare = held instanceof NamedValue ? (held.value as unknown) : held;
      const item = {
        held: bare,
        selection: property.keyed ? selectTerm(selection, terms[0]) : selection,
        remembered: kept && Object.is(kept.value, bare) ? kept : undefined,
      };
      if (member.kind === 'items') return this.#chosen(member, terms, held, item);
      if (bare !== held && !chooseElement(this.session.model, terms, held)) failNoElement(terms, held);
      return this.#element(member.declaration.value, item);
    };
    return (item, index) => {
      this.session.property = property;
      if (property.mixed && typeof item === 'string') return item;
      if (!property.keyed || item === undefined || item === null) return one(property.terms, item, index);
      termsSetBy(item, property.terms);
      const choice = this.#open({});
      const terms = property.terms.filter((term) => getOwn(item, term.key as string) !== undefined);
      for (const term of terms.filter((each) => selectTerm(selection, each) !== NONE)) {
        const held = getOwn(item, term.key as string);
        this.#put(choice, plainKeyOf(term.key as string), () =>
          term.list && held !== null
            ? this.#array(arrayOf(held), (each, place) => one([term], each, place))
            : one([term], held, index),
        );
      }
      // A branch that the graph leaves out takes its item with it.
      return terms.length > 0 && Object.keys(choice).length === 0 ? undefined : choice;
    };
  }

  /** An item of a property with several element names. It names its element, unless a reader would assume that one. */
  #chosen(member: ItemsMember, terms: readonly Term[], given: unknown, item: Item): unknown {
    const [first] = terms;
    if (first?.kind === 'variable') {
      const name = variableName(first, given);
      return this.#withKey(
        plainKeyOf(first.nameProperty),
        first.namespace === undefined ? String(name) : name.localName,
        this.#element(first.value, item),
      );
    }
    const { name, declaration } =
      chooseElement(this.session.model, terms, given) ?? failNoElement(terms, given);
    const data = this.#element(declaration?.value ?? UNTYPED, item);
    const isImplied =
      declaration &&
      data !== null &&
      this.shape.impliedElement(member, terms, data)?.declaration === declaration;
    return isImplied || data === undefined
      ? data
      : this.#withKey(ELEMENT_KEY, member.names.keyOf(name), data);
  }

  /** The value of one element. */
  #element(type: ValueType, { held, selection, remembered }: Item): unknown {
    const { session, shape } = this;
    if (held instanceof UnmappedData) return this.#unmapped(held, undefined);
    const value = type.kind === 'simple' && type.adapter ? held : session.adapt(type.adapter, held);
    if (value === undefined) return undefined;
    const actual =
      value === null || (type.kind === 'simple' && type.adapter)
        ? undefined
        : objectTypeOf(session, { type, value });
    if (actual) return this.#object(actual, type, value as object, selection);
    if (value instanceof XmlNode && type.kind === 'any') return this.#node(value, EMPTY_SCOPE);
    let typeName = remembered?.type;
    let data: unknown = null;
    if (value !== null && type.kind === 'any') {
      const [simple, content] = session.typed(value);
      data = this.#simple(simple, content);
      // A number or a boolean is read back with the type that it has by nature, and a string as text with no type.
      if (!remembered && (typeof data === 'string' || data !== value)) typeName = simple.name;
    } else if (value !== null) data = this.#text(narrowed(shape, type as TextValue, typeName, value), value);
    if (remembered?.namespaces) {
      data = this.#withKey(NAMESPACES_KEY, this.#record(remembered.namespaces), data);
    }
    return typeName ? this.#withKey(TYPE_KEY, shape.typeNames().keyOf(typeName), data) : data;
  }

  #object(type: TypeModel, declared: ValueType, object: object, selection: Selection): PlainObject {
    const { session, shape } = this;
    const base = declared.kind === 'object' ? declared.type : undefined;
    const marker = markerOf(type, declared);
    const labelKey = base?.discriminator && !marker ? shape.discriminatorKeyOf(base) : undefined;
    // A type with an extractor is named too, so that a reader need not run the extractor on plain values.
    const typeKey =
      labelKey === undefined && (type !== base || usesExtractor(base))
        ? shape.typeKeyOf(type, base)
        : undefined;
    const data = this.#open(typeKey === undefined ? {} : { [TYPE_KEY]: typeKey });
    if (selection === ALL && this.#compiled?.write(type, object, data)) return data;
    const visit = session.enter(type, object, selection);
    const hidden = hiddenStateOf(object);
    if (hidden?.nil && !hasContent(visit, type.layout)) data[NIL_KEY] = true;
    if (hidden?.namespaces) data[NAMESPACES_KEY] = this.#record(hidden.namespaces);
    this.#members(visit, shape.layoutOf(type), data);
    if (labelKey !== undefined && type.discriminator?.value !== undefined) {
      const { name, value } = type.discriminator;
      const given = getOwn(data, labelKey) ?? value;
      if (String(given) !== value) failFixed({ name, value }, String(given));
      setOwn(data, labelKey, given);
    }
    session.leave();
    return data;
  }

  #members(visit: Visit, { parts }: PlainLayout, data: PlainObject): PlainObject {
    this.#open(data);
    const { steps } = this;
    for (const member of parts) {
      if (member.kind !== 'merged' && visit.values[member.slot.index] === undefined) continue;
      steps.push(member.key);
      const value = this.member(visit, member);
      steps.pop();
      if (value !== undefined) setOwn(data, member.key, value);
    }
    return data;
  }

  /** The value of an attribute, a text or a simple element. */
  #text(type: TextValue, held: unknown): unknown {
    if (type.kind === 'reference') {
      return type.list ? this.#array(arrayOf(held), (item) => this.#id(type, item)) : this.#id(type, held);
    }
    const form = plainFormOf(type);
    const value = this.session.adapt(form.adapter, held);
    return value === null || value === undefined ? value : this.#simple(form.type, value);
  }

  #simple(type: SimpleType, value: unknown): unknown {
    const data = toPlainValue(type, value, this.session.limits);
    return typeof data === 'object' ? this.#open(data) : data;
  }

  #id(type: ReferenceValue, object: unknown): string | number {
    const text = this.session.referenceText(type, type.list ? [object] : object);
    const idType = type.target && idValueOf(type.target)?.type;
    return idType && jsTypeOf(idType) === 'number' && String(Number(text)) === text ? Number(text) : text;
  }

  #node(node: XmlNode, outer: Scope): PlainObject {
    checkNode(node);
    const data = this.#open<PlainObject>({});
    const declared = [...bindingsToDeclare(node, outer)].filter(
      ([prefix, namespace]) => outer.get(prefix) !== namespace,
    );
    if (outer.get('') && node.namespaces !== EMPTY_SCOPE && !node.namespaces.has('')) declared.push(['', '']);
    if (declared.length > 0) data[NAMESPACES_KEY] = this.#record(declared);
    if (node.attributes.length > 0) {
      data[ATTRIBUTES_KEY] = this.#record(node.attributes.map(({ name, value }) => [String(name), value]));
    }
    this.#put(data, CHILDREN_KEY, () =>
      this.#array(node.children, (child) =>
        typeof child === 'string'
          ? child
          : { [ELEMENT_KEY]: String(child.name), ...this.#node(child, node.namespaces) },
      ),
    );
    return data;
  }

  /** Data that no mapping describes keeps its own form, and the mapped objects in it get theirs. */
  #unmapped(given: unknown, around: Root | undefined): unknown {
    const form = formOf(this.session, given, around, this.steps.length);
    if (form.kind === 'mapped') return this.record({ ...form.element, name: undefined });
    if (form.kind === 'array') return this.#array(form.items, (item) => this.#unmapped(item, around));
    if (form.kind === 'null') return null;
    const held = given instanceof UnmappedData ? given.data : given;
    if (form.kind !== 'record') {
      return form.kind === 'string' || typeof held === 'bigint'
        ? form.text
        : (JSON.parse(form.text) as unknown);
    }
    const data = this.#open({});
    for (const [key, value] of form.entries) this.#put(data, key, () => this.#unmapped(value, around));
    return data;
  }

  /** The same data with one more key at its front. A scalar or a list goes under `$value`. */
  #withKey(key: string, value: unknown, data: unknown): PlainObject {
    const isObject = typeof data === 'object' && data !== null && !Array.isArray(data);
    return {
      [key]: value,
      ...(isObject ? data : this.#open({ [VALUE_KEY]: data }, Number(Array.isArray(data)))),
    };
  }

  #record(entries: Iterable<readonly [string, string]>): PlainObject {
    const { limits } = this.session;
    const record = Object.fromEntries(entries);
    if (Object.keys(record).some(({ length }) => length > limits.maxNameLength)) {
      failLimit(limits, 'maxNameLength', 'A key is too long');
    }
    return this.#open(record, 1);
  }

  #array<Each>(items: readonly Each[], convert: (item: Each, index: number) => unknown): unknown[] {
    const { steps } = this;
    const array = this.#open<unknown[]>([]);
    for (let index = 0; index < items.length; index++) {
      steps.push(array.length);
      const data = convert(items[index], index);
      steps.pop();
      if (data !== undefined) array.push(data);
    }
    return array;
  }

  #put(data: PlainObject, key: string, make: () => unknown): void {
    this.steps.push(key);
    const value = make();
    this.steps.pop();
    if (value !== undefined) setOwn(data, key, value);
  }

  /** Refuses an array or object that a reader with the same limits would refuse. It stands `below` levels further in. */
  #open<Container>(container: Container & object, below: number = 0): Container & PlainObject {
    const { limits } = this.session;
    if (this.steps.length - this.outside + below >= limits.maxDepth) {
      failLimit(limits, 'maxDepth', 'Arrays and objects nest too deeply');
    }
    return container as Container & PlainObject;
  }
}

/** A union's value is written as the member that its type key names, since that is how it will be read. */
function narrowed(
  { model }: PlainShape,
  type: TextValue,
  name: QName | undefined,
  value: unknown,
): TextValue {
  const member =
    name &&
    type.kind === 'simple' &&
    type.type.variety === 'union' &&
    !type.adapter &&
    simpleTypeNamed(model, name);
  return member && member.accepts(value) ? { kind: 'simple', type: member, adapter: undefined } : type;
}
