import { holdsNames } from '../../datatypes/relations.js';
import type { Facets, SimpleType } from '../../datatypes/simple-type.js';
import { quote } from '../../errors/wording.js';
import { isFacet } from '../documents/grammar.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { SchemaScope } from './scope.js';
import { checkedText } from './values.js';

const COUNTS = /^(length|minLength|maxLength|totalDigits|fractionDigits)$/;

/** The facets among the children of an `xs:restriction` of `base`. */
export function facetsOf(scope: SchemaScope, restriction: SchemaNode, base: SimpleType): Facets {
  const facets: Record<string, string | number | string[] | undefined> = {};
  const patterns: string[] = [];
  const enumeration: string[] = [];
  const names = holdsNames(base);
  for (const node of restriction.children) {
    const text = node.xml.attribute('value');
    if (text === undefined || !isFacet(node.kind)) continue;
    if (node.kind === 'pattern') patterns.push(text);
    else if (node.kind === 'enumeration') {
      const value = names ? checkedText(scope, node, base, text, 'enumeration') : text;
      if (value !== undefined) enumeration.push(value);
    } else if (node.kind in facets) scope.problems.add(node, `The facet ${node.kind} is given twice`);
    else {
      const value = COUNTS.test(node.kind) ? countOf(scope, node) : text.trim();
      if (value !== undefined) facets[node.kind] = value;
    }
  }
  if (patterns.length > 0) facets.pattern = patterns.length === 1 ? patterns[0] : patterns;
  if (enumeration.length > 0) facets.enumeration = enumeration;
  return facets;
}

function countOf(scope: SchemaScope, node: SchemaNode): number | undefined {
  const text = node.get('value')!;
  if (/^(\+?\d+|-0+)$/.test(text)) return Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER);
  return scope.problems.add(node, `${node.kind} is ${quote(text)}; expected a whole number of 0 or more`);
}
