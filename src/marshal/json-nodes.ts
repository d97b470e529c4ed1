import { failLimit, type Limits } from '../errors/limits.js';
import type { JsonWriter } from '../json/json-writer.js';
import { braced, type JsonKeys } from '../model/json/keys.js';
import { failClash } from '../model/json/shape.js';
import { isBlank } from '../xml/chars.js';
import type { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import { checkNode } from '../xml/write-node.js';

/**
 * Writes elements that the mapping does not know, each as an object of its attributes, children and text. Children
 * are grouped by name, unless there is text among them. A key that would be misread gets its namespace in braces.
 */
export class JsonNodes {
  readonly #writer: JsonWriter;
  readonly #keys: JsonKeys;
  readonly #limits: Limits;

  constructor(writer: JsonWriter, keys: JsonKeys, limits: Limits) {
    this.#writer = writer;
    this.#keys = keys;
    this.#limits = limits;
  }

  write(node: XmlNode, depth: number = 0): void {
    if (depth > this.#limits.maxDepth) failLimit(this.#limits, 'maxDepth', 'Nodes nest too deeply');
    checkNode(node);
    const writer = this.#writer;
    const elements = node.elements();
    const mixed =
      elements.length > 0 && node.children.some((child) => typeof child === 'string' && !isBlank(child));
    const groups = this.#groupByKey(mixed ? [] : elements);
    writer.startObject();
    this.#attributes(node, groups);
    for (const [key, children] of groups) {
      writer.key(key);
      writer.startArray();
      for (const child of children) this.write(child, depth + 1);
      writer.endArray();
    }
    if (mixed) this.#mixedContent(node, depth);
    else if (elements.length === 0 && node.children.length > 0) {
      writer.key(this.#keys.text);
      writer.string(node.text);
    }
    writer.endObject();
  }

  #attributes(node: XmlNode, groups: ReadonlyMap<string, unknown>): void {
    const keys = this.#keys;
    for (const { name, value } of node.attributes) {
      const key = keys.attributePrefix + this.#keyOf(name);
      const taken = groups.has(key) || key === keys.text || key === keys.type;
      this.#writer.key(taken ? keys.attributePrefix + attributeOnly(name, groups) : key);
      this.#writer.string(value);
    }
  }

  #mixedContent(node: XmlNode, depth: number): void {
    const writer = this.#writer;
    writer.key(this.#keys.text);
    writer.startArray();
    for (const child of node.children) {
      if (typeof child === 'string') writer.string(child);
      else {
        writer.startObject();
        writer.key(this.#keyOf(child.name));
        this.write(child, depth + 1);
        writer.endObject();
      }
    }
    writer.endArray();
  }

  #groupByKey(elements: readonly XmlNode[]): Map<string, XmlNode[]> {
    const groups = new Map<string, XmlNode[]>();
    for (const element of elements) {
      const key = this.#keyOf(element.name);
      if (groups.has(key)) groups.get(key)!.push(element);
      else groups.set(key, [element]);
    }
    return groups;
  }

  #keyOf(name: QName): string {
    const keys = this.#keys;
    const key = keys.exact(name);
    const readsBack = (keys.parse(key).namespace ?? '') === name.namespace;
    return readsBack && key !== keys.text && key !== keys.type ? key : braced(name);
  }
}

function attributeOnly(name: QName, groups: ReadonlyMap<string, unknown>): string {
  const key = braced(name);
  return groups.has(key) ? failClash(key, [`the attribute ${name}`, `the element ${name}`]) : key;
}
