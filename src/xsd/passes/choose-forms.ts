import type { QName } from '../../xml/qname.js';
import { ownProperties, type PackagePlan, type SchemaPlan } from '../plan.js';

/** Makes each package's form defaults those that most of its names have, so that few need a namespace. */
export function chooseForms({ classes }: SchemaPlan): void {
  const leads = new Map<PackagePlan, { element: number; attribute: number }>();
  for (const plan of classes.values()) {
    const lead = leads.get(plan.package) ?? { element: 0, attribute: 0 };
    leads.set(plan.package, lead);
    const vote = ({ namespace }: QName): number =>
      Number(namespace === plan.package.namespace) - Number(namespace === '');
    for (const property of ownProperties(plan)) {
      if (property.kind === 'attribute') lead.attribute += vote(property.use.attribute.name);
      if (property.kind !== 'elements') continue;
      for (const { leaves } of property.keys.values()) {
        if (leaves[0].term.kind === 'element') lead.element += vote(leaves[0].term.name);
      }
    }
  }
  for (const [target, { element, attribute }] of leads) {
    if (element > 0) target.elementForm = 'qualified';
    if (attribute > 0) target.attributeForm = 'qualified';
  }
}
