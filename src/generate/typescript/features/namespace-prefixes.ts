import { getOwn } from '../../../model/instances/containers.js';
import { isNCName } from '../../../xml/names.js';
import { addressedTo } from '../../../xsd/customizations.js';
import type { ModulePlan } from '../plan/plan.js';

/** The `xmlns` of a namespace: the prefix that the config gives, or `namespace:prefix`, or that the schemas use. */
export function xmlnsOf({
  namespace,
  source,
  config,
}: ModulePlan): Readonly<Record<string, string>> | undefined {
  const { namespacePrefixes = {} } = config;
  const stated = addressedTo('namespace-prefix', source.appinfo)[0]?.attribute('name');
  const chosen =
    (getOwn(namespacePrefixes, namespace) as string | undefined) ??
    (stated && isNCName(stated) ? stated : undefined);
  if (chosen !== undefined && namespace !== '') return { [chosen]: namespace };
  const { xmlns } = source.schema;
  return Object.values(namespacePrefixes).some((prefix) => xmlns && Object.hasOwn(xmlns, prefix))
    ? undefined
    : xmlns;
}
