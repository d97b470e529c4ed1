/** Takes the snapshots of mapped objects, each of the cheapest kind that is right for it, and compares content with them. */

import { isImmutableValue } from '../datatypes/values/immutable-value.js';
import { OxbindError } from '../errors/oxbind-error.js';
import type { OutputElement } from '../marshal/elements.js';
import { markerOf, objectTypeOf } from '../marshal/presence.js';
import { ALL } from '../model/graphs/selection.js';
import { hiddenStateOf } from '../model/instances/hidden-state.js';
import { objectValue, XSI_TYPE } from '../model/instances/values.js';
import type { TypeModel } from '../model/types.js';
import type { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { NodeCopy, NodeSnapshot } from './node-snapshot.js';
import { Content, nameText, type Recorder, type Written } from './recorder.js';
import { slotReaderOf, type SlotReader } from './slot-reader.js';
import { Snapshot } from './snapshot.js';
import { copyOf, isCopy, OPAQUE } from './value-copy.js';

const ANY_NAME = /* @__PURE__ */ new QName('', 'any');

/** `type` is `undefined` for an `XmlNode`, and `container` for the root. */
function snapshotOf(
  object: object,
  type: TypeModel | undefined,
  container: object | undefined,
  recorder: Recorder,
): Snapshot {
  if (!type) return object instanceof NodeCopy ? object.snapshot : new NodeSnapshot(object as XmlNode);
  const reader = !showsHiddenState(object) ? slotReaderOf(type, recorder.session.options) : undefined;
  return (
    (reader && ValueSnapshot.of(object, reader, recorder)) ??
    new WrittenSnapshot(object, type, container, recorder)
  );
}

/** Takes a snapshot of each object in some content. */
export function snapshotsOf(
  content: Content,
  container: object | undefined,
  recorder: Recorder,
  known?: Map<unknown, Snapshot>,
): Content {
  for (const child of content.children) {
    if (typeof child === 'string') continue;
    const { element } = child;
    if (child.content) snapshotsOf(child.content, container, recorder, known);
    else if (element) {
      const value = element.value as object;
      child.snapshot =
        known?.get(value) ?? snapshotOf(value, objectTypeOf(recorder.session, element), container, recorder);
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
  /** `values` is shared with other snapshots. From `start` to `end` it has what `reader` read from this object. */
  private constructor(
    object: object,
    private readonly reader: SlotReader,
    private readonly values: unknown[],
    private readonly start: number,
    private readonly end: number,
  ) {
    super(object);
  }

  /** Gives `undefined` if the object holds a value that cannot be copied. */
  static of(object: object, reader: SlotReader, recorder: Recorder): ValueSnapshot | undefined {
    const { model } = recorder.session;
    const values = recorder.valueStore();
    const start = values.length;
    const end = reader.read(object, values, start);
    let held: object[] | undefined;
    for (let at = start + 1; at < end; at += 2) {
      const value = values[at];
      if (typeof value !== 'object' || value === null || isImmutableValue(value)) continue;
      const mayHoldObjects = reader.holdsObjects[values[at - 1] as number];
      values[at] = copyOf(value, model, mayHoldObjects ? (held ??= []) : undefined);
      if (values[at] === OPAQUE) return undefined;
    }
    const snapshot = new ValueSnapshot(object, reader, values, start, end);
    if (held) {
      for (const each of held) snapshot.addChild(snapshotOf(each, model.typeOf(each), object, recorder));
    }
    return snapshot;
  }

  content(element: OutputElement, recorder: Recorder): Content {
    const { type } = this.reader;
    const old = Object.create(type.class.prototype as object) as Record<string, unknown>;
    const values = new Array<unknown>(type.slots.length);
    for (let at = this.start; at < this.end; at += 2) values[this.values[at] as number] = this.values[at + 1];
    for (const { property, index } of type.slots) {
      // An accessor of the prototype must be hidden, and not called.
      if (property.name in old) Object.defineProperty(old, property.name, { value: values[index] });
      else if (values[index] !== undefined) old[property.name] = values[index];
    }
    const known = new Map<unknown, Snapshot>();
    for (const child of this.children()) known.set(child.object, child);
    return snapshotsOf(recorder.contentOf({ ...element, value: old }), this.object, recorder, known);
  }

  refresh(recorder: Recorder): boolean {
    const { object, values, start, end } = this;
    const now = recorder.scratch;
    let isSame = this.reader.read(object, now, 0) === end - start && !showsHiddenState(object);
    for (let at = start; isSame && at < end; at++) {
      isSame = Object.is(values[at], now[at - start]) || isCopy(values[at], now[at - start]);
    }
    return this.refreshChildren(isSame, recorder);
  }
}

/** The kind that suits any object: what the marshaller writes for it, whatever element it stands in. */
class WrittenSnapshot extends Snapshot {
  readonly #content: Content;

  constructor(
    object: object,
    private readonly type: TypeModel,
    private readonly container: object | undefined,
    recorder: Recorder,
  ) {
    super(object);
    this.#content = snapshotsOf(this.#record(recorder), object, recorder);
    for (const child of snapshotsIn(this.#content)) this.addChild(child);
  }

  content({ type: declared, predicate }: OutputElement): Content {
    const marker = markerOf(this.type, declared);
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
    return recorder.contentIn(this.container, {
      name: ANY_NAME,
      type: objectValue(this.type),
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
