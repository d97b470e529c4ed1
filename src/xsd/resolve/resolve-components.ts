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
import { nameOf, type SchemaScope } from './scope.js';
import { builtInComponent, simpleTypeAt } from './simple-types.js';
import { ANY_TYPE, typeAt } from './types.js';

/** Makes the component of every declaration, used or not, so that each fault is found. */
export function resolveComponents(scope: SchemaScope): Omit<SchemaSet, 'documents' | 'limits'> {
  const globals = new Map<string, unknown[]>();
  const declarations = scope.declarations.all();
  // A reference may bring in a built-in schema, and completing a type the anonymous types within it.
  for (let done = 0; done < declarations.length;) {
    for (; done < declarations.length; done++) {
      const node = declarations[done];
      if (!globals.has(node.kind)) globals.set(node.kind, []);
      if (!declaresBuiltIn(node)) globals.get(node.kind)!.push(resolveGlobal(scope, node));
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
    simpleTypes: resolved<SimpleTypeComponent>('simpleType'),
    complexTypes: resolved<ComplexTypeComponent>('complexType').concat(anonymous),
  };
}

/** The schema for schemas declares the built-in types, and that of xsi the attributes that every element has. */
function declaresBuiltIn(node: SchemaNode): boolean {
  const namespace = node.document.targetNamespace;
  if (namespace !== XSD_NAMESPACE || !node.kind.endsWith('Type')) return namespace === XSI_NAMESPACE;
  return builtInComponent(nameOf(node)) !== undefined || nameOf(node).equals(ANY_TYPE.name!);
}

function resolveGlobal(scope: SchemaScope, node: SchemaNode): unknown {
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
