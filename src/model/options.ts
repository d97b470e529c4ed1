import type { AnyClass } from '../datatypes/type-reference.js';
import type { Limits } from '../errors/limits.js';
import { fail, type Problem } from '../errors/oxbind-error.js';
import { describeValue, quote, suggest } from '../errors/wording.js';

/** The shape of JSON. The defaults are MOXy's. */
export interface JsonOptions {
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

/** Told of every mapped object, as the methods of these names on the object itself are. */
export interface Listener {
  beforeUnmarshal?(object: object, parent: object | undefined): void;
  afterUnmarshal?(object: object, parent: object | undefined): void;
  beforeMarshal?(object: object): void;
  afterMarshal?(object: object): void;
}

/** What `validate` may be in place of `true`. */
export interface ValidationOptions {
  /** The work stops at this many problems. Default: 100. */
  readonly maxProblems?: number;
  /** Told of each problem as it is found. If it returns `true`, that problem does not count. */
  readonly onProblem?: (problem: Problem) => boolean | void;
}

/** The options of reading and writing. One object can serve both: each side passes over the other's. */
export interface BindingOptions extends JsonOptions {
  /** Default: `xml`. */
  readonly format?: 'xml' | 'json';
  /** The type that the root is known to have, under any element name. A root of this type needs no marker. */
  readonly declaredType?: AnyClass | string;
  /** Writing: `false` leaves out the type marker of a root, unless there is a `declaredType` to tell it from. */
  readonly markRootType?: boolean;
  /** Checks the document against the mapping, and throws all its problems as one VALIDATION_FAILED. */
  readonly validate?: boolean | ValidationOptions;
  /** Which properties to write or read: a graph's name, a literal such as `{ name: true }`, or an `ObjectGraph`. */
  readonly objectGraph?: string | object;
  /** Writing: `true` for two spaces, a number of spaces, or the white space of one level. */
  readonly indent?: boolean | number | string;
  /** XML with no declaration, and a list of roots with no element around it. */
  readonly fragment?: boolean;
  /** Writing: the `xsi:schemaLocation` of the root. A location alone is for the root's namespace. */
  readonly schemaLocation?: string;
  /** Reading: what to do with content that nothing maps. Default: `skip`. */
  readonly onUnknown?: 'skip' | 'error' | ((problem: Problem) => void);
  /** Reading: the encoding that the transport states. A byte order mark wins over it. */
  readonly charset?: string;
  /** Reading: freezes the result at every depth, as `deepFreeze` does. */
  readonly frozen?: boolean;
  readonly listener?: Listener;
  readonly limits?: Partial<Limits>;
  /** `false` keeps oxbind from generating code for speed. Where a platform forbids that, it does without anyway. */
  readonly codeGeneration?: boolean;
}

/** What an option may be, as a phrase, and the test for it. */
export type OptionRule = readonly [expected: string, test: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const STRING: OptionRule = ['a string', (value) => typeof value === 'string'];
export const OBJECT: OptionRule = ['an object', (value) => typeof value === 'object' && value !== null];

export const JSON_OPTION_RULES: Record<keyof JsonOptions, OptionRule> = {
  includeRoot: BOOLEAN,
  attributePrefix: STRING,
  valueWrapper: STRING,
  wrapperAsArrayName: BOOLEAN,
  marshalEmptyCollections: BOOLEAN,
  reduceAnyArrays: BOOLEAN,
  namespacePrefixes: [
    'an object of prefixes by namespace URI',
    (value) => OBJECT[1](value) && Object.values(value as object).every(STRING[1]),
  ],
  namespaceSeparator: STRING,
  typeAttributeName: STRING,
};

export const BINDING_OPTION_RULES: Record<keyof BindingOptions, OptionRule> = {
  ...JSON_OPTION_RULES,
  format: ['"xml" or "json"', (value) => value === 'xml' || value === 'json'],
  declaredType: ['a class or the name of a type', (value) => STRING[1](value) || typeof value === 'function'],
  validate: [
    'true, false or an object',
    (value) => BOOLEAN[1](value) || (OBJECT[1](value) && !Array.isArray(value)),
  ],
  objectGraph: [
    'the name of a graph, a literal or an ObjectGraph',
    (value) => STRING[1](value) || OBJECT[1](value),
  ],
  indent: ['true, a number from 0 to 16, or white space', isIndent],
  markRootType: BOOLEAN,
  fragment: BOOLEAN,
  schemaLocation: STRING,
  onUnknown: [
    '"skip", "error" or a function',
    (value) => value === 'skip' || value === 'error' || typeof value === 'function',
  ],
  charset: STRING,
  frozen: BOOLEAN,
  listener: OBJECT,
  limits: OBJECT,
  codeGeneration: BOOLEAN,
};

/** Refuses an unknown option, and a known one of the wrong form. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  if (!OBJECT[1](options))
    fail('INVALID_OPTION', `The options must be an object, not ${describeValue(options)}`);
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      fail('INVALID_OPTION', `Unknown option ${quote(name)}. ${suggest(name, Object.keys(rules))}`);
    }
    const [expected, test] = rules[name];
    if (value !== undefined && !test(value)) {
      fail('INVALID_OPTION', `The option ${name} must be ${expected}, not ${describeValue(value)}`);
    }
  }
}

/** The white space of one level, or `undefined` for output on one line. */
export function indentOf({ indent }: BindingOptions): string | undefined {
  if (!indent) return undefined;
  return typeof indent === 'string' ? indent : ' '.repeat(indent === true ? 2 : indent);
}

function isIndent(value: unknown): boolean {
  if (typeof value === 'number') return Number.isInteger(value) && value >= 0 && value <= 16;
  return typeof value === 'boolean' || (typeof value === 'string' && /^[ \t]*$/.test(value));
}
