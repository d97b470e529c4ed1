import { isNil } from '../../model/marks.js';
import { rivalsIn } from '../shape/choices.js';
import { countsAsSet, type Field } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';

/** An object with its plan. */
export interface Side {
  readonly object: object;
  readonly plan: Plan;
}

/** The more derived class, so that nothing is lost; between siblings, the left one. */
export function resultPlan(left: Plan, right: Plan): Plan {
  return right.derivesFrom(left) && !left.derivesFrom(right) ? right : left;
}

/** A side's value for a field of the result; `undefined` if it is not set there. */
export function valueIn({ object, plan }: Side, field: Field, of: Plan): unknown {
  const own = plan.counterpart(field, of);
  const value = own?.get(object);
  return own && countsAsSet(own, value) ? value : undefined;
}

/** The fields that the right side cannot fill: the left is nil, or has taken another branch of a stated choice. */
export function barredFields(left: Side, result: Plan): Set<string> {
  if (isNil(left.object)) return new Set(result.fields.filter(isInsideElement).map(({ name }) => name));
  const rivals = rivalsIn(result.type);
  const taken =
    rivals.size === 0 ? [] : result.fields.filter((field) => valueIn(left, field, result) !== undefined);
  return new Set(taken.flatMap(({ name }) => rivals.get(name) ?? []));
}

export function isResultNil(left: Side, right: Side): boolean {
  const hasContent = (field: Field): boolean =>
    isInsideElement(field) && valueIn(left, field, left.plan) !== undefined;
  return isNil(left.object) || (isNil(right.object) && !left.plan.fields.some(hasContent));
}

function isInsideElement({ property }: Field): boolean {
  return property?.kind === 'elements' || property?.kind === 'text';
}
