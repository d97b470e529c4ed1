import { simpleType } from '../../datatypes/define.js';
import { holdsNames } from '../../datatypes/relations.js';
import type { Facets, SimpleType } from '../../datatypes/simple-type.js';
import { quote } from '../../errors/wording.js';
import { isFacet } from '../documents/grammar.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { patternAt } from './patterns.js';
import type { SchemaScope } from './scope.js';
import { attempt, checkedText, parseAt, PASSED_OVER } from './values.js';

/** The facets that are counts, each with the test of whether a restriction narrows its base's. */
const COUNTS: Readonly<Record<string, ((own: number, inherited: number) => boolean) | undefined>> = {
  length: (own, inherited) => own === inherited,
  minLength: (own, inherited) => own >= inherited,
  maxLength: (own, inherited) => own <= inherited,
  totalDigits: (own, inherited) => own <= inherited,
  fractionDigits: (own, inherited) => own <= inherited,
};

/** The facets among the children of an `xs:restriction` of `base`. */
export function facetsOf(scope: SchemaScope, restriction: SchemaNode, base: SimpleType): Facets {
  const facets: Record<string, string | number | string[] | undefined> = {};
  const patterns: string[] = [];
  const enumeration: string[] = [];
  const names = holdsNames(base);
  for (const node of restriction.children) {
    const text = node.xml.attribute('value');
    if (text === undefined || !isFacet(node.kind)) continue;
    if (node.kind === 'pattern') patterns.push(patternAt(node, text, scope.problems));
    else if (node.kind === 'enumeration') {
      const value = names ? checkedText(scope, node, base, text, 'enumeration') : text;
      if (value !== undefined) enumeration.push(value);
    } else if (node.kind in facets) {
      scope.problems.addSlip(node, `The facet ${node.kind} is given twice`, 'the first is used');
    } else {
      const value = COUNTS[node.kind] ? countOf(scope, node) : text.trim();
      if (value !== undefined) facets[node.kind] = value;
    }
  }
  if (patterns.length > 0) facets.pattern = patterns.length === 1 ? patterns[0] : patterns;
  if (enumeration.length > 0) facets.enumeration = enumeration;
  return facets;
}

/** For a lenient schema whose facets make no type together: those that do, with a warning for each of the others. */
export function usableFacets(
  scope: SchemaScope,
  restriction: SchemaNode,
  base: SimpleType,
  facets: Facets,
): Facets {
  const isUsable = (some: Facets): boolean =>
    attempt(scope, restriction, 'A facet is not valid', () => simpleType({ base, ...some }), PASSED_OVER) !==
    undefined;
  const { enumeration = [], ...others } = facets;
  // Patterns are alternatives, so they go together: the rest alone would refuse values that are meant to pass.
  let usable: Facets = {};
  for (const [kind, value] of Object.entries(others)) {
    if (isUsable({ ...usable, [kind]: value })) usable = { ...usable, [kind]: value };
  }
  const values = enumeration.filter((value) => isUsable({ enumeration: [value] }));
  return values.length > 0 ? { ...usable, enumeration: values } : usable;
}

function countOf(scope: SchemaScope, node: SchemaNode): number | undefined {
  const text = node.required('value');
  if (/^(\+?\d+|-0+)$/.test(text)) return Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER);
  return scope.problems.addSlip(
    node,
    `${node.kind} is ${quote(text)}; expected a whole number of 0 or more`,
    PASSED_OVER,
  );
}

/** Reports each facet of `restriction` that allows what `base` does not, or that changes a fixed one. Gives true if none does. */
export function checkNarrowing(scope: SchemaScope, restriction: SchemaNode, base: SimpleType): boolean {
  if (!scope.restrictions.has(base)) return true;
  let isNarrower = true;
  for (const node of restriction.children) {
    const facet = node.kind as keyof Facets;
    const text = node.xml.attribute('value');
    if (text === undefined || facet === 'pattern') continue;
    const fault =
      (facet !== 'enumeration' && conflict(scope, facet, text.trim(), base)) ||
      misfit(scope, node, text, base);
    if (fault) {
      scope.problems.addSlip(
        node,
        `The ${facet} ${quote(text)} does not restrict the base type: ${fault}`,
        'a value must fit both',
      );
      isNarrower = false;
    }
  }
  return isNarrower;
}

function conflict(
  scope: SchemaScope,
  facet: keyof Facets,
  text: string,
  base: SimpleType,
): string | undefined {
  let source: SimpleType | undefined = base;
  while (source && source.facets[facet] === undefined) source = source.base;
  const inherited = String(source?.facets[facet]);
  if (!source || text === inherited || Number(text) === Number(inherited)) return undefined;
  if (scope.restrictions.get(source)?.child(facet)?.flag('fixed')) return `it is fixed there at ${inherited}`;
  return COUNTS[facet]?.(Number(text), Number(inherited)) === false ? `it is ${inherited} there` : undefined;
}

function misfit(scope: SchemaScope, node: SchemaNode, text: string, base: SimpleType): string | undefined {
  if (!/^(enumeration|minInclusive|maxInclusive)$/.test(node.kind)) return undefined;
  const violation = attempt(scope, node, `The ${node.kind} is not valid`, () =>
    base.check(parseAt(scope, node, base, text), text),
  );
  // A pattern constrains the text of values, and a bound is only compared by its value.
  const excused = violation?.facet === 'pattern' && node.kind !== 'enumeration';
  return violation && !excused ? `expected ${violation.expected}` : undefined;
}
