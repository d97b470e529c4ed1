// Facets that can each be applied, but that contradict each other or those of the base types. Such a type still loads,
// with all its facets in force, and then refuses values that its author meant to allow.

import { integerRange, requireBuiltIn } from '../../datatypes/built-in.js';
import { facetValue } from '../../datatypes/facets/checks.js';
import { orderOf } from '../../datatypes/facets/value-space.js';
import type { Facets, SimpleType } from '../../datatypes/simple-type.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { SchemaScope } from './scope.js';
import { parseAt } from './values.js';

type Limit = Exclude<keyof Facets, 'pattern' | 'enumeration' | 'whiteSpace'>;

/** Pairs of which the first may not be above the second, nor equal to it if either is exclusive. */
const ORDERED: readonly (readonly [low: Limit, high: Limit])[] = [
  ['minLength', 'maxLength'],
  ['minLength', 'length'],
  ['length', 'maxLength'],
  ['fractionDigits', 'totalDigits'],
  ['minInclusive', 'maxInclusive'],
  ['minInclusive', 'maxExclusive'],
  ['minExclusive', 'maxInclusive'],
  ['minExclusive', 'maxExclusive'],
];

/** `type` is what `restriction` has made of `base`. */
export function warnOfContradictions(
  scope: SchemaScope,
  restriction: SchemaNode,
  type: SimpleType,
  base: SimpleType,
): void {
  const warn = (facet: string, message: string): void =>
    scope.problems.warn(restriction.child(facet) ?? restriction, message);
  if (!base.base) warn('', 'XSD does not allow a restriction of anySimpleType; restrict string');
  for (const [low, high] of ORDERED) {
    const own = [low, high].find((facet) => facet in type.facets);
    const [least, most] = [inForce(type, low), inForce(type, high)];
    if (!own || least === undefined || most === undefined) continue;
    const order = compare(type, low, least, most);
    if (order > 0 || (order === 0 && `${low}${high}`.includes('Exclusive'))) {
      warn(own, `The ${low} ${least} contradicts the ${high} ${most}`);
    }
  }
  for (const [facet, text] of Object.entries(type.facets) as [Limit, string | number][]) {
    const narrower = narrowerInBase(type, base, facet, text);
    if (narrower) {
      warn(facet, `The ${facet} ${text} allows more than the base type, whose ${narrower} still holds`);
    }
  }
  for (const node of restriction.children) {
    const fault = node.kind === 'enumeration' && refusalOf(scope, node, type, base);
    if (fault) {
      scope.problems.warn(
        node,
        `The enumerated value ${quote(node.required('value'))} can never be valid: ${fault}`,
      );
    }
  }
}

/** The value of a facet in the type, or else in its nearest base that has it. */
function inForce(type: SimpleType | undefined, facet: Limit): string | number | undefined {
  if (facet === 'fractionDigits' && type && !type.facets[facet] && integerRange(type.builtIn)) return 0;
  return type && (type.facets[facet] ?? inForce(type.base, facet));
}

/** The facet of the base, with its value, that a limit goes beyond. */
function narrowerInBase(
  type: SimpleType,
  base: SimpleType,
  facet: Limit,
  text: string | number,
): string | undefined {
  const end = facet.slice(0, 3);
  const rivals = /clusive$/.test(facet)
    ? [`${end}Inclusive`, `${end}Exclusive`]
    : /Length$|Digits$/.test(facet)
      ? [facet]
      : [];
  for (const rival of rivals as Limit[]) {
    const inherited = inForce(base, rival);
    const order = inherited === undefined ? 0 : compare(type, facet, text, inherited);
    if (end === 'min' ? order < 0 : order > 0) return `${rival} ${inherited}`;
  }
  return undefined;
}

/** NaN for values that have no order. */
function compare({ builtIn }: SimpleType, facet: Limit, a: string | number, b: string | number): number {
  if (!/clusive$/.test(facet)) return Number(a) - Number(b);
  const { codec } = requireBuiltIn(builtIn);
  return orderOf(codec)?.(facetValue(codec, facet, a), facetValue(codec, facet, b)) ?? NaN;
}

function refusalOf(
  scope: SchemaScope,
  node: SchemaNode,
  type: SimpleType,
  base: SimpleType,
): string | undefined {
  const text = node.xml.attribute('value') ?? '';
  try {
    const violation = type.check(parseAt(scope, node, base, text), text);
    return violation && `expected ${violation.expected}`;
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    return error.problems[0].message;
  }
}
