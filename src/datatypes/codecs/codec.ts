// A codec turns the text of one kind of value into that value, and back. Each file here has the codecs of one family of
// XSD types. Lists, unions and restrictions are codecs that wrap other codecs.

import { DEFAULT_LIMITS, failLimit } from '../../errors/limits.js';
import { describeValue, quote } from '../../errors/wording.js';
import type { NameQualifier } from '../../xml/sink.js';
import type { Pattern } from '../patterns/pattern.js';
import type { FacetViolation, ParseContext } from '../simple-type.js';
import type { CalendarKind } from '../values/calendar.js';
import { collapse, type WhiteSpace } from '../white-space.js';

/** The JavaScript type of a codec's values. It is `several` for a union whose members differ. */
export type JsType =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'Array'
  | 'Uint8Array'
  | 'Decimal'
  | 'QName'
  | 'XmlDateTime'
  | 'XmlDate'
  | 'XmlTime'
  | 'XmlPartialDate'
  | 'XmlDuration'
  | 'several';

/** The XSD primitive type of a codec's values, or else how it is made of other codecs. */
export type Primitive =
  | 'string'
  | 'anyURI'
  | 'boolean'
  | 'float'
  | 'double'
  | 'decimal'
  | 'duration'
  | 'hexBinary'
  | 'base64Binary'
  | 'QName'
  | 'NOTATION'
  | CalendarKind
  | 'partialDate'
  | 'list'
  | 'union'
  | 'text';

/** Lists the lexical forms of a value whose usual form is `text`. `guide` is the pattern that one should match. */
export type LexicalForms = (text: string, value: unknown, guide?: Pattern) => Iterable<string>;

export type Check<Value = unknown> = {
  check(value: Value, text: string): FacetViolation | undefined;
}['check'];

/**
 * How a type reads, writes and compares. A refusal is `undefined`, not an error, so that a union can try its
 * members cheaply. No function uses `this`: a restriction is a copy of its base with some of them replaced.
 */
export interface Codec<Value = unknown> {
  readonly jsType: JsType;
  readonly primitive: Primitive;
  /** For a list, the codec of its items. For values that are held as their text, the codec that checks it. */
  readonly inner?: Codec;
  readonly whiteSpace: WhiteSpace;
  read(text: string, context: ParseContext): Value | undefined;
  write(value: unknown, qualifier: NameQualifier): string | undefined;
  /** Writes a JSON number or boolean. It is present where `write` may give a form that JSON lacks, such as `007`. */
  writeJson?(value: unknown, qualifier: NameQualifier): string | undefined;
  accepts(value: unknown): boolean;
  /** Turns a value that `write` refuses into one that it takes, in place of the rules for ORM values. */
  coerce?(value: unknown): unknown;
  readonly check?: Check<Value>;
  jsonKindOf(value: Value): 'string' | 'number' | 'boolean';
  /** Applies the white space rule, which gives the text that patterns are matched against. */
  normalize(text: string, value: Value): string;

  /** Describes the texts that `read` takes, for messages: "an integer from 0 to 255". */
  form(): string;
  /** Why `read` refused, where there is more to say than `form`. */
  explainText?(text: string, context: ParseContext): string | undefined;
  /** Why `write` refused, where there is more to say than `jsType` and `form`. */
  explainValue?(value: unknown): string | undefined;

  /** Present if digit counts apply: the value as a plain decimal with no needless zeros. */
  digitsOf?(value: Value): string;
  /** Set for the integer types. */
  readonly isWhole?: boolean;

  /** These two override what the functions `keyOf` and `lexicalFormsOf` derive from `primitive`. */
  keyOf?(value: Value): string;
  readonly lexicalForms?: LexicalForms;
}

/** For text that stands outside any document. */
export const NO_PREFIXES: ParseContext = {
  limits: DEFAULT_LIMITS,
  resolvePrefix: (prefix) => (prefix === '' ? '' : undefined),
};

/** Writes a name with its own prefix and without declaring anything, for text that goes into no document. */
export const OWN_PREFIXES: NameQualifier = {
  qualify: ({ prefix, localName }) => (prefix === '' ? localName : `${prefix}:${localName}`),
};

/** What most codecs have in common. */
export const COLLAPSED = {
  whiteSpace: 'collapse',
  normalize: collapse,
  jsonKindOf: () => 'string' as const,
} as const;

/** The message for a text that `codec` refused. */
export function complainOfText(codec: Codec, text: string, context: ParseContext): string {
  const found = codec.whiteSpace === 'collapse' ? collapse(text) : text;
  return codec.explainText?.(found, context) ?? `Expected ${codec.form()}, but found ${quote(found)}`;
}

/** The message for a value that `codec` refused. */
export function complainOfValue(codec: Codec, value: unknown): string {
  const { jsType } = codec;
  const rightKind = jsType === 'several' || jsType === typeof value || jsType === value?.constructor?.name;
  const expected = rightKind ? codec.form() : `${/^[AX]/.test(jsType) ? 'an' : 'a'} ${jsType}`;
  const found = rightKind && jsType === 'XmlPartialDate' ? String(value) : value;
  return codec.explainValue?.(value) ?? `Expected ${expected}, but found ${describeValue(found)}`;
}

/** Refuses a text in which one number, with its fraction, has more digits than the limit. */
export function limitDigits(text: string, context: ParseContext): void {
  if (text.length <= context.limits.maxDigits) return;
  for (const [number] of text.matchAll(/[\d.]+/g)) reserveDigits(number.replaceAll('.', '').length, context);
}

export function reserveDigits(count: number, { limits }: ParseContext): void {
  if (count > limits.maxDigits) failLimit(limits, 'maxDigits', 'A number has too many digits');
}
