import { getOwn, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { hiddenStateOf, NamedValue } from '../../model/instances/hidden-state.js';
import { isObject, sizeOf } from '../../model/instances/value-kinds.js';
import type { Decision } from '../callbacks.js';
import { Copier } from '../copy/copier.js';
import { mergeHiddenState, replaceHiddenState } from '../copy/hidden-state.js';
import type { CopyRules } from '../copy/rules.js';
import { Trail, type Locator } from '../locator.js';
import { chosenTerms } from '../shape/choices.js';
import { assign, ignoredValues, isIgnored, unsetValue, type Field } from '../shape/field.js';
import { elementNameAt, isSameName, unnamed } from '../shape/names.js';
import type { Site } from '../shape/site.js';
import { Writes } from '../writes.js';
import { combineLists, type ListRule } from './lists.js';
import { barredFields, extrasOf, isResultNil, resultPlan, valueIn, type Side } from './precedence.js';

/** Has a say in a merge. Where a method returns `undefined`, the usual rule applies. */
export interface MergeStrategy {
  /** Whether the result's property is set, unset, or left as the target has it. */
  shouldBeSet?(locator: Locator, isLeftSet: boolean, isRightSet: boolean): Decision | undefined;
  /** The result's value for a property that is to be set. */
  merge?(left: unknown, right: unknown, locator: Locator): unknown;
  /** How two lists, Sets or Maps combine when both are set. Default: `left`, but `union` for wildcard attributes. */
  readonly lists?: ListRule | ((locator: Locator) => ListRule | undefined);
}

/** The values at one place: those of the two sides, and that of a target which is one of them. */
interface Values {
  readonly left: unknown;
  readonly right: unknown;
  readonly current: unknown;
  /** Whether another branch of a choice, or nil, leaves no room for the right side's value or the target's. */
  readonly isBarred?: boolean;
}

/** One merging of two graphs. What only one side has is copied, unless the target owns it already. */
export class Merger {
  readonly #copier: Copier;
  readonly #writes = new Writes();
  readonly #results = new Map<object, Map<object, object>>();
  readonly #hidden: (() => void)[] = [];

  constructor(
    private readonly strategy: MergeStrategy,
    copying: CopyRules,
  ) {
    this.#copier = new Copier(copying);
  }

  mergeObjects(left: Side, right: Side, target: Side, isNew: boolean): void {
    this.#run(() => this.#objects(left, right, target, isNew, new Trail()));
  }

  /** For roots that are not of a mapped class: lists, named values and nodes. */
  mergeValues(left: object, right: object, site: Site): unknown {
    return this.#run(() => this.#value({ left, right, current: undefined }, site, new Trail()));
  }

  #run(action: () => unknown): unknown {
    const result = this.#copier.agenda.complete(action);
    this.#writes.commit();
    for (const apply of this.#hidden) apply();
    return result;
  }

  #objects(left: Side, right: Side, target: Side, isNew: boolean, trail: Trail): void {
    const results = this.#results.get(left.object) ?? new Map<object, object>();
    this.#results.set(left.object, results.set(right.object, target.object));
    this.#copier.memory.standIn(left.object, target.object);
    this.#copier.memory.standIn(right.object, target.object);
    this.#copier.agenda.descend(() => this.#fields(left, right, target, isNew, trail));
  }

  #fields(left: Side, right: Side, target: Side, isNew: boolean, trail: Trail): void {
    const { object, plan } = target;
    const write = isNew ? assign : this.#writes.add;
    const isSide = object === left.object || object === right.object;
    const barred = barredFields(left, right, plan);
    // An existing object's extras may back its accessors, and are no part of the mapping that a patch speaks of.
    const extras = isSide ? [] : extrasOf(left, right, plan);
    const kept = extras.length > 0 ? ignoredValues(plan.fields, 'merge', object) : [];
    for (const field of [...extras, ...plan.fields]) {
      if (isIgnored(field, 'merge') || (isSide && !isMergedInPlace(field))) continue;
      const values = {
        left: valueIn(left, field, plan),
        right: barred.has(field.name) ? undefined : valueIn(right, field, plan),
        current: isSide ? field.get(object) : undefined,
        isBarred: barred.has(field.name),
      };
      const merge = (): void =>
        this.#field(values, field, trail.to(field.name), (value) => write(field, object, value));
      if (field.site.isLink) this.#copier.agenda.afterContent(merge);
      else merge();
    }
    for (const [field, value] of kept) write(field, object, value);
    if (!hiddenStateOf(left.object) && !hiddenStateOf(right.object)) return;
    const nil = isResultNil(left, right);
    this.#hidden.push(() =>
      replaceHiddenState(
        object,
        mergeHiddenState(left.object, right.object, nil, this.#copier.memory.copyOf),
      ),
    );
  }

  #field(values: Values, field: Field, trail: Trail, write: (value: unknown) => void): void {
    const { left, right } = values;
    const [isLeftSet, isRightSet] = [left !== undefined, right !== undefined];
    const isAsked = field.property !== undefined;
    const decision = isAsked ? this.strategy.shouldBeSet?.(trail, isLeftSet, isRightSet) : undefined;
    if (values.isBarred && !isLeftSet) return write(unsetValue(field));
    if (decision === 'leave') return;
    if (decision === 'unset' || !(decision === 'set' || isLeftSet || isRightSet)) {
      return write(unsetValue(field));
    }
    const chosen = isAsked ? this.strategy.merge?.(left, right, trail) : undefined;
    const value = chosen === undefined ? this.#value(values, field.site, trail, field) : chosen;
    write(value === undefined ? unsetValue(field) : value);
  }

  #value(values: Values, site: Site, trail: Trail, field?: Field): unknown {
    const { left, right, current } = values;
    const take = (value: unknown): unknown => (value === current ? value : this.#copier.copy(value, site));
    if (left === undefined) return take(right);
    if (!isObject(left) || !isObject(right)) return take(left);
    if (site.role === 'unmapped' || site.role === 'parent') return take(left);
    if (sizeOf(left) !== undefined && (site.isCollection || field?.property?.collection || !trail.parent)) {
      return this.#lists(values, site, this.#ruleFor(trail, field)) ?? take(left);
    }
    if (site.branches && isPlainObject(left) && isPlainObject(right)) {
      return this.#choice(left, right, current, site, trail);
    }
    return (site.isLink ? undefined : this.#nested(left, right, current, site, trail)) ?? take(left);
  }

  #ruleFor(trail: Trail, field: Field | undefined): ListRule {
    const { lists } = this.strategy;
    if (field?.property?.kind === 'anyAttribute') {
      return (typeof lists === 'function' && lists(trail)) || 'union';
    }
    return (typeof lists === 'function' ? lists(trail) : lists) ?? 'left';
  }

  #lists({ left, right, current }: Values, site: Site, rule: ListRule): unknown {
    const take = (member: unknown, from: unknown, at: Site): unknown =>
      from === current ? member : this.#copier.copy(member, at);
    if (rule === 'left') return undefined;
    return rule === 'right'
      ? take(right, right, site)
      : combineLists(left as object, right as object, rule, site, take);
  }

  /** The left side picks the branch, and the right side can add only to that one. */
  #choice(left: object, right: object, current: unknown, site: Site, trail: Trail): object {
    const [leftTerms, rightTerms] = [chosenTerms(left, site.terms), chosenTerms(right, site.terms)];
    const branch = (leftTerms[0] ?? rightTerms[0])?.branch;
    const choice = {};
    for (const term of site.terms) {
      const key = term.key!;
      const values = {
        left: leftTerms.includes(term) ? getOwn(left, key) : undefined,
        right: rightTerms.includes(term) ? getOwn(right, key) : undefined,
        current: isObject(current) ? getOwn(current, key) : undefined,
      };
      const value = term.branch === branch ? this.#value(values, site.ofKey(key), trail.to(key)) : undefined;
      if (value !== undefined) setOwn(choice, key, value);
    }
    return isPlainObject(current) && hasSameEntries(choice, current) ? current : choice;
  }

  /** `undefined` unless both are versions of one element. */
  #nested(left: object, right: object, current: unknown, site: Site, trail: Trail): object | undefined {
    if (!isSameName(elementNameAt(left, site), elementNameAt(right, site))) return undefined;
    const merged = this.#versions(
      unnamed(left) as object,
      unnamed(right) as object,
      unnamed(current),
      site,
      trail,
    );
    if (!merged || !(left instanceof NamedValue)) return merged;
    return merged === unnamed(current) ? (current as object) : new NamedValue(left.name, merged);
  }

  #versions(left: object, right: object, current: unknown, site: Site, trail: Trail): object | undefined {
    const [leftPlan, rightPlan] = [site.planOf(left), site.planOf(right)];
    if (!leftPlan || !rightPlan || !leftPlan.isRelatedTo(rightPlan)) return undefined;
    const known = this.#results.get(left)?.get(right);
    if (known) return known;
    const plan = resultPlan(leftPlan, rightPlan);
    const isReused =
      (current === left || current === right) && site.planOf(current) === plan && !Object.isFrozen(current);
    const object = isReused ? (current as object) : plan.create();
    this.#objects(
      { object: left, plan: leftPlan },
      { object: right, plan: rightPlan },
      { object, plan },
      !isReused,
      trail,
    );
    return object;
  }
}

function hasSameEntries(a: object, b: object): boolean {
  const keys = [...Object.keys(a), ...Object.keys(b)];
  return keys.every((key) => getOwn(a, key) === getOwn(b, key));
}

/** An object that stays where it is keeps its parent and its place in its own document. */
function isMergedInPlace({ property }: Field): boolean {
  return property?.kind !== 'inverse' && property?.kind !== 'location';
}
