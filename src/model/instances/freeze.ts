import type { XmlNode } from '../../xml/node.js';
import { hiddenStateOf, refuseChange } from './hidden-state.js';
import type { Model } from '../model.js';
import type { Property } from '../types.js';
import { builtInKind, isObject, type Kind } from './value-kinds.js';

type Immutable =
  string | number | bigint | boolean | symbol | null | undefined | ((...args: never[]) => unknown);
type ByteMutator = 'set' | 'fill' | 'sort' | 'reverse' | 'copyWithin';

/** A value that cannot be changed, at any depth. */
// prettier-ignore
export type Frozen<T> =
  unknown extends T ? T
  : T extends Immutable ? T
  : T extends Date ? Omit<Date, `set${string}`>
  : T extends Uint8Array ? Readonly<Omit<Uint8Array, ByteMutator>>
  : T extends { toJSON(): string; equals(other: never): boolean } ? T
  : T extends ReadonlyMap<infer Key, infer Value> ? ReadonlyMap<Frozen<Key>, Frozen<Value>>
  : T extends ReadonlySet<infer Item> ? ReadonlySet<Frozen<Item>>
  : T extends readonly (infer Item)[] ? readonly Frozen<Item>[]
  : { readonly [Key in keyof T]: Frozen<T[Key]> };

export type FrozenIf<IsFrozen extends boolean, T> = IsFrozen extends true ? Frozen<T> : T;

/** The properties of a mapped object, or `undefined` for any other. */
export type PropertiesOf = (object: object) => readonly Property[] | undefined;

const TIME_UNITS = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];

/** The methods that change state which `Object.freeze` does not reach. */
function mutatorsOf(kind: Kind | undefined): readonly string[] {
  if (kind === 'date') {
    return ['setTime', 'setYear', ...TIME_UNITS.flatMap((unit) => [`set${unit}`, `setUTC${unit}`])];
  }
  if (kind === 'bytes') return ['set', 'fill', 'sort', 'reverse', 'copyWithin'];
  return kind === 'set' ? ['add', 'delete', 'clear'] : kind === 'map' ? ['set', 'delete', 'clear'] : [];
}

/** Freezes in place all that can be reached from a value, apart from instances of classes that are not mapped. */
export function freezeGraph(root: unknown, propertiesOf: PropertiesOf): void {
  const found = new Set<object>();
  const add = (value: unknown): unknown => isObject(value) && found.add(value);
  const freezing: [object, Kind | undefined][] = [];
  add(root);
  for (const object of found) {
    const kind = builtInKind(object);
    const properties = kind ? [] : propertiesOf(object);
    if (!properties || kind === 'constant' || kind === 'foreign') continue;
    freezing.push([object, kind]);
    if (kind === 'set' || kind === 'map') {
      (object as Map<unknown, unknown>).forEach((value, key) => [add(value), add(key)]);
    } else if (kind !== 'bytes') Object.values(object).forEach(add);
    for (const property of properties) add(property.get(object));
    add(kind === 'node' ? (object as XmlNode).namespaces : hiddenStateOf(object));
  }
  // Only now, so that a failure above leaves nothing half frozen.
  for (const [object, kind] of freezing) freezeOne(object, kind);
}

/** Freezes what a reader has made. */
export function freezeRead<T>(model: Model, value: T): T {
  freezeGraph(value, (object) => model.typeOf(object)?.properties);
  return value;
}

function freezeOne(object: object, kind: Kind | undefined): void {
  if (!Object.isExtensible(object)) return kind === 'bytes' ? undefined : void Object.freeze(object);
  for (const name of mutatorsOf(kind)) Object.defineProperty(object, name, { value: refuse });
  if (kind === undefined || kind === 'node') disableSetters(object);
  // JavaScript cannot freeze the elements of a typed array.
  if (kind === 'bytes') Object.preventExtensions(object);
  else Object.freeze(object);
}

const settersByPrototype = /* @__PURE__ */ new WeakMap<object, Map<string, PropertyDescriptor>>();

/** A setter may keep its value in a `#private` field, so each is hidden behind one that refuses. */
function disableSetters(object: object): void {
  for (const [name, descriptor] of settersOf(Object.getPrototypeOf(object) as object)) {
    const own = Object.getOwnPropertyDescriptor(object, name);
    if (!own) Object.defineProperty(object, name, descriptor);
  }
}

function settersOf(prototype: object): Map<string, PropertyDescriptor> {
  const base = Object.getPrototypeOf(prototype) as object | null;
  let setters = settersByPrototype.get(prototype);
  if (setters) return setters;
  settersByPrototype.set(prototype, (setters = new Map(base ? settersOf(base) : [])));
  const descriptors: PropertyDescriptorMap = base ? Object.getOwnPropertyDescriptors(prototype) : {};
  for (const [name, { get, set }] of Object.entries(descriptors)) {
    if (set) setters.set(name, { get, set: refuse });
    else setters.delete(name);
  }
  return setters;
}

function refuse(this: object): never {
  return refuseChange(this);
}
