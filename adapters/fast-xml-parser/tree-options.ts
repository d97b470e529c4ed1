import type { AdapterOptions } from '../shared/context.js';

/** The options of fast-xml-parser that shape a tree, with its names and defaults. */
interface ShapeOptions {
  /** For `toTree`; `fromTree` sees it from the tree. */
  readonly preserveOrder?: boolean;
  readonly attributeNamePrefix?: string;
  readonly attributesGroupName?: string;
  readonly textNodeName?: string;
  readonly cdataPropName?: string;
  readonly commentPropName?: string;
  /** Namespace by prefix, for a tree that lost its declarations to `ignoreAttributes`. `''` is the default one. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

/** The options of reading and writing, and those of fast-xml-parser that decide the shape of its trees. */
export interface TreeOptions extends ShapeOptions, AdapterOptions {}

export type Shape = ShapeOptions & Required<Pick<ShapeOptions, 'attributeNamePrefix' | 'textNodeName'>>;

/** Where `preserveOrder` keeps an element's attributes. */
export const ORDERED_ATTRIBUTES = ':@';

export function splitOptions(options: TreeOptions): [Shape, AdapterOptions] {
  const {
    preserveOrder,
    attributeNamePrefix = '@_',
    attributesGroupName,
    textNodeName = '#text',
    cdataPropName,
    commentPropName,
    namespaces,
    ...binding
  } = options;
  const names = { attributeNamePrefix, attributesGroupName, textNodeName, cdataPropName, commentPropName };
  return [{ ...names, preserveOrder, namespaces }, binding];
}
