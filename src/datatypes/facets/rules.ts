/** What makes the facets of one restriction right or wrong. */

import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote, suggest } from '../../errors/wording.js';
import type { Codec } from '../codecs/codec.js';
import type { Datatype } from '../datatype.js';

import type { Facets } from '../simple-type.js';
import { facetValue } from './checks.js';
import { lengthOf, orderOf } from './value-space.js';

interface FacetRule {
  readonly form: string;
  isOfForm(value: unknown): boolean;
  appliesTo(type: Datatype): boolean;
}

const WHITE_SPACE_RULES: readonly unknown[] = ['preserve', 'replace', 'collapse'];

const LENGTH: FacetRule = {
  form: 'a whole number of 0 or more',
  isOfForm: (value) => Number.isInteger(value) && (value as number) >= 0,
  appliesTo: ({ codec }) => lengthOf(codec) !== undefined,
};

const BOUND: FacetRule = {
  form: 'a string or a number',
  isOfForm: isLiteral,
  appliesTo: ({ codec }) => orderOf(codec) !== undefined,
};

const RULES: Readonly<Record<keyof Facets, FacetRule>> = {
  length: LENGTH,
  minLength: LENGTH,
  maxLength: LENGTH,
  pattern: {
    form: 'a string or an array of strings',
    isOfForm: (value) => [value].flat().every((source) => typeof source === 'string'),
    appliesTo: () => true,
  },
  enumeration: {
    form: 'an array of one or more strings or numbers',
    isOfForm: (value) => Array.isArray(value) && value.length > 0 && value.every(isLiteral),
    appliesTo: ({ builtIn }) => builtIn !== 'boolean',
  },
  whiteSpace: {
    form: '"preserve", "replace" or "collapse"',
    isOfForm: (value) => WHITE_SPACE_RULES.includes(value),
    appliesTo: ({ variety }) => variety !== 'union',
  },
  minInclusive: BOUND,
  minExclusive: BOUND,
  maxInclusive: BOUND,
  maxExclusive: BOUND,
  totalDigits: {
    form: 'a whole number of 1 or more',
    isOfForm: (value) => LENGTH.isOfForm(value) && value !== 0,
    appliesTo: hasDigits,
  },
  fractionDigits: { form: LENGTH.form, isOfForm: LENGTH.isOfForm, appliesTo: hasDigits },
};

/** Pairs of which the first may not be above the second. */
const ORDERED_COUNTS = [
  ['minLength', 'maxLength'],
  ['minLength', 'length'],
  ['length', 'maxLength'],
  ['fractionDigits', 'totalDigits'],
] as const;

/** The facets that are set in `given`. Throws INVALID_MAPPING unless they can restrict `base`. */
export function checkedFacets(given: object, base: Datatype, primitive: Codec): Facets {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) checkFacet(name, value, base);
  const facets: Facets = Object.fromEntries(
    entries.map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]),
  );
  checkWhiteSpace(facets, base);
  checkCounts(facets);
  checkBounds(facets, primitive);
  return facets;
}

function checkFacet(name: string, value: unknown, base: Datatype): void {
  if (!Object.hasOwn(RULES, name)) {
    refuse(`Unknown facet ${quote(name)}. ${suggest(name, Object.keys(RULES))}`);
  }
  const rule = RULES[name as keyof Facets];
  if (!rule.isOfForm(value)) refuse(`The facet ${name} must be ${rule.form}, not ${describeValue(value)}`);
  if (!rule.appliesTo(base)) {
    refuse(
      `The facet ${name} does not apply to ${base.variety === 'atomic' ? base.builtIn : `a ${base.variety}`}`,
    );
  }
}

function checkWhiteSpace({ whiteSpace }: Facets, { codec }: Datatype): void {
  if (whiteSpace && WHITE_SPACE_RULES.indexOf(whiteSpace) < WHITE_SPACE_RULES.indexOf(codec.whiteSpace)) {
    refuse(`The facet whiteSpace cannot be "${whiteSpace}" where the base type has "${codec.whiteSpace}"`);
  }
}

function checkCounts(facets: Facets): void {
  for (const [low, high] of ORDERED_COUNTS) {
    if ((facets[low] ?? 0) > (facets[high] ?? Infinity)) refuseOrder(facets, low, high);
  }
}

function checkBounds(facets: Facets, primitive: Codec): void {
  const [low, high] = (['min', 'max'] as const).map((end) => {
    const set = ([`${end}Inclusive`, `${end}Exclusive`] as const).filter((name) => name in facets);
    if (set.length > 1) refuse(`The facets ${set.join(' and ')} cannot both be set`);
    return set.at(0);
  });
  if (low === undefined || high === undefined) return;
  const [min, max] = [low, high].map((name) => facetValue(primitive, name, facets[name] as string | number));
  if ((orderOf(primitive)?.(min, max) ?? 0) > 0) refuseOrder(facets, low, high);
}

function refuseOrder(facets: Facets, low: keyof Facets, high: keyof Facets): never {
  return refuse(`The ${low} ${String(facets[low])} is above the ${high} ${String(facets[high])}`);
}

function refuse(message: string): never {
  return fail('INVALID_MAPPING', message);
}

function isLiteral(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number';
}

function hasDigits({ codec }: Datatype): boolean {
  return codec.digitsOf !== undefined;
}
