import type { JsonKeys } from '../../model/json/keys.js';
import type { Slot } from '../../model/layout.js';
import { NONE, selectSlot, selectTerm, type Selection } from '../../model/graphs/selection.js';
import type { ElementDeclaration, Step, Term, TextValue, TypeModel } from '../../model/types.js';
import type { JsonSchemaOptions } from './options.js';
import type { JsonSchema } from './schema.js';

/** What the place of a value adds to its type. */
export interface ValuePlace {
  readonly selection?: Selection;
  readonly predicate?: Step['predicate'];
  readonly nillable?: boolean;
}

/** Gives the schemas of the values within an object. Null is left to the caller, who knows the property. */
export interface ValueDescriber {
  readonly keys: JsonKeys;
  readonly options: JsonSchemaOptions;
  text(value: TextValue, fixed?: string): JsonSchema;
  element(declaration: ElementDeclaration, position: ValuePlace): JsonSchema;
  /** Objects of the types `actual`, where `declared` is expected. */
  objects(declared: TypeModel, actual: readonly TypeModel[], position: ValuePlace): JsonSchema;
  /** A value whose type the document states, or an element that the mapping does not know. */
  untyped(): JsonSchema;
  /** A value with the attribute of a predicate beside it, if there is one. */
  beside(predicate: Step['predicate'], value: JsonSchema): JsonSchema;
}

/** The type whose properties are being described, as far as a graph selects them. */
export interface Owner {
  readonly values: ValueDescriber;
  readonly type: TypeModel;
  readonly selection: Selection;
}

/** The selection for a slot's value, or for this key of its choice. */
export function selectionAt({ type, selection }: Owner, slot: Slot, term?: Term): Selection {
  const selected = selectSlot(selection, type, slot);
  return term ? selectTerm(selected, term) : selected;
}

export function isSelected(owner: Owner, slot: Slot, term?: Term): boolean {
  return selectionAt(owner, slot, term) !== NONE;
}
