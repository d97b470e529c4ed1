import { getOwn } from '../../../model/instances/containers.js';
import { describeSchemas, type Naming } from '../../../xsd/describe-schemas.js';
import type { SchemaSet } from '../../../xsd/read-schemas.js';
import { customizationOf, instanceMembers, type GeneratorConfig, type TypeCustomization } from '../config.js';
import { isObjectMember } from '../identifiers.js';
import type { Upstream } from '../plan/plan.js';

interface ClassSettings {
  readonly config: GeneratorConfig;
  readonly customization: TypeCustomization;
}

/** Renames properties as the config says, and puts `_` after a name that objects or generated members use. */
export function propertyNaming(schemas: SchemaSet, config: GeneratorConfig, upstream: Upstream): Naming {
  const configs = [...new Set([config, ...[...upstream.values()].map(({ module }) => module.config)])];
  const renames = configs.some(({ types = {} }) => Object.values(types).some(({ properties }) => properties));
  const settings = renames || upstream.size > 0 ? settingsOf(schemas, config, upstream) : undefined;
  // A class of this run may extend one that has the members of an earlier run.
  const members = new Map(
    configs.map((each) => [each, new Set((each === config ? configs : [each]).flatMap(instanceMembers))]),
  );
  const key = (usual: string, className: string): string => {
    const name = getOwn(settings?.get(className)?.customization.properties ?? {}, usual) as
      string | undefined;
    return name ?? (isObjectMember(usual) ? `${usual}_` : usual);
  };
  const property = (usual: string, className: string): string => {
    const name = key(usual, className);
    return members.get(settings?.get(className)?.config ?? config)?.has(name) ? `${name}_` : name;
  };
  return { key, property };
}

/** By class name: the config of the run that generates it, and what that says of it. */
function settingsOf(
  schemas: SchemaSet,
  own: GeneratorConfig,
  upstream: Upstream,
): Map<string, ClassSettings> {
  const entries = describeSchemas(schemas).flatMap(({ namespace, classes }) =>
    classes.map((each): [string, ClassSettings] => {
      const config = upstream.get(each.key)?.module.config ?? own;
      const xmlName = each.type.name || undefined;
      const customization = customizationOf(config, namespace, xmlName, each.name.replace(/.*\./, ''));
      return [each.name, { config, customization }];
    }),
  );
  return new Map(entries);
}
