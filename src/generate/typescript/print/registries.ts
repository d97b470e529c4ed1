import type { XmlSchemaOptions } from '../../../annotations/class-annotations.js';
import { getOwn } from '../../../model/instances/containers.js';
import { isNCName } from '../../../xml/names.js';
import { addressedTo } from '../../../xsd/customizations.js';
import { registryOf, type ModulePlan, type RegistryPlan } from '../plan/plan.js';
import { printNamespaces, printTable } from './annotations.js';
import { decorated } from './classes.js';
import type { Doc } from './doc.js';
import type { FileScope } from './scope.js';
import { braces, brackets, call, documented, longList, property, stringLiteral } from './syntax.js';

export function printSchema(scope: FileScope, module: ModulePlan): Doc {
  const [schema, classes] = [scope.constant(module, 'schema'), scope.constant(module, 'classes')];
  const { namespace, elementFormDefault, attributeFormDefault, accessorType, marshalEmptyCollections } =
    module.source.schema;
  const xmlns = xmlnsOf(module);
  const registries = [...module.needs].map((other) => scope.nameOf(registryOf(other)));
  const options = {
    namespace: namespace && scope.namespace(namespace),
    elementFormDefault: elementFormDefault && stringLiteral(elementFormDefault),
    attributeFormDefault: attributeFormDefault && stringLiteral(attributeFormDefault),
    xmlns: xmlns && printNamespaces(scope, xmlns),
    accessorType: accessorType && stringLiteral(accessorType),
    marshalEmptyCollections: String(marshalEmptyCollections),
    seeAlso: ['() => ', registries.length > 0 ? brackets([`...${classes}`, ...registries]) : classes],
  };
  return [`const ${schema} = `, call(scope.library('XmlSchema'), [printPresent(options)]), ';'];
}

export function printRegistry(scope: FileScope, registry: RegistryPlan): Doc {
  const { module } = registry;
  const { elements, attributes, declarations } = module;
  const named = declarations.filter((each) => each.kind === 'simple' && each.type.name);
  const options = printPresent({
    elements: elements.length > 0 ? printTable(scope, module, elements) : undefined,
    attributes: attributes.length > 0 ? printTable(scope, module, attributes) : undefined,
    simpleTypes: named.length > 0 ? longList(named.map((each) => scope.nameOf(each))) : undefined,
  });
  const decorators = [scope.constant(module, 'schema'), call(scope.library('XmlRegistry'), [options])];
  const code = decorated(scope, `export class ${scope.nameOf(registry)} {}`, decorators);
  return documented('The global declarations that no class stands for.', code);
}

export function printClassList(scope: FileScope, module: ModulePlan): Doc {
  const classes = scope.constant(module, 'classes');
  const listed = module.declarations.filter(({ kind }) => kind === 'class' || kind === 'registry');
  const list = longList(listed.map((each) => scope.nameOf(each)));
  const type = `readonly ${scope.library('AnyClass', 'type')}[]`;
  return [`export const ${classes}: ${type} = `, list, ';'];
}

function printPresent(options: Readonly<Record<string, Doc | undefined>>): Doc {
  return braces(Object.entries(options).flatMap(([name, value]) => (value ? [property(name, value)] : [])));
}

/** The `xmlns` of a namespace: its prefix from the config, else from a `namespace:prefix`, else from the schemas. */
function xmlnsOf({ namespace, source, config }: ModulePlan): XmlSchemaOptions['xmlns'] {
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
