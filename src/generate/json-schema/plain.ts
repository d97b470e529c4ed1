import { ALL, NONE, selectSlot, selectTerm, type Selection } from '../../model/graphs/selection.js';
import { idValueOf } from '../../model/instances/values.js';
import {
  writesNull,
  type ElementMember,
  type ItemsMember,
  type PlainMember,
} from '../../model/json/members.js';
import {
  ELEMENT_KEY,
  NAMESPACES_KEY,
  NIL_KEY,
  plainKeyOf,
  TYPE_KEY,
  VALUE_KEY,
  type PlainLayout,
  type PlainShape,
} from '../../model/json/plain-shape.js';
import { jsTypeOf, plainFormOf } from '../../model/json/plain-values.js';
import { contentSlots } from '../../model/layout.js';
import {
  isSubtype,
  withSubtypes,
  type ElementDeclaration,
  type Term,
  type TextValue,
  type TypeModel,
  valuesOf,
} from '../../model/types.js';
import { isAlwaysWritten, isRequired } from '../required.js';
import { variantName, type Definitions } from './definitions.js';
import { Notes } from './notes.js';
import { ObjectKeys } from './object-keys.js';
import type { JsonSchemaOptions } from './options.js';
import { anyOf, arrayOf, orNull, record, UNTYPED_SCHEMA, type JsonSchema } from './schema.js';
import { SimpleSchemas } from './simple-types.js';

/** A key that an object's place adds to it. */
interface AddedKey {
  readonly key: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** What the place of an object adds to its type. */
interface ObjectPlace {
  readonly selection: Selection;
  readonly nillable?: boolean;
  readonly addedKeys?: readonly AddedKey[];
}

const STRINGS: JsonSchema = { type: 'object', additionalProperties: { type: 'string' } };

/** Describes plain data, with a definition for each named simple type and each way in which a mapped type is written. */
export class PlainSchemas {
  readonly #simple: SimpleSchemas;

  constructor(
    private readonly shape: PlainShape,
    private readonly options: JsonSchemaOptions,
    private readonly definitions: Definitions,
  ) {
    this.#simple = new SimpleSchemas(definitions, 'plain');
  }

  /** A root of this type or a subtype. A reader that is given the type needs no `$element`, so that is optional. */
  root(type: TypeModel, selection: Selection): JsonSchema {
    const { shape } = this;
    const globals = [...shape.model.elements.values()];
    const variants = writableTypes(type).map((actual) => {
      const elements = [
        ...(actual.root ? [actual.root] : []),
        ...globals.filter(({ value }) => value.kind === 'object' && isSubtype(actual, value.type)),
      ];
      const names = [
        ...new Set(
          elements.filter(({ abstract }) => !abstract).map(({ name }) => shape.elementNames.keyOf(name)),
        ),
      ];
      const typeKeys = [
        ...new Set([shape.typeKeyOf(actual, type), shape.typeKeyOf(actual, undefined)]),
      ].filter((key) => key !== undefined);
      const addedKeys = [
        ...(names.length > 0 && globals.length > 1
          ? [{ key: ELEMENT_KEY, schema: { enum: names }, isRequired: false }]
          : []),
        ...(typeKeys.length > 0 && (actual.base || !actual.root)
          ? [{ key: TYPE_KEY, schema: { enum: typeKeys }, isRequired: false }]
          : []),
      ];
      return this.#variants(actual, actual, {
        selection,
        addedKeys,
        nillable: elements.some(({ nillable }) => nillable),
      });
    });
    return anyOf(variants.flat());
  }

  /** Any of these global elements. */
  anyRoot(elements: readonly ElementDeclaration[]): JsonSchema {
    const isSole = this.shape.model.elements.size === 1;
    return anyOf(
      elements.map((element) =>
        this.#named(
          element,
          this.shape.elementNames.keyOf(element.name),
          isSole && element.value.kind === 'object',
          ALL,
        ),
      ),
    );
  }

  #objects(declared: TypeModel, place: ObjectPlace): JsonSchema {
    const nameable = writableTypes(declared).filter(
      (type) => type === declared || this.shape.typeKeyOf(type, declared) !== undefined,
    );
    return anyOf(nameable.flatMap((type) => this.#variants(type, declared, place)));
  }

  /** References to the ways in which one type is written in this place: with content, and perhaps as nil. */
  #variants(
    type: TypeModel,
    declared: TypeModel,
    { selection, nillable, addedKeys = [] }: ObjectPlace,
  ): JsonSchema[] {
    const { shape, options } = this;
    const labelKey = type.discriminator?.value === undefined ? undefined : shape.discriminatorKeyOf(declared);
    const typeKey = labelKey ?? (type === declared ? undefined : TYPE_KEY);
    const all = [
      ...addedKeys,
      ...(typeKey === undefined
        ? []
        : [{ key: typeKey, schema: { const: shape.typeKeyOf(type, declared) }, isRequired: true }]),
    ];
    const keepsAttributes =
      type !== declared || type.layout.attributes.length > 0 || type.layout.anyAttribute;
    const traits = [type !== declared && 'typed', addedKeys.some(({ isRequired }) => isRequired) && 'named'];
    return (nillable && keepsAttributes ? [false, true] : [false]).map((isNil) => {
      const name = variantName(type, selection, options, [...traits, isNil && 'nil']);
      const own = isNil ? [...all, { key: NIL_KEY, schema: { const: true }, isRequired: true }] : all;
      return this.definitions.refer([type, selection, JSON.stringify(own)], name, () => ({
        ...this.#object(type, shape.layoutOf(type), selection, own),
        ...new Notes(type, this.options).ofType(),
      }));
    });
  }

  #object(
    type: TypeModel,
    { parts }: PlainLayout,
    selection: Selection,
    addedKeys: readonly AddedKey[],
  ): JsonSchema {
    const keys = new ObjectKeys();
    for (const { key, schema, isRequired } of addedKeys) keys[isRequired ? 'fix' : 'add'](key, schema);
    if (type.layout.anyAttribute) keys.add(NAMESPACES_KEY, STRINGS);
    const content = new Set(keys.isFixed(NIL_KEY) ? contentSlots(type.layout).map(({ index }) => index) : []);
    for (const member of parts.filter(({ key }) => !keys.isFixed(key))) {
      if (member.kind === 'merged') {
        keys.add(member.key, this.#object(type, member.content, selection, []));
        continue;
      }
      const { slot } = member;
      const selected = selectSlot(selection, type, slot);
      if (selected === NONE) continue;
      const isAbsent = content.has(slot.index);
      keys.add(
        member.key,
        orNull(this.#member(member, selected, isAbsent), writesNull(slot.property)),
        new Notes(type, this.options).ofProperty(slot.property),
      );
      // A branch that the graph leaves out takes the whole key with it.
      const mayBeCut =
        member.kind === 'items' &&
        member.slot.property.terms.some((term) => selectTerm(selected, term) === NONE);
      // Within an object that the path "." merges in, the property's own count decides.
      if (!isAbsent && !mayBeCut && isRequired({ ...slot, via: [] })) keys.demand({ required: [member.key] });
    }
    return keys.toSchema();
  }

  #member(
    member: Exclude<PlainMember, { kind: 'merged' }>,
    selection: Selection,
    isAbsent: boolean,
  ): JsonSchema {
    if (member.kind === 'attributes') return STRINGS;
    if (member.kind === 'attribute') return this.#text(member.value, member.slot.property.declaration.fixed);
    if (member.kind === 'text') return this.#text(member.value);
    const { terms, list, keyed, mixed, minOccurs, maxOccurs } = member.slot.property;
    const [entry] = valuesOf(member.slot.property);
    const { entries } = member.slot.property;
    if (entries?.isRecord && entry.kind === 'object') {
      const { properties } = this.#object(entry.type, this.shape.layoutOf(entry.type), selection, []);
      const { value = {} } = properties as Record<string, JsonSchema>;
      return { type: 'object', additionalProperties: entries.repeatsKeys ? arrayOf(value, 1) : value };
    }
    const item = keyed ? this.#choice(member, selection) : this.#item(member, terms, selection);
    if (!list) return item;
    // An item of a choice may hold several elements, and text in mixed content is no element at all.
    const least =
      isAbsent || !isAlwaysWritten(member.slot) || selection !== ALL
        ? 0
        : keyed
          ? Math.min(minOccurs, 1)
          : minOccurs;
    return mixed
      ? arrayOf(anyOf([{ type: 'string' }, ...(terms.length > 0 ? [item] : [])]))
      : arrayOf(item, least, keyed ? Infinity : maxOccurs);
  }

  /** An object with the keys of one branch. */
  #choice(member: ElementMember | ItemsMember, selection: Selection): JsonSchema {
    const { terms, list } = member.slot.property;
    const selected = terms.filter((term) => selectTerm(selection, term) !== NONE);
    return anyOf(
      [...new Set(selected.map(({ branch }) => branch))].map((branch) => {
        const keys = new ObjectKeys();
        const own = selected.filter((term) => term.branch === branch);
        for (const term of own) {
          const key = plainKeyOf(term.key as string);
          const item = this.#item(member, [term], selectTerm(selection, term));
          keys.add(key, term.list ? arrayOf(item) : item);
          if (list ? own.length === 1 : term.minOccurs > 0) keys.demand({ required: [key] });
        }
        return keys.toSchema();
      }),
    );
  }

  #item(member: ElementMember | ItemsMember, terms: readonly Term[], selection: Selection): JsonSchema {
    const { nullability, writeAs } = member.slot.property.itemNulls;
    const alternatives = terms.flatMap((term): JsonSchema[] => {
      if (term.kind === 'wildcard') {
        return [
          { type: 'object', required: [ELEMENT_KEY], properties: { [ELEMENT_KEY]: { type: 'string' } } },
        ];
      }
      if (term.kind === 'variable') {
        return [
          this.#objects(term.value.type, {
            selection,
            addedKeys: [{ key: plainKeyOf(term.nameProperty), schema: { type: 'string' }, isRequired: true }],
          }),
        ];
      }
      return term.elements
        .filter(({ abstract }) => !abstract)
        .map((element) => {
          const isNullable = nullability !== 'nonNull' && (element.nillable || writeAs !== 'absent');
          if (member.kind === 'element') return orNull(this.#element(element, { selection }), isNullable);
          const isImplied =
            this.shape.impliedElement(member, terms, element.value.kind === 'object' ? {} : '')
              ?.declaration === element;
          const mayBeBare =
            terms.length > 1 && !member.slot.property.mixed && element.value.kind !== 'object';
          return orNull(
            this.#named(element, member.names.keyOf(element.name), isImplied || mayBeBare, selection),
            isNullable && isImplied,
          );
        });
    });
    return anyOf(alternatives);
  }

  /** An element that is told from others by `$element`, which with `mayBeBare` it can do without. */
  #named(element: ElementDeclaration, name: string, mayBeBare: boolean, selection: Selection): JsonSchema {
    const elementKey = { key: ELEMENT_KEY, schema: { const: name }, isRequired: !mayBeBare };
    const wrapped = (value: JsonSchema): JsonSchema =>
      record([
        [ELEMENT_KEY, elementKey.schema],
        [VALUE_KEY, value],
      ]);
    const bare = this.#element(element, { selection, addedKeys: [elementKey] });
    if (element.value.kind === 'object') {
      return element.nillable ? anyOf([bare, wrapped({ type: 'null' })]) : bare;
    }
    if (element.value.kind === 'any') {
      return mayBeBare
        ? bare
        : { type: 'object', required: [ELEMENT_KEY], properties: { [ELEMENT_KEY]: elementKey.schema } };
    }
    return anyOf([...(mayBeBare ? [bare] : []), wrapped(orNull(bare, element.nillable))]);
  }

  #element({ value, fixed, nillable }: ElementDeclaration, place: ObjectPlace): JsonSchema {
    if (value.kind === 'any') return UNTYPED_SCHEMA;
    if (value.kind === 'object') return this.#objects(value.type, { ...place, nillable });
    const text = this.#text(value, fixed);
    const isUnion = value.kind === 'simple' && value.type.variety === 'union';
    return isUnion
      ? anyOf([
          text,
          record([
            [TYPE_KEY, { type: 'string' }],
            [VALUE_KEY, text],
          ]),
        ])
      : text;
  }

  #text(value: TextValue, fixed?: string): JsonSchema {
    if (value.kind === 'simple') {
      const form = plainFormOf(value);
      return this.#simple.of(form.type, form === value ? fixed : undefined);
    }
    const idType = value.target && idValueOf(value.target)?.type;
    const id = anyOf([
      ...(idType && jsTypeOf(idType) === 'number' ? [{ type: 'number' }] : []),
      { type: 'string', minLength: 1 },
    ]);
    return value.list ? arrayOf(id) : id;
  }
}

function writableTypes(declared: TypeModel): TypeModel[] {
  return withSubtypes(declared).filter(({ abstract }) => !abstract);
}
