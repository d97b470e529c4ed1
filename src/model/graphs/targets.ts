import type { Model } from '../model.js';
import {
  valuesOf,
  withSubtypes,
  type ElementsProperty,
  type Property,
  type Term,
  type TypeModel,
  type ValueType,
} from '../types.js';

/** Something whose members a graph may name: a type by its properties, or a keyed choice by its keys. */
export type GraphTarget = TypeModel | ElementsProperty;

export function isType(target: GraphTarget): target is TypeModel {
  return 'properties' in target;
}

/** Whether the model made this type for the entries of a Map, which a graph looks through to the values. */
export function isMapEntry({ name, xmlName, properties }: TypeModel): boolean {
  return name.endsWith('$Entry') && !xmlName && properties.map((each) => each.name).join() === 'key,value';
}

/**
 * What the value of a property may be. Open content and references lead to the types of `open`. Without it they
 * lead nowhere: a client sees only the ID of a reference, and must not learn of every type in the context.
 */
export function targetsOf(property: Property, open: Model | undefined): GraphTarget[] {
  if (property.kind === 'self') return standingFor(property.type, open);
  if (property.kind === 'inverse') return pointedAt(property.target, open);
  if (property.kind !== 'elements') return valuesOf(property).flatMap((value) => targetsOfValue(value, open));
  return property.keyed ? [property] : property.terms.flatMap((term) => targetsOfTerm(term, open));
}

export function targetsOfTerm(term: Term, open: Model | undefined): GraphTarget[] {
  if (term.kind === 'wildcard') return term.lax ? pointedAt(undefined, open) : [];
  const values = term.kind === 'variable' ? [term.value] : term.elements.map(({ value }) => value);
  return values.flatMap((value) => targetsOfValue(value, open));
}

/** The types that a value at these targets may have, in whichever branch of a choice. */
export function typesAt(targets: readonly GraphTarget[], open: Model): TypeModel[] {
  const inBranches = ({ terms }: ElementsProperty): TypeModel[] =>
    typesAt(
      terms.flatMap((term) => targetsOfTerm(term, open)),
      open,
    );
  return [...new Set(targets.flatMap((target) => (isType(target) ? target : inBranches(target))))];
}

function targetsOfValue(value: ValueType, open: Model | undefined): GraphTarget[] {
  if (value.kind === 'object') return standingFor(value.type, open);
  if (value.kind === 'reference') return pointedAt(value.target, open);
  return value.kind === 'any' && !value.simpleOnly ? pointedAt(undefined, open) : [];
}

function standingFor(type: TypeModel, open: Model | undefined): GraphTarget[] {
  return isMapEntry(type) ? targetsOf(type.properties[1], open) : withSubtypes(type);
}

function pointedAt(target: TypeModel | undefined, open: Model | undefined): TypeModel[] {
  if (!open) return [];
  return target ? withSubtypes(target) : [...open.types.values()].filter((type) => !isMapEntry(type));
}
