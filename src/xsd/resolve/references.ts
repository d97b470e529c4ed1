import type { SchemaNode } from '../documents/schema-node.js';
import type { Scope } from './scope.js';

/**
 * Whether a local element or attribute has a `ref` rather than a `name`; `undefined` if it has neither.
 * `declaring` are the attributes that only a declaration may have.
 */
export function isReference(
  scope: Scope,
  node: SchemaNode,
  declaring: readonly string[],
): boolean | undefined {
  if (node.get('ref') === undefined) {
    if (node.get('name') !== undefined) return false;
    return scope.problems.add(node, `<${node.kind}> needs the attribute name or ref`);
  }
  const extra = ['name', ...declaring].find((name) => node.get(name) !== undefined);
  const misplaced = extra
    ? `the attribute ${extra}`
    : node.children.length > 0 && `<${node.children[0].kind}>`;
  if (misplaced) scope.problems.add(node, `<${node.kind}> cannot have both ref and ${misplaced}`);
  return true;
}
