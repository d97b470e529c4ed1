import type { Facets, SimpleType } from '../../datatypes/simple-type.js';
import { quote } from '../../errors/wording.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { SchemaScope } from './scope.js';
import { attempt, parseAt } from './values.js';

/** Whether a count in a restriction may follow this one in its base. */
const COUNTS: Readonly<Record<string, ((own: number, inherited: number) => boolean) | undefined>> = {
  length: (own, inherited) => own === inherited,
  minLength: (own, inherited) => own >= inherited,
  maxLength: (own, inherited) => own <= inherited,
  totalDigits: (own, inherited) => own <= inherited,
  fractionDigits: (own, inherited) => own <= inherited,
};

/** Reports each facet of `restriction` that allows what `base` does not, or that changes a fixed one. */
export function checkNarrowing(scope: SchemaScope, restriction: SchemaNode, base: SimpleType): void {
  if (!scope.restrictions.has(base)) return;
  for (const node of restriction.children) {
    const facet = node.kind as keyof Facets;
    const text = node.xml.attribute('value');
    if (text === undefined || facet === 'pattern') continue;
    const fault =
      (facet !== 'enumeration' && conflict(scope, facet, text.trim(), base)) ||
      misfit(scope, node, text, base);
    if (fault) {
      scope.problems.add(node, `The ${facet} ${quote(text)} does not restrict the base type: ${fault}`);
    }
  }
}

function conflict(
  scope: SchemaScope,
  facet: keyof Facets,
  text: string,
  base: SimpleType,
): string | undefined {
  let holder: SimpleType | undefined = base;
  while (holder && holder.facets[facet] === undefined) holder = holder.base;
  const inherited = String(holder?.facets[facet]);
  if (!holder || text === inherited || Number(text) === Number(inherited)) return undefined;
  if (scope.restrictions.get(holder)?.child(facet)?.flag('fixed')) return `it is fixed there at ${inherited}`;
  return COUNTS[facet]?.(Number(text), Number(inherited)) === false ? `it is ${inherited} there` : undefined;
}

function misfit(scope: SchemaScope, node: SchemaNode, text: string, base: SimpleType): string | undefined {
  if (!/^(enumeration|minInclusive|maxInclusive)$/.test(node.kind)) return undefined;
  const violation = attempt(scope, node, `The ${node.kind} is not valid`, () =>
    base.check(parseAt(scope, node, base, text), text),
  );
  // Only a bound's value counts, not its spelling.
  const excused = violation?.facet === 'pattern' && node.kind !== 'enumeration';
  return violation && !excused ? `expected ${violation.expected}` : undefined;
}
