import { quote, suggest } from '../errors/wording.js';
import { eachItem, scalarText } from '../json/json-items.js';
import { JsonObject, type JsonValue } from '../json/json-value.js';
import { elementSpellings } from '../model/json/names.js';
import type { Layout, Slot } from '../model/layout.js';
import { NONE, selectTerm, type Selection } from '../model/graphs/selection.js';
import { admits, type ElementsProperty } from '../model/types.js';
import { isNCName } from '../xml/names.js';
import { QName } from '../xml/qname.js';
import type { Frame } from './frame.js';
import { hasRoom, nameVariable, pickOpen, storeItem } from './items.js';
import { checkedName, readJsonNode } from './json-nodes.js';
import type { JsonElement, JsonReader } from './json-reader.js';

/** Reads the keys that no mapped name stands for: markers, wildcard content, variable nodes and the unknown. */
export class UnmappedKeys {
  constructor(private readonly reader: JsonReader) {}

  read(frame: Frame, layout: Layout, key: string, json: JsonValue, position: number): void {
    const { session, keys } = this.reader;
    const { type } = frame;
    if (layout === type.layout) {
      if (key === keys.text && json === null) return frame.markNil();
      if (type.discriminator && key === keys.attribute(type.discriminator.name)) return;
      const spelled = key === keys.type && typeof json === 'string' && type.xmlName !== undefined;
      if (spelled && json.endsWith(type.xmlName.localName)) return;
    }
    if (this.#anyAttribute(frame, layout, key, json) || this.element(frame, layout, key, json, position))
      return;
    if (session.reportsUnknown) {
      session.unknown(
        `key ${quote(key)}`,
        position,
        suggest(key, this.reader.shapeOf(layout).members.keys()),
      );
    }
  }

  #anyAttribute(frame: Frame, { anyAttribute }: Layout, key: string, json: JsonValue): boolean {
    const text = anyAttribute && scalarText(json);
    const name = text === undefined ? undefined : this.reader.keys.parseAttribute(key);
    if (!anyAttribute || !name || !isNCName(name.localName)) return false;
    // A key without a prefix does not say its namespace, so the wildcard cannot refuse it.
    if (name.namespace !== '' && !admits(anyAttribute.property.wildcard, name.namespace)) return false;
    if (frame.select(anyAttribute) === NONE) return true;
    ((frame.values[anyAttribute.index] ??= new Map()) as Map<string, unknown>).set(name.toString(), text);
    return true;
  }

  /** Says whether a wildcard or a variable node took the key. */
  element(frame: Frame, layout: Layout, key: string, json: JsonValue, position: number): boolean {
    const { session, keys } = this.reader;
    if (layout.open.length === 0) return false;
    const variable = layout.open.find(({ term }) => term.kind === 'variable')?.term;
    const loose = keys.parse(key);
    const name =
      variable?.kind === 'variable'
        ? new QName(loose.namespace ?? variable.namespace ?? '', loose.localName)
        : elementSpellings(session.model, keys).read(key);
    if (!pickOpen(frame, layout, name.namespace)) return false;
    eachItem(json, position, (item, at) => {
      const { slot, term } = pickOpen(frame, layout, name.namespace)!;
      const known =
        term.kind === 'wildcard' && term.lax ? session.model.elements.get(name.toString()) : undefined;
      if (known) return this.reader.item(frame, slot, term, known, item, at);
      const selection = selectTerm(frame.select(slot), term);
      if (selection === NONE || !hasRoom(session, frame, slot, term, key, at)) return;
      const value =
        term.kind === 'wildcard'
          ? checkedName(session, name, at) && readJsonNode(session, keys, name, item, at)
          : nameVariable(
              term,
              this.#variable({ name, value: term.value }, item, at, selection, frame, slot),
              name,
            );
      storeItem(session, frame, slot, term, undefined, value, undefined);
    });
    return true;
  }

  /** A variable node is an object even when it is null, since it must hold its name. */
  #variable(
    element: JsonElement,
    json: JsonValue,
    position: number,
    selection: Selection,
    frame: Frame,
    slot: Slot<ElementsProperty>,
  ): unknown {
    const content = json ?? new JsonObject(position, [this.reader.keys.text], [null], [position]);
    return this.reader.element(element, content, position, selection, frame, slot);
  }
}
