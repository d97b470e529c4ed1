import { GREATER_THAN } from '../../xml/ascii.js';
import { NO_DECLARATIONS, type Declarations } from '../../xml/declarations.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import { XmlNode } from '../../xml/node.js';
import { QName } from '../../xml/qname.js';
import { EMPTY_SCOPE, type Scope } from '../../xml/scope.js';
import { declareScope, dependsOnScopeAlone } from '../../xml/write-node.js';
import { IN_TEXT } from './byte-writer.js';
import type { Tag } from './tag.js';
import type { XmlBytes } from './xml-bytes.js';

/** A deeper tree may contain itself, which the general engine finds out. */
const DEEPEST_TREE = 100;

/** What the nodes with one map of namespaces declare: inside each other, and below the latest other map. */
interface Declared {
  inside: Declarations | undefined;
  outer: Scope | undefined;
  belowOuter: Declarations | undefined;
}

const declaredUnder = /* @__PURE__ */ new WeakMap<Scope, Declared>();

/** Writes the nodes of wildcards and `anyType` elements. A tree is written whole or not at all. */
export class NodeBytes {
  /** The namespaces that a node last shared with its parent, and what it declared. */
  #scope: Scope | undefined = undefined;
  #inside: Declarations | undefined = undefined;

  constructor(
    private readonly writer: XmlBytes,
    /** The Tag that has no steps. */
    private readonly tags: Tag,
  ) {}

  /** Writes a node's namespaces, attributes and children under a tag that need not have its name. */
  write(node: XmlNode, tag: Tag, from: number, depth: number): number {
    const { writer } = this;
    const { scope, breaks } = writer;
    const at = node.name instanceof QName ? this.#element(node, tag, EMPTY_SCOPE, from, depth, 0) : -1;
    writer.scope = scope;
    writer.breaks = breaks;
    return at;
  }

  #element(node: XmlNode, named: Tag, outer: Scope, from: number, depth: number, level: number): number {
    const { writer } = this;
    const { attributes, children, namespaces } = node;
    if (level > DEEPEST_TREE || !Array.isArray(attributes) || !Array.isArray(children)) return -1;
    for (const attribute of attributes) {
      if (!(attribute?.name instanceof QName) || typeof attribute.value !== 'string') return -1;
    }
    const declarations =
      namespaces === outer && outer === this.#scope ? this.#inside : declarationsOf(node, outer);
    if (namespaces === outer && outer !== this.#scope && dependsOnScopeAlone(outer)) {
      this.#scope = outer;
      this.#inside = declarations;
    }
    if (declarations === undefined) return -1;
    let tag = named.declaring(declarations);
    for (const { name } of attributes) tag = tag.named('attribute', name);
    const markup = writer.markupOf(tag);
    if (markup === undefined) return -1;
    let at = writer.tag(from, markup.head, depth);
    for (let index = 0; index < attributes.length && at >= 0; index++) {
      at = writer.value(writer.run(at, markup.attributes[index]), attributes[index].value);
    }
    if (at < 0) return at;
    writer.bytes[at++] = GREATER_THAN;
    writer.breaks = undefined;
    const opened = at;
    for (let index = 0; index < children.length && at >= 0; index++) {
      const child = children[index];
      writer.scope = markup.inner;
      if (typeof child === 'string') at = writer.string(at, child, IN_TEXT);
      else if (!(child instanceof XmlNode && child.name instanceof QName)) return -1;
      else at = this.#element(child, this.tags.named('element', child.name), namespaces, at, 0, level + 1);
    }
    return at < 0 ? at : at === opened ? writer.endEmpty(at, markup) : writer.run(at, markup.close);
  }
}

/** What a node declares, where its parent has the namespaces `outer`. */
function declarationsOf(node: XmlNode, outer: Scope): Declarations | undefined {
  const { namespaces } = node;
  let known = declaredUnder.get(namespaces);
  if (!known) {
    if (!dependsOnScopeAlone(namespaces)) {
      return node.children.every(isChild) ? gather(node, outer) : undefined;
    }
    declaredUnder.set(namespaces, (known = { inside: undefined, outer: undefined, belowOuter: undefined }));
  }
  if (outer === namespaces) return (known.inside ??= gather(node, outer));
  if (outer !== known.outer) known.belowOuter = gather(node, (known.outer = outer));
  return known.belowOuter;
}

/** Some declarations as a chain, which can be part of a Tag; `undefined` if they are not all strings. */
export function chainOf(
  declare: (sink: { declare(prefix: string, namespace: string): void }) => void,
): Declarations | undefined {
  let chain: Declarations | undefined = NO_DECLARATIONS;
  declare({
    declare(prefix, namespace) {
      const isText = typeof prefix === 'string' && typeof namespace === 'string';
      chain = isText ? chain?.with(prefix, namespace, NO_DECLARATIONS) : undefined;
    },
  });
  return chain;
}

/** Whether an attribute may turn indentation off, which only the general engine follows. */
export function isXmlSpace({ namespace, localName }: QName): boolean {
  return localName === 'space' && namespace === XML_NAMESPACE;
}

function gather(node: XmlNode, outer: Scope): Declarations | undefined {
  return chainOf((sink) => declareScope(sink, node, outer));
}

function isChild(child: unknown): boolean {
  return typeof child === 'string' || child instanceof XmlNode;
}
