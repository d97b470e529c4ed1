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

/** What a walk has still to enter: a value, or a field that the walker is to be shown first. */
type Step =
  | {
      readonly value: unknown;
      readonly mapping: ValueMapping;
      readonly trail: Trail;
      readonly container?: Container;
    }
  | { readonly mapping?: undefined; readonly trail: Trail; readonly container: Container };

/** Meets each mapped object that a value contains once, in document order, with a stack of its own. */
export function walk(root: unknown, rootMapping: ValueMapping, walker: Walker): void {
  const seen = new Set<object>();
  const stack: Step[] = [{ value: root, mapping: rootMapping, trail: new Trail() }];

  const enterField = (container: Container, trail: Trail): VisitResult => {
    const { field, object } = container;
    const result = field.property && walker.field?.(field as MappedField, object, trail);
    if (result === 'stop' || result === 'skip' || field.mapping.role !== 'content') return result;
    stack.push({ value: field.get(object), mapping: field.mapping, trail, container });
  };

  const enterValue = (
    value: object,
    mapping: ValueMapping,
    trail: Trail,
    container?: Container,
  ): VisitResult => {
    const shape = mapping.shapeOf(value);
    if (!shape) {
      const members = membersOf(value, mapping, trail);
      if (members.length > 0) seen.add(value);
      for (const [member, ofMember, at] of members.reverse()) {
        stack.push({ value: member, mapping: ofMember, trail: at, container });
      }
      return;
    }
    seen.add(value);
    const result = walker.object?.(value, shape, trail, container);
    if (result === 'stop' || result === 'skip') return result;
    const fields: readonly Field[] = shape.isUndescribed
      ? [...shape.fields, ...shape.extrasOf(value)]
      : shape.fields;
    for (let index = fields.length - 1; index >= 0; index--) {
      const field = fields[index];
      // Most fields hold a string or a number, in which there is nothing to enter.
      if (!walker.field && (field.mapping.role !== 'content' || !isObject(field.get(value)))) continue;
      stack.push({ trail: trail.to(field.name), container: { object: value, field } });
    }
  };

  for (let step = stack.pop(); step; step = stack.pop()) {
    if (!step.mapping) {
      if (enterField(step.container, step.trail) === 'stop') return;
    } else if (isObject(step.value) && !seen.has(step.value)) {
      if (enterValue(step.value, step.mapping, step.trail, step.container) === 'stop') return;
    }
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
