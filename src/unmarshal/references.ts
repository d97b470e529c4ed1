import { OxbindError } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { getOrAdd } from '../get-or-add.js';
import { instanceFor, isStandIn, setOnInstance, whenConstructed } from '../model/instances/construction.js';
import { collectionOf, isPlainObject } from '../model/instances/containers.js';
import { EXPANDED_NAMES, idOf, idValueOf, keyValueOf } from '../model/instances/values.js';
import {
  isSubtype,
  valuesOf,
  type Key,
  type Property,
  type SimpleValue,
  type TypeModel,
} from '../model/types.js';
import type { ReadSession } from './session.js';

/** Stands for an object until the end of the document, when all IDs are known. */
export class Reference {
  constructor(
    readonly id: string,
    readonly target: TypeModel | undefined,
    readonly position: number,
    readonly attribute: string | undefined,
  ) {}
}

interface Identified {
  readonly type: TypeModel;
  readonly object: object;
}

/** The IDs of one document, and the properties that wait for them. Each @XmlID property has IDs of its own. */
export class References {
  readonly #byId = new Map<string, Identified[]>();
  /** Every object that has an ID or a key, and for each key that has been asked for, those objects by its values. */
  readonly #keyed: Identified[] = [];
  readonly #byKey = new Map<Key, Map<string, Identified[]>>();
  readonly #waiting: (() => void)[] = [];
  /** Set once an object graph is in use, since it may leave out what a reference points to. */
  partial = false;

  constructor(private readonly session: ReadSession) {}

  register(type: TypeModel, object: object, position: number): void {
    this.#keyed.push({ type, object });
    const id = idOf(type, object);
    if (id === undefined) return;
    const candidates = this.#byId.get(id);
    if (!candidates) this.#byId.set(id, [{ type, object }]);
    // Beside @XmlKey properties, the ID is only one part of what must be unique.
    else if (type.keys.length > 0 || !candidates.some((other) => other.type.idProperty === type.idProperty)) {
      candidates.push({ type, object });
    } else this.session.reject('BAD_REFERENCE', `The ID ${quote(id)} occurs twice`, position);
  }

  /** Calls `assign` at the end, with each Reference in `value` replaced by its object. */
  defer(owner: object, property: Property, value: unknown, assign: (resolved: unknown) => void): void {
    this.#waiting.push(() => assign(this.resolve(value, owner, property)));
  }

  resolveAll(): void {
    if (this.#waiting.length > 0) for (const step of this.#waiting.splice(0)) step();
  }

  /** Forgets the IDs so far, as a stream does after each record. */
  forget(): void {
    if (this.#keyed.length === 0) return;
    this.#keyed.length = 0;
    this.#byId.clear();
    this.#byKey.clear();
  }

  /** Whether the object of every Reference in `value` has been read. */
  areKnown(value: unknown): boolean {
    if (value instanceof Reference) return this.#byId.has(value.id);
    return (
      !(Array.isArray(value) || isPlainObject(value)) ||
      Object.values(value).every((part) => this.areKnown(part))
    );
  }

  /** `value`, with each Reference in it replaced by its object. */
  resolve(value: unknown, owner: object, property: Property): unknown {
    const resolve = (part: unknown): unknown => this.resolve(part, owner, property);
    if (Array.isArray(value)) return value.map(resolve).filter((item) => item !== undefined);
    if (isPlainObject(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, resolve(part)]));
    }
    if (!(value instanceof Reference)) return value;
    const found = this.#find(value);
    if (found) linkInverses(found.type, found.object, owner, property, true);
    return found?.object;
  }

  /** The object whose key has these values, for a property of `owner`. Call it only at the end of the document. */
  findByKey(
    key: Key,
    values: readonly unknown[],
    owner: object,
    property: Property,
    position: number,
  ): object | undefined {
    const index = getOrAdd(this.#byKey, key, () => {
      const byText = new Map<string, Identified[]>();
      for (const each of this.#keyed) {
        if (!isSubtype(each.type, key.target)) continue;
        const own = key.properties.map((part) => keyValueOf(part, each.object));
        getOrAdd(byText, keyText(key, own), () => []).push(each);
      }
      return byText;
    });
    const text = keyText(key, values);
    const [found, other] = index.get(text) ?? [];
    if (other ?? (!found && !this.partial)) {
      return this.session.reject(
        'BAD_REFERENCE',
        `${other ? 'Several things have' : 'Nothing has'} the key ${text}`,
        position,
      );
    }
    if (found) linkInverses(found.type, found.object, owner, property, true);
    return found?.object;
  }

  #find({ id, target, position, attribute }: Reference): Identified | undefined {
    const candidates = this.#byId.get(id) ?? this.#byId.get(this.#normalized(id, target)) ?? [];
    const fitting = candidates.filter(({ type }) => !target || isSubtype(type, target));
    if (fitting.length === 1 || (candidates.length === 0 && this.partial)) return fitting[0];
    const fault =
      fitting.length > 1
        ? 'Several things have'
        : candidates.length > 0
          ? 'Nothing of the right kind has'
          : 'Nothing has';
    return this.session.reject('BAD_REFERENCE', `${fault} the ID ${quote(id)}`, position, attribute);
  }

  /** `007` refers to the number 7. */
  #normalized(id: string, target: TypeModel | undefined): string {
    const type = target && idValueOf(target)?.type;
    try {
      const context = { limits: this.session.limits, resolvePrefix: (): string => '' };
      return type ? type.print(type.parse(id, context), EXPANDED_NAMES) : id;
    } catch (error) {
      if (error instanceof OxbindError) return id;
      throw error;
    }
  }
}

/** Such as `("B", "1")`. Equal keys have equal texts. */
function keyText({ properties }: Key, values: readonly unknown[]): string {
  const texts = properties.map((property, index) => {
    const [{ type }] = valuesOf(property) as SimpleValue[];
    const value = values[index] ?? undefined;
    return value === undefined ? 'none' : JSON.stringify(type.print(value, EXPANDED_NAMES));
  });
  return `(${texts.join(', ')})`;
}

/** Points an object back at the owner whose property holds it, or with `referred` refers to it. */
export function linkInverses(
  type: TypeModel,
  object: object,
  owner: object,
  property: Property,
  referred: boolean,
): void {
  if (type.inverses.length > 0 && isStandIn(owner)) {
    return whenConstructed(owner, (instance) =>
      linkInverses(type, instanceFor(object), instance, property, referred),
    );
  }
  for (const inverse of type.inverses) {
    if (inverse.mappedBy === undefined ? referred : inverse.mappedBy !== property.name) continue;
    if (inverse.target && !(owner instanceof inverse.target.class)) continue;
    const current = inverse.collection && inverse.get(object);
    if (Array.isArray(current)) current.push(owner);
    else if (collectionOf(current) === 'set') (current as Set<object>).add(owner);
    else {
      setOnInstance(
        object,
        inverse,
        !inverse.collection ? owner : inverse.collection === 'set' ? new Set([owner]) : [owner],
      );
    }
  }
}
