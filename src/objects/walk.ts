import type { NamedValue } from '../model/instances/hidden-state.js';
import { isObject } from '../model/instances/value-kinds.js';
import { Trail, type Locator } from './locator.js';
import { infoOf, type PropertyInfo } from './metamodel.js';
import { callbacksOf, rootMappingFor, type ObjectOptions } from './options.js';
import type { Field, MappedField } from './shape/field.js';
import type { ClassShape } from './shape/class-shape.js';
import type { ValueMapping } from './shape/value-mapping.js';

/** `skip` leaves out what lies inside; `stop` ends the visit. */
export type VisitResult = 'skip' | 'stop' | void;

/** The object and the field that contain a value. */
export interface Container {
  readonly object: object;
  readonly field: Field;
}

export interface Walker {
  object?(object: object, shape: ClassShape, trail: Trail, container: Container | undefined): VisitResult;
  field?(field: MappedField, object: object, trail: Trail): VisitResult;
}

type Step = () => Step[] | 'stop';

/** Meets each mapped object that a value contains once, in document order, with a stack of its own. */
export function walk(root: unknown, rootMapping: ValueMapping, walker: Walker): void {
  const seen = new Set<object>();
  const unless = (result: VisitResult, inside: () => Step[]): Step[] | 'stop' =>
    result === 'stop' ? result : result === 'skip' ? [] : inside();

  const enterField =
    (field: Field, object: object, trail: Trail): Step =>
    () =>
      unless(field.property && walker.field?.(field as MappedField, object, trail), () =>
        field.mapping.role === 'content'
          ? [enter(field.get(object), field.mapping, trail, { object, field })]
          : [],
      );

  const enter =
    (value: unknown, mapping: ValueMapping, trail: Trail, container?: Container): Step =>
    () => {
      if (!isObject(value) || seen.has(value)) return [];
      seen.add(value);
      const shape = mapping.shapeOf(value);
      if (!shape) return membersOf(value, mapping, trail).map((member) => enter(...member, container));
      return unless(walker.object?.(value, shape, trail, container), () =>
        [...shape.fields, ...(shape.isUndescribed ? shape.extrasOf(value) : [])].map((field) =>
          enterField(field, value, trail.to(field.name)),
        ),
      );
    };

  const stack = [enter(root, rootMapping, new Trail())];
  for (let step; (step = stack.pop());) {
    const next = step();
    if (next === 'stop') return;
    for (const inner of next.reverse()) stack.push(inner);
  }
}

export function membersOf(
  value: object,
  mapping: ValueMapping,
  trail: Trail,
): [unknown, ValueMapping, Trail][] {
  switch (mapping.kindOf(value)) {
    case 'array':
    case 'set':
      return Array.from(value as Iterable<unknown>, (item, index) => [item, mapping.items, trail.at(index)]);
    case 'map':
      return Array.from(value as Map<unknown, unknown>, ([key, item]) => [
        item,
        mapping.items,
        trail.at(key),
      ]);
    case 'record':
      return Object.entries(value).map(([key, item]) => [item, mapping.ofKey(key), trail.to(key)]);
    case 'named':
      return [[(value as NamedValue).value, mapping, trail.to('value')]];
    default:
      return [];
  }
}

/** What `visit` calls for each mapped object and each of its properties. */
export interface Visitor {
  /** Called once for each mapped object, before its properties. */
  object?(object: object, locator: Locator): VisitResult;
  /** Called for each property, set or not, before what it holds. It may change the value. */
  property?(property: PropertyInfo, owner: object, locator: Locator): VisitResult;
}

/**
 * Shows a visitor the root and all that it contains, in document order, and returns the root. IDREFs, parent pointers
 * and transient properties are not followed. A function stands for the `object` method.
 */
export function visit<T>(
  root: T,
  visitor: Visitor | NonNullable<Visitor['object']>,
  options?: ObjectOptions,
): T {
  const methods = callbacksOf<Visitor>(visitor, 'A visitor', ['object', 'property'], 'object');
  walk(root, rootMappingFor(options), {
    object: (object, _, trail) => methods.object?.(object, trail),
    field: (field, object, trail) => methods.property?.(infoOf(field), object, trail),
  });
  return root;
}
