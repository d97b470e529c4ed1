import { integerRange, requireBuiltIn } from './built-in.js';
import { SAFE_DIGITS } from './codecs/decimals.js';
import { Datatype } from './datatype.js';
import { facetValue } from './facets/checks.js';
import type { Facets, SimpleType } from './simple-type.js';

export function isSimpleType(value: unknown): value is SimpleType {
  return value instanceof Datatype;
}

/** Whether `type` may stand for `base`: it is `base`, restricts it, or does either for a member of that union. */
export function derivesFrom(type: SimpleType, base: SimpleType): boolean {
  const wanted = originalOf(base);
  for (let step: SimpleType | undefined = type; step; step = step.base) {
    if (originalOf(step) === wanted) return true;
  }
  return base.memberTypes?.some((member) => derivesFrom(type, member)) ?? false;
}

/** Whether `type` is an integer type whose every valid value is a safe integer. */
export function fitsNumber(type: SimpleType): boolean {
  const range = integerRange(type.builtIn);
  if (range === undefined) return false;
  let [min, max] = range.map(Number);
  for (let step: SimpleType | undefined = type; step; step = step.base) {
    const { minInclusive, minExclusive, maxInclusive, maxExclusive, totalDigits, enumeration } = step.facets;
    if (totalDigits !== undefined && totalDigits <= SAFE_DIGITS) return true;
    if (enumeration?.every((value) => Number.isSafeInteger(Number(value)))) return true;
    min = Math.max(min, bound(minInclusive, 0n) ?? bound(minExclusive, 1n) ?? min);
    max = Math.min(max, bound(maxInclusive, 0n) ?? bound(maxExclusive, -1n) ?? max);
  }
  return Number.isSafeInteger(min) && Number.isSafeInteger(max);
}

/** Whether a value may hold a QName, whose text means nothing away from its prefixes. */
export function holdsNames(type: SimpleType): boolean {
  const parts = new Set([type]);
  for (const { builtIn, itemType, memberTypes = [] } of parts) {
    if (builtIn === 'QName' || builtIn === 'NOTATION') return true;
    for (const part of itemType ? [itemType] : memberTypes) parts.add(part);
  }
  return false;
}

function bound(given: Facets['minInclusive'], inward: bigint): number | undefined {
  if (given === undefined) return undefined;
  return Number((facetValue(requireBuiltIn('integer').codec, 'minInclusive', given) as bigint) + inward);
}

function originalOf(type: SimpleType): SimpleType {
  return (type as Datatype).original ?? type;
}
