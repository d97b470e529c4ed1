import { getOrAdd } from '../../get-or-add.js';
import { construct } from '../../model/instances/construction.js';
import { getOwn, isPlainObject, setOwn } from '../../model/instances/containers.js';
import { hiddenStateOf, NamedValue, replaceHiddenState } from '../../model/instances/hidden-state.js';
import { isObject, sizeOf } from '../../model/instances/value-kinds.js';
import { Copier } from '../copy/copier.js';
import { mergeHiddenState } from '../copy/hidden-state.js';
import type { CopyRules } from '../copy/rules.js';
import { Trail, type Locator } from '../locator.js';
import type { Decision } from '../options.js';
import { chosenTerms } from '../shape/choices.js';
import { assign, ignoredValues, isIgnored, unsetValue, type Field } from '../shape/field.js';
import { elementNameAt, isSameName, unnamed } from '../shape/names.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import { Writes } from '../writes.js';
import { combineLists, type ListRule } from './lists.js';
import { barredFields, extrasOf, isResultNil, resultShape, valueIn, type Side } from './precedence.js';

/** Overrides the merging of chosen properties. Where a method returns `undefined`, the usual rule applies. */
export interface MergeStrategy {
  /** Whether the result's property is set, unset, or left as the target has it. */
  shouldBeSet?(locator: Locator, isLeftSet: boolean, isRightSet: boolean): Decision | undefined;
  /** The result's value for a property that is to be set. */
  merge?(left: unknown, right: unknown, locator: Locator): unknown;
  /** How two lists, Sets or Maps combine when both are set. Default: `left`, but `union` for wildcard attributes. */
  readonly lists?: ListRule | ((locator: Locator) => ListRule | undefined);
}

/** The object that takes the result. Changes to one that is not new are held back until all of them are known. */
interface Target extends Side {
  readonly isNew: boolean;
}

/** The values at one place: those of the two sides, and that of a target which is one of them. */
interface Values<Value = unknown> {
  readonly left: Value;
  readonly right: Value;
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

  mergeObjects(left: Side, right: Side, target: Target): void {
    this.#run(() => this.#objects(left, right, target, new Trail()));
  }

  /** For roots that are not of a mapped class: lists, named values and nodes. */
  mergeValues(left: object, right: object, mapping: ValueMapping): unknown {
    return this.#run(() => this.#value({ left, right, current: undefined }, mapping, new Trail()));
  }

  #run(action: () => unknown): unknown {
    const result = this.#copier.tasks.complete(action);
    this.#writes.commit();
    for (const apply of this.#hidden) apply();
    return result;
  }

  #objects(left: Side, right: Side, target: Target, trail: Trail): void {
    getOrAdd(this.#results, left.object, () => new Map()).set(right.object, target.object);
    this.#copier.copies.redirectLinks(left.object, target.object);
    this.#copier.copies.redirectLinks(right.object, target.object);
    this.#copier.tasks.descend(() => this.#fields(left, right, target, trail));
  }

  #fields(left: Side, right: Side, target: Target, trail: Trail): void {
    const { object, shape, isNew } = target;
    const write = isNew ? assign : this.#writes.add;
    const isSide = object === left.object || object === right.object;
    const barred = barredFields(left, right, shape);
    // A side that is merged into keeps its unmapped fields, which may back its accessors.
    const extras = isSide ? [] : extrasOf(left, right, shape);
    const kept = extras.length > 0 ? ignoredValues(shape.fields, 'merge', object) : [];
    for (const field of [...extras, ...shape.fields]) {
      if (isIgnored(field, 'merge') || (isSide && !isMergedInPlace(field))) continue;
      const values = {
        left: valueIn(left, field, shape),
        right: barred.has(field.name) ? undefined : valueIn(right, field, shape),
        current: isSide ? field.get(object) : undefined,
        isBarred: barred.has(field.name),
      };
      const merge = (): void =>
        this.#field(values, field, trail.to(field.name), (value) => write(field, object, value));
      if (field.mapping.isLink) this.#copier.tasks.afterContent(merge);
      else merge();
    }
    for (const [field, value] of kept) write(field, object, value);
    if (!hiddenStateOf(left.object) && !hiddenStateOf(right.object)) return;
    const nil = isResultNil(left, right);
    const { copyOf } = this.#copier.copies;
    this.#hidden.push(() =>
      replaceHiddenState(object, mergeHiddenState(left.object, right.object, nil, copyOf)),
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
    const value = chosen === undefined ? this.#value(values, field.mapping, trail, field) : chosen;
    write(value === undefined ? unsetValue(field) : value);
  }

  #value(values: Values, mapping: ValueMapping, trail: Trail, field?: Field): unknown {
    const { left, right, current } = values;
    const take = (value: unknown): unknown => (value === current ? value : this.#copier.copy(value, mapping));
    if (left === undefined) return take(right);
    if (!isObject(left) || !isObject(right)) return take(left);
    if (mapping.role === 'unmapped' || mapping.role === 'parent') return take(left);
    if (
      sizeOf(left) !== undefined &&
      (mapping.isCollection || field?.property?.collection || !trail.parent)
    ) {
      return this.#lists(values, mapping, this.#ruleFor(trail, field)) ?? take(left);
    }
    if (mapping.branches && isPlainObject(left) && isPlainObject(right)) {
      return this.#choice({ left, right, current }, mapping, trail);
    }
    return (
      (mapping.isLink ? undefined : this.#nested({ left, right, current }, mapping, trail)) ?? take(left)
    );
  }

  #ruleFor(trail: Trail, field: Field | undefined): ListRule {
    const { lists } = this.strategy;
    if (field?.property?.kind === 'anyAttribute') {
      return (typeof lists === 'function' && lists(trail)) || 'union';
    }
    return (typeof lists === 'function' ? lists(trail) : lists) ?? 'left';
  }

  #lists({ left, right, current }: Values, mapping: ValueMapping, rule: ListRule): unknown {
    const take = (member: unknown, from: unknown, at: ValueMapping): unknown =>
      from === current ? member : this.#copier.copy(member, at);
    if (rule === 'left') return undefined;
    return rule === 'right'
      ? take(right, right, mapping)
      : combineLists(left as object, right as object, rule, mapping, take);
  }

  /** The left side picks the branch, and the right side can add only to that one. */
  #choice({ left, right, current }: Values<object>, mapping: ValueMapping, trail: Trail): object {
    const [leftTerms, rightTerms] = [chosenTerms(left, mapping.terms), chosenTerms(right, mapping.terms)];
    const branch = (leftTerms[0] ?? rightTerms[0])?.branch;
    const choice = {};
    for (const term of mapping.terms) {
      const key = term.key!;
      const values = {
        left: leftTerms.includes(term) ? getOwn(left, key) : undefined,
        right: rightTerms.includes(term) ? getOwn(right, key) : undefined,
        current: isObject(current) ? getOwn(current, key) : undefined,
      };
      const value =
        term.branch === branch ? this.#value(values, mapping.ofKey(key), trail.to(key)) : undefined;
      if (value !== undefined) setOwn(choice, key, value);
    }
    return isPlainObject(current) && hasSameEntries(choice, current) ? current : choice;
  }

  /** Merges two objects that stand for the same element. Gives `undefined` if their names or classes are unrelated. */
  #nested({ left, right, current }: Values<object>, mapping: ValueMapping, trail: Trail): object | undefined {
    if (!isSameName(elementNameAt(left, mapping), elementNameAt(right, mapping))) return undefined;
    const bare = {
      left: unnamed(left) as object,
      right: unnamed(right) as object,
      current: unnamed(current),
    };
    const merged = this.#versions(bare, mapping, trail);
    if (!merged || !(left instanceof NamedValue)) return merged;
    return merged === unnamed(current) ? (current as object) : new NamedValue(left.name, merged);
  }

  #versions(
    { left, right, current }: Values<object>,
    mapping: ValueMapping,
    trail: Trail,
  ): object | undefined {
    const [leftShape, rightShape] = [mapping.shapeOf(left), mapping.shapeOf(right)];
    if (!leftShape || !rightShape || !leftShape.isRelatedTo(rightShape)) return undefined;
    const known = this.#results.get(left)?.get(right);
    if (known) return known;
    const shape = resultShape(leftShape, rightShape);
    const isReused =
      (current === left || current === right) &&
      mapping.shapeOf(current) === shape &&
      !shape.needsConstructor &&
      !Object.isFrozen(current);
    const object = isReused ? (current as object) : shape.create();
    const target = { object, shape, isNew: !isReused };
    this.#objects({ object: left, shape: leftShape }, { object: right, shape: rightShape }, target, trail);
    return construct(object);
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
