import type { Place } from '../errors/oxbind-error.js';
import type { Name } from './qname.js';

export const START = 1;
export const END = 2;
export const TEXT = 3;
export const END_OF_DOCUMENT = 4;

export type Token = typeof START | typeof END | typeof TEXT | typeof END_OF_DOCUMENT;

/** Tells which namespace a prefix stands for; `''` asks for the default namespace. */
export interface PrefixResolver {
  /** `undefined` if the prefix is not declared. With no default namespace, `''` gives `''`. */
  resolvePrefix(prefix: string): string | undefined;
}

/**
 * Steps through a document, one token at a time.
 *
 * Comments and processing instructions are passed over. All the character data between two tags is one TEXT
 * token, never empty. An empty-element tag gives START and then END. An element's namespace declarations stay
 * in scope through its END token, and are not among its attributes.
 */
export interface XmlCursor extends PrefixResolver {
  next(): Token;
  /** Like `next`, for a caller that has no use for white space between tags, which may then be passed over. */
  nextTag(): Token;
  /** On START: moves to the END of that element. */
  skipElement(): void;

  /**
   * On START: if the element holds only text with no markup in it, moves to its END and gives that text. Otherwise it
   * gives `undefined` and stays, as it may for any other reason.
   */
  plainContent?(): string | undefined;

  /** On START: a second cursor on this START, to look ahead with. An element inside an entity has none. */
  lookAhead(): XmlCursor | undefined;

  /** On START: the element's name. No namespace and no prefix are `''`. */
  readonly localName: string;
  readonly namespace: string;
  readonly prefix: string;

  /** On START: the element's attributes. */
  readonly attributeCount: number;
  attributeLocalName(index: number): string;
  attributeNamespace(index: number): string;
  attributePrefix(index: number): string;
  attributeValue(index: number): string;
  /** The value as a number, if it is a few digits, perhaps with a minus sign and with `hasPoint` a point; otherwise NaN. */
  attributeNumber?(index: number, hasPoint: boolean): number;

  /** On TEXT: the characters. */
  text(): string;
  /** On TEXT: whether they are all XML white space. Cheaper than `text`. */
  isBlank(): boolean;

  /** Namespace by prefix, with `''` for the default. The same map until a declaration changes it. */
  namespacesInScope(): ReadonlyMap<string, string>;

  /** Whether the document's DTD may have declared an unparsed entity of this name, if the cursor can tell. */
  hasUnparsedEntity?(name: string): boolean;

  /** Stands for the current token in a later call of `locate`. Costs nothing. */
  position(): number;
  /** Line, column and path of the token at a position. The work is done here, so that reading need not track them. */
  locate(position: number): Place;
}

type Attributes = Pick<
  XmlCursor,
  'attributeCount' | 'attributeLocalName' | 'attributeNamespace' | 'attributeValue'
>;

/** On START: the value of the attribute of this name. */
export function attributeOf(tag: Attributes, name: Name): string | undefined {
  for (let index = 0; index < tag.attributeCount; index++) {
    if (isAttribute(tag, index, name)) return tag.attributeValue(index);
  }
  return undefined;
}

export function isAttribute(tag: Attributes, index: number, name: Name | undefined): boolean {
  return (
    name !== undefined &&
    tag.attributeLocalName(index) === name.localName &&
    tag.attributeNamespace(index) === name.namespace
  );
}
