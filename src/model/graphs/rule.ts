import { DEFAULT_LIMITS, failLimit } from '../../errors/limits.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { getOrAdd } from '../../get-or-add.js';
import { isPlainObject } from '../instances/containers.js';
import type { TypeModel } from '../types.js';

// Every way of stating a graph comes down to rules, so there is one way to check a graph and one to apply it.

/** Some properties to select. Rules may refer to each other in a circle. */
export interface Rule {
  /** It applies to this type and its subtypes. With no scope, it applies to any object or choice. */
  readonly scope: TypeModel | undefined;
  readonly nodes: Map<string, RuleNode>;
  /** For a rule that was parsed from a client's text: the column of each name. */
  readonly columns?: Map<string, number>;
}

/** Selects whatever any of its parts does. A string is the graph of that name on the object's own type. */
export type Subgraph = readonly (Rule | string)[];

/** The value with everything in it. */
export const WHOLE = true;

/** What a rule takes of one property's value. */
export type RuleNode = Subgraph | typeof WHOLE;

export function emptyRule(scope?: TypeModel): Rule {
  return { scope, nodes: new Map() };
}

/** The node that selects whatever either of two does. */
export function unite(first: RuleNode | undefined, second: RuleNode): RuleNode {
  if (first === undefined) return second;
  return first === WHOLE || second === WHOLE ? WHOLE : [...new Set([...first, ...second])];
}

/** The rule of a literal such as `{ name: true }`, which may contain itself. */
export function ruleOfLiteral(literal: object, known = new Map<object, Rule>(), depth = 1): Rule {
  const earlier = known.get(literal);
  if (earlier) return earlier;
  if (depth > DEFAULT_LIMITS.maxDepth) {
    failLimit(DEFAULT_LIMITS, 'maxDepth', 'The object graph nests too deeply');
  }
  const rule = emptyRule();
  known.set(literal, rule);
  for (const [name, node] of Object.entries(literal)) {
    if (node === true) rule.nodes.set(name, WHOLE);
    else if (typeof node === 'string') rule.nodes.set(name, [node]);
    else if (isPlainObject(node)) rule.nodes.set(name, [ruleOfLiteral(node, known, depth + 1)]);
    else if (node !== false && node !== undefined) {
      const expected = 'true, false, a graph name or a nested literal';
      fail(
        'INVALID_GRAPH',
        `${quote(name)} in an object graph must be ${expected}, not ${describeValue(node)}`,
      );
    }
  }
  return rule;
}

const rulesByType = new WeakMap<TypeModel, Map<string, readonly Rule[]>>();

export function addNamedRules(type: TypeModel, name: string, rules: readonly Rule[]): void {
  const byName = getOrAdd(rulesByType, type, () => new Map());
  byName.set(name, [...(byName.get(name) ?? []), ...rules]);
}

/** The rules of the graphs with this name on a type and its bases. */
export function namedRules(type: TypeModel | undefined, name: string): Rule[] {
  return type ? [...namedRules(type.base, name), ...(rulesByType.get(type)?.get(name) ?? [])] : [];
}

/** The names of the graphs on a type and its bases. */
export function graphNames(type: TypeModel | undefined): string[] {
  return type ? [...graphNames(type.base), ...(rulesByType.get(type)?.keys() ?? [])] : [];
}
