// The trees of schema documents go in, and XSD's components come out, with every reference resolved to the component
// that it names. Each file makes one kind of component on first use (scope.ts), so the order of declarations does not
// matter.

import { XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import type {
  AttributeComponent,
  DeclaredComplexType,
  ElementComponent,
  GlobalSimpleType,
  SchemaSet,
} from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { getOrAdd } from '../../get-or-add.js';
import { attributeAt, attributeGroupAt } from './attributes.js';
import { completeComplexType } from './complex-types.js';
import { linkKeyrefs } from './constraints.js';
import { elementAt, finishElement } from './elements.js';
import { namedGroupAt } from './particles.js';
import { nameOf, type SchemaScope } from './scope.js';
import { builtInComponent, simpleTypeAt } from './simple-types.js';
import { ANY_TYPE, typeAt } from './types.js';

/** By the kind of a global declaration. A notation has no component. */
const RESOLVERS: Partial<Record<string, (scope: SchemaScope, node: SchemaNode) => unknown>> = {
  element: elementAt,
  attribute: attributeAt,
  simpleType: simpleTypeAt,
  complexType: typeAt,
  group: namedGroupAt,
  attributeGroup: attributeGroupAt,
};

/** Makes the component of every declaration, used or not, so that each fault is found. */
export function resolveComponents(scope: SchemaScope): Omit<SchemaSet, 'documents' | 'limits'> {
  const globals = new Map<string, unknown[]>();
  const declarations = scope.declarations.all();
  // Both lists grow while they are walked: a reference may bring in a built-in schema, and a type holds anonymous ones.
  for (let done = 0; done < declarations.length;) {
    for (; done < declarations.length; done++) {
      const node = declarations[done];

      if (declaresBuiltIn(node)) continue;
      getOrAdd(globals, node.kind, () => []).push(RESOLVERS[node.kind]?.(scope, node));
    }
    for (const type of scope.complexTypes.values()) completeComplexType(scope, type);
  }
  for (const element of scope.elements) finishElement(scope, element);
  linkKeyrefs(scope);

  const resolved = <Component>(kind: string): Component[] => (globals.get(kind) ?? []) as Component[];
  const anonymous = [...scope.complexTypes.values()].filter((type) => !type.name);
  return {
    elements: resolved<ElementComponent>('element'),
    attributes: resolved<AttributeComponent>('attribute'),
    simpleTypes: resolved<GlobalSimpleType>('simpleType'),
    complexTypes: resolved<DeclaredComplexType>('complexType').concat(anonymous),
  };
}

/** Whether it declares a built-in type or an xsi attribute, as the W3C's own schemas for those namespaces do. */
function declaresBuiltIn(node: SchemaNode): boolean {
  const namespace = node.document.targetNamespace;
  if (namespace !== XSD_NAMESPACE || !node.kind.endsWith('Type')) return namespace === XSI_NAMESPACE;
  return builtInComponent(nameOf(node)) !== undefined || nameOf(node).equals(ANY_TYPE.name);
}
