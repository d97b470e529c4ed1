import type { Annotation } from '../../../annotations/annotation.js';
import type { NameOptions } from '../../../annotations/property-annotations.js';
import { ClassName } from '../../../datatypes/type-reference.js';
import { has } from '../config.js';
import {
  classesAndGroups,
  isShared,
  type ClassPlan,
  type FieldPlan,
  type ModulePlan,
  type Plan,
} from '../plan/plan.js';
import { annotationOf, defaultNamespace, itemOf, termsOf } from '../plan/references.js';

/** Where an element holds nothing but a list, its property becomes that list, with @XmlElementWrapper. */
export function flattenWrappers(plan: Plan): void {
  // Judged beforehand, since a class that holds only a wrapper looks like a wrapper itself once that is flat.
  const wrappers = new Map([...plan.classes].filter(([, each]) => isWrapper(each)));
  const flattened = new Set<ClassPlan>();
  for (const owner of classesAndGroups(plan).filter(({ module }) => has(module.config, 'flattenWrappers'))) {
    for (const field of owner.fields) {
      const element = annotationOf(field, 'XmlElement');
      const wrapper = element?.type instanceof ClassName ? wrappers.get(element.type.className) : undefined;
      if (!element || !wrapper || element.constraints || (owner.kind === 'class' && isShared(owner, field))) {
        continue;
      }
      flatten(field, element, wrapper, owner.module);
      flattened.add(wrapper);
    }
  }
  removeUnused(plan, flattened);
}

function isWrapper({ base, subclasses, type, fields }: ClassPlan): boolean {
  if (base || subclasses.length > 0 || type.abstract || type.content || fields.length !== 1) return false;
  return fields[0].startsEmpty && !annotationOf(fields[0], 'XmlMixed');
}

function flatten(
  field: FieldPlan,
  element: Annotation<'XmlElement'>,
  wrapper: ClassPlan,
  module: ModulePlan,
): void {
  const { name, namespace, required, nillable } = element;
  const [list] = wrapper.fields;
  const [inner] = list.annotations;
  const moved = <Options extends NameOptions>(options: Options, key: string, ref = false): Options => {
    const uri = options.namespace ?? defaultNamespace(wrapper.module, ref);
    return { name: key, ...options, namespace: uri === defaultNamespace(module, ref) ? undefined : uri };
  };
  let placement = inner;
  if (inner.kind === 'XmlElement' || inner.kind === 'XmlElementRef') {
    placement = moved(inner, list.name, inner.kind === 'XmlElementRef');
  } else if (inner.kind === 'XmlChoice') {
    const keys = Object.entries(inner.value).map(([key, each]) => [
      key,
      each.any ? each : { ...moved(each, key, each.ref), name: each.name },
    ]);
    placement = { ...inner, value: Object.fromEntries(keys) };
  }
  const around: Annotation = { kind: 'XmlElementWrapper', name, namespace, required, nillable };
  field.annotations = [around, placement, ...field.annotations.slice(1)];
  field.startsEmpty = required ?? false;
}

/** The class of an anonymous wrapper has no more use, unless a later run may want it. */
function removeUnused(plan: Plan, candidates: ReadonlySet<ClassPlan>): void {
  const types = [
    ...classesAndGroups(plan).flatMap(({ fields }) => fields.flatMap(termsOf).map(([, { type }]) => type)),
    ...[...plan.elements.values()].map(({ options }) => options.type),
  ];
  const used = new Set(
    types.map(itemOf).flatMap((item) => (item instanceof ClassName ? item.className : [])),
  );
  for (const [name, each] of plan.classes) {
    if (!candidates.has(each) || each.xmlName || each.module.config.episode || used.has(name)) continue;
    plan.classes.delete(name);
    each.module.declarations.splice(each.module.declarations.indexOf(each), 1);
  }
}
