import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type {
  ComplexTypeComponent,
  DeclaredComplexType,
  ElementComponent,
  TypeComponent,
  WildcardComponent,
} from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { getOrAdd } from '../../get-or-add.js';
import { derivationSet, nameOf, type SchemaScope } from './scope.js';
import { builtInComponent, simpleTypeAt } from './simple-types.js';

const ANYTHING: WildcardComponent = {
  kind: 'wildcard',
  node: undefined,
  notNamespaces: [],
  processContents: 'lax',
};

export const ANY_TYPE: ComplexTypeComponent & { readonly name: QName } = {
  kind: 'complex',
  name: /* @__PURE__ */ new QName(XSD_NAMESPACE, 'anyType'),
  node: undefined,
  element: undefined,
  abstract: false,
  block: [],
  final: [],
  base: undefined,
  derivation: 'restriction',
  mixed: true,
  particle: { node: undefined, term: ANYTHING, minOccurs: 0, maxOccurs: Infinity },
  addedParticle: undefined,
  simpleContent: undefined,
  attributes: [],
  anyAttribute: ANYTHING,
};

/** The type that `text` names at `node`. A complex one may not have its content yet. */
export function typeNamed(scope: SchemaScope, node: SchemaNode, text: string): TypeComponent | undefined {
  const name = scope.qname(node, text);
  if (!name) return undefined;
  if (name.equals(ANY_TYPE.name)) return ANY_TYPE;
  const builtIn = builtInComponent(name);
  const found = builtIn ? undefined : scope.find(node, 'type', name);
  return builtIn ?? (found && typeAt(scope, found));
}

export function typeAt(
  scope: SchemaScope,
  node: SchemaNode,
  element?: ElementComponent,
): TypeComponent | undefined {
  if (node.kind === 'simpleType') return simpleTypeAt(scope, node);
  return getOrAdd(scope.complexTypes, node, () => emptyComplexType(node, element));
}

/** Its content comes later, so that types may contain each other. */
function emptyComplexType(node: SchemaNode, element: ElementComponent | undefined): DeclaredComplexType {
  return {
    kind: 'complex',
    name: node.isGlobal ? nameOf(node) : undefined,
    node,
    element,
    abstract: node.flag('abstract'),
    block: node.isGlobal ? derivationSet(node, 'block', ['extension', 'restriction']) : [],
    final: derivationSet(node, 'final', ['extension', 'restriction']),
    base: ANY_TYPE,
    derivation: 'restriction',
    mixed: false,
    particle: undefined,
    addedParticle: undefined,
    simpleContent: undefined,
    attributes: [],
    anyAttribute: undefined,
  };
}
