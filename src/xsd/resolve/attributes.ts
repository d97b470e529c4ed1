import { quote } from '../../errors/wording.js';
import { intersection } from '../../particles/wildcard.js';
import { XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type { AttributeComponent, AttributeUse, WildcardComponent } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { wildcardAt } from './particles.js';
import { declaredName, nameOf, type SchemaScope } from './scope.js';
import { builtInComponent, simpleTypeOf } from './simple-types.js';
import { valueConstraintOf } from './values.js';

export interface AttributeSet {
  readonly uses: readonly AttributeUse[];
  readonly wildcard: WildcardComponent | undefined;
}

/** The attributes that the children of `parent` declare, directly or through groups. */
export function attributesIn(scope: SchemaScope, parent: SchemaNode): AttributeSet {
  const uses = new Map<string, AttributeUse>();
  const anyAttribute = parent.child('anyAttribute');
  let wildcard = anyAttribute && wildcardAt(anyAttribute);
  for (const node of parent.children) {
    if (node.kind === 'attribute') addUse(scope, uses, useAt(scope, node));
    if (node.kind !== 'attributeGroup') continue;
    const found = scope.findRef(node, 'attributeGroup');
    const group = found && attributeGroupAt(scope, found);
    for (const use of group?.uses ?? []) addUse(scope, uses, use);
    if (group?.wildcard) wildcard = wildcard ? intersection(wildcard, group.wildcard) : group.wildcard;
  }
  return { uses: [...uses.values()], wildcard };
}

export function attributeGroupAt(scope: SchemaScope, node: SchemaNode): AttributeSet | undefined {
  return scope.once(node, () => {
    const { uses, wildcard } = attributesIn(scope, node);
    const group = { name: nameOf(node), node };
    // XSD gives `prohibited` an effect only where it stands in the restriction itself.
    const kept = uses.filter(({ use }) => use !== 'prohibited');
    return { uses: kept.map((use) => ({ ...use, groups: [group, ...use.groups] })), wildcard };
  });
}

export function attributeAt(scope: SchemaScope, node: SchemaNode): AttributeComponent | undefined {
  return scope.once(node, () => {
    const typed = node.get('type') !== undefined || node.children.length > 0;
    const type = typed
      ? simpleTypeOf(scope, node, 'type')
      : builtInComponent(new QName(XSD_NAMESPACE, 'anySimpleType'));
    if (node.get('name') === 'xmlns') return scope.problems.add(node, 'An attribute cannot be named xmlns');
    return type && { name: declaredName(node), node, type, value: valueConstraintOf(scope, node, type.type) };
  });
}

/** Adds a use unless its name is taken. The same declaration may come through two groups, which is no fault. */
export function addUse(
  scope: SchemaScope,
  uses: Map<string, AttributeUse>,
  use: AttributeUse | undefined,
): void {
  if (!use) return;
  const key = String(use.attribute.name);
  const first = uses.get(key);
  if (!first || first.use === 'prohibited') uses.set(key, use);
  else if (first.attribute !== use.attribute && use.use !== 'prohibited') {
    scope.problems.addSlip(
      use.node,
      `The attribute ${key} is declared twice in one type`,
      'the first is used',
    );
  }
}

function useAt(scope: SchemaScope, node: SchemaNode): AttributeUse | undefined {
  const declaration = scope.declarationOf(node, 'attribute');
  const attribute = declaration && attributeAt(scope, declaration);
  // The xsi attributes are allowed everywhere, and are no part of an object's data.
  if (!attribute || attribute.name.namespace === XSI_NAMESPACE) return undefined;
  const use = (node.get('use') ?? 'optional') as AttributeUse['use'];
  if (use === 'required' && node.get('default') !== undefined) {
    scope.problems.addSlip(
      node,
      `The attribute ${attribute.name} is required, so it cannot have a default`,
      'it stays required',
    );
  }
  const own = declaration !== node ? valueConstraintOf(scope, node, attribute.type.type) : undefined;
  if (own && attribute.value?.fixed && (!own.fixed || own.text !== attribute.value.text)) {
    scope.problems.warn(
      node,
      `The attribute ${attribute.name} is fixed at ${quote(attribute.value.text)}, so the value that is given here has no effect`,
    );
  }
  const value = attribute.value?.fixed ? attribute.value : (own ?? attribute.value);
  return { attribute, node, use, value, groups: [] };
}
