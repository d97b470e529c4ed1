import type { DescribedPackage } from '../../../xsd/describe-schemas.js';
import type { ModulePlan, CodePlan } from './plan.js';

/** The module that declares something: that of the earlier run which knows `key`, or else this run's own. */
export function moduleFor(plan: CodePlan, source: DescribedPackage, key?: string): ModulePlan {
  const earlier = key === undefined ? undefined : plan.upstream.get(key)?.module;
  const from = earlier?.from;
  const known = plan.modules.find((module) => module.source === source && module.from === from);
  if (known) return known;
  const module: ModulePlan = {
    source,
    namespace: source.namespace,
    name: earlier?.name ?? '',
    config: earlier?.config ?? plan.config,
    from,
    declarations: [],
    elements: [],
    attributes: [],
    needs: new Set(),
    cycle: new Set(),
  };
  plan.modules.push(module);
  return module;
}
