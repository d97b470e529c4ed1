import type { SchemaNode } from '../documents/schema-node.js';
import type { SchemaScope } from './scope.js';

/** The attributes that only a declaration may have. A reference to an attribute may give it a value. */
const DECLARING = /^(name|type|form|nillable|block)$/;
const VALUE = /^(default|fixed)$/;

/** Whether a local element or attribute has a `ref` rather than a `name`; `undefined` if it has neither. */
export function isReference(scope: SchemaScope, node: SchemaNode): boolean | undefined {
  if (node.get('ref') === undefined) {
    if (node.get('name') !== undefined) return false;
    return scope.problems.add(node, `<${node.kind}> needs the attribute name or ref`);
  }
  const declares = (name: string): boolean =>
    DECLARING.test(name) || (node.kind === 'element' && VALUE.test(name));
  const extra = node.xml.attributes.find(({ name }) => !name.namespace && declares(name.localName))?.name;
  const misplaced = extra
    ? `the attribute ${extra}`
    : node.children.length > 0 && `<${node.children[0].kind}>`;
  if (misplaced) scope.problems.add(node, `<${node.kind}> cannot have both ref and ${misplaced}`);
  return true;
}
