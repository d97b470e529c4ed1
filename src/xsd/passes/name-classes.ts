import { customName } from '../customizations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { className, isIdentifier, NameSpace } from '../names.js';
import type { TypePlan, SchemaPlan } from '../plan.js';

/**
 * Names each class after its type, or else its element. In a clash a `jaxb:class` name wins, then a named type,
 * then a global element. A local element's class is named after what encloses it too, as in `OrderLine`.
 */
export function nameClasses({ classes, packages }: SchemaPlan): void {
  const names = new NameSpace();
  const byNode = new Map([...classes.values()].map((plan) => [plan.type.node, plan]));
  const claim = (plans: TypePlan[]): void => {
    const wish = (plan: TypePlan): [string, string] => {
      const usual = chosenName(plan) ?? usualName(plan, byNode);
      return [`${plan.package.name}.${usual}`, plan.type.name ? '' : 'Element'];
    };
    names.claimAll(plans, wish).forEach((name, index) => (plans[index].name = name));
  };
  const all = [...classes.values()];
  const globals = all.filter(({ type }) => type.name ?? type.element?.global);
  claim(all.filter(chosenName));
  claim(globals.filter((plan) => !plan.name).sort((a, b) => Number(!a.type.name) - Number(!b.type.name)));
  // An enclosing type comes before those within it.
  for (const plan of all) if (!plan.name) claim([plan]);
  for (const each of packages.values()) each.registry = names.claim(`${each.name}.Registry`);
}

function chosenName({ type }: TypePlan): string | undefined {
  const name = customName([type.node, type.element?.node], 'class');
  return name === undefined || (isIdentifier(name) && /^\p{Lu}/u.test(name)) ? name : className(name);
}

function usualName({ type }: TypePlan, byNode: ReadonlyMap<SchemaNode | undefined, TypePlan>): string {
  if (!type.element) return className(type.name!.localName);
  const own = className(type.element.name.localName);
  if (type.element.global) return own;
  let outer = type.element.node;
  while (outer.kind !== 'complexType' && !outer.isGlobal) outer = outer.parent!;
  return (byNode.get(outer)?.name.split('.').pop() || className(outer.get('name') ?? '')) + own;
}
