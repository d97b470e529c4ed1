import type { Annotation } from '../annotations/annotation.js';
import type { ClassDefinition } from '../annotations/class-definition.js';
import type { SchemaSet } from './components.js';
import { classDefinition } from './emit/class-definition.js';
import { membersByPackage, registryDefinition, schemaAnnotation } from './emit/package-definition.js';
import { planSchemas } from './passes/index.js';
import type { PackagePlan, SchemaPlan } from './plan.js';

/**
 * The annotated classes that bind and validate what the schemas describe. They keep no hold on the schemas'
 * documents; `describeSchemas` gives the same classes with documentation.
 */
export function toDefinitions(schemas: SchemaSet): ClassDefinition[] {
  return definitionsOf(planSchemas(schemas));
}

/** A class for each complex type, after its base; then a registry for each namespace. */
export function definitionsOf(plan: SchemaPlan): ClassDefinition[] {
  const shared = new Map<PackagePlan, Annotation>();
  for (const each of plan.packages.values()) shared.set(each, schemaAnnotation(each));
  return [
    ...[...plan.classes.values()].map((each) => classDefinition(plan, each, shared.get(each.package)!)),
    ...[...membersByPackage(plan)].map(([each, members]) =>
      registryDefinition(plan, each, members, shared.get(each)!),
    ),
  ];
}
