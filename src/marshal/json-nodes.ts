import { failLimit, type Limits } from '../errors/limits.js';
import type { JsonWriter } from '../json/json-writer.js';
import { braced, type JsonKeys } from '../model/json-keys.js';
import { failClash } from '../model/json-shape.js';
import { isBlank } from '../xml/chars.js';
import type { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import { checkNode } from '../xml/write-node.js';

/**
 * Writes an element that the mapping does not know, as an object of its attributes, children and text. Children
 * are grouped by name, unless there is text among them. A key that would be misread gets its namespace in braces.
 */
export function writeJsonNode(
  writer: JsonWriter,
  keys: JsonKeys,
  limits: Limits,
  node: XmlNode,
  depth: number = 0,
): void {
  if (depth > limits.maxDepth) failLimit(limits, 'maxDepth', 'Nodes nest too deeply');
  checkNode(node);
  const writeChild = (child: XmlNode): void => writeJsonNode(writer, keys, limits, child, depth + 1);
  const keyOf = (name: QName): string => {
    const key = keys.exact(name);
    const readsBack = (keys.parse(key).namespace ?? '') === name.namespace;
    return readsBack && key !== keys.text && key !== keys.type ? key : braced(name);
  };
  const elements = node.elements();
  const mixed =
    elements.length > 0 && node.children.some((child) => typeof child === 'string' && !isBlank(child));
  const groups = new Map<string, XmlNode[]>();
  for (const child of mixed ? [] : elements) {
    const key = keyOf(child.name);
    if (groups.has(key)) groups.get(key)!.push(child);
    else groups.set(key, [child]);
  }

  writer.startObject();
  for (const { name, value } of node.attributes) {
    const key = keys.attributePrefix + keyOf(name);
    const taken = groups.has(key) || key === keys.text || key === keys.type;
    writer.key(taken ? keys.attributePrefix + attributeOnly(name, groups) : key);
    writer.string(value);
  }
  for (const [key, children] of groups) {
    writer.key(key);
    writer.startArray();
    children.forEach(writeChild);
    writer.endArray();
  }
  if (mixed) {
    writer.key(keys.text);
    writer.startArray();
    for (const child of node.children) {
      if (typeof child === 'string') writer.string(child);
      else {
        writer.startObject();
        writer.key(keyOf(child.name));
        writeChild(child);
        writer.endObject();
      }
    }
    writer.endArray();
  } else if (elements.length === 0 && node.children.length > 0) {
    writer.key(keys.text);
    writer.string(node.text);
  }
  writer.endObject();
}

function attributeOnly(name: QName, groups: ReadonlyMap<string, unknown>): string {
  const key = braced(name);
  return groups.has(key) ? failClash(key, [`the attribute ${name}`, `the element ${name}`]) : key;
}
