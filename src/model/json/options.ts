/** The shape of JSON. The defaults are MOXy's. */
export interface JsonOptions {
  /** `plain` mirrors the objects and loses nothing; of the options below, it uses only `marshalEmptyCollections`. Default: `moxy`. */
  readonly jsonShape?: 'moxy' | 'plain';
  /** Whether a `Decimal` or a `bigint` is written as a string, which `JSON.parse` cannot round. Default: false. */
  readonly numbersAsStrings?: boolean;
  /** Whether the root element's name is the single top key. Default: true. */
  readonly includeRoot?: boolean;
  /** Put before the keys of attributes. Default: nothing. */
  readonly attributePrefix?: string;
  /** The key of an element's text when it has attributes too. Default: `value`. */
  readonly valueWrapper?: string;
  /** Whether a wrapper's key holds its array directly. Default: false. */
  readonly wrapperAsArrayName?: boolean;
  /** Whether an empty list is written as `[]`. Default: true. */
  readonly marshalEmptyCollections?: boolean;
  /** Whether a wildcard name that occurs once is written without an array. Default: false. */
  readonly reduceAnyArrays?: boolean;
  /** Prefix by namespace URI: for XML output, and for JSON keys, which otherwise are local names. */
  readonly namespacePrefixes?: Readonly<Record<string, string>>;
  /** Between a key's prefix and its local name. Default: `.`. */
  readonly namespaceSeparator?: string;
  /** The key that names a subtype. Default: `type`. */
  readonly typeAttributeName?: string;
}
