import { fail } from '../../errors/oxbind-error.js';
import { collectionOf } from '../../model/instances/containers.js';
import { isSame } from '../../model/instances/value-kinds.js';
import type { MappedField } from '../shape/field.js';
import { isRestoring, requireMutable } from '../writes.js';
import type { Change, Observer } from './change.js';
import { viewOf, type Edit } from './views.js';

/** Stands between one property of one object and the program, for as long as anyone observes it. */
export class Watch {
  /** Replaced, never changed, so that an observer may come or go while others are being told. */
  observers: readonly Observer[] = [];
  readonly #original: PropertyDescriptor | undefined;
  readonly #accessor: PropertyDescriptor | undefined;
  #value: unknown;
  readonly #views = new WeakMap<object, object>();
  /** By view, so that a collection which is put back is stored as itself. */
  readonly #collections = new WeakMap<object, object>();

  constructor(
    private readonly object: object,
    private readonly field: MappedField,
  ) {
    const key = field.name;
    this.#original = Object.getOwnPropertyDescriptor(object, key);
    this.#accessor = accessorOf(object, key);
    this.#value = this.#original?.value;
    const set = (value: unknown): void => this.#set(value);
    Object.defineProperty(object, key, {
      get: () => this.#shown(),
      set: this.#accessor && !this.#accessor.set ? undefined : set,
      enumerable: this.#original?.enumerable ?? false,
      configurable: true,
    });
  }

  /** Leaves the object as if it had never been observed. */
  close(): void {
    const [object, key] = [this.object, this.field.name];
    const data = { enumerable: true, configurable: true, writable: true, ...this.#original };
    if (this.#accessor && this.#original) Reflect.defineProperty(object, key, this.#original);
    else if (this.#accessor || (!this.#original && this.#value === undefined)) {
      Reflect.deleteProperty(object, key);
    } else Reflect.defineProperty(object, key, { ...data, value: this.#value });
  }

  #stored(): unknown {
    return this.#accessor ? this.#accessor.get?.call(this.object) : this.#value;
  }

  #shown(): unknown {
    const value = this.#stored();
    if (!collectionOf(value) || Object.isFrozen(value)) return value;
    return this.#views.get(value as object) ?? this.#addView(value as object);
  }

  #addView(collection: object): object {
    const view = viewOf(collection, (edit, apply) => this.#edit(collection, edit, apply));
    this.#views.set(collection, view);
    this.#collections.set(view, collection);
    return view;
  }

  #set(given: unknown): void {
    requireMutable(this.object);
    const oldValue = this.#stored();
    const newValue = this.#collections.get(given as object) ?? given;
    if (isSame(oldValue, newValue)) return;
    this.#change({ kind: 'set', oldValue, newValue }, () => {
      if (this.#accessor) return this.#accessor.set?.call(this.object, newValue);
      this.#value = newValue;
      if (!this.#original) Reflect.defineProperty(this.object, this.field.name, { enumerable: true });
    });
  }

  #edit(collection: object, edit: Edit, apply: () => void): void {
    requireMutable(collection);
    // Observers are not told about a list that the property no longer holds.
    if (this.#stored() !== collection) return apply();
    const kind = edit.removed.length === 0 ? 'add' : edit.added.length === 0 ? 'remove' : 'replace';
    this.#change({ kind, ...edit }, apply);
  }

  #change(details: object, apply: () => void): void {
    const change = Object.freeze({ object: this.object, property: this.field.name, ...details }) as Change;
    const { observers } = this;
    if (!isRestoring() && observers.some((observer) => observer.beforeChange?.(change) === false)) {
      fail('VETOED', `An observer refused a change to ${this.field.property.label}`);
    }
    apply();
    for (const observer of observers) observer.afterChange?.(change);
  }
}

/** The getter and setter behind a key, the object's own or inherited. */
export function accessorOf(object: object, key: string): PropertyDescriptor | undefined {
  for (let level: object | null = object; level; level = Object.getPrototypeOf(level) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(level, key);
    if (descriptor) return 'value' in descriptor || key === '__proto__' ? undefined : descriptor;
  }
  return undefined;
}
