import { DEFAULT_LIMITS, failLimit } from '../../errors/limits.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { isPlainObject } from '../instances/containers.js';
import { emptyRule, WHOLE, type Rule } from './rule.js';

/** The rule of a literal such as `{ name: true }`, which may contain itself. */
export function ruleOfLiteral(literal: object, known = new Map<object, Rule>(), depth = 1): Rule {
  if (known.has(literal)) return known.get(literal)!;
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
