import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { freezeGraph, type Frozen } from '../model/instances/freeze.js';
import { copyAt } from './copy/copy.js';
import { rootMappingFor, type ObjectOptions } from './options.js';
import type { Callable } from './property-types.js';
import type { ClassShape } from './shape/class-shape.js';
import type { ValueMapping } from './shape/value-mapping.js';
import { walk } from './walk.js';

/** The type that a frozen value was made from, and that a copy of it has. */
// prettier-ignore
export type Thawed<T> =
  unknown extends T ? T
  : T extends Callable ? T
  : T extends Frozen<Date> ? Date
  : T extends Frozen<Uint8Array> ? Uint8Array
  : T extends { toJSON(): string; equals(other: never): boolean } ? T
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<Thawed<Key>, Thawed<Value>>
  : T extends ReadonlySet<infer Item> ? Set<Thawed<Item>>
  : T extends readonly (infer Item)[] ? Thawed<Item>[]
  : T extends object ? { -readonly [Key in keyof T]: Thawed<T[Key]> }
  : T;

/** Freezes a value in place, with all that it contains or points to, and returns it. */
export function deepFreeze<T>(value: T, options?: ObjectOptions): Frozen<T> {
  freezeAt(value, rootMappingFor(options));
  return value as Frozen<T>;
}

/** A frozen copy of a value, with the changes that `change` makes to a mutable draft of it. */
export function modify<T>(value: T, change: (draft: Thawed<T>) => void, options?: ObjectOptions): Frozen<T> {
  const mapping = rootMappingFor(options);
  if (typeof change !== 'function') {
    fail('INVALID_OPTION', `modify needs a function, not ${describeValue(change)}`);
  }
  const draft = copyAt(value, mapping, { all: true });
  change(draft as Thawed<T>);
  freezeAt(draft, mapping);
  return draft as Frozen<T>;
}

export function freezeAt(value: unknown, mapping: ValueMapping): void {
  const shapes = new Map<object, ClassShape>();
  walk(value, mapping, { object: (object, shape) => void shapes.set(object, shape) });
  const { classifier } = shapes.values().next().value?.extraMapping ?? mapping;
  freezeGraph(value, (object) => {
    // What the mapping does not lead to is frozen only if its class is known to be mapped.
    const shape = shapes.get(object) ?? classifier.classify(object, false);
    return typeof shape === 'object' ? shape.type.properties : undefined;
  });
}
