import { quote } from '../errors/wording.js';
import { eachItem, eachMember, scalarText } from '../json/json-items.js';
import { JsonArray, JsonObject, type JsonValue } from '../json/json-value.js';
import { isNCName } from '../xml/names.js';
import { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import { bindingFault, extendScope } from '../xml/scope.js';
import type { JsonReader } from './json-reader.js';
import type { ReadSession } from './session.js';

/**
 * Reads an element that the mapping does not know. A scalar is an attribute, an array or object is child
 * elements, and the text key holds the text, or an array of text and one-key objects.
 */
export function readJsonNode(reader: JsonReader, name: QName, json: JsonValue, position: number): XmlNode {
  const {
    session,
    shape: { keys },
  } = reader;
  const node = new XmlNode(name);
  const attributeNames = new Set<string>();
  const addText = (item: JsonValue, at: number): void => {
    const text = scalarText(item);
    if (text) node.children.push(text);
    else if (item instanceof JsonArray) {
      session.reject('INVALID_VALUE', 'Expected an object or a single value, but found an array', at);
    }
  };
  const addChildren = (key: string, items: JsonValue, at: number): void => {
    const childName = checkedName(session, keys.parse(key), at);
    if (childName) {
      eachItem(items, at, (item, itemAt) =>
        node.children.push(readJsonNode(reader, childName, item, itemAt)),
      );
    }
  };
  const addMember = (key: string, member: JsonValue, at: number): void => {
    if (key === keys.text) {
      return eachItem(member, at, (item, itemAt) =>
        item instanceof JsonObject ? eachMember(item, addChildren) : addText(item, itemAt),
      );
    }
    const value = scalarText(member);
    const [isDeclaration, prefix = ''] = /^xmlns(?::(.+))?$/s.exec(key) ?? [];
    if (isDeclaration && value !== undefined) {
      const fault = prefixFault(prefix, value);
      return fault
        ? session.reject('INVALID_VALUE', fault, at)
        : void (node.namespaces = extendScope(node.namespaces, new Map([[prefix, value]])));
    }
    const attribute = value !== undefined && keys.parseAttribute(key);
    if (!attribute) addChildren(key, member, at);
    else if (attributeNames.has(String(attribute))) {
      session.reject('INVALID_VALUE', `Two keys stand for the attribute ${quote(String(attribute))}`, at);
    } else if (checkedName(session, attribute, at)) {
      attributeNames.add(String(attribute));
      node.attributes.push({ name: attribute, value });
    }
  };
  if (json instanceof JsonObject) eachMember(json, addMember);
  else addText(json, position);
  return node;
}

/** Why a prefix cannot be declared for a namespace, if it cannot. */
export function prefixFault(prefix: string, namespace: string): string | undefined {
  return prefix === '' || isNCName(prefix)
    ? bindingFault(prefix, namespace)
    : `${quote(prefix)} is not a prefix`;
}

export function checkedName(session: ReadSession, name: QName, position: number): QName | undefined {
  if (isNCName(name.localName)) return name;
  return session.reject('INVALID_VALUE', `The key ${quote(name.localName)} is not an XML name`, position);
}
