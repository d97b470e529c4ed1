// An object and an observer go in, and events come out. A Watch replaces one property of that object with an accessor
// for as long as it is observed. It hands out views (views.ts) of the property's collections, so that changes to those
// are seen too.

import type { OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { callbacksOf, shapeOfObject, rootMappingFor, type ObjectOptions } from '../options.js';
import type { PropertyName } from '../property-types.js';
import type { MappedField } from '../shape/field.js';
import type { Change, Observer } from './change.js';
import { accessorOf, Watch } from './watch.js';

/** The options of `observe`. */
export interface ObserveOptions<Name = string> extends ObjectOptions {
  /** The properties to observe. Default: all that the mapping knows. */
  readonly properties?: readonly Name[];
}

const NAMES: OptionRule = ['an array of property names', Array.isArray];

const watches = /* @__PURE__ */ new WeakMap<object, Map<string, Watch>>();

/**
 * Tells an observer of each change to an object's properties and to the collections in them, until the function that
 * is returned is called. A function stands for `afterChange`. Only this object is touched, and only for that time.
 */
export function observe<T extends object, Name extends PropertyName<T> = PropertyName<T>>(
  object: T,
  observer: Observer<Change<T, Name>> | ((change: Change<T, Name>) => void),
  options?: ObserveOptions<Name>,
): () => void {
  const shape = shapeOfObject(object, rootMappingFor(options, { properties: NAMES }), 'The first argument');
  const entry = entryFor(observer);
  const fields = options?.properties?.map((name) => requireReachable(object, shape.require(name)));
  if (!Object.isExtensible(object)) {
    fail('FROZEN', `Cannot observe ${describeValue(object)}, which is frozen or sealed`);
  }
  const reachable = new Set(fields ?? shape.fields.filter((field) => isReachable(object, field)));
  const stops = [...reachable].map((field) => attach(object, field, entry));
  return () => stops.splice(0).forEach((stop) => stop());
}

/** An object of its own for each call, so that one observer can be added twice and removed once. */
function entryFor(observer: unknown): Observer {
  const methods = ['beforeChange', 'afterChange'] as const;
  const given = callbacksOf<Observer>(observer, 'An observer', methods, 'afterChange');
  return {
    beforeChange: (change) => given.beforeChange?.(change),
    afterChange: (change) => given.afterChange?.(change),
  };
}

function attach(object: object, field: MappedField, observer: Observer): () => void {
  const byName = getOrAdd(watches, object, () => new Map());
  const watch = getOrAdd(byName, field.name, () => new Watch(object, field));
  watch.observers = [...watch.observers, observer];
  return () => {
    watch.observers = watch.observers.filter((each) => each !== observer);
    if (watch.observers.length > 0) return;
    watch.close();
    byName.delete(field.name);
  };
}

/** Whether a program changes a property by its name. Not so a `#private` field, unless an accessor has that name. */
function isReachable(object: object, { name, property }: MappedField): boolean {
  return property.plain || accessorOf(object, name) !== undefined;
}

function requireReachable(object: object, field: MappedField): MappedField {
  if (isReachable(object, field)) return field;
  const { label } = field.property;
  return fail('INVALID_OPTION', `${label} cannot be observed, since it is no public field or accessor`);
}
