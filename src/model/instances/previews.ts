// Shows an element to @XmlClassExtractor before it is read. The extractor gets a row with the names of properties as
// its keys, as it does for a plain object, so one function serves XML, JSON and database rows.

import { NO_PREFIXES } from '../../datatypes/codecs/codec.js';
import { fail } from '../../errors/oxbind-error.js';
import { eachItem, scalarText } from '../../json/json-items.js';
import { JsonObject, type JsonValue } from '../../json/json-value.js';
import { isBlank } from '../../xml/chars.js';
import type { XmlCursor } from '../../xml/cursor.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import { readNode } from '../../xml/parse-xml.js';
import { contentOfGroup } from '../json/map-objects.js';
import type { MoxyMember } from '../json/members.js';
import type { MoxyLayout } from '../json/moxy-layout.js';
import type { MoxyShape } from '../json/moxy-shape.js';
import type { ElementMatch, Layout, Match, Slot } from '../layout.js';
import { withSubtypes, type TypeModel, type ValueType } from '../types.js';
import { extractedType } from './subtypes.js';

/** An element, an attribute or a JSON value that has not been read yet. */
export interface Preview {
  readonly text: string;
  /** What it has for the properties of a type, nulls aside. */
  partsFor(type: TypeModel): Iterable<Part>;
}

interface Part {
  readonly slot: Slot;
  /** Its key, in a choice. */
  readonly key?: string | undefined;
  readonly value: ValueType;
  readonly preview: Preview;
}

/** The type that the extractor of `declared` gives an element. */
export function typeOfPreview(preview: Preview, declared: TypeModel): TypeModel {
  return extractedType(declared, rowOf(preview, declared));
}

/** On START: the same for the element that a cursor is on. */
export function typeAhead(cursor: Partial<Pick<XmlCursor, 'lookAhead'>>, declared: TypeModel): TypeModel {
  const ahead =
    cursor.lookAhead?.() ?? fail('UNKNOWN_TYPE', 'An element inside an entity needs an xsi:type here');
  return typeOfPreview(xmlPreview(readNode(ahead)), declared);
}

function xmlPreview(node: XmlNode): Preview {
  const text = node.children.filter((child) => typeof child === 'string').join('');
  return { text, partsFor: (type) => xmlParts(node, type.layout) };
}

export function jsonPreview(json: JsonValue, shape: MoxyShape): Preview {
  return { text: scalarText(json) ?? '', partsFor: (type) => jsonParts(json, shape.layoutOf(type), shape) };
}

/** Each value is worked out only if the extractor asks for it. */
function rowOf(preview: Preview, declared: TypeModel): Record<string, unknown> {
  const row: Record<string, unknown> = {};
  for (const type of withSubtypes(declared)) {
    const parts = [...preview.partsFor(type)];
    for (const { slot } of parts) {
      const { property, via } = slot;
      const { name } = via[0] ?? property;
      if (Object.hasOwn(row, name)) continue;
      const get = (): unknown => {
        if (via.length > 0) return rowOf(preview, via[0].type);
        const values = parts.filter((part) => part.slot.index === slot.index).map(valueOf);
        return property.kind === 'elements' && property.list ? values : values[0];
      };
      Object.defineProperty(row, name, { get, enumerable: true });
    }
  }
  return row;
}

function valueOf({ key, value, preview }: Part): unknown {
  const held = value.kind === 'object' ? rowOf(preview, value.type) : simpleValueOf(value, preview.text);
  return key === undefined ? held : { [key]: held };
}

/** A text that is not of its type stays text here. It is reported when the element is read. */
function simpleValueOf(value: ValueType, text: string): unknown {
  try {
    const parsed = value.kind === 'simple' ? value.type.parse(text, NO_PREFIXES) : text;
    return value.adapter ? value.adapter.unmarshal(parsed) : parsed;
  } catch {
    return text;
  }
}

function* xmlParts(node: XmlNode, { attributes, text, byName }: Layout): Iterable<Part> {
  for (const slot of attributes) {
    const { name, value } = slot.property.declaration;
    const given = node.attribute(name.localName, name.namespace);
    if (given !== undefined) yield { slot, value, preview: { text: given, partsFor: () => [] } };
  }
  const own = xmlPreview(node);
  if (text && !isBlank(own.text)) yield { slot: text, value: text.value, preview: own };
  const counts = new Map<string, number>();
  for (const child of node.elements()) {
    const count = (counts.get(String(child.name)) ?? 0) + 1;
    counts.set(String(child.name), count);
    const isPicked = ({ step: { name, ordinal = count, predicate } }: Match): boolean =>
      name.equals(child.name) &&
      ordinal === count &&
      (!predicate || child.attribute(predicate.name.localName, predicate.name.namespace) === predicate.value);
    const isNil = ['true', '1'].includes(child.attribute('nil', XSI_NAMESPACE)?.trim() ?? '');
    const match = isNil ? undefined : byName.get(child.name.localName)?.find(isPicked);
    if (match?.kind === 'group') yield* xmlParts(child, match.group.layout);
    else if (match) yield partOf(match, xmlPreview(child));
  }
}

function* jsonParts(json: JsonValue, layout: MoxyLayout, shape: MoxyShape): Iterable<Part> {
  if (json instanceof JsonObject) {
    for (const [index, key] of json.keys.entries()) {
      yield* memberParts(layout.members.get(key), json.values[index], shape);
    }
  } else yield* memberParts(layout.text, json, shape);
}

function* memberParts(member: MoxyMember | undefined, json: JsonValue, shape: MoxyShape): Iterable<Part> {
  if (!member || json === null) return;
  const items: JsonValue[] = [];
  eachItem(json, 0, (item) => void items.push(item));
  if (member.kind === 'attribute' || member.kind === 'text') {
    yield { slot: member.slot, value: member.value, preview: jsonPreview(json, shape) };
  } else if (member.kind === 'element') {
    yield* items.flatMap((item) => (item === null ? [] : partOf(member, jsonPreview(item, shape))));
  } else if (member.kind === 'group') {
    yield* member.array
      ? memberParts(member.array, json, shape)
      : jsonParts(contentOfGroup(member, json, shape), member.content, shape);
  } else if (member.kind === 'namesakes') {
    for (const [index, item] of items.entries()) {
      yield* memberParts(shape.namesakeOf(member, item, index), item, shape);
    }
  }
}

function partOf({ slot, term, declaration }: ElementMatch, preview: Preview): Part {
  return { slot, key: term.key, value: declaration.value, preview };
}
