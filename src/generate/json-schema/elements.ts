/** What stands under the keys of a property's elements. */

import { soleElement, writesNull, type JsonMember } from '../../model/json/shape.js';
import type { Slot } from '../../model/layout.js';
import {
  withSubtypes,
  type ElementDeclaration,
  type ElementsProperty,
  type ElementTerm,
  type VariableTerm,
  type WildcardTerm,
} from '../../model/types.js';
import { isAlwaysWritten } from '../required.js';
import { ObjectKeys } from './object-keys.js';
import type { Occurrences } from './occurrence.js';
import { isSelected, selectionAt, type Owner } from './owner.js';
import { anyOf, arrayOf, orNull, type JsonSchema } from './schema.js';

type ElementsSlot = Slot<ElementsProperty>;

/** Adds a key for each element name of the property, and what its open terms allow under other keys. */
export function addElements(
  members: ObjectKeys,
  owner: Owner,
  slot: ElementsSlot,
  occurrences: Occurrences,
): void {
  // An empty list has its key even if its one element is abstract, and can never occur.
  const sole = soleElement(slot.property) ? (slot.property.terms[0] as ElementTerm).elements[0] : undefined;
  if (sole?.abstract) {
    members.add(owner.values.keys.element(sole.name), soleSchema(slot, anyOf([]), occurrences));
  }
  eachTerm(
    members,
    owner,
    slot,
    (term, declaration) => {
      const item = itemSchema(owner, slot, term, declaration);
      if (soleElement(slot.property)) return soleSchema(slot, item, occurrences);
      if (occurrences.isShared(owner.values.keys.element(declaration.name), term)) return arrayOf(item, 1);
      const { minOccurs, maxOccurs } = occurrences.total(term);
      const least = term.elements.length === 1 ? Math.max(minOccurs, 1) : 1;
      return slot.property.list || term.list ? arrayOf(item, least, maxOccurs) : item;
    },
    (term) => {
      const item = openSchema(owner, slot, term);
      if (!slot.property.list && !term.list) return item;
      const reduced = term.kind === 'variable' || owner.values.options.reduceAnyArrays;
      return reduced ? anyOf([item, arrayOf(item, 2)]) : arrayOf(item, 1);
    },
  );
}

/** Mixed content: an array of strings and of objects with one key. */
export function mixedSchema(
  owner: Owner,
  slot: ElementsSlot,
  shape: ReadonlyMap<string, JsonMember>,
): JsonSchema {
  const members = new ObjectKeys(shape);
  eachTerm(
    members,
    owner,
    slot,
    (term, declaration) => itemSchema(owner, slot, term, declaration),
    (term) => openSchema(owner, slot, term),
  );
  const element = { ...members.toSchema(), minProperties: 1, maxProperties: 1 };
  return arrayOf(anyOf([{ type: 'string' }, ...(slot.property.terms.length > 0 ? [element] : [])]));
}

/** The value of a property that has one element name. */
export function soleSchema(slot: ElementsSlot, item: JsonSchema, occurrences: Occurrences): JsonSchema {
  const { list, nulls, terms, wrapper } = slot.property;
  if (!list) return orNull(item, writesNull(nulls));
  const { minOccurs, maxOccurs } = occurrences.total(terms[0]);
  const least = isAlwaysWritten(slot) || wrapper ? minOccurs : 0;
  return orNull(arrayOf(item, least, maxOccurs), writesNull(nulls));
}

/** One element. */
export function itemSchema(
  owner: Owner,
  slot: ElementsSlot,
  term: ElementTerm,
  declaration: ElementDeclaration,
): JsonSchema {
  const { values } = owner;
  const { predicate } = term;
  const { nullability, writeAs } = slot.property.itemNulls;
  const value = values.element(declaration, {
    selection: selectionAt(owner, slot, term),
    predicate,
  });
  const nullable = nullability !== 'nonNull' && (declaration.nillable || writeAs !== 'absent');
  return nullable ? anyOf([value, values.beside(predicate, { type: 'null' })]) : value;
}

function openSchema(owner: Owner, slot: ElementsSlot, term: WildcardTerm | VariableTerm): JsonSchema {
  if (term.kind === 'wildcard') return orNull(owner.values.untyped(), true);
  const { type } = term.value;
  return owner.values.objects(type, withSubtypes(type), { selection: selectionAt(owner, slot) });
}

function eachTerm(
  members: ObjectKeys,
  owner: Owner,
  slot: ElementsSlot,
  named: (term: ElementTerm, declaration: ElementDeclaration) => JsonSchema,
  open: (term: WildcardTerm | VariableTerm) => JsonSchema,
): void {
  for (const term of slot.property.terms.filter((each) => isSelected(owner, slot, each))) {
    if (term.kind !== 'element') members.allowOthers(open(term));
    else {
      for (const declaration of term.elements.filter(({ abstract }) => !abstract)) {
        members.add(owner.values.keys.element(declaration.name), named(term, declaration), slot.property);
      }
    }
  }
}
