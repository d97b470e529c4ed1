/**
 * A simple type turns the text of an attribute or element into a value, and back. `SimpleType` is what the rest of
 * oxbind sees. Behind it, a `Datatype` pairs the type's place in the hierarchy with a `Codec`, which does the work.
 * Built-in types get their codecs from `codecs/`, and a restriction wraps its base's codec with `facets/`.
 */

import type { Limits } from '../errors/limits.js';
import type { PrefixResolver } from '../xml/cursor.js';
import type { QName } from '../xml/qname.js';
import type { NameQualifier } from '../xml/sink.js';

/** Constraints on a simple value. Bounds and enumerations are given in their lexical form, or as numbers. */
export interface Facets {
  /** In characters, bytes or list items, as are `minLength` and `maxLength`. */
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** XSD regular expressions. The whole value must match one of them. */
  readonly pattern?: string | readonly string[];
  /** A QName is given as `{uri}local`. */
  readonly enumeration?: readonly (string | number)[];
  readonly whiteSpace?: 'preserve' | 'replace' | 'collapse';
  readonly minInclusive?: string | number;
  readonly minExclusive?: string | number;
  readonly maxInclusive?: string | number;
  readonly maxExclusive?: string | number;
  readonly totalDigits?: number;
  /** The most digits after the point, not counting trailing zeros. */
  readonly fractionDigits?: number;
}

/** What reading a value may need from its surroundings. */
export interface ParseContext extends PrefixResolver {
  readonly limits: Limits;
  /** For JSON: a QName may be `{uri}local`, and a decimal or an integer may have an exponent. */
  readonly expandedNames?: boolean;
}

/** A facet that a value breaks. */
export interface FacetViolation {
  readonly facet: keyof Facets;
  /** What would have been right, as a phrase: "at most 35 characters". */
  readonly expected: string;
}

declare const VALUE: unique symbol;

/** An XSD simple type, with the TypeScript type `Value` that holds its values. */
export interface SimpleType<Value = unknown> {
  /** `undefined` for an anonymous type. */
  readonly name: QName | undefined;
  readonly variety: 'atomic' | 'list' | 'union';
  /** The type that this one restricts; `undefined` only for `anySimpleType`. */
  readonly base: SimpleType | undefined;
  /** The facets that this type adds to its base. */
  readonly facets: Facets;
  /** The name of the nearest built-in type, this one included. */
  readonly builtIn: string;
  /** For a list. */
  readonly itemType: SimpleType | undefined;
  /** For a union. */
  readonly memberTypes: readonly SimpleType[] | undefined;
  /** Never set: it carries `Value` for the compiler. */
  readonly [VALUE]?: Value;

  /** @internal Set, here or by a base, if an integer or decimal type is held in a `number` on request. */
  readonly as: 'number' | undefined;
  /** @internal `false` if `check` never finds anything. */
  readonly hasChecks: boolean;

  /**
   * @internal
   * The value that `text` stands for, after the type's white space rule. It checks what the TypeScript type
   * promises (the form, the built-in type's range, an enumeration of strings), and leaves the other facets to
   * `check`. Throws INVALID_VALUE with no place.
   */
  parse(text: string, context: ParseContext): Value;
  /** @internal The text of a value. Throws INVALID_VALUE, with no place, for anything that `parse` could not give back. */
  print(value: Value, qualifier: NameQualifier): string;
  /** @internal Like `print`, but a value whose `jsonKindOf` is number or boolean is written as a JSON literal. */
  printJson(value: Value, qualifier: NameQualifier): string;
  /** @internal Whether `print` would take this value. */
  accepts(value: unknown): boolean;
  /** @internal The first facet, own or inherited, that a parsed value breaks. `text` is what it was parsed from. */
  check(value: Value, text: string): FacetViolation | undefined;
  /** @internal The JSON type that carries this value. INF and NaN are strings; a union asks the value's member. */
  jsonKindOf(value: Value): 'string' | 'number' | 'boolean';
}
