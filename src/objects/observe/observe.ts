import type { OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { planOfObject, siteFor, withAnyOf, type ObjectOptions } from '../options.js';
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
  const plan = planOfObject(object, siteFor(options, { properties: NAMES }), 'The first argument');
  const listener = listenerOf(observer);
  const fields = options?.properties?.map((name) => requireReachable(object, plan.require(name)));
  if (!Object.isExtensible(object)) {
    fail('FROZEN', `Cannot observe ${describeValue(object)}, which is frozen or sealed`);
  }
  const reachable = new Set(fields ?? plan.fields.filter((field) => keyOf(object, field) !== undefined));
  const stops = [...reachable].map((field) => attach(object, field, listener));
  return () => stops.splice(0).forEach((stop) => stop());
}

/** An object of its own for each call, so that one observer can be added twice and removed once. */
function listenerOf(observer: unknown): Observer {
  if (typeof observer === 'function') return { afterChange: observer as Observer['afterChange'] };
  const [expected, isObserver] = withAnyOf('beforeChange', 'afterChange');
  if (!isObserver(observer)) {
    fail('INVALID_OPTION', `An observer is a function or ${expected}, not ${describeValue(observer)}`);
  }
  const given = observer as Observer;
  return {
    beforeChange: (change) => given.beforeChange?.(change),
    afterChange: (change) => given.afterChange?.(change),
  };
}

function attach(object: object, field: MappedField, listener: Observer): () => void {
  const byName = watches.get(object) ?? new Map<string, Watch>();
  const watch = byName.get(field.name) ?? new Watch(object, field, keyOf(object, field)!);
  watches.set(object, byName.set(field.name, watch));
  watch.observers = [...watch.observers, listener];
  return () => {
    watch.observers = watch.observers.filter((each) => each !== listener);
    if (watch.observers.length > 0) return;
    watch.close();
    byName.delete(field.name);
  };
}

/** The key by which a program changes a property. A `#private` field has none, unless an accessor has its name. */
function keyOf(object: object, { name, property }: MappedField): string | undefined {
  return property.plain || accessorOf(object, name) ? name : undefined;
}

function requireReachable(object: object, field: MappedField): MappedField {
  if (keyOf(object, field) !== undefined) return field;
  return fail(
    'INVALID_OPTION',
    `${field.property.label} cannot be observed, since it is no public field or accessor`,
  );
}
