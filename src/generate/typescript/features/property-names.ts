import { getOwn } from '../../../model/containers.js';
import { describeSchemas, type Naming } from '../../../xsd/describe-schemas.js';
import type { SchemaSet } from '../../../xsd/read-schemas.js';
import { isObjectMember } from '../code/identifiers.js';
import { instanceMembers, type GeneratorConfig, type TypeCustomization } from '../config.js';
import type { Upstream } from '../episode.js';
import { annotationOf, classKey } from '../plan/references.js';
import { customizationOf } from './customization.js';

/** Renames properties as the config says, and puts `_` after a name that objects or generated members use. */
export function propertyNaming(schemas: SchemaSet, config: GeneratorConfig, upstream: Upstream): Naming {
  const configOf = (className: string): GeneratorConfig =>
    upstream.get(classKey(className))?.module.config ?? config;
  const configs = [...new Set([config, ...[...upstream.values()].map(({ module }) => module.config)])];
  const renames = configs.some(({ types = {} }) => Object.values(types).some(({ properties }) => properties));
  const customizations = renames ? customizationsOf(schemas, configOf) : undefined;
  // A class of this run may extend one that has the members of an earlier run.
  const members = new Map(
    configs.map((each) => [each, new Set((each === config ? configs : [each]).flatMap(instanceMembers))]),
  );
  const key = (usual: string, className: string): string => {
    const name = getOwn(customizations?.get(className)?.properties ?? {}, usual) as string | undefined;
    return name ?? (isObjectMember(usual) ? `${usual}_` : usual);
  };
  const property = (usual: string, className: string): string => {
    const name = key(usual, className);
    return members.get(configOf(className))!.has(name) ? `${name}_` : name;
  };
  return { key, property };
}

function customizationsOf(
  schemas: SchemaSet,
  configOf: (className: string) => GeneratorConfig,
): Map<string, TypeCustomization> {
  const entries = describeSchemas(schemas).flatMap(({ namespace, classes }) =>
    classes.map((each): [string, TypeCustomization] => {
      const xmlName = annotationOf(each, 'XmlType')!.name || undefined;
      return [
        each.name,
        customizationOf(configOf(each.name), namespace, xmlName, each.name.split('.').at(-1)!),
      ];
    }),
  );
  return new Map(entries);
}
