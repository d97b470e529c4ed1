import type { ComplexTypeComponent } from '../components.js';
import type { TypePlan, SchemaPlan } from '../plan.js';

/** Makes a class for each complex type, after that of its base. */
export function listClasses(plan: SchemaPlan): void {
  for (const type of plan.schemas.complexTypes) classOf(plan, type);
}

function classOf(plan: SchemaPlan, type: ComplexTypeComponent): TypePlan | undefined {
  if (!type.node || plan.classes.has(type)) return plan.classes.get(type);
  const base = type.base?.kind === 'complex' ? classOf(plan, type.base) : undefined;
  const made: TypePlan = {
    type,
    package: plan.packages.get(type.node.document.targetNamespace)!,
    base,
    inherits: base !== undefined && type.derivation === 'extension',
    name: '',
    root: undefined,
    content: undefined,
    properties: [],
    expression: undefined,
  };
  plan.classes.set(type, made);
  return made;
}
