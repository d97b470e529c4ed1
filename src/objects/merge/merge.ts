import { BOOLEAN, OBJECT } from '../../errors/option-rules.js';
import { isPlainObject } from '../../model/instances/containers.js';
import { isObject } from '../../model/instances/value-kinds.js';
import { patchOf } from '../build/init.js';
import { withAnyOf } from '../callbacks.js';
import { planOfObject, siteFor, type ObjectOptions, type Rules } from '../options.js';
import type { Site } from '../shape/site.js';
import { requireMutable } from '../writes.js';
import { Merger, type MergeStrategy } from './merger.js';
import { resultPlan, type Side } from './precedence.js';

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
  const site = siteFor(options, RULES);
  const { into, strategy = {}, codeGeneration } = options ?? {};
  const merger = new Merger(strategy, { outside: into ? 'share' : 'copy', codeGeneration });
  if (!into && isObject(left) && isObject(right) && (isOtherRoot(left, site) || isOtherRoot(right, site))) {
    return merger.mergeValues(left, right, site) as object;
  }
  const first = sideOf(left, isPlainObject(right) ? (into ?? right) : right, site, 'The left side');
  const second = sideOf(right, first.object, site, 'The right side');
  const plan = into ? planOfObject(into, site, 'The target') : resultPlan(first.plan, second.plan);
  for (const side of [first, second]) side.plan.requireRelated(plan);
  const object = into ? requireMutable(into) : plan.create();
  merger.mergeObjects(first, second, { object, plan }, !into);
  return object;
}

function isOtherRoot(value: object, site: Site): boolean {
  const kind = site.kindOf(value);
  return kind === 'array' || kind === 'named' || kind === 'node';
}

/** A plain object stands for an instance of the other side's class, with nothing else set. */
function sideOf(value: object, other: object, site: Site, argument: string): Side {
  const plan = (isPlainObject(value) ? site.planOf(other) : undefined) ?? planOfObject(value, site, argument);
  return { object: isPlainObject(value) ? patchOf(plan, value) : value, plan };
}
