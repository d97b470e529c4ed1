import type { ClassDefinition } from '../../annotations/class-definition.js';
import { BindingsHelper } from '../../annotations/oxm/bindings-helper.js';
import { readBindings } from '../../annotations/oxm/read-bindings.js';
import type { MappingSource } from '../../annotations/mapping-source.js';
import type { Registry } from '../../annotations/registry.js';
import { buildModel } from '../build/build-model.js';
import { adopt } from '../default-model.js';
import type { Model } from '../model.js';
import { defineClasses } from './define-classes.js';
import { DefinitionHelper } from './definition-helper.js';
import { entityInfoOf } from './dynamic-class.js';
import { joinDefinitions } from './join-definitions.js';
import { pendingContents } from './pending-contents.js';

/** The model of some definitions and of the oxm.xml files that are laid over them, with a class for each type. */
export function buildDynamicModel(
  definitions: readonly ClassDefinition[],
  oxm: readonly MappingSource[],
  registry: Registry,
  { onDemand }: { readonly onDemand?: boolean } = {},
): Model {
  const bindings = readBindings(oxm, registry, new Set(definitions.map(({ name }) => name)));
  const joined = joinDefinitions(definitions, bindings, registry);
  const defined = defineClasses(joined, registry, (name) => bindings.classes.get(name)?.origin);
  const classes = new Map([...defined].map(([name, { type }]) => [name, type]));
  const annotationHelper = new BindingsHelper(bindings, classes, new DefinitionHelper(defined.values()));
  const model = buildModel([...classes.values(), ...annotationHelper.classes], {
    annotationHelper,
    onDemand: onDemand ? pendingContents : undefined,
    classNamed: (name) => classes.get(name),
  });
  for (const { type, isDynamic } of defined.values()) {
    if (!isDynamic) continue;
    entityInfoOf(type)!.type = model.types.get(type);
    adopt(model, type);
  }
  return model;
}
