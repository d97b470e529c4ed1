import { wildcardKey } from '../../particles/wildcard.js';
import type { AnyAttributePlan, AttributePlan, SchemaPlan, TypePlan } from '../plan.js';

/** Adds a property for each attribute of a class, and one for its attribute wildcard. */
export function bindAttributes({ classes }: SchemaPlan): void {
  for (const plan of classes.values()) {
    if (plan.type.attributes.length === 0 && !plan.type.anyAttribute) continue;
    const all = plan.properties.concat(attributesOf(plan), anyAttributeOf(plan));
    plan.properties = all
      .filter(({ owner }) => owner !== plan)
      .concat(all.filter(({ owner }) => owner === plan));
  }
}

function attributesOf(owner: TypePlan): AttributePlan[] {
  const ofBase = owner.base?.properties.filter((property) => property.kind === 'attribute') ?? [];
  if (owner.inherits && owner.type.attributes === owner.base!.type.attributes) return ofBase;
  const inherited = new Map(ofBase.map((property) => [String(property.use.attribute.name), property]));
  return owner.type.attributes.map((use) => {
    const replaces = inherited.get(String(use.attribute.name));
    return owner.inherits && replaces ? replaces : { kind: 'attribute', name: '', owner, replaces, use };
  });
}

function anyAttributeOf(owner: TypePlan): AnyAttributePlan[] {
  const wildcard = owner.type.anyAttribute;
  if (!wildcard) return [];
  const replaces = owner.base?.properties.find((property) => property.kind === 'anyAttribute');
  const unchanged = owner.inherits && replaces && wildcardKey(replaces.wildcard) === wildcardKey(wildcard);
  return [unchanged ? replaces : { kind: 'anyAttribute', name: '', owner, replaces, wildcard }];
}
