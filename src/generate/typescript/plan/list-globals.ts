import type { GlobalElementOptions } from '../../../annotations/class-annotations.js';
import { ClassName } from '../../../datatypes/type-reference.js';
import { expandedName } from '../../../xml/qname.js';
import type { DescribedPackage } from '../../../xsd/describe-schemas.js';
import { moduleFor } from './modules.js';
import type { ElementPlan, ModulePlan, CodePlan } from './plan.js';
import { annotationOf } from './references.js';

/** Finds the global elements and attributes, and puts those that no class stands for into their registries. */
export function listGlobals(plan: CodePlan): void {
  for (const source of plan.packages) {
    const { elements = [], attributes = [] } = annotationOf(source.registry, 'XmlRegistry')!;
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

export function globalKey(kind: 'element' | 'attribute', namespace: string, name: string): string {
  return `${kind} ${expandedName(namespace, name)}`;
}

export function headOf(plan: CodePlan, { options, module }: ElementPlan): ElementPlan | undefined {
  const head = options.substitutionGroup;
  return head && plan.elements.get(expandedName(head.namespace ?? module.namespace, head.name));
}

function addRoots(plan: CodePlan, source: DescribedPackage): void {
  for (const { name } of source.classes) {
    const owner = plan.classes.get(name);
    if (!owner?.root) continue;
    const traits = Object.entries(owner.root).filter(([key]) => key !== 'kind' && key !== 'origin');
    const options = { name: owner.root.name!, ...Object.fromEntries(traits), type: new ClassName(name) };
    const module = addElement(plan, source, options);
    // The class of an earlier run has no decorator for an element that only this run knows.
    if (module !== owner.module) module.elements.push(options);
  }
}

function addElement(plan: CodePlan, source: DescribedPackage, options: GlobalElementOptions): ModulePlan {
  const module = moduleFor(plan, source, globalKey('element', source.namespace, options.name));
  plan.elements.set(expandedName(source.namespace, options.name), { options, module, members: [] });
  return module;
}
