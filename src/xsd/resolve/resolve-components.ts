import { XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import type {
  AttributeComponent,
  ComplexTypeComponent,
  ElementComponent,
  SchemaSet,
  SimpleTypeComponent,
} from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { attributeAt, attributeGroupAt } from './attributes.js';
import { completeComplexType } from './complex-types.js';
import { linkKeyrefs } from './constraints.js';
import { elementAt, finishElement } from './elements.js';
import { namedGroupAt } from './particles.js';
import { nameOf, type Scope } from './scope.js';
import { builtInComponent, simpleTypeAt } from './simple-types.js';
import { ANY_TYPE, typeAt } from './types.js';

/** Makes the component of every declaration, used or not, so that each fault is found. */
export function resolveComponents(scope: Scope): Omit<SchemaSet, 'documents' | 'limits'> {
  for (const node of ownDeclarations(scope)) resolveGlobal(scope, node);
  // Completing a type may add the anonymous types within it, which this loop then reaches.
  for (const type of scope.complexTypes.values()) completeComplexType(scope, type);
  for (const element of scope.elements) finishElement(scope, element);
  linkKeyrefs(scope);

  const globals = [...ownDeclarations(scope)];
  const resolved = <Component>(kind: string): Component[] =>
    globals.filter((node) => node.kind === kind).map((node) => resolveGlobal(scope, node) as Component);
  return {
    elements: resolved<ElementComponent>('element'),
    attributes: resolved<AttributeComponent>('attribute'),
    simpleTypes: resolved<SimpleTypeComponent>('simpleType'),
    complexTypes: [
      ...resolved<ComplexTypeComponent>('complexType'),
      ...[...scope.complexTypes.values()].filter((type) => !type.name),
    ],
  };
}

/** The schema for schemas declares the built-in types, and that of xsi the attributes that every element has. */
function* ownDeclarations(scope: Scope): Iterable<SchemaNode> {
  for (const node of scope.declarations.all()) {
    const namespace = node.document.targetNamespace;
    const builtIn =
      namespace === XSD_NAMESPACE &&
      node.kind.endsWith('Type') &&
      (builtInComponent(nameOf(node)) || nameOf(node).equals(ANY_TYPE.name!));
    if (!builtIn && namespace !== XSI_NAMESPACE) yield node;
  }
}

function resolveGlobal(scope: Scope, node: SchemaNode): unknown {
  switch (node.kind) {
    case 'element':
      return elementAt(scope, node);
    case 'attribute':
      return attributeAt(scope, node);
    case 'simpleType':
      return simpleTypeAt(scope, node);
    case 'complexType':
      return typeAt(scope, node);
    case 'group':
      return namedGroupAt(scope, node);
    case 'attributeGroup':
      return attributeGroupAt(scope, node);
  }
}
