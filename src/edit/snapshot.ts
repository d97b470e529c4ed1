import { isBytes } from '../datatypes/codecs/binary.js';
import { isImmutableValue } from '../datatypes/values/immutable-value.js';
import { isDate } from '../datatypes/values/js-date.js';
import { OxbindError } from '../errors/oxbind-error.js';
import type { OutputElement } from '../marshal/elements.js';
import { markerOf, objectTypeOf } from '../marshal/presence.js';
import { ALL } from '../model/graphs/selection.js';
import { collectionOf, isPlainObject } from '../model/instances/containers.js';
import { hiddenStateOf, NamedValue } from '../model/instances/hidden-state.js';
import { objectValue, UNTYPED, XSI_TYPE } from '../model/instances/values.js';
import type { TypeModel } from '../model/types.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { Content, nameText, type Recorder, type Written } from './recorder.js';
import { slotReaderOf, type SlotReader } from './slot-reader.js';

const NO_CHILDREN: readonly Snapshot[] = [];
const ANY_NAME = /* @__PURE__ */ new QName('', 'any');
/** Stands for a value whose state cannot be copied, such as an object that only an adapter understands. */
const OPAQUE = Symbol('opaque');

/** The state of one mapped object or `XmlNode` just after it was read. */
export abstract class Snapshot {
  /** Whether the object, or anything inside it, differed at the latest `refresh`. */
  isChanged = false;

  constructor(readonly object: object) {}

  /** The snapshots of the objects that it held. */
  abstract children(): readonly Snapshot[];
  /** What the marshaller would have written for the object as this element. */
  abstract content(element: OutputElement, recorder: Recorder): Content;
  /** Compares the object and all inside it with their snapshots, and tells whether nothing has changed. */
  abstract refresh(recorder: Recorder): boolean;
}

/** `type` is `undefined` for an `XmlNode`. */
function snapshotOf(object: object, type: TypeModel | undefined, recorder: Recorder): Snapshot {
  const reader = type && !showsHiddenState(object) ? slotReaderOf(type, recorder.session.options) : undefined;
  return (
    (reader && ValueSnapshot.of(object, reader, recorder)) ?? new WrittenSnapshot(object, type, recorder)
  );
}

/** Takes a snapshot of each object in some content. */
export function snapshotsOf(content: Content, recorder: Recorder, known?: Map<unknown, Snapshot>): Content {
  for (const child of content.children) {
    if (typeof child === 'string') continue;
    const { element } = child;
    if (child.content) snapshotsOf(child.content, recorder, known);
    else if (element) {
      child.snapshot =
        known?.get(element.value) ??
        snapshotOf(element.value as object, objectTypeOf(recorder.session, element), recorder);
    }
  }
  return content;
}

/** Refreshes the snapshots in `before`, and tells whether `now` is the same content with no object changed. */
export function refreshContent(before: Content, now: Content | undefined, recorder: Recorder): boolean {
  for (const snapshot of snapshotsIn(before)) snapshot.refresh(recorder);
  return now !== undefined && isSameContent(before, now, recorder);
}

/** Whether an adapter makes the object of this element anew each time, so that its identity means nothing. */
export function isMadeByAdapter({ element }: Written): boolean {
  const { property, type } = element ?? {};
  return type?.adapter !== undefined || (property?.adapter !== undefined && property.collection !== 'set');
}

/** The cheap kind: a copy of the values of the properties. It is written out only if the object has changed. */
class ValueSnapshot extends Snapshot {
  #children = NO_CHILDREN;

  private constructor(
    object: object,
    private readonly reader: SlotReader,
    private readonly values: unknown[],
  ) {
    super(object);
  }

  /** Gives `undefined` if the object holds a value that cannot be copied. */
  static of(object: object, reader: SlotReader, recorder: Recorder): ValueSnapshot | undefined {
    const values = reader.read(object);
    const held: object[] = [];
    for (let at = 1; at < values.length; at += 2) {
      const value = values[at];
      if (typeof value !== 'object' || value === null) continue;
      const mayHoldObjects = reader.holdsObjects[values[at - 1] as number];
      if ((values[at] = copyOf(value, recorder, mayHoldObjects ? held : undefined)) === OPAQUE)
        return undefined;
    }
    const snapshot = new ValueSnapshot(object, reader, values);
    const { model } = recorder.session;
    if (held.length > 0)
      snapshot.#children = held.map((each) => snapshotOf(each, model.typeOf(each), recorder));
    return snapshot;
  }

  children(): readonly Snapshot[] {
    return this.#children;
  }

  content(element: OutputElement, recorder: Recorder): Content {
    const { type } = this.reader;
    const old = Object.create(type.class.prototype as object) as object;
    const values = new Array<unknown>(type.slots.length);
    for (let at = 0; at < this.values.length; at += 2)
      values[this.values[at] as number] = this.values[at + 1];
    for (const { property, index } of type.slots)
      Object.defineProperty(old, property.name, { value: values[index] });
    const known = new Map<unknown, Snapshot>();
    for (const child of this.#children) known.set(child.object, child);
    return snapshotsOf(recorder.contentOf({ ...element, value: old }), recorder, known);
  }

  refresh(recorder: Recorder): boolean {
    const { object, values } = this;
    const now = this.reader.read(object);
    let isSame = now.length === values.length && !showsHiddenState(object);
    for (let at = 0; isSame && at < now.length; at++) isSame = isCopy(values[at], now[at]);
    for (const child of this.#children) isSame = child.refresh(recorder) && isSame;
    this.isChanged = !isSame;
    return isSame;
  }
}

/** The kind that suits any object: what the marshaller writes for it, whatever element it stands in. */
class WrittenSnapshot extends Snapshot {
  readonly #content: Content;

  constructor(
    object: object,
    private readonly type: TypeModel | undefined,
    recorder: Recorder,
  ) {
    super(object);
    this.#content = snapshotsOf(this.#record(recorder), recorder);
  }

  children(): readonly Snapshot[] {
    return snapshotsIn(this.#content);
  }

  content({ type: declared, predicate }: OutputElement): Content {
    const marker = this.type && markerOf(this.type, declared);
    const attributes = [...this.#content.attributes];
    if (marker) attributes.push({ name: XSI_TYPE, value: nameText(marker) });
    if (predicate && this.#content.attribute(predicate.name) === undefined) attributes.push(predicate);
    return Object.assign(new Content(), this.#content, { attributes });
  }

  refresh(recorder: Recorder): boolean {
    let now: Content | undefined;
    try {
      now = this.#record(recorder);
    } catch (error) {
      // A value that cannot be written is a change. It is reported later, when its place is known.
      if (!(error instanceof OxbindError)) throw error;
    }
    this.isChanged = !refreshContent(this.#content, now, recorder);
    return !this.isChanged;
  }

  #record(recorder: Recorder): Content {
    return recorder.contentOf({
      name: ANY_NAME,
      type: this.type ? objectValue(this.type) : UNTYPED,
      value: this.object,
      nullAs: 'nil',
      selection: ALL,
      remembered: undefined,
      predicate: undefined,
      declaration: undefined,
      property: undefined,
      term: undefined,
    });
  }
}

function showsHiddenState(object: object): boolean {
  const hidden = hiddenStateOf(object);
  return hidden !== undefined && Boolean(hidden.nil || hidden.rememberedTypes || hidden.namespaces);
}

function snapshotsIn({ children }: Content, found: Snapshot[] = []): Snapshot[] {
  for (const child of children) {
    if (typeof child === 'string') continue;
    if (child.content) snapshotsIn(child.content, found);
    else if (child.snapshot) found.push(child.snapshot);
  }
  return found;
}

function isSameContent(before: Content, now: Content, recorder: Recorder): boolean {
  const { attributes, children } = now;
  return (
    before.attributes.length === attributes.length &&
    before.attributes.every(
      ({ name, value }, at) => name.equals(attributes[at].name) && value === attributes[at].value,
    ) &&
    before.children.length === children.length &&
    before.children.every((child, at) => isSameChild(child, children[at], recorder))
  );
}

function isSameChild(before: Written | string, now: Written | string, recorder: Recorder): boolean {
  if (typeof before === 'string' || typeof now === 'string') return before === now;
  if (before.key !== now.key) return false;
  if (before.content && now.content) return isSameContent(before.content, now.content, recorder);
  const { snapshot } = before;
  if (!snapshot || now.content || !now.element) return false;
  if (snapshot.object === now.element.value) return !snapshot.isChanged;
  if (!isMadeByAdapter(now) || !before.element) return false;
  try {
    return isSameContent(
      snapshot.content(before.element, recorder),
      recorder.contentOf(now.element),
      recorder,
    );
  } catch (error) {
    if (error instanceof OxbindError) return false;
    throw error;
  }
}

/** A copy of a value's containers. The mapped objects and nodes in it are shared, and added to `held` if it is given. */
function copyOf(value: unknown, recorder: Recorder, held: object[] | undefined): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const items: unknown[] = value.slice();
    for (let at = 0; at < items.length; at++) {
      if ((items[at] = copyOf(items[at], recorder, held)) === OPAQUE) return OPAQUE;
    }
    return items;
  }
  if (isImmutableValue(value)) return value;
  if (recorder.session.model.typeOf(value) || value instanceof XmlNode)
    return held?.push(value) ? value : OPAQUE;
  if (isBytes(value)) return Uint8Array.prototype.slice.call(value);
  if (isDate(value)) return new Date(value.getTime());
  const parts = partsOf(value);
  const copies = parts && (copyOf(parts, recorder, held) as [string, unknown][] | typeof OPAQUE);
  if (copies === undefined || copies === OPAQUE) return OPAQUE;
  if (value instanceof NamedValue) return new NamedValue(value.name, copies[1]);
  if (isPlainObject(value)) return Object.fromEntries(copies);
  return collectionOf(value) === 'map' ? new Map(copies) : new Set(copies);
}

function isCopy(copy: unknown, value: unknown): boolean {
  if (Object.is(copy, value)) return true;
  if (typeof copy !== 'object' || typeof value !== 'object' || copy === null || value === null) return false;
  if (Array.isArray(copy) || isBytes(copy)) {
    const items = value as unknown[];
    if (Array.isArray(copy) !== Array.isArray(value) || copy.length !== items.length) return false;
    for (let at = 0; at < items.length; at++) if (!isCopy(copy[at], items[at])) return false;
    return true;
  }
  if (isDate(copy)) return isDate(value) && copy.getTime() === value.getTime();
  const parts = partsOf(copy);
  return parts !== undefined && collectionOf(copy) === collectionOf(value) && isCopy(parts, partsOf(value));
}

/** What a container other than an array holds. */
function partsOf(value: object): unknown[] | undefined {
  if (value instanceof NamedValue) return [value.name, value.value];
  if (isPlainObject(value)) return Object.entries(value);
  return collectionOf(value) && [...(value as Iterable<unknown>)];
}
