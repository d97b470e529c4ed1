import type { AnyClass } from '../datatypes/type-reference.js';
import type { Limits } from '../errors/limits.js';
import { BOOLEAN, OBJECT, STRING, type OptionRule } from '../errors/option-rules.js';
import type { Problem } from '../errors/oxbind-error.js';
import type { JsonOptions } from '../model/json/options.js';
import { OUTPUT_OPTION_RULES, type OutputOptions } from './output-options.js';

/** Told of every mapped object, as the methods of these names on the object itself are. */
export interface Listener {
  /** The object has been made, and nothing is read into it yet. */
  beforeUnmarshal?(object: object, parent: object | undefined): void;
  /** Its properties are set, apart from references by ID. */
  afterUnmarshal?(object: object, parent: object | undefined): void;
  /** No property has been read yet, so it may still change them. */
  beforeMarshal?(object: object): void;
  /** The object has been written. */
  afterMarshal?(object: object): void;
}

/** What `validate` may be in place of `true`. */
export interface ValidationOptions {
  /** The work stops at this many problems. Default: 100. */
  readonly maxProblems?: number;
  /** Told of each problem as it is found. If it returns `true`, that problem does not count. */
  readonly onProblem?: (problem: Problem) => boolean | void;
}

/** The options of reading and writing. One object can serve both, since each ignores the options of the other. */
export interface BindingOptions extends JsonOptions, OutputOptions {
  /** Default: `xml`. */
  readonly format?: 'xml' | 'json';
  /**
   * The type that the root is known to have, under any element name. A root of this type needs no marker.
   * In brackets, it is the type of each root of a list.
   */
  readonly declaredType?: AnyClass | string | readonly [AnyClass | string];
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
  /** Writing: what to do with a key of a plain object that is no property of its type. Default: `skip`. */
  readonly unknownKeys?: 'skip' | 'error';
  /** Reading: `declared` reads an object of a subtype that the context lacks as the type that is declared for it. */
  readonly unknownTypes?: 'error' | 'declared';
  /** Reading: the encoding that the transport states. A byte order mark wins over it. To write, use `encoding`. */
  readonly charset?: string;
  /** Reading: freezes the result at every depth, as `deepFreeze` does. */
  readonly frozen?: boolean;
  /** Told of each object that is read or written. */
  readonly listener?: Listener;
  /** Bounds on what a document may demand. Each that is left out keeps its default. */
  readonly limits?: Partial<Limits>;
  /** `false` keeps oxbind from generating code for speed. Where a platform forbids that, it does without anyway. */
  readonly codeGeneration?: boolean;
}

export const TYPE_NAME: OptionRule = [
  'a class or the name of a type',
  (value) => STRING[1](value) || typeof value === 'function',
];

export const JSON_OPTION_RULES: Record<keyof JsonOptions, OptionRule> = {
  jsonShape: ['"moxy" or "plain"', (value) => value === 'moxy' || value === 'plain'],
  numbersAsStrings: BOOLEAN,
  includeRoot: BOOLEAN,
  attributePrefix: STRING,
  valueWrapper: STRING,
  wrapperAsArrayName: BOOLEAN,
  marshalEmptyCollections: BOOLEAN,
  reduceAnyArrays: BOOLEAN,
  namespacePrefixes: [
    "an object of prefixes by namespace URI, as in { 'urn:shop': 's' }",
    (value) =>
      OBJECT[1](value) &&
      Object.values(value as object).every((prefix) => STRING[1](prefix) && !prefix.includes(':')),
  ],
  namespaceSeparator: STRING,
  typeAttributeName: STRING,
};

export const BINDING_OPTION_RULES: Record<keyof BindingOptions, OptionRule> = {
  ...JSON_OPTION_RULES,
  ...OUTPUT_OPTION_RULES,
  format: ['"xml" or "json"', (value) => value === 'xml' || value === 'json'],
  declaredType: [
    `${TYPE_NAME[0]}, or one of those in brackets`,
    (value) => TYPE_NAME[1](Array.isArray(value) && value.length === 1 ? value[0] : value),
  ],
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
  unknownKeys: ['"skip" or "error"', (value) => value === 'skip' || value === 'error'],
  unknownTypes: ['"error" or "declared"', (value) => value === 'error' || value === 'declared'],
  charset: STRING,
  frozen: BOOLEAN,
  listener: OBJECT,
  limits: OBJECT,
  codeGeneration: BOOLEAN,
};

/** The type of one root, without the brackets of a list. */
export function declaredItemOf({ declaredType }: BindingOptions): AnyClass | string | undefined {
  return Array.isArray(declaredType) ? declaredType[0] : (declaredType as AnyClass | string | undefined);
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
