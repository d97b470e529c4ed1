import { quote } from '../errors/wording.js';
import { describeJson, eachItem, scalarText } from '../json/json-items.js';
import { JsonArray, JsonObject, type JsonValue } from '../json/json-value.js';
import type { JsonKeys } from '../model/json-keys.js';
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
  mark: number,
): XmlNode {
  const node = new XmlNode(name);
  const addText = (text: string | undefined): void => void (text && node.children.push(text));
  const attributeNames = new Set<string>();
  const addAttribute = (attribute: QName, value: string, at: number): void => {
    if (attributeNames.has(attribute.toString())) {
      return session.reject(
        'INVALID_VALUE',
        `Two keys stand for the attribute ${quote(attribute.toString())}`,
        at,
      );
    }
    attributeNames.add(attribute.toString());
    node.attributes.push({ name: attribute, value });
  };
  const addChildren = (key: string, value: JsonValue, at: number): void => {
    const { namespace = '', localName } = keys.parse(key);
    const child = checkedName(session, new QName(namespace, localName), at);
    if (child) {
      eachItem(value, at, (item, itemAt) =>
        node.children.push(readJsonNode(session, keys, child, item, itemAt)),
      );
    }
  };
  const addMixed = (item: JsonValue, at: number): void => {
    if (item instanceof JsonObject) {
      item.keys.forEach((key, index) => addChildren(key, item.values[index], item.offsets[index]));
    } else addText(textOf(session, item, at));
  };
  if (!(json instanceof JsonObject)) addText(textOf(session, json, mark));
  else {
    json.keys.forEach((key, index) => {
      const [value, at] = [json.values[index], json.offsets[index]];
      const text = scalarText(value);
      const attribute = text === undefined ? undefined : keys.parseAttribute(key);
      if (key === keys.text) eachItem(value, at, addMixed);
      else if (!attribute) addChildren(key, value, at);
      else if (checkedName(session, attribute, at)) addAttribute(attribute, text!, at);
    });
  }
  return node;
}

function textOf(session: ReadSession, json: JsonValue, mark: number): string | undefined {
  if (!(json instanceof JsonArray)) return scalarText(json);
  return session.reject(
    'INVALID_VALUE',
    `Expected an object or a single value, but found ${describeJson(json)}`,
    mark,
  );
}

export function checkedName(session: ReadSession, name: QName, mark: number): QName | undefined {
  if (isNCName(name.localName)) return name;
  return session.reject('INVALID_VALUE', `The key ${quote(name.localName)} is not an XML name`, mark);
}
