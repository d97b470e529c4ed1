import { fail } from '../../errors/oxbind-error.js';
import { listOf } from '../../errors/wording.js';
import { complainOfText, NO_PREFIXES, type Check, type Codec } from '../codecs/codec.js';
import { formatDouble } from '../codecs/doubles.js';
import { enumerationForm } from '../codecs/literals.js';
import type { Pattern } from '../patterns/pattern.js';
import type { Facets, FacetViolation } from '../simple-type.js';
import { Decimal, expandExponent } from '../values/decimal.js';
import { orderAgainst } from './bounds.js';
import { keyOf, lengthOf, orderOf } from './value-space.js';

/** A facet, the words for it, and the test of how a value compares with it. */
type Rule<Name> = readonly [facet: Name, words: string, holds: (order: number) => boolean];

const LENGTH_RULES: readonly Rule<'length' | 'minLength' | 'maxLength'>[] = [
  ['length', 'exactly', (order) => order === 0],
  ['minLength', 'at least', (order) => order >= 0],
  ['maxLength', 'at most', (order) => order <= 0],
];

const BOUND_RULES: readonly Rule<'minInclusive' | 'minExclusive' | 'maxInclusive' | 'maxExclusive'>[] = [
  ['minInclusive', 'at least', (order) => order >= 0],
  ['minExclusive', 'more than', (order) => order > 0],
  ['maxInclusive', 'at most', (order) => order <= 0],
  ['maxExclusive', 'less than', (order) => order < 0],
];

/** One check for each facet that reading leaves to validation. */
export function facetChecks(
  codec: Codec,
  facets: Facets,
  { base, primitive, pattern }: { base: Codec; primitive: Codec; pattern: Pattern | undefined },
): Check[] {
  const checks = [
    ...lengthChecks(codec, facets),
    ...boundChecks(primitive, facets),
    ...digitChecks(codec, facets),
  ];
  if (pattern) checks.push(patternCheck(codec, pattern));
  if (facets.enumeration && base.jsType !== 'string') {
    checks.push(enumerationCheck(base.digitsOf ? primitive : base, facets.enumeration));
  }
  return checks;
}

export function patternsOf({ pattern = [] }: Facets): readonly string[] {
  return typeof pattern === 'string' ? [pattern] : pattern;
}

/** The value of a bound or of an entry in an enumeration. Throws INVALID_MAPPING if it is not of the type. */
export function facetValue(codec: Codec, facet: keyof Facets, given: string | number): unknown {
  const text = facetText(given);
  const value = tryFacetValue(codec, text);
  return (
    value ??
    fail('INVALID_MAPPING', `The ${facet} is wrong. ${complainOfText(codec, text, contextFor(text))}`)
  );
}

/** Like `facetValue`, but `undefined` if it is not of the type. */
export function tryFacetValue(codec: Codec, given: string | number): unknown {
  const text = facetText(given);
  return codec.read(text, contextFor(text));
}

/** The lexical form of a bound or of an entry in an enumeration. */
export function facetText(given: string | number): string {
  return typeof given === 'number' ? expandExponent(formatDouble(given)) : given;
}

function contextFor(text: string): typeof NO_PREFIXES {
  return text.includes('{') ? { ...NO_PREFIXES, expandedNames: true } : NO_PREFIXES;
}

function lengthChecks(codec: Codec, facets: Facets): Check[] {
  const length = lengthOf(codec);
  const measure = length?.of;
  if (length === undefined || measure === undefined) return [];
  return LENGTH_RULES.flatMap(([facet, words, holds]): Check[] => {
    const limit = facets[facet];
    if (limit === undefined) return [];
    const violation = { facet, expected: `${words} ${counted(limit, length.unit)}` };
    // A string's `length` is between one and two times its characters, which mostly settles the matter.
    const isSettled = (size: number): boolean => holds(size - limit) && holds(Math.ceil(size / 2) - limit);
    return [
      (value) =>
        isSettled((value as string).length) || holds(measure(value) - limit) ? undefined : violation,
    ];
  });
}

function boundChecks(primitive: Codec, facets: Facets): Check[] {
  const compare = orderOf(primitive);
  if (compare === undefined) return [];
  return BOUND_RULES.flatMap(([facet, words, holds]): Check[] => {
    const given = facets[facet];
    if (given === undefined) return [];
    const order = orderAgainst(primitive, compare, facetValue(primitive, facet, given));
    const violation = { facet, expected: `${words} ${given}` };
    return [(candidate) => (holds(order(candidate)) ? undefined : violation)];
  });
}

function digitChecks(
  { digitsOf }: Codec,
  { totalDigits = Infinity, fractionDigits = Infinity }: Facets,
): Check[] {
  if (digitsOf === undefined || (totalDigits === Infinity && fractionDigits === Infinity)) return [];
  const check: Check = (value) => {
    const isPlainlyShort =
      value instanceof Decimal && value.toString().length <= totalDigits && value.scale <= fractionDigits;
    if (isPlainlyShort) return undefined;
    const text = digitsOf(value);
    const point = text.indexOf('.');
    const fraction = point < 0 ? 0 : text.length - point - 1;
    const start = text.startsWith('-') ? 1 : 0;
    const whole = text[start] === '0' ? 0 : (point < 0 ? text.length : point) - start;
    if (fraction > fractionDigits) {
      return {
        facet: 'fractionDigits',
        expected: `at most ${counted(fractionDigits, 'digit')} after the point`,
      };
    }
    if (whole + fraction <= totalDigits) return undefined;
    return { facet: 'totalDigits', expected: `at most ${counted(totalDigits, 'digit')}` };
  };
  return [check];
}

function patternCheck({ normalize }: Codec, pattern: Pattern): Check {
  const violation: FacetViolation = {
    facet: 'pattern',
    expected: `a match for the pattern ${listOf(pattern.sources)}`,
  };
  return (value, text) => (pattern.matches(normalize(text, value)) ? undefined : violation);
}

function enumerationCheck(codec: Codec, enumeration: readonly (string | number)[]): Check {
  const values = enumeration.map((given) => facetValue(codec, 'enumeration', given));
  const keys = new Set(values.map((value) => keyOf(codec, value)));
  const violation: FacetViolation = { facet: 'enumeration', expected: enumerationForm(enumeration) };
  const numbers = new Set<unknown>(values.filter((value) => typeof value === 'number'));
  return (value) => (numbers.has(value) || keys.has(keyOf(codec, value)) ? undefined : violation);
}

function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}
