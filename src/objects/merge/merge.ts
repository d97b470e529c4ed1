// Two objects go in, and one comes out. It has the left side's values and, where those are unset, the right side's. A
// Merger pairs their fields, merges the objects that both have, and leaves what only one has to a Copier.

import { BOOLEAN, OBJECT } from '../../errors/option-rules.js';
import { construct } from '../../model/instances/construction.js';
import { isPlainObject } from '../../model/instances/containers.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { patchOf } from '../build/init.js';
import { rootMappingFor, shapeOfObject, withAnyOf, type ObjectOptions, type Rules } from '../options.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { requireMutable } from '../writes.js';
import { Merger, type MergeStrategy } from './merger.js';
import { resultShape, type Side } from './precedence.js';

/** The options of `merge`. */
export interface MergeOptions<Target = object> extends ObjectOptions {
  /** The object to change and return, in place of a new one. It may be one of the two sides. */
  readonly into?: Target;
  readonly strategy?: MergeStrategy;
  /** `false` copies what only one side has without generated code, which is slower. */
  readonly codeGeneration?: boolean;
}

const RULES: Rules = {
  into: OBJECT,
  strategy: withAnyOf('shouldBeSet', 'merge', 'lists'),
  codeGeneration: BOOLEAN,
};

/** Merges two objects into `options.into`, and returns that. The left side wins wherever it is set. */
export function merge<Target extends object>(
  left: object,
  right: object,
  options: MergeOptions<Target> & { readonly into: Target },
): Target;
/**
 * A new object in which the left side wins wherever it is set, and the right side fills in the rest. Objects that
 * both sides have in one property are merged in turn. Null counts as set, and what neither side sets stays unset.
 */
export function merge<T extends object>(left: T, right: T | Partial<T>, options?: MergeOptions<T>): T;
/** A new object like the right side, with the values that the left side sets. */
export function merge<T extends object>(left: Partial<T>, right: T, options?: MergeOptions<T>): T;
export function merge(left: object, right: object, options?: MergeOptions): object {
  const mapping = rootMappingFor(options, RULES);
  const { into, strategy = {}, codeGeneration } = options ?? {};
  const merger = new Merger(strategy, { outside: into ? 'share' : 'copy', codeGeneration });
  if (
    !into &&
    isObject(left) &&
    isObject(right) &&
    (isOtherRoot(left, mapping) || isOtherRoot(right, mapping))
  ) {
    return merger.mergeValues(left, right, mapping) as object;
  }
  const first = sideOf(left, isPlainObject(right) ? (into ?? right) : right, mapping, 'The left side');
  const second = sideOf(right, first.object, mapping, 'The right side');
  const shape = into ? shapeOfObject(into, mapping, 'The target') : resultShape(first.shape, second.shape);
  for (const side of [first, second]) side.shape.requireRelated(shape);
  const object = into ? requireMutable(into) : shape.create();
  merger.mergeObjects(first, second, { object, shape, isNew: !into });
  return construct(object);
}

function isOtherRoot(value: object, mapping: ValueMapping): boolean {
  const kind = mapping.kindOf(value);
  return kind === 'array' || kind === 'named' || kind === 'node';
}

/** A plain object stands for an instance of the other side's class, with nothing else set. */
function sideOf(value: object, other: object, mapping: ValueMapping, argument: string): Side {
  const shape =
    (isPlainObject(value) ? mapping.shapeOf(other) : undefined) ?? shapeOfObject(value, mapping, argument);
  return { object: isPlainObject(value) ? patchOf(shape, value) : value, shape };
}
