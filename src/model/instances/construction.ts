// Makes the instances of classes whose constructors take their values. Whoever builds such an object fills a stand-in
// as it would fill the object itself, and then exchanges it for the real one with `construct`.

import { isImmutableValue } from '../../datatypes/values/immutable-value.js';
import { isDate } from '../../datatypes/values/js-date.js';
import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { describeValue, reasonOf } from '../../errors/wording.js';
import type { Construction, Property, TypeModel } from '../types.js';
import { getOwn, setOwn } from './containers.js';
import { hiddenStateOf, replaceHiddenState } from './hidden-state.js';
import { isObject, isSame } from './value-kinds.js';

/** What a stand-in knows of the object that it stands for. */
interface Pending {
  readonly type: TypeModel;
  instance: object | undefined;
  /** What is to be done with the instance once there is one. */
  readonly waiting: ((instance: object) => void)[];
}

const PENDING = /* @__PURE__ */ Symbol('stand-in');

/** An object of the type's prototype whose constructor has not run, and which keeps every property as plain data. */
export function standInFor(type: TypeModel): object {
  const standIn = Object.create(type.class.prototype as object) as object;
  for (const name of type.construction?.accessors ?? []) {
    Object.defineProperty(standIn, name, { value: undefined, writable: true, enumerable: true });
  }
  const pending: Pending = { type, instance: undefined, waiting: [] };
  return Object.defineProperty(standIn, PENDING, { value: pending });
}

export function isStandIn(object: object | undefined): boolean {
  return pendingOf(object) !== undefined;
}

/** Whether an object is a stand-in whose constructor takes this property. */
export function isArgumentOf(object: object, property: string): boolean {
  return pendingOf(object)?.type.construction?.takes.has(property) ?? false;
}

/** The instance that a stand-in was exchanged for, if it was. Any other object is its own instance. */
export function instanceFor<T extends object | undefined>(object: T): T {
  return (pendingOf(object)?.instance as T | undefined) ?? object;
}

/** Runs `action` on an object at once, or on the instance of a stand-in as soon as there is one. */
export function whenConstructed(object: object, action: (instance: object) => void): void {
  const pending = pendingOf(object);
  if (pending && !pending.instance) pending.waiting.push(action);
  else action(pending?.instance ?? object);
}

/**
 * The instance for a stand-in that has been filled; any other object is returned as it is. `onMade` sees the instance
 * before it is given the values that its constructor does not take.
 */
export function construct(standIn: object, onMade?: (instance: object) => void): object {
  const pending = pendingOf(standIn);
  const construction = pending?.type.construction;
  if (!pending || !construction) return standIn;
  const { type } = pending;
  const instance = callConstructor(type, construction, standIn);
  onMade?.(instance);
  for (const [name, value] of Object.entries(standIn)) {
    if (value === undefined || construction.takes.has(name)) continue;
    setOnInstance(instance, propertyNamed(type, name), value);
  }
  const hidden = hiddenStateOf(standIn);
  if (hidden) replaceHiddenState(instance, hidden);
  pending.instance = instance;
  for (const action of pending.waiting.splice(0)) action(instance);
  return instance;
}

/** Sets a property of an object that its constructor may have frozen. */
export function setOnInstance(
  object: object,
  property: Pick<Property, 'label' | 'get' | 'set'>,
  value: unknown,
): void {
  try {
    property.set(object, value);
  } catch (error) {
    if (Object.isExtensible(object) || error instanceof OxbindError) throw error;
    // The constructor may have worked out the same value itself.
    if (!isSameValue(property.get(object), value)) failUnassignable(property.label);
  }
}

export function failUnassignable(label: string): never {
  const fixes = 'make it a parameter of the constructor (see @XmlConstructor), or mark it @XmlWriteOnly';
  return fail('INVALID_MAPPING', `${label} cannot be set once its object is made; ${fixes}`);
}

function callConstructor(type: TypeModel, construction: Construction, values: object): object {
  let instance: unknown;
  try {
    instance = construction.call(values);
  } catch (cause) {
    const hint = construction.isComplete
      ? ''
      : '. Not every parameter of its constructor is a mapped property; see @XmlConstructor';
    const message = `Cannot make ${type.name} from these values: ${reasonOf(cause)}${hint}`;
    throw new OxbindError(
      { code: 'INVALID_VALUE', message, fault: 'This content is not accepted' },
      { cause },
    );
  }
  if (instance instanceof type.class) return instance;
  return fail(
    'INVALID_MAPPING',
    `The factory of ${type.name} gave ${describeValue(instance)}, which is no instance of it`,
  );
}

function pendingOf(object: object | undefined): Pending | undefined {
  return (object as { [PENDING]?: Pending } | undefined)?.[PENDING];
}

/** The property of this name, or else the key of that name. */
export function propertyNamed(type: TypeModel, name: string): Pick<Property, 'label' | 'get' | 'set'> {
  return (
    type.properties.find((property) => property.name === name) ?? {
      label: `${type.name}.${name}`,
      get: (object) => getOwn(object, name),
      set: (object, value) => setOwn(object, name, value),
    }
  );
}

export function isSameValue(held: unknown, value: unknown): boolean {
  if (isDate(held) && isDate(value)) return held.getTime() === value.getTime();
  if (Array.isArray(held) && Array.isArray(value)) {
    return held.length === value.length && held.every((item, index) => isSameValue(item, value[index]));
  }
  return isSame(held, value) || (isObject(held) && isImmutableValue(held) && String(held) === String(value));
}
