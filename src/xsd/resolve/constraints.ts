import { quote } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import type { ConstraintComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { nameOf, type SchemaScope } from './scope.js';

/** The `xs:unique`, `xs:key` and `xs:keyref` children of an element. */
export function constraintsIn(scope: SchemaScope, element: SchemaNode): ConstraintComponent[] {
  return element.children
    .filter((node) => !node.kind.endsWith('Type'))
    .map((node) => constraintAt(scope, node));
}

/** Gives each keyref its key, once all are known. */
export function linkKeyrefs(scope: SchemaScope): void {
  for (const keyref of scope.elements.flatMap(({ constraints }) => constraints)) {
    const { node, fields } = keyref;
    const name = keyref.kind === 'keyref' && scope.qname(node, node.required('refer'));
    if (!name) continue;
    const key = (keyref.refer = scope.constraints.get(String(name)));
    if (!key || key.kind === 'keyref') {
      scope.problems.add(node, `The key or unique constraint ${name} is not declared`);
    } else if (key.fields.length !== fields.length) {
      scope.problems.add(
        node,
        `The keyref has ${fields.length} fields, but the key ${name} has ${key.fields.length}`,
      );
    }
  }
}

function constraintAt(scope: SchemaScope, node: SchemaNode): ConstraintComponent {
  const name = nameOf(node);
  const xmlns = new Map<string, string>();
  const [selector = '.', ...fields] = node.children.map((child) => pathAt(scope, child, xmlns));
  const kind = node.kind as ConstraintComponent['kind'];
  const constraint = { kind, name, node, selector, fields, xmlns, refer: undefined };
  const first = scope.constraints.get(String(name));
  // A redefinition may repeat the constraints of its original.
  const redefines = ({ declaration }: SchemaNode): boolean =>
    scope.declarations.originalOf(declaration) !== undefined;
  if (first && (first.node.declaration === node.declaration || ![first.node, node].some(redefines))) {
    scope.problems.add(node, `The identity constraint ${name} is declared twice`);
  }
  if (!first || redefines(node)) scope.constraints.set(String(name), constraint);
  if (node.document.xml.attribute('xpathDefaultNamespace') !== undefined) {
    scope.problems.addVersion11(node, 'An identity constraint under xpathDefaultNamespace');
  }
  return constraint;
}

/** Checks the path of a selector or field, and adds the prefixes that it uses to `xmlns`. */
function pathAt(scope: SchemaScope, node: SchemaNode, xmlns: Map<string, string>): string {
  const xpath = node.required('xpath');
  const tests = xpath.split('|').flatMap((path) => nameTestsOf(path, node.kind === 'field'));
  if (!tests.every(isNameTest)) {
    scope.problems.add(
      node,
      `The path ${quote(xpath)} is not in the subset of XPath that a ${node.kind} may use`,
    );
    return xpath;
  }
  for (const test of tests.filter((each) => each.includes(':'))) {
    const [prefix] = test.split(':');
    const namespace = node.xml.resolvePrefix(prefix);
    if (namespace === undefined) scope.problems.add(node, `The prefix of ${quote(test)} is not declared`);
    else if ((xmlns.get(prefix) ?? namespace) === namespace) xmlns.set(prefix, namespace);
    else scope.problems.add(node, `The prefix ${quote(prefix)} stands for two namespaces in one constraint`);
  }
  return xpath;
}

function nameTestsOf(path: string, attributeLast: boolean): string[] {
  const steps = path
    .trim()
    .replace(/^\.\s*\/\//, '')
    .split('/');
  return steps
    .map((step, index) => {
      const axis =
        attributeLast && index === steps.length - 1 ? /^(@|(child|attribute)\s*::)/ : /^child\s*::/;
      return step.trim().replace(axis, '').trim();
    })
    .filter((test) => test !== '.');
}

function isNameTest(test: string): boolean {
  const [local, ...prefixes] = test.split(':').reverse();
  return prefixes.length < 2 && prefixes.every(isNCName) && (local === '*' || isNCName(local));
}
