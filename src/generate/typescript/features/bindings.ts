import { getOwn } from '../../../model/instances/containers.js';
import type { ResolvedBindings } from '../../../xsd/bindings/bindings.js';
import { counterparts } from '../../../xsd/bindings/simple-types.js';
import type { GeneratorConfig, ImportedName } from '../config.js';
import { propertyName } from '../../../xsd/names.js';

/** The config, with what binding files say wherever it is silent. Warns of the Java classes that `javaTypes` lacks. */
export function withBindings(
  config: GeneratorConfig,
  bindings: ResolvedBindings | undefined,
): GeneratorConfig {
  if (!bindings) return config;
  const lookUp = (name: string): ImportedName | undefined => javaTypeNamed(config, name);
  counterparts(bindings, bindings.javaTypes, 'javaTypes', lookUp);
  const supertypes = [
    ...counterparts(
      bindings,
      bindings.supertypes.map((each) => [each, each]),
      'javaTypes',
      lookUp,
    ),
  ];
  const forAll = (kind: string): ImportedName[] =>
    supertypes.flatMap(([each, name]) => (each.forAll === kind ? name : []));
  // A module is named after the last part of its package.
  const modules = [...bindings.packages]
    .map(([namespace, name]) => [namespace, propertyName(name.replace(/.*\./, ''))])
    .filter(([, name]) => /^[a-z][A-Za-z\d]*$/.test(name));
  return {
    ...config,
    extends: config.extends ?? forAll('extends').at(-1),
    implements: [...(config.implements ?? []), ...forAll('implements')],
    moduleNames: { ...Object.fromEntries(modules), ...config.moduleNames },
  };
}

export function javaTypeNamed({ javaTypes = {} }: GeneratorConfig, name: string): ImportedName | undefined {
  return getOwn(javaTypes, name) as ImportedName | undefined;
}
