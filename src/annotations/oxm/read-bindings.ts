import { fail, type Problem } from '../../errors/oxbind-error.js';
import type { GlobalElementOptions } from '../class-annotations.js';
import { packageOf, type Registry } from '../registry.js';
import type { OxmBindings, ClassBinding, PackageBinding, RegistryBinding } from './bindings.js';
import { constantsOf, enumType } from '../java/enums.js';
import { openSource, type MappingElement } from './mapping-element.js';
import { readName } from './read-alternatives.js';
import { readClass } from './read-class.js';
import { emptyPackage, readConversions, readSettings } from './read-package.js';
import { throwProblems, type MappingSource } from '../mapping-source.js';
import { TypeNames, type KnownNames } from './type-names.js';
import { OXM_NAMESPACE } from './vocabulary.js';
import { readSpellings } from './read-enum.js';

interface File {
  readonly root: MappingElement;
  readonly types: TypeNames;
  readonly javaTypes: readonly (readonly [name: string, element: MappingElement])[];
}

/**
 * Reads oxm.xml files, each laid over those before it. Each pass goes through all the files, as any file may
 * refer to what another declares. `defined` are the names of the classes that schemas and projects define.
 */
export function readBindings(
  sources: readonly MappingSource[],
  registry: Registry,
  defined: ReadonlySet<string> = new Set(),
): OxmBindings {
  const problems: Problem[] = [];
  const names: KnownNames = { registry, defined, mapped: new Set(), enums: new Map() };
  const packages = new Map<string, PackageBinding>();
  const classes = new Map<string, ClassBinding>();
  const files = sources.map((source) => openFile(openSource(source, problems), names, packages));
  for (const { root, types } of files) readSettings(root, types.inPackage);
  for (const file of files) readEnums(file, names);
  for (const { root, types } of files) readConversions(root, types);
  for (const file of files) readClasses(file, classes);
  const registries = files.flatMap(readRegistries);
  for (const { root } of files) root.reportUnread();
  throwProblems(problems);
  return { packages, classes, registries };
}

function openFile(root: MappingElement, names: KnownNames, packages: Map<string, PackageBinding>): File {
  if (root.name !== 'xml-bindings' || root.namespace !== OXM_NAMESPACE) {
    const found = `<${root.name}> in ${root.namespace ? `"${root.namespace}"` : 'no namespace'}`;
    fail(
      'INVALID_MAPPING',
      `Expected <xml-bindings xmlns="${OXM_NAMESPACE}">, but found ${found}`,
      root.origin,
    );
  }
  const elements = root.items('java-types', 'java-type');
  const packageName = root.token('package-name') ?? packageOf(elements.at(0)?.token('name') ?? '');
  if (!packages.has(packageName)) packages.set(packageName, emptyPackage(packageName));
  const types = new TypeNames(names, packages.get(packageName)!);
  const javaTypes = elements.map((element) => [types.fullName(element.required('name')), element] as const);
  for (const [name] of javaTypes) names.mapped.add(name);
  return { root, types, javaTypes };
}

function readEnums({ root, types }: File, { enums }: KnownNames): void {
  for (const element of root.items('xml-enums', 'xml-enum')) {
    const name = types.fullName(element.required('java-enum'));
    const constants = constantsOf(types.entry(name));
    const spellings = readSpellings(element, constants);
    const isEmpty = spellings.size === 0 && !constants;
    enums.set(
      name,
      isEmpty ? 'string' : enumType(name, types.inPackage.schema.namespace, spellings, constants),
    );
  }
}

function readClasses({ javaTypes, types }: File, classes: Map<string, ClassBinding>): void {
  for (const [name, element] of javaTypes) {
    const { origin } = element;
    const binding = classes.get(name) ?? {
      name,
      origin,
      package: types.inPackage,
      annotations: [],
      properties: new Map(),
    };
    classes.set(name, binding);
    readClass(element, binding, types);
  }
}

function readRegistries({ root, types }: File): RegistryBinding[] {
  return root.items('xml-registries', 'xml-registry').map((registry) => {
    registry.allow('name');
    const elements = registry.children('xml-element-decl').map((each) => readDeclaration(each, types));
    return {
      package: types.inPackage,
      annotation: { kind: 'XmlRegistry', origin: registry.origin, elements },
    };
  });
}

/** Java takes the type from the factory method, which has no counterpart here. */
function readDeclaration(element: MappingElement, types: TypeNames): GlobalElementOptions {
  element.allow('java-method');
  const type = element.required('type');
  const head = element.token('substitutionHeadName');
  const namespace = element.string('substitutionHeadNamespace') ?? types.inPackage.schema.namespace;
  return {
    ...readName(element),
    name: element.required('name'),
    type: type === '' ? 'anyType' : types.itemOf(type, element),
    defaultValue: element.string('defaultValue'),
    substitutionGroup: head === undefined ? undefined : { name: head, namespace },
  };
}
