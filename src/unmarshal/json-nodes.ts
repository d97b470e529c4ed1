import { quote } from '../errors/wording.js';
import { describeJson, eachItem, eachMember, scalarText } from '../json/json-items.js';
import { JsonArray, JsonObject, type JsonValue } from '../json/json-value.js';
import type { JsonKeys } from '../model/json/keys.js';
import { isNCName } from '../xml/names.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import type { ReadSession } from './session.js';

/**
 * Reads an element that the mapping does not know. A scalar is an attribute, an array or object is child
 * elements, and the text key holds the text, or an array of text and one-key objects.
 */
export function readJsonNode(
  session: ReadSession,
  keys: JsonKeys,
  name: QName,
  json: JsonValue,
  position: number,
): XmlNode {
  return new NodeReader(session, keys, new XmlNode(name)).read(json, position);
}

class NodeReader {
  readonly #attributeNames = new Set<string>();

  constructor(
    private readonly session: ReadSession,
    private readonly keys: JsonKeys,
    private readonly node: XmlNode,
  ) {}

  read(json: JsonValue, position: number): XmlNode {
    if (json instanceof JsonObject) eachMember(json, (key, value, at) => this.#member(key, value, at));
    else this.#text(json, position);
    return this.node;
  }

  #member(key: string, json: JsonValue, position: number): void {
    if (key === this.keys.text) return eachItem(json, position, (item, at) => this.#mixed(item, at));
    const text = scalarText(json);
    const attribute = text === undefined ? undefined : this.keys.parseAttribute(key);
    if (!attribute) this.#children(key, json, position);
    else if (checkedName(this.session, attribute, position)) this.#attribute(attribute, text!, position);
  }

  #attribute(name: QName, value: string, position: number): void {
    const key = name.toString();
    if (this.#attributeNames.has(key)) {
      return this.session.reject('INVALID_VALUE', `Two keys stand for the attribute ${quote(key)}`, position);
    }
    this.#attributeNames.add(key);
    this.node.attributes.push({ name, value });
  }

  #children(key: string, json: JsonValue, position: number): void {
    const { session, keys, node } = this;
    const { namespace = '', localName } = keys.parse(key);
    const name = checkedName(session, new QName(namespace, localName), position);
    if (!name) return;
    eachItem(json, position, (item, at) => node.children.push(readJsonNode(session, keys, name, item, at)));
  }

  #mixed(json: JsonValue, position: number): void {
    if (json instanceof JsonObject) eachMember(json, (key, value, at) => this.#children(key, value, at));
    else this.#text(json, position);
  }

  #text(json: JsonValue, position: number): void {
    const text = textOf(this.session, json, position);
    if (text) this.node.children.push(text);
  }
}

function textOf(session: ReadSession, json: JsonValue, position: number): string | undefined {
  if (!(json instanceof JsonArray)) return scalarText(json);
  return session.reject(
    'INVALID_VALUE',
    `Expected an object or a single value, but found ${describeJson(json)}`,
    position,
  );
}

export function checkedName(session: ReadSession, name: QName, position: number): QName | undefined {
  if (isNCName(name.localName)) return name;
  return session.reject('INVALID_VALUE', `The key ${quote(name.localName)} is not an XML name`, position);
}
