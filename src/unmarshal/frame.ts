import { OxbindError, placed } from '../errors/oxbind-error.js';
import { getOrAdd } from '../get-or-add.js';
import { ALL, NONE, selectSlot, type Selection } from '../model/graphs/selection.js';
import {
  construct,
  instanceFor,
  isArgumentOf,
  isStandIn,
  setOnInstance,
  standInFor,
  whenConstructed,
} from '../model/instances/construction.js';
import { newList } from '../model/instances/containers.js';
import { rememberNil } from '../model/instances/hidden-state.js';
import { contentSlots, type Slot } from '../model/layout.js';
import type { ElementsProperty, FindByKey, Property, SelfProperty, Term, TypeModel } from '../model/types.js';
import { internalize } from '../xml/name-table.js';
import { linkInverses } from './references.js';
import type { ReadSession } from './session.js';
import { addValue, isFull } from './slot-values.js';

/**
 * An object while its element is read. Values are gathered by slot and assigned at the end, so that a setter or
 * an adapter sees a whole list, and a list that the document has replaces the initial one.
 */
export class Frame {
  /** The object, or its stand-in if its constructor takes the values. */
  readonly object: object;
  values: unknown[];
  private parent: object | undefined = undefined;
  /** The index of the slot that was filled last. */
  progress = 0;
  #mustComplete = false;
  /** While a variable node is read for it: gives that node its name, which its constructor may need. */
  nameNode: ((node: object) => void) | undefined = undefined;
  #merged: Map<SelfProperty, { readonly frame: Frame; readonly owner: object }> | undefined = undefined;
  /** The values that were read for each property that has several places. */
  #parts: Map<SelfProperty, { readonly owner: object; readonly values: unknown[] }> | undefined = undefined;

  constructor(
    private readonly session: ReadSession,
    readonly type: TypeModel,
    readonly selection: Selection,
    readonly position: number,
    object: object = emptyObject(session, type),
  ) {
    this.object = object;
    if (selection !== ALL) session.references.partial = true;
    this.values = new Array<unknown>(type.slots.length);
  }

  /** Prepares the object for its content. It is read for a `property` of `parent`, or with neither as a root. */
  open(parent: object | undefined, property: Property | undefined): this {
    const { session, type, object, position } = this;
    this.parent = parent;
    if (type.inverses.length > 0 && parent && property) linkInverses(type, object, parent, property, false);
    if (type.locations.length > 0) {
      for (const location of type.locations) location.set(object, session.locate(position));
    }
    if (!type.construction || !isStandIn(object)) this.#before(object);
    return this;
  }

  /** Takes over the values that generated code has gathered. */
  holding(values: unknown[]): this {
    this.values = values;
    return this;
  }

  /** How much of a slot's value is to be read. */
  select(slot: Slot): Selection {
    if (slot.property.writeOnly) return NONE;
    if (slot.via.length > 0 && slot.via.some(({ writeOnly }) => writeOnly)) return NONE;
    return selectSlot(this.selection, this.type, slot);
  }

  /** The object that has a slot's property: this one, or one that `.` merges in, which is made on demand. */
  ownerOf({ via }: Pick<Slot, 'via'>): object {
    let owner = this.object;
    if (via.length === 0) return owner;
    for (const self of via) {
      if (self.parts) break;
      let merged = (this.#merged ??= new Map()).get(self);
      if (!merged) {
        merged = { owner, frame: new Frame(this.session, self.type, ALL, this.position).open(owner, self) };
        this.#merged.set(self, merged);
      }
      owner = merged.frame.object;
    }
    return owner;
  }

  /** Whether a slot can take no more elements of this term. */
  isFull(slot: Slot<ElementsProperty>, term: Term): boolean {
    return isFull(this.values, slot, term);
  }

  /** Adds the value of one element, and gives its position in the list that holds it. */
  add(slot: Slot<ElementsProperty>, term: Term, value: unknown): number {
    this.progress = slot.index;
    return addValue(this.values, slot, term, value);
  }

  listAt(index: number): unknown[] {
    return (this.values[index] ??= newList()) as unknown[];
  }

  /** Marks the object as nil. It has no content then, so what its constructor put there is taken out. */
  markNil(): void {
    const { object } = this;
    rememberNil(object, true);
    for (const slot of contentSlots(this.type.layout)) {
      const { property } = slot;
      if (slot.via.length > 0 || this.select(slot) === NONE) continue;
      const initial = property.get(object);
      if (initial === undefined || initial === null) continue;
      if (property.kind !== 'elements' || !property.list) property.set(object, undefined);
      else this.#store(object, property, newList());
    }
  }

  /** Assigns what was gathered, and gives the finished object. A caller that has `plainKeysOf` the type saves a look-up. */
  close(keys = plainKeysOf(this.type)): object {
    const { values } = this;
    const { slots } = this.type;
    for (let index = 0; index < slots.length; index++) {
      const value = values[index];
      const key = keys[index];
      if (key === undefined) this.#closeSlot(slots[index], value);
      else if (value !== undefined) (this.object as Record<string, unknown>)[key] = value;
    }
    if (this.#parts) for (const [self, { owner, values }] of this.#parts) this.#join(owner, self, values);
    if (this.#merged) {
      for (const [self, { frame, owner }] of [...this.#merged].reverse()) {
        this.#assign(owner, self, frame.#finish());
      }
    }
    return this.#finish();
  }

  #closeSlot(slot: Slot, value: unknown): void {
    if (slot.property.complete) this.#mustComplete = true;
    if (value !== undefined) {
      this.#assign(slot.via.length === 0 ? this.object : this.#targetOf(slot), slot.property, value);
    } else if (slot.property.nulls.absentIsNull && this.select(slot) !== NONE) {
      slot.property.set(this.#targetOf(slot), null);
    }
  }

  /** What a slot's value is assigned to: its owner, or the values of the parts that it is one of. */
  #targetOf(slot: Slot): object {
    const owner = this.ownerOf(slot);
    const self = slot.via.at(-1);
    return self?.parts
      ? getOrAdd((this.#parts ??= new Map()), self, () => ({ owner, values: [] })).values
      : owner;
  }

  #join(owner: object, self: SelfProperty, values: readonly unknown[]): void {
    const { references } = this.session;
    const join = (object: object): void => {
      const find: FindByKey = (key, keyValues) =>
        references.findByKey(key, keyValues, object, self, this.position);
      try {
        this.#store(object, self, self.parts?.join(values, object, find));
      } catch (error) {
        throw this.#placed(error);
      }
    };
    if (self.refers) references.defer(owner, self, undefined, () => join(instanceFor(owner)));
    else join(owner);
  }

  #assign(owner: object, property: Property, value: unknown): void {
    if (property.refers) this.#refer(owner, property, value);
    else if (property.plain && !property.adapter) (owner as Record<string, unknown>)[property.name] = value;
    else this.#store(owner, property, value);
  }

  /** A constructor can be given only the objects that came before it. Other references are set at the end. */
  #refer(owner: object, property: Property, value: unknown): void {
    const { references } = this.session;
    const isArgument = isArgumentOf(owner, property.name) && references.areKnown(value);
    if (isArgument) return this.#store(owner, property, references.resolve(value, owner, property));
    references.defer(owner, property, value, (resolved) =>
      this.#store(instanceFor(owner), property, resolved),
    );
  }

  #store(owner: object, property: Property, value: unknown): void {
    const adapted = this.session.adapt(property.adapter, value, this.position);
    try {
      if (adapted !== undefined) setOnInstance(owner, property, adapted);
    } catch (error) {
      throw this.#placed(error);
    }
  }

  #finish(): object {
    const { session, type, parent } = this;
    const object = type.construction ? this.#construct() : this.object;
    if (this.#mustComplete) this.#complete(object);
    if (type.idProperty ?? type.keys.length > 0) session.references.register(type, object, this.position);
    if (type.callbacks.size === 0 && !session.options.listener) return object;
    if (parent) whenConstructed(parent, (instance) => this.#tell('afterUnmarshal', object, instance));
    else this.#tell('afterUnmarshal', object, undefined);
    return object;
  }

  #complete(object: object): void {
    for (const slot of this.type.slots) {
      if (!slot.property.complete || this.select(slot) === NONE) continue;
      try {
        slot.property.complete(
          slot.via.length === 0 ? object : this.ownerOf(slot),
          this.values[slot.index] !== undefined,
        );
      } catch (error) {
        throw this.#placed(error);
      }
    }
  }

  #construct(): object {
    try {
      return construct(this.object, (instance) => this.#before(instance));
    } catch (error) {
      throw this.#placed(error);
    }
  }

  #before(object: object): void {
    if (this.type.callbacks.size === 0 && !this.session.options.listener) return;
    this.#tell('beforeUnmarshal', object, isStandIn(this.parent) ? undefined : this.parent);
  }

  #tell(callback: 'beforeUnmarshal' | 'afterUnmarshal', object: object, parent: object | undefined): void {
    if (this.type.callbacks.has(callback)) {
      (object as Record<string, (parent: unknown) => void>)[callback](parent);
    }
    this.session.options.listener?.[callback]?.(object, parent);
  }

  #placed(error: unknown): unknown {
    return error instanceof OxbindError ? placed(error, this.session.locate(this.position)) : error;
  }
}

const plainKeys = /* @__PURE__ */ new WeakMap<TypeModel, readonly (string | undefined)[]>();

/** By slot: the key under which its value is simply put on the object, unless there is more to do for it. */
export function plainKeysOf(type: TypeModel): readonly (string | undefined)[] {
  return plainKeys.get(type) ?? getOrAdd(plainKeys, type, () => type.slots.map(plainKeyOf));
}

function plainKeyOf({ via, property }: Slot): string | undefined {
  const { plain, adapter, refers, complete, nulls, name } = property;
  return via.length === 0 && plain && !adapter && !refers && !complete && !nulls.absentIsNull
    ? internalize(name)
    : undefined;
}

/** A listener expects to see each object before its values, so it gets that wherever the class allows it. */
function emptyObject({ options }: ReadSession, type: TypeModel): object {
  return type.construction && !options.listener?.beforeUnmarshal ? standInFor(type) : type.create();
}

/** The frame of an object that is read for a slot of `parent`, or as a root. */
export function openFrame(
  session: ReadSession,
  type: TypeModel,
  selection: Selection,
  position: number,
  parent: Frame | undefined,
  slot: Slot | undefined,
): Frame {
  const frame = new Frame(session, type, selection, position).open(
    slot && parent?.ownerOf(slot),
    slot?.property,
  );
  if (type.construction) parent?.nameNode?.(frame.object);
  return frame;
}
