import { derivesFrom } from '../../datatypes/relations.js';
import type { ElementComponent, TypeComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { constraintsIn } from './constraints.js';
import { declaredName, derivationSet, type SchemaScope } from './scope.js';
import { ANY_TYPE, typeAt, typeNamed } from './types.js';
import { PASSED_OVER, valueConstraintOf } from './values.js';

export function elementAt(scope: SchemaScope, node: SchemaNode): ElementComponent | undefined {
  return scope.once(node, () => {
    const head = headOf(scope, node);
    const name = declaredName(node);
    const element: ElementComponent = {
      kind: 'element',
      name,
      key: name.toString(),
      node,
      global: node.isGlobal,
      abstract: node.flag('abstract'),
      nillable: node.flag('nillable'),
      block: derivationSet(node, 'block', ['extension', 'restriction', 'substitution']),
      final: derivationSet(node, 'final', ['extension', 'restriction']),
      constraints: constraintsIn(scope, node),
      type: head?.type ?? ANY_TYPE,
      value: undefined,
      head,
      members: [],
    };
    element.type = ownTypeOf(scope, element) ?? element.type;
    head?.members.push(element);
    scope.elements.push(element);
    return element;
  });
}

/** Does what has to wait until every complex type has its content. */
export function finishElement(scope: SchemaScope, element: ElementComponent): void {
  const { node, type, head } = element;
  const text = type.kind === 'simple' ? type : type.simpleContent;
  element.value = valueConstraintOf(scope, node, text?.type);
  if (element.value && !text && type.kind === 'complex' && !type.mixed) {
    element.value = scope.problems.addSlip(
      node,
      `The element ${element.name} holds no text, so it cannot have a default or fixed value`,
      PASSED_OVER,
    );
  }
  if (head && type !== ANY_TYPE) checkSubstitute(scope, element, head);
}

function headOf(scope: SchemaScope, node: SchemaNode): ElementComponent | undefined {
  const heads = node.isGlobal ? node.words('substitutionGroup') : undefined;
  if (!heads?.length) return undefined;
  if (heads.length > 1) return scope.problems.addVersion11(node, 'An element in several substitution groups');
  const found = scope.find(node, 'element', scope.qname(node, heads[0]));
  return found && elementAt(scope, found);
}

function ownTypeOf(scope: SchemaScope, element: ElementComponent): TypeComponent | undefined {
  const { node } = element;
  const text = node.get('type');
  const inner = node.child('simpleType', 'complexType');
  if (text === undefined) return inner && typeAt(scope, inner, element);
  if (inner) {
    scope.problems.add(node, `<element> takes the attribute type or a <${inner.kind}>, but not both`);
  }
  return typeNamed(scope, node, text);
}

function checkSubstitute(
  scope: SchemaScope,
  { node, name, type }: ElementComponent,
  head: ElementComponent,
): void {
  const ways = derivationsBetween(type, head.type);
  const forbidden = ways?.find((way) => head.final.includes(way));
  const lead = `The element ${name} cannot substitute ${head.name}`;
  if (!ways) scope.problems.add(node, `${lead}: its type does not derive from the type of that element`);
  else if (forbidden) scope.problems.add(node, `${lead}, which is final for ${forbidden}`);
}

/** The ways of derivation that lead from `base` to `type`; `undefined` if none do. */
function derivationsBetween(type: TypeComponent | undefined, base: TypeComponent): string[] | undefined {
  if (type === base) return [];
  if (type?.kind === 'complex') return derivationsBetween(type.base, base)?.concat(type.derivation);
  const derives = type && (base.kind === 'simple' ? derivesFrom(type.type, base.type) : base === ANY_TYPE);
  return derives ? ['restriction'] : undefined;
}
