import type { SimpleType } from '../../../datatypes/simple-type.js';
import { className } from '../../../xsd/names.js';
import { isBuiltInType, isRestriction } from '../../simple-types.js';
import { group, indent, LINE, lines, type Code } from '../code/layout.js';
import { braces, call, property } from '../code/syntax.js';
import type { GeneratorConfig, ImportedName } from '../config.js';
import { simpleUses } from '../plan/list-simple-types.js';
import { moduleFor } from '../plan/modules.js';
import { declare, type AdapterPlan, type CodePlan } from '../plan/plan.js';
import { valuesOf } from '../plan/simple-values.js';
import { isAssignable, keyword } from '../plan/ts-type.js';
import type { FileScope } from '../print/scope.js';
import { simpleReference } from '../print/simple-types.js';
import { printType } from '../print/types.js';
import { simpleCustomization } from './customization.js';

/** Sets up an adapter for each type in use that has one, or restricts one that has. */
export function addAdapters(plan: CodePlan): void {
  const uses = simpleUses(plan).sort((a, b) => Number(!a.module.from) - Number(!b.module.from));
  for (const { type, module: user } of uses) {
    const key = type.name && `adapter ${type.name}`;
    const earlier = key === undefined ? undefined : plan.upstream.get(key)?.module;
    const adapter = adapterFor(earlier?.config ?? plan.config, type);
    if (!adapter || plan.adapters.has(type) || (user.from !== undefined && !earlier)) continue;
    const own = plan.simpleTypes.get(type);
    const home = earlier
      ? plan.modules.find(({ name, from }) => name === earlier.name && from === earlier.from)
      : moduleFor(plan, (own && own.module.from === undefined ? own.module : user).source);
    const name = `Adapted${own?.name ?? className(type.builtIn)}`;
    if (home) plan.adapters.set(type, declare({ kind: 'adapter', key, name, module: home, type, adapter }));
  }
}

/** The adapter is told the schema's type, so that its facets still hold, and the compiler checks that the two fit. */
export function printAdapter(scope: FileScope, declaration: AdapterPlan): Code {
  const { type } = declaration;
  const name = scope.nameOf(declaration);
  const adapter = scope.imported(declaration.adapter);
  const values = valuesOf(scope.plan, type);
  const xmlSide = printType(scope, isAssignable(values, keyword('string')) ? keyword('string') : values);
  const instance = [`new ${adapter}() satisfies ${scope.library('XmlAdapter', 'type')}<`, xmlSide, '>'];
  const valueType = braces([property('valueType', simpleReference(scope, type))]);
  return lines([
    [`export type ${name} =`, group(indent([LINE, `ReturnType<${adapter}['unmarshal']>`])), ';'],
    [`export const ${name} = `, call('Object.assign', [instance, [valueType, ' as const']]), ';'],
  ]);
}

/** A built-in type does not take the adapter of its base: one for `xs:decimal` is not meant for `xs:int`. */
function adapterFor(config: GeneratorConfig, type: SimpleType): ImportedName | undefined {
  for (let step = type; step.as === type.as; step = step.base!) {
    const { adapter } = simpleCustomization(config, step);
    if (adapter || isBuiltInType(step) || !isRestriction(step)) return adapter;
  }
  return undefined;
}
