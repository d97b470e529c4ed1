// A dynamic context has no classes in source code. Class definitions (from schemas or projects) and oxm.xml files go
// in, and a model comes out. Each definition gets a class that is made at run time, unless the registry supplies one.
// From there the model is built as it is for decorated classes.

import type { ClassDefinition } from '../../annotations/class-definition.js';
import { throwProblems, type MappingSource } from '../../annotations/mapping-source.js';
import { BindingsHelper } from '../../annotations/oxm/bindings-helper.js';
import type { ClassBinding, OxmBindings } from '../../annotations/oxm/bindings.js';
import { readBindings } from '../../annotations/oxm/read-bindings.js';
import { isClass, lookUp, packageOf, simpleNameOf, type Registry } from '../../annotations/registry.js';
import type { Place, Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { buildModel } from '../build/build-model.js';
import { adopt } from '../default-model.js';
import type { Model } from '../model.js';
import { defineClasses, DefinitionHelper, isRegistry } from './define-classes.js';
import { entityInfoOf } from './dynamic-class.js';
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
  const ofDefinitions = new DefinitionHelper(defined.values());
  const ofFiles = onDemand ? undefined : new BindingsHelper(bindings, classes, ofDefinitions);
  const model = buildModel([...classes.values(), ...(ofFiles?.classes ?? [])], {
    annotationHelper: ofFiles ?? ofDefinitions,
    onDemand: onDemand ? pendingContents : undefined,
    classNamed: (name) => classes.get(name),
  });
  for (const { type, isDynamic } of defined.values()) {
    const info = isDynamic && entityInfoOf(type);
    if (!info) continue;
    info.type = model.types.get(type);
    adopt(model, type);
  }
  return model;
}

/**
 * The definitions of schemas and projects, and a bare one for each type that only mapping files have. A file
 * that means to customise a definition and misses it by a slip is refused: it would define something new.
 */
function joinDefinitions(
  definitions: readonly ClassDefinition[],
  bindings: OxmBindings,
  registry: Registry,
): ClassDefinition[] {
  const types = new Map(definitions.filter((each) => !isRegistry(each)).map((each) => [each.name, each]));
  const packages = new Set([...types.keys()].map(packageOf));
  const simpleNames = new Set([...types.keys()].map(simpleNameOf));
  const problems: Problem[] = [];
  const added: ClassDefinition[] = [];
  for (const binding of bindings.classes.values()) {
    const { name, base, origin } = binding;
    const definition = types.get(name);
    const isSupplied = isClass(lookUp(registry, name));
    if (definition) problems.push(...(isSupplied ? [] : checkCustomisation(binding, definition)));
    else if (!isSupplied && (packages.has(packageOf(name)) || simpleNames.has(simpleNameOf(name)))) {
      const likely = [...types.keys()].filter((each) => simpleNameOf(each) === simpleNameOf(name));
      const advice = likely.length > 0 ? suggest(simpleNameOf(name), likely) : suggest(name, types.keys());
      problems.push(problem(`There is no type ${quote(name)} to customise. ${advice}`, origin));
    } else added.push({ name, base, annotations: [], properties: [] });
  }
  throwProblems(problems);
  return [...definitions, ...added];
}

function checkCustomisation(binding: ClassBinding, { name, base, properties }: ClassDefinition): Problem[] {
  const names = new Set(properties.map((property) => property.name));
  const problems = [...binding.properties]
    .filter(([property]) => !names.has(property))
    .map(([property, { origin }]) =>
      problem(`${name} declares no property ${quote(property)}. ${suggest(property, names)}`, origin),
    );
  if (binding.base === undefined || binding.base === base) return problems;
  return [problem(`The super-type of ${name} cannot be changed`, binding.origin), ...problems];
}

function problem(message: string, origin: Place): Problem {
  return { code: 'INVALID_MAPPING', message, ...origin };
}
