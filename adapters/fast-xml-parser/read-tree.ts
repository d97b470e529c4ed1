import type { XmlNode } from 'oxbind';
import type { AdapterOptions } from '../shared/context.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { NodeBuilder } from '../shared/node-builder.js';
import { decoderFor } from './references.js';
import { ORDERED_ATTRIBUTES, type TreeShape } from './tree-options.js';

type Tree = Readonly<Record<string, unknown>>;
type Entries = readonly [key: string, value: unknown][];

export function readTree(tree: unknown, shape: TreeShape, { limits }: AdapterOptions): XmlNode {
  if (!isTree(tree)) fail('INVALID_OPTION', 'Expected the object or array that XMLParser gives');
  if (shape.attributeNamePrefix === '' && !shape.attributesGroupName && !Array.isArray(tree)) {
    fail(
      'INVALID_OPTION',
      'With an empty attributeNamePrefix, attributes look like elements; set attributesGroupName too',
    );
  }
  const builder = new NodeBuilder({ limits, namespaces: shape.namespaces });
  const reader = new TreeReader(builder, shape, decoderFor(tree, shape));
  if (Array.isArray(tree)) reader.ordered(tree);
  else reader.plain(tree);
  return builder.finish();
}

class TreeReader {
  constructor(
    private readonly builder: NodeBuilder,
    private readonly shape: TreeShape,
    private readonly decode: (text: string) => string,
  ) {}

  /** The content of an element in the default shape: its text, or an object. */
  plain(content: unknown): void {
    if (!isTree(content)) return this.builder.text(this.decode(textOf(content)));
    for (const [key, held] of Object.entries(content)) {
      if (this.#isIgnored(key) || this.#isAttribute(key)) continue;
      for (const item of held === undefined ? [] : [held].flat()) {
        if (key === this.shape.cdataPropName) this.#cdata(item);
        else if (key === this.shape.textNodeName) this.builder.text(this.decode(textOf(item)));
        else this.#element(key, this.#plainAttributes(item), () => this.plain(item));
      }
    }
  }

  /** The content of an element under `preserveOrder`: an array of one-key objects. */
  ordered(content: unknown): void {
    if (!Array.isArray(content) || !content.every(isTree)) {
      fail('INVALID_OPTION', 'Expected an array of objects, as preserveOrder gives');
    }
    for (const item of content) {
      for (const [key, held] of Object.entries(item)) {
        if (key === ORDERED_ATTRIBUTES || this.#isIgnored(key)) continue;
        if (key === this.shape.textNodeName) this.builder.text(this.decode(textOf(held)));
        else if (key === this.shape.cdataPropName) this.#cdata(held);
        else this.#element(key, this.#ungrouped(item[ORDERED_ATTRIBUTES]), () => this.ordered(held));
      }
    }
  }

  /** A section is its text, or objects that hold it. Nothing in it is a reference. */
  #cdata(section: unknown): void {
    for (const part of [section].flat()) {
      this.builder.text(textOf(isTree(part) ? part[this.shape.textNodeName] : part));
    }
  }

  #element(name: string, attributes: Entries, readContent: () => void): void {
    const { attributeNamePrefix: prefix } = this.shape;
    const unprefixed = (key: string): string => (key.startsWith(prefix) ? key.slice(prefix.length) : key);
    const given = attributes.filter(([, value]) => value !== undefined);
    this.builder.start(
      name,
      given.map(([key, value]) => [unprefixed(key), this.decode(textOf(value))]),
    );
    readContent();
    this.builder.end();
  }

  #plainAttributes(element: unknown): Entries {
    if (!isTree(element)) return [];
    const { attributesGroupName: group } = this.shape;
    if (group !== undefined) return entriesOf(sole(element[group]));
    return entriesOf(element).filter(([key]) => this.#isAttribute(key));
  }

  /** Under `preserveOrder`, some versions of the parser heed `attributesGroupName` and others do not. */
  #ungrouped(attributes: unknown): Entries {
    const { attributesGroupName: group } = this.shape;
    const grouped = group !== undefined && isTree(attributes) ? sole(attributes[group]) : undefined;
    return entriesOf(isTree(grouped) ? grouped : attributes);
  }

  #isAttribute(key: string): boolean {
    const { attributeNamePrefix, attributesGroupName } = this.shape;
    return attributesGroupName === undefined
      ? key.startsWith(attributeNamePrefix) && !this.#isText(key) && !this.#isIgnored(key)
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

function entriesOf(value: unknown): Entries {
  return isTree(value) ? Object.entries(value) : [];
}

/** `isArray` may put even an attribute, or the group of them, in an array. */
function sole(value: unknown): unknown {
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}

function textOf(held: unknown): string {
  const value = sole(held);
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    const fix = 'parse with parseTagValue: false and parseAttributeValue: false';
    fail('INVALID_VALUE', `The number ${value} may have lost digits; ${fix}`);
  }
  return isTree(value) ? fail('INVALID_OPTION', 'Expected text, but found an object') : String(value ?? '');
}
