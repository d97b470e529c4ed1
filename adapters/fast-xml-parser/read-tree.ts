import { OxbindError, type XmlNode } from 'oxbind';
import type { AdapterOptions } from '../shared/context.js';
import { NodeBuilder } from '../shared/node-builder.js';
import { ORDERED_ATTRIBUTES, type Shape } from './tree-options.js';

type Tree = Readonly<Record<string, unknown>>;

export function readTree(tree: unknown, shape: Shape, { limits }: AdapterOptions): XmlNode {
  if (!isTree(tree)) refuse('Expected the object or array that XMLParser gives');
  if (shape.attributeNamePrefix === '' && !shape.attributesGroupName && !Array.isArray(tree)) {
    refuse('With an empty attributeNamePrefix, attributes look like elements; set attributesGroupName too');
  }
  const builder = new NodeBuilder({ limits, namespaces: shape.namespaces });
  const reader = new TreeReader(builder, shape);
  if (Array.isArray(tree)) reader.ordered(tree);
  else reader.plain(tree);
  return builder.finish();
}

class TreeReader {
  constructor(
    private readonly builder: NodeBuilder,
    private readonly shape: Shape,
  ) {}

  /** The content of an element in the default shape: its text, or an object. */
  plain(content: unknown): void {
    if (!isTree(content)) return this.builder.text(textOf(content));
    for (const [key, held] of Object.entries(content)) {
      if (this.#isIgnored(key) || this.#isAttribute(key)) continue;
      for (const item of held === undefined ? [] : [held].flat()) {
        if (this.#isText(key)) this.builder.text(textOf(item));
        else this.#element(key, isTree(item) ? item : {}, () => this.plain(item));
      }
    }
  }

  /** The content of an element under `preserveOrder`: an array of one-key objects. */
  ordered(content: unknown): void {
    if (!Array.isArray(content) || !content.every(isTree)) {
      refuse('Expected an array of objects, as preserveOrder gives');
    }
    for (const item of content) {
      for (const [key, held] of Object.entries(item)) {
        if (key === ORDERED_ATTRIBUTES || this.#isIgnored(key)) continue;
        if (key === this.shape.textNodeName) this.builder.text(textOf(held));
        else if (key === this.shape.cdataPropName) this.ordered(held);
        else this.#element(key, (item[ORDERED_ATTRIBUTES] ?? {}) as Tree, () => this.ordered(held));
      }
    }
  }

  #element(name: string, holder: Tree, readContent: () => void): void {
    const { attributeNamePrefix: prefix, attributesGroupName: group } = this.shape;
    const grouped = group !== undefined && isTree(holder[group]) ? holder[group] : undefined;
    const attributes = Object.entries(grouped ?? holder)
      .filter(
        ([key, value]) =>
          key.startsWith(prefix) && (grouped || prefix !== '' || group === undefined) && !isTree(value),
      )
      .map(([key, value]) => [key.slice(prefix.length), textOf(value)] as const);
    this.builder.start(name, attributes);
    readContent();
    this.builder.end();
  }

  #isAttribute(key: string): boolean {
    const { attributeNamePrefix, attributesGroupName } = this.shape;
    return attributesGroupName === undefined
      ? key.startsWith(attributeNamePrefix)
      : key === attributesGroupName;
  }

  #isText(key: string): boolean {
    return key === this.shape.textNodeName || key === this.shape.cdataPropName;
  }

  #isIgnored(key: string): boolean {
    return key.startsWith('?') || key === this.shape.commentPropName;
  }
}

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null;
}

function textOf(value: unknown): string {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    const fix = 'parse with parseTagValue: false and parseAttributeValue: false';
    throw new OxbindError({
      code: 'INVALID_VALUE',
      message: `The number ${value} may have lost digits; ${fix}`,
    });
  }
  return isTree(value) ? refuse('Expected text, but found an object') : String(value ?? '');
}

function refuse(message: string): never {
  throw new OxbindError({ code: 'INVALID_OPTION', message });
}
