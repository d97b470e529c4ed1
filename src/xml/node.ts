import type { QName } from './qname.js';
import { EMPTY_SCOPE, resolveIn } from './scope.js';
import { writeNode } from './write-node.js';
import { XmlWriter } from './writer.js';

/** An attribute of an {@link XmlNode}. Namespace declarations are not attributes. */
export interface XmlNodeAttribute {
  name: QName;
  value: string;
}

/** What an {@link XmlNode} starts with. The arrays are used as they are, not copied. */
export interface XmlNodeInit {
  attributes?: XmlNodeAttribute[];
  children?: (XmlNode | string)[];
  /** Needed only for prefixes that occur inside text or attribute values. */
  namespaces?: ReadonlyMap<string, string>;
  line?: number;
  column?: number;
}

/** An element that is not bound to a class. It holds no comments or processing instructions. */
export class XmlNode {
  name: QName;
  attributes: XmlNodeAttribute[];
  /** Elements and text, in document order. */
  children: (XmlNode | string)[];
  // Private, so that where a node came from plays no part when tests compare nodes.
  #namespaces: ReadonlyMap<string, string>;
  readonly #line: number | undefined;
  readonly #column: number | undefined;

  constructor(name: QName, init: XmlNodeInit = {}) {
    this.name = name;
    this.attributes = init.attributes ?? [];
    this.children = init.children ?? [];
    this.#namespaces = init.namespaces ?? EMPTY_SCOPE;
    this.#line = init.line;
    this.#column = init.column;
  }

  /** The namespaces in scope by prefix, with `''` for the default. Nodes share the map: replace it to change it. */
  get namespaces(): ReadonlyMap<string, string> {
    return this.#namespaces;
  }

  set namespaces(namespaces: ReadonlyMap<string, string>) {
    this.#namespaces = namespaces;
  }

  /** The line of the start tag, from 1, if `parseXml` made this node. */
  get line(): number | undefined {
    return this.#line;
  }

  /** The column of the start tag, in characters from 1, if `parseXml` made this node. */
  get column(): number | undefined {
    return this.#column;
  }

  /** All the text inside this element and its descendants, in document order. */
  get text(): string {
    let text = '';
    const pending = this.children.toReversed();
    for (let child; (child = pending.pop()) !== undefined;) {
      if (typeof child === 'string') text += child;
      else for (const inner of child.children.toReversed()) pending.push(inner);
    }
    return text;
  }

  /** The value of an attribute, or `undefined` if it is absent. */
  attribute(localName: string, namespace = ''): string | undefined {
    return this.attributes.find(({ name }) => name.localName === localName && name.namespace === namespace)
      ?.value;
  }

  /** The children that are elements: all, or those of one name. With no `namespace`, a name matches in any. */
  elements(localName?: string, namespace?: string): XmlNode[] {
    return this.children.filter((child) => isElement(child, localName, namespace));
  }

  /** The first child element of this name, or `undefined`. With no `namespace`, the name matches in any. */
  element(localName: string, namespace?: string): XmlNode | undefined {
    return this.children.find((child) => isElement(child, localName, namespace));
  }

  /** The namespace that a prefix stands for here, or `undefined`. `''` asks for the default namespace. */
  resolvePrefix(prefix: string): string | undefined {
    return resolveIn(this.#namespaces, prefix);
  }

  /** The element as XML, with the namespace declarations that it needs and no XML declaration. */
  toString(): string {
    const writer = new XmlWriter();
    writeNode(writer, this);
    return writer.finish();
  }
}

function isElement(child: XmlNode | string, localName?: string, namespace?: string): child is XmlNode {
  if (typeof child === 'string') return false;
  const { name } = child;
  return (localName ?? name.localName) === name.localName && (namespace ?? name.namespace) === name.namespace;
}
