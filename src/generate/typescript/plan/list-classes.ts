import type { GlobalElementOptions } from '../../../annotations/class-annotations.js';
import { ClassName } from '../../../datatypes/type-reference.js';
import { expandedName } from '../../../xml/qname.js';
import type { DescribedClass, DescribedPackage, DescribedProperty } from '../../../xsd/describe-schemas.js';
import { customizationOf } from '../config.js';
import { postOrder } from '../../graph.js';
import { addGroup, isProbe } from './groups.js';
import {
  declare,
  moduleFor,
  newField,
  type ClassPlan,
  type FieldPlan,
  type ModulePlan,
  type Plan,
} from './plan.js';
import { annotationOf, globalKey, headOf } from './references.js';

/** Gives each described class a plan, in this run's module for its namespace or in that of an earlier run. */
export function listClasses(plan: Plan): void {
  const all = plan.packages.flatMap((source) => source.classes.map((described) => ({ source, described })));
  const byName = new Map(all.map((each) => [each.described.name, each]));
  for (const { source, described } of postOrder(all, (each) =>
    [byName.get(each.described.base ?? '') ?? []].flat(),
  )) {
    const fields = described.properties.map(fieldOf);
    if (isProbe(described)) addGroup(plan, source, described, fields);
    else plan.classes.set(described.name, declare(planClass(plan, source, described, fields)));
  }
  for (const each of plan.classes.values()) each.base?.subclasses.push(each);
}

function planClass(
  plan: Plan,
  source: DescribedPackage,
  described: DescribedClass,
  fields: FieldPlan[],
): ClassPlan {
  const { key } = described;
  const module = moduleFor(plan, source, key);
  const { type } = described;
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

/** Finds the global elements and attributes, and puts those that no class stands for into their registries. */
export function listGlobals(plan: Plan): void {
  for (const source of plan.packages) {
    const { elements = [], attributes = [] } = annotationOf(source.registry, 'XmlRegistry') ?? {};
    addRoots(plan, source);
    for (const options of elements) addElement(plan, source, options).elements.push(options);
    for (const options of attributes) {
      moduleFor(plan, source, globalKey('attribute', source.namespace, options.name)).attributes.push(
        options,
      );
    }
  }
  for (const element of plan.elements.values()) headOf(plan, element)?.members.push(element);
}

function addRoots(plan: Plan, source: DescribedPackage): void {
  for (const { name } of source.classes) {
    const owner = plan.classes.get(name);
    if (owner?.root?.name === undefined) continue;
    const traits = Object.entries(owner.root).filter(([key]) => key !== 'kind' && key !== 'origin');
    const options = { name: owner.root.name, ...Object.fromEntries(traits), type: new ClassName(name) };
    const module = addElement(plan, source, options);
    // The class of an earlier run has no decorator for an element that only this run knows.
    if (module !== owner.module) module.elements.push(options);
  }
}

function addElement(plan: Plan, source: DescribedPackage, options: GlobalElementOptions): ModulePlan {
  const module = moduleFor(plan, source, globalKey('element', source.namespace, options.name));
  plan.elements.set(expandedName(source.namespace, options.name), { options, module, members: [] });
  return module;
}
