import { isNil } from '../../model/instances/hidden-state.js';
import { rivalsIn } from '../shape/choices.js';
import { countsAsSet, type Field } from '../shape/field.js';
import type { ClassShape } from '../shape/class-shape.js';

/** An object with its shape. */
export interface Side {
  readonly object: object;
  readonly shape: ClassShape;
}

/** The more derived class, so that nothing is lost; between siblings, the left one. */
export function resultShape(left: ClassShape, right: ClassShape): ClassShape {
  return right.derivesFrom(left) && !left.derivesFrom(right) ? right : left;
}

/** A side's value for a field of the result; `undefined` if it is not set there. */
export function valueIn({ object, shape }: Side, field: Field, of: ClassShape): unknown {
  const own = shape.counterpart(field, of);
  const value = own?.get(object);
  return own && countsAsSet(own, value) ? value : undefined;
}

/** The fields that either side has beyond its mapping, and that the result does not map. */
export function extrasOf(left: Side, right: Side, result: ClassShape): Field[] {
  const names = [left, right].flatMap(({ object, shape }) => shape.extrasOf(object).map(({ name }) => name));
  return [...new Set(names)]
    .filter((name) => !result.byName.has(name))
    .map((name) => result.fieldOrExtra(name));
}

/** The fields that only the left side can fill: it is nil, or another branch of a stated choice is taken. */
export function barredFields(left: Side, right: Side, result: ClassShape): Set<string> {
  if (isNil(left.object)) return new Set(result.fields.filter(isInsideElement).map(({ name }) => name));
  const rivals = rivalsIn(result.type);
  const barred = new Set<string>();
  for (const side of rivals.size > 0 ? [left, right] : []) {
    for (const field of result.fields) {
      if (barred.has(field.name) || valueIn(side, field, result) === undefined) continue;
      for (const rival of rivals.get(field.name) ?? []) barred.add(rival);
    }
  }
  return barred;
}

export function isResultNil(left: Side, right: Side): boolean {
  const hasContent = (field: Field): boolean =>
    isInsideElement(field) && valueIn(left, field, left.shape) !== undefined;
  return isNil(left.object) || (isNil(right.object) && !left.shape.fields.some(hasContent));
}

function isInsideElement({ property }: Field): boolean {
  return property?.kind === 'elements' || property?.kind === 'text';
}
