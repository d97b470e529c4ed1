import { dataIn, isRecord } from '../../json/json-data.js';
import { QName } from '../../xml/qname.js';
import { getOrAdd } from '../../get-or-add.js';
import { chooseElement, type Chosen } from '../instances/element-choice.js';
import { NamedValue } from '../instances/hidden-state.js';
import { extractedType, labelled, usesExtractor } from '../instances/subtypes.js';
import { soleStep, type Slot } from '../layout.js';
import { isSubtype, type Property, type SelfProperty, type Term, type TypeModel } from '../types.js';
import type { ItemsMember, JsonLayout, PlainMember } from './members.js';
import { ModelNames, NameTable } from './names.js';

// The keys for what an object's properties cannot say.
export const TYPE_KEY = '$type';
export const ELEMENT_KEY = '$element';
export const NIL_KEY = '$nil';
export const NAMESPACES_KEY = '$namespaces';
/** A simple value that has any of the above beside it. */
export const VALUE_KEY = '$value';
/** An element that the mapping does not know. */
export const CHILDREN_KEY = '$children';
export const ATTRIBUTES_KEY = '$attributes';

export const OBJECT_KEYS: readonly string[] = [TYPE_KEY, ELEMENT_KEY, NIL_KEY, NAMESPACES_KEY];

const LIKE_RESERVED = /^\$+(?:type|element|nil|namespaces|value|children|attributes)$/;

export type PlainLayout = JsonLayout<PlainMember, PlainMember>;

/** A property's key is its name. One that is named like a reserved key gets another `$`. */
export function plainKeyOf(name: string): string {
  return LIKE_RESERVED.test(name) ? `$${name}` : name;
}

/** Fills in the members as a TypeScript developer would: JSON follows the objects, with a key for each property. */
export class PlainShape extends ModelNames {
  readonly kind = 'plain';
  readonly #layouts = new Map<TypeModel, PlainLayout>();

  layoutOf(type: TypeModel): PlainLayout {
    return getOrAdd(this.#layouts, type, () => this.#layout(type, type.properties, []));
  }

  /** The value of `$type` for an object: that of its discriminator, or else the name of its type. */
  typeKeyOf(type: TypeModel, declared: TypeModel | undefined): string | undefined {
    const label = declared?.discriminator && type.discriminator?.value;
    return label ?? (type.xmlName && this.typeNames(declared).keyOf(type.xmlName));
  }

  /** The key of the property that holds a type's discriminator, if one does. It then takes the place of `$type`. */
  discriminatorKeyOf({ discriminator, layout }: TypeModel): string | undefined {
    const slot =
      discriminator &&
      layout.attributes.find(({ property }) => property.declaration.name.equals(discriminator.name));
    return slot && slot.via.length === 0 && !slot.property.declaration.value.adapter
      ? plainKeyOf(slot.property.name)
      : undefined;
  }

  /** The text by which data states its type, if it does. */
  statedType(data: unknown, declared: TypeModel | undefined): unknown {
    const key = declared && this.discriminatorKeyOf(declared);
    return dataIn(data, TYPE_KEY) ?? (key === undefined ? undefined : dataIn(data, key)) ?? undefined;
  }

  /** The mapped type of some data: the one that it states, or that an extractor finds, or else the declared one. */
  typeOf(data: unknown, declared: TypeModel | undefined): TypeModel | undefined {
    const stated = this.statedType(data, declared);
    if (stated !== undefined) {
      return typeof stated === 'object' ? undefined : this.typeNamed(String(stated), declared);
    }
    return declared && usesExtractor(declared) && isRecord(data) ? extractedType(declared, data) : declared;
  }

  /** The mapped type that a stated text means where `declared` is expected, or with none in an untyped place. */
  typeNamed(text: string, declared: TypeModel | undefined): TypeModel | undefined {
    const byLabel = declared?.discriminator && labelled(declared, text);
    const name = this.typeNames(declared).nameOf(text);
    const type =
      byLabel ?? (declared?.xmlName?.equals(name) ? declared : this.model.typesByXmlName.get(String(name)));
    return type && (!declared || isSubtype(type, declared)) ? type : undefined;
  }

  /** The element that an item stands for among `terms`: the one that its `$element` names, or else the default one. */
  elementOf(member: ItemsMember, terms: readonly Term[], data: unknown): Chosen | undefined {
    const [first] = terms;
    if (first?.kind === 'variable') {
      const given = dataIn(data, plainKeyOf(first.nameProperty));
      if (typeof given !== 'string' && typeof given !== 'number') return undefined;
      const name =
        first.namespace === undefined
          ? this.keys.parse(String(given))
          : new QName(first.namespace, String(given));
      return { term: first, name, declaration: undefined };
    }
    const named = dataIn(data, ELEMENT_KEY);
    if (named === undefined) return this.impliedElement(member, terms, data);
    return typeof named === 'string'
      ? chooseElement(this.model, terms, new NamedValue(member.names.nameOf(named), undefined))
      : undefined;
  }

  /** The element of an item that has no `$element`: the head of a substitution group, or the one that takes such a scalar. */
  impliedElement(
    { slot: { property } }: ItemsMember,
    terms: readonly Term[],
    data: unknown,
  ): Chosen | undefined {
    if (property.mixed && !property.keyed) return undefined;
    const isScalar = typeof data !== 'object';
    const byValue = isScalar && terms.length > 1 ? chooseElement(this.model, terms, data) : undefined;
    const term = terms.find(
      (each) =>
        each.kind === 'element' &&
        (terms.length === 1 || (isScalar && each.elements[0].value.kind === 'simple')),
    );
    const declaration = term?.kind === 'element' ? term.elements[0] : undefined;
    return (
      byValue ??
      (term && declaration && !declaration.abstract
        ? { term, name: declaration.name, declaration }
        : undefined)
    );
  }

  /** `properties` are those of the type, or of the object that `via` merges into it. */
  #layout(type: TypeModel, properties: readonly Property[], via: readonly SelfProperty[]): PlainLayout {
    const slots = new Map(
      type.slots
        .filter(
          (slot) => slot.via.length === via.length && slot.via.every((self, index) => self === via[index]),
        )
        .map((slot) => [slot.property, slot]),
    );
    const parts = properties.flatMap((property): PlainMember | [] => {
      const [key, slot] = [plainKeyOf(property.name), slots.get(property)];
      if (property.kind !== 'self') {
        return slot ? this.#member(key, slot) : this.#divided(type, property, via);
      }
      const inner = [...via, property];
      return {
        kind: 'merged',
        key,
        via: inner,
        content: this.#layout(type, property.type.properties, inner),
      };
    });
    return layoutWith(type, parts);
  }

  /** A property that stands in several places has the values of its parts. One that stands in none has no member. */
  #divided(type: TypeModel, { name }: Property, via: readonly SelfProperty[]): PlainMember | [] {
    const slots = type.slots.filter(
      (slot) =>
        slot.via.length === via.length + 1 &&
        via.every((self, index) => self === slot.via[index]) &&
        slot.via[via.length].name === name,
    );
    if (slots.length === 0) return [];
    const [key, keys] = [plainKeyOf(name), slots[0].via[via.length].parts?.plainKeys];
    if (!keys) return this.#member(key, slots[0]);
    const parts = slots.flatMap((slot, index) => this.#member(plainKeyOf(keys[index]), slot));
    return { kind: 'merged', key, via: slots[0].via, content: layoutWith(type, parts) };
  }

  #member(key: string, slot: Slot): PlainMember | [] {
    const { property } = slot;
    if (property.kind === 'anyAttribute') return { kind: 'attributes', key, slot: { ...slot, property } };
    if (property.kind === 'attribute') {
      return {
        kind: 'attribute',
        key,
        slot: { ...slot, property },
        value: property.declaration.value,
        writesNull: true,
      };
    }
    if (property.kind === 'text') return { kind: 'text', key, slot, value: property.value, writesNull: true };
    if (property.kind !== 'elements') return [];
    const own = {
      key,
      slot: { ...slot, property },
      writesEmpty: this.options.marshalEmptyCollections ?? true,
    };
    const [term] = property.terms;
    const step = soleStep(property);
    if (!step || property.mixed || term.kind !== 'element') {
      const names = property.terms.flatMap((each) =>
        each.kind === 'element' ? each.elements.map(({ name }) => name) : [],
      );
      return { ...own, kind: 'items', names: new NameTable(names, this.keys) };
    }
    const nullMeans = property.list ? 'null list' : 'null element';
    return {
      ...own,
      kind: 'element',
      step,
      term,
      declaration: term.elements[0],
      isSole: true,
      isArray: property.list,
      nullMeans,
      writesNull: true,
    };
  }
}

function layoutWith(type: TypeModel, parts: PlainMember[]): PlainLayout {
  const rootKey = type.root ? [type.root.name.localName] : [];
  return {
    layout: type.layout,
    members: new Map(parts.map((member) => [member.key, member])),
    parts,
    text: undefined,
    reservedKeys: [...OBJECT_KEYS, VALUE_KEY, ...rootKey],
    takesOtherKeys: type.subtypes.length > 0,
  };
}
