import type { ClassDefinition } from '../../annotations/class-definition.js';
import type { OxmBindings, ClassBinding } from '../../annotations/oxm/bindings.js';
import { throwProblems } from '../../annotations/mapping-source.js';
import { isClass, lookUp, packageOf, simpleNameOf, type Registry } from '../../annotations/registry.js';
import type { Place, Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { isRegistry } from './define-classes.js';

/**
 * The definitions of schemas and projects, and a bare one for each type that only mapping files have. A file
 * that means to customise a definition and misses it by a slip is refused: it would define something new.
 */
export function joinDefinitions(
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
