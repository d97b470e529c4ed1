import type { NamedValue } from '../model/instances/hidden-state.js';
import { isObject } from '../model/instances/value-kinds.js';
import { Trail } from './locator.js';
import type { Field, MappedField } from './shape/field.js';
import type { Plan } from './shape/plan.js';
import type { Site } from './shape/site.js';

/** `skip` leaves out what lies inside; `stop` ends the visit. */
export type VisitResult = 'skip' | 'stop' | void;

/** The property that an object stands in. */
export interface Holder {
  readonly object: object;
  readonly field: Field;
}

export interface Walker {
  object?(object: object, plan: Plan, trail: Trail, holder: Holder | undefined): VisitResult;
  field?(field: MappedField, object: object, trail: Trail): VisitResult;
}

type Step = () => Step[] | 'stop';

/** Meets each mapped object that a value contains once, in document order, with a stack of its own. */
export function walk(root: unknown, rootSite: Site, walker: Walker): void {
  const seen = new Set<object>();
  const unless = (result: VisitResult, inside: () => Step[]): Step[] | 'stop' =>
    result === 'stop' ? result : result === 'skip' ? [] : inside();

  const enterField =
    (field: Field, object: object, trail: Trail): Step =>
    () =>
      unless(field.property && walker.field?.(field as MappedField, object, trail), () =>
        field.site.role === 'content' ? [enter(field.get(object), field.site, trail, { object, field })] : [],
      );

  const enter =
    (value: unknown, site: Site, trail: Trail, holder?: Holder): Step =>
    () => {
      if (!isObject(value) || seen.has(value)) return [];
      seen.add(value);
      const plan = site.planOf(value);
      if (!plan) return membersOf(value, site, trail).map((member) => enter(...member, holder));
      return unless(walker.object?.(value, plan, trail, holder), () =>
        [...plan.fields, ...(plan.isUndescribed ? plan.extrasOf(value) : [])].map((field) =>
          enterField(field, value, trail.to(field.name)),
        ),
      );
    };

  const stack = [enter(root, rootSite, new Trail())];
  while (stack.length > 0) {
    const next = stack.pop()!();
    if (next === 'stop') return;
    for (const step of next.reverse()) stack.push(step);
  }
}

function membersOf(value: object, site: Site, trail: Trail): [unknown, Site, Trail][] {
  switch (site.kindOf(value)) {
    case 'array':
    case 'set':
      return Array.from(value as Iterable<unknown>, (item, index) => [item, site.items, trail.at(index)]);
    case 'map':
      return Array.from(value as Map<unknown, unknown>, ([key, item]) => [item, site.items, trail.at(key)]);
    case 'record':
      return Object.entries(value).map(([key, item]) => [item, site.ofKey(key), trail.to(key)]);
    case 'named':
      return [[(value as NamedValue).value, site, trail.to('value')]];
    default:
      return [];
  }
}
