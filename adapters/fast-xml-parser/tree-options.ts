import type { AdapterOptions } from '../shared/context.js';

/** The options of fast-xml-parser that shape a tree, with its names and defaults. */
interface ShapeOptions {
  /** For `toTree`; `fromTree` sees it from the tree. */
  readonly preserveOrder?: boolean;
  readonly attributeNamePrefix?: string;
  readonly attributesGroupName?: string | false;
  readonly textNodeName?: string;
  readonly cdataPropName?: string | false;
  readonly commentPropName?: string | false;
  /** For `fromTree`: with `htmlEntities`, the parser has decoded references such as `&#233;` itself. */
  readonly htmlEntities?: boolean;
  /** For `fromTree`: with `false`, the parser has decoded no reference at all. */
  readonly processEntities?: boolean | { readonly enabled?: boolean };
  /** Namespace by prefix, for a tree that lost its declarations to `ignoreAttributes`. `''` is the default one. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

/** The options of reading and writing, and those of fast-xml-parser that decide the shape of its trees. */
export interface TreeOptions extends ShapeOptions, AdapterOptions {}

type OptionalName = 'attributesGroupName' | 'cdataPropName' | 'commentPropName';

/** The options with their defaults, and with `undefined` where the parser has `false`. */
export type TreeShape = Omit<ShapeOptions, OptionalName> &
  Required<Pick<ShapeOptions, 'attributeNamePrefix' | 'textNodeName'>> &
  Record<OptionalName, string | undefined>;

/** Where `preserveOrder` keeps an element's attributes. */
export const ORDERED_ATTRIBUTES = ':@';

export function splitOptions(options: TreeOptions): [TreeShape, AdapterOptions] {
  const {
    preserveOrder,
    attributeNamePrefix = '@_',
    attributesGroupName,
    textNodeName = '#text',
    cdataPropName,
    commentPropName,
    namespaces,
    htmlEntities,
    processEntities,
    ...binding
  } = options;
  const names = {
    attributeNamePrefix,
    attributesGroupName: attributesGroupName || undefined,
    textNodeName,
    cdataPropName: cdataPropName || undefined,
    commentPropName: commentPropName || undefined,
  };
  return [{ ...names, preserveOrder, namespaces, htmlEntities, processEntities }, binding];
}
