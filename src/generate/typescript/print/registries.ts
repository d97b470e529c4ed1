import { documented } from '../code/comments.js';
import { lines, type Code } from '../code/layout.js';
import { braces, brackets, call, property, stringLiteral } from '../code/syntax.js';
import { xmlnsOf } from '../features/namespace-prefixes.js';
import { registryOf, type ModulePlan, type RegistryPlan } from '../plan/plan.js';
import { printNamespaces, printTable } from './annotations.js';
import type { FileScope } from './scope.js';

/** Beyond this many classes, the compiler is slow to find the element type of an array that is no tuple. */
const MANY_CLASSES = 50;

/** The names of the two constants that each namespace has. */
export interface ModuleConstants {
  readonly schema: string;
  readonly classes: string;
}

export function printSchema(
  scope: FileScope,
  module: ModulePlan,
  { schema, classes }: ModuleConstants,
): Code {
  const { namespace, elementFormDefault, attributeFormDefault, accessorType, marshalEmptyCollections } =
    module.source.schema;
  const xmlns = xmlnsOf(module);
  const registries = [...module.needs].map((other) => scope.nameOf(registryOf(other)));
  const options = {
    namespace: namespace && scope.namespace(namespace),
    elementFormDefault: elementFormDefault && stringLiteral(elementFormDefault),
    attributeFormDefault: attributeFormDefault && stringLiteral(attributeFormDefault),
    xmlns: xmlns && printNamespaces(scope, xmlns),
    accessorType: stringLiteral(accessorType!),
    marshalEmptyCollections: String(marshalEmptyCollections),
    seeAlso: ['() => ', registries.length > 0 ? brackets([`...${classes}`, ...registries]) : classes],
  };
  return [`const ${schema} = `, call(scope.library('XmlSchema'), [printPresent(options)]), ';'];
}

export function printRegistry(scope: FileScope, registry: RegistryPlan, { schema }: ModuleConstants): Code {
  const { module } = registry;
  const { elements, attributes, declarations } = module;
  const named = declarations.filter((each) => each.kind === 'simple' && each.type.name);
  const options = printPresent({
    elements: elements.length > 0 ? printTable(scope, module, elements) : undefined,
    attributes: attributes.length > 0 ? printTable(scope, module, attributes) : undefined,
    simpleTypes: named.length > 0 ? brackets(named.map((each) => scope.nameOf(each))) : undefined,
  });
  return documented(
    'The global declarations that no class stands for.',
    lines([
      `@${schema}`,
      ['@', call(scope.library('XmlRegistry'), [options])],
      `export class ${scope.nameOf(registry)} {}`,
    ]),
  );
}

export function printClassList(scope: FileScope, module: ModulePlan, { classes }: ModuleConstants): Code {
  const listed = module.declarations.filter(({ kind }) => kind === 'class' || kind === 'registry');
  const list = brackets(listed.map((each) => scope.nameOf(each)));
  const type = `readonly ${scope.library('AnyClass', 'type')}[]`;
  return [`export const ${classes}: ${type} = `, list, listed.length > MANY_CLASSES ? ' as const;' : ';'];
}

function printPresent(options: Readonly<Record<string, Code | undefined>>): Code {
  return braces(Object.entries(options).flatMap(([name, value]) => (value ? [property(name, value)] : [])));
}
