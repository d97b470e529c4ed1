import { failLimit } from '../errors/limits.js';
import { braced, SECOND_ATTRIBUTE_PREFIX } from '../model/json/names.js';
import { isBlank } from '../xml/chars.js';
import { XSI_NAMESPACE } from '../xml/namespaces.js';
import type { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import { checkNode } from '../xml/write-node.js';
import type { JsonEmitter } from './json-emitter.js';

/**
 * Writes elements that the mapping does not know, each as an object of its attributes, children and text. Children
 * are grouped by name, unless there is text among them. A key that would be misread gets its namespace in braces.
 */
export class JsonNodes {
  constructor(private readonly emitter: JsonEmitter) {}

  write(node: XmlNode, depth: number = 0): void {
    const {
      writer,
      session: { limits },
      shape: { keys },
    } = this.emitter;
    if (depth > limits.maxDepth) failLimit(limits, 'maxDepth', 'Nodes nest too deeply');
    checkNode(node);
    const elements = node.elements();
    const isMixed =
      elements.length > 0 && node.children.some((child) => typeof child === 'string' && !isBlank(child));
    const groups = new Map<string, XmlNode[]>();
    for (const element of isMixed ? [] : elements) {
      const key = this.#keyOf(element.name);
      if (!groups.get(key)?.push(element)) groups.set(key, [element]);
    }
    writer.startObject();
    for (const { name, value } of node.attributes) {
      const usual = keys.attributePrefix + this.#keyOf(name);
      const isFree = !groups.has(usual) && usual !== keys.text && usual !== keys.type;
      const prefix =
        groups.has(braced(name)) && !keys.attributePrefix ? SECOND_ATTRIBUTE_PREFIX : keys.attributePrefix;
      writer.pair(isFree ? usual : prefix + braced(name), value);
    }
    // JSON has no prefixes, so the one that xsi:type uses is declared beside it.
    const typeName = node.attribute('type', XSI_NAMESPACE)?.trim();
    const prefix = typeName?.slice(0, Math.max(0, typeName.indexOf(':')));
    const namespace = prefix === undefined ? undefined : node.resolvePrefix(prefix);
    if (namespace !== undefined && (namespace || node.name.namespace)) {
      writer.pair(prefix ? `xmlns:${prefix}` : 'xmlns', namespace);
    }
    for (const [key, children] of groups) {
      writer.key(key);
      writer.startArray();
      for (const child of children) this.write(child, depth + 1);
      writer.endArray();
    }
    if (isMixed) this.#mixedContent(node, depth);
    else if (elements.length === 0 && node.children.length > 0) writer.pair(keys.text, node.text);
    writer.endObject();
  }

  #mixedContent(node: XmlNode, depth: number): void {
    const { writer, shape } = this.emitter;
    writer.key(shape.keys.text);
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

  #keyOf(name: QName): string {
    const { keys } = this.emitter.shape;
    const key = keys.exact(name);
    return keys.parse(key).namespace === name.namespace && key !== keys.text && key !== keys.type
      ? key
      : braced(name);
  }
}
