import type { DescribedClass, DescribedPackage, DescribedProperty } from '../../../xsd/describe-schemas.js';
import { customizationOf } from '../features/customization.js';
import { addGroup, isProbe } from '../features/group-interfaces.js';
import { postOrder } from './graph.js';
import { moduleFor } from './modules.js';
import { declare, newField, type ClassPlan, type FieldPlan, type CodePlan } from './plan.js';
import { annotationOf } from './references.js';

/** Gives each described class a plan, in this run's module for its namespace or in that of an earlier run. */
export function listClasses(plan: CodePlan): void {
  const sources = new Map(plan.packages.flatMap((source) => source.classes.map((each) => [each, source])));
  const byName = new Map([...sources.keys()].map((each) => [each.name, each]));
  const baseOf = ({ base }: DescribedClass): DescribedClass[] => (base ? [byName.get(base)!] : []);
  for (const described of postOrder(sources.keys(), baseOf)) {
    const source = sources.get(described)!;
    const fields = described.properties.map(fieldOf);
    if (isProbe(described)) addGroup(plan, source, described, fields);
    else plan.classes.set(described.name, declare(planClass(plan, source, described, fields)));
  }
  for (const each of plan.classes.values()) each.base?.subclasses.push(each);
}

function planClass(
  plan: CodePlan,
  source: DescribedPackage,
  described: DescribedClass,
  fields: FieldPlan[],
): ClassPlan {
  const { key } = described;
  const module = moduleFor(plan, source, key);
  const type = annotationOf(described, 'XmlType')!;
  const name = described.name.slice(described.name.lastIndexOf('.') + 1);
  const xmlName = type.name || undefined;
  return {
    kind: 'class',
    key,
    name,
    module,
    xmlName,
    type,
    fields,
    base: described.base === undefined ? undefined : plan.classes.get(described.base),
    subclasses: [],
    root: annotationOf(described, 'XmlRootElement'),
    documentation: described.documentation,
    appinfo: described.appinfo,
    customization: customizationOf(module.config, source.namespace, xmlName, name),
    groups: new Set(),
  };
}

function fieldOf(property: DescribedProperty): FieldPlan {
  const { name, annotations, startsEmpty = false, documentation, appinfo, keys, groups } = property;
  return newField(name, [...annotations], { startsEmpty, documentation, appinfo, keys, groups });
}
