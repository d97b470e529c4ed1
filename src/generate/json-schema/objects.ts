import type { FixedMembers } from '../../marshal/json-members.js';
import { particleOf, particleOfLayout } from '../../model/content/content-model.js';
import { NONE, selectSlot, selectTerm, type Selection } from '../../model/graphs/selection.js';
import { entryMembers, type MapObject } from '../../model/json/map-objects.js';
import type {
  ByNamePart,
  ElementMember,
  GroupMember,
  MoxyPart,
  NamesakesMember,
} from '../../model/json/members.js';
import type { MoxyLayout } from '../../model/json/moxy-layout.js';
import type { Slot } from '../../model/layout.js';
import {
  withSubtypes,
  type ElementDeclaration,
  type ElementsProperty,
  type ElementTerm,
  type Term,
  type TypeModel,
} from '../../model/types.js';
import { isAlwaysWritten, isRequired } from '../required.js';
import { KeyConditions } from './key-conditions.js';
import { Notes } from './notes.js';
import { ObjectKeys } from './object-keys.js';
import { anyOf, arrayOf, orNull, UNTYPED_SCHEMA, type JsonSchema } from './schema.js';
import type { ValueSchemas } from './values.js';

type ElementsSlot = Slot<ElementsProperty>;

/** Describes the JSON objects of one type, and of the grouping elements within it, as far as a graph selects them. */
export class ObjectSchemas {
  readonly #notes: Notes;

  constructor(
    readonly values: ValueSchemas,
    private readonly type: TypeModel,
    private readonly selection: Selection,
  ) {
    this.#notes = new Notes(type, values.options);
  }

  /** With `isNil`, the object stands for a nil element that keeps its attributes. */
  object(layout: MoxyLayout, fixed: FixedMembers, isNil = false): JsonSchema {
    const keys = new ObjectKeys();
    const particle =
      layout.layout === this.type.layout ? particleOf(this.type) : particleOfLayout(layout.layout);
    const conditions = new KeyConditions(this, layout, isNil ? { ...particle, minOccurs: 0 } : particle);
    for (const [key, text] of fixed) keys.fix(key, { const: text });
    if (isNil) keys.fix(layout.textKey, { type: 'null' });
    for (const part of layout.parts) {
      if (!('key' in part && keys.isFixed(part.key)) && this.#isSelected(part)) {
        this.#addPart(keys, layout, part, conditions);
      }
    }
    if (!isNil) keys.demand(...conditions.all());
    return keys.toSchema();
  }

  /** The selection for a slot's value, or for one term of its choice. */
  selectionAt(slot: Slot, term?: Term): Selection {
    const selected = selectSlot(this.selection, this.type, slot);
    return term ? selectTerm(selected, term) : selected;
  }

  #isSelected(part: MoxyPart): boolean {
    if (part.kind === 'namesakes') return part.members.some((member) => this.#isSelected(member));
    return (part.kind === 'group' ? part.group.slots : [part.slot]).some(
      (slot) => this.selectionAt(slot) !== NONE,
    );
  }

  #addPart(keys: ObjectKeys, layout: MoxyLayout, part: MoxyPart, conditions: KeyConditions): void {
    if (part.kind === 'anyAttribute') keys.allowOtherAttributes(this.values.shape.keys.attributePrefix);
    else if (part.kind === 'byName') this.#addByName(keys, layout, part, conditions);
    else if (part.kind === 'group') keys.add(part.key, this.#group(part));
    else if (part.kind === 'namesakes') keys.add(part.key, this.#namesakes(part));
    else if (part.kind === 'element') {
      keys.add(part.key, this.#elements(part, conditions), this.#notes.ofProperty(part.slot.property));
    } else if (part.kind === 'mixed') {
      keys.add(part.key, this.#mixed(layout, part.slot), this.#notes.ofProperty(part.slot.property));
    } else {
      const fixed = part.kind === 'attribute' ? part.slot.property.declaration.fixed : undefined;
      keys.add(
        part.key,
        orNull(this.values.text(part.value, fixed), part.writesNull),
        this.#notes.ofProperty(part.slot.property),
      );
      if (isRequired(part.slot)) keys.demand({ required: [part.key] });
    }
  }

  /** An empty list has its key even if its one element is abstract, and so can never occur. */
  #elements(
    { slot, term, declaration, isArray, writesNull }: ElementMember,
    conditions: KeyConditions,
  ): JsonSchema {
    const item = declaration.abstract ? anyOf([]) : this.#item(slot, term, declaration);
    const { minOccurs, maxOccurs } = conditions.total(term);
    const least = isAlwaysWritten(slot) || slot.property.wrapper ? minOccurs : 0;
    return orNull(isArray ? arrayOf(item, least, maxOccurs) : item, writesNull);
  }

  #addByName(
    keys: ObjectKeys,
    layout: MoxyLayout,
    { slot, arrays }: ByNamePart,
    conditions: KeyConditions,
  ): void {
    this.#addTerms(keys, layout, slot, (item, term, key) => {
      const array = arrays.get(term);
      if (key !== undefined && conditions.isShared(key, term)) return arrayOf(item, 1);
      if (array !== 'always') return array === 'never' ? item : anyOf([item, arrayOf(item, 2)]);
      if (term.kind !== 'element') return arrayOf(item, 1);
      const { minOccurs, maxOccurs } = conditions.total(term);
      return arrayOf(item, term.elements.length === 1 ? Math.max(minOccurs, 1) : 1, maxOccurs);
    });
  }

  #mixed(layout: MoxyLayout, slot: ElementsSlot): JsonSchema {
    const keys = new ObjectKeys();
    this.#addTerms(keys, layout, slot, (item) => item);
    const element = { ...keys.toSchema(), minProperties: 1, maxProperties: 1 };
    return arrayOf(anyOf([{ type: 'string' }, ...(slot.property.terms.length > 0 ? [element] : [])]));
  }

  /** Adds a key for each element name of a property, and what its open terms allow under other keys. */
  #addTerms(
    keys: ObjectKeys,
    layout: MoxyLayout,
    slot: ElementsSlot,
    repeated: (item: JsonSchema, term: Term, key?: string) => JsonSchema,
  ): void {
    const { values } = this;
    for (const term of slot.property.terms.filter((each) => this.selectionAt(slot, each) !== NONE)) {
      if (term.kind === 'wildcard') keys.allowOthers(repeated(orNull(UNTYPED_SCHEMA, true), term));
      else if (term.kind === 'variable') {
        const { type } = term.value;
        keys.allowOthers(
          repeated(values.objects(type, withSubtypes(type), { selection: this.selectionAt(slot) }), term),
        );
      } else {
        for (const declaration of term.elements.filter(({ abstract }) => !abstract)) {
          const key = layout.elementKey(declaration.name);
          keys.add(
            key,
            repeated(this.#item(slot, term, declaration), term, key),
            this.#notes.ofProperty(slot.property, term),
          );
        }
      }
    }
  }

  #item(slot: ElementsSlot, term: ElementTerm, declaration: ElementDeclaration): JsonSchema {
    const { predicate } = term;
    const { nullability, writeAs } = slot.property.itemNulls;
    const value = this.values.element(declaration, { selection: this.selectionAt(slot, term), predicate });
    const isNullable = nullability !== 'nonNull' && (declaration.nillable || writeAs !== 'absent');
    return isNullable ? anyOf([value, this.values.beside(predicate, { type: 'null' })]) : value;
  }

  #mapObject(map: MapObject): JsonSchema {
    const { values } = this;
    const [, { key }] = entryMembers(map, values.shape);
    const entries = new ObjectSchemas(values, map.entryType, this.selectionAt(map.entries.slot));
    const { properties = {} } = entries.object(values.shape.layoutOf(map.entryType), new Map());
    return { type: 'object', additionalProperties: (properties as Record<string, JsonSchema>)[key] ?? false };
  }

  #group({ group, content, array, map, slots, step: { predicate } }: GroupMember): JsonSchema {
    const schema = map
      ? this.#mapObject(map)
      : array
        ? this.#elements(array, new KeyConditions(this, content, particleOfLayout(group.layout)))
        : this.object(
            content,
            new Map(predicate && [[content.attributeKey(predicate.name), predicate.value]]),
          );
    // A null list makes its wrapper null, if an empty list beside it gives the wrapper a key.
    const wrapped = slots.filter(({ slot }) => group.wraps.some(({ index }) => index === slot.index));
    return orNull(
      schema,
      wrapped.some(({ writesNull }) => writesNull || slots.length > 1),
    );
  }

  /** Those with a position stand at their place, with null for a gap, and the others follow. */
  #namesakes({ members }: NamesakesMember): JsonSchema {
    const places: JsonSchema[] = [];
    const others: JsonSchema[] = [];
    for (const member of members.filter((each) => this.#isSelected(each))) {
      const item =
        member.kind === 'group'
          ? this.#group(member)
          : this.#item(member.slot, member.term, member.declaration);
      const { ordinal } = member.step;
      if (ordinal === undefined) others.push(item);
      else places[ordinal - 1] = orNull(item, member.kind === 'group' || !isRequired(member.slot));
    }
    // The others move up into the places that are unset at the end.
    const tuple = Array.from(places, (item) => anyOf([item ?? { type: 'null' }, ...others]));
    const rest = others.length > 0 && anyOf(others);
    if (tuple.length === 0) return { type: 'array', items: rest };
    const isOld = this.values.options.target === 'draft-07';
    return {
      type: 'array',
      ...(isOld ? { items: tuple, additionalItems: rest } : { prefixItems: tuple, items: rest }),
    };
  }
}
