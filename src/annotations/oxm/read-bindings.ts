// EclipseLink's oxm.xml files go in, and annotations come out, in two steps. The read-* files turn the files into
// bindings, and refuse whatever they do not know. A BindingsHelper then lays those over each class's own annotations
// with the lay-* files, since a file may leave a property's type to the class that it maps.

import { fail, type Problem } from '../../errors/oxbind-error.js';
import type { GlobalElementOptions } from '../class-annotations.js';
import { classOfElement } from '../java/members.js';
import { constantsOf, enumType, unknownConstant, type EnumConstants } from '../java/enums.js';
import { throwProblems, type MappingSource } from '../mapping-source.js';
import { packageOf, type Registry } from '../registry.js';
import type { ClassBinding, OxmBindings, PackageBinding, RegistryBinding } from './bindings.js';
import { withoutJson } from './json-bindings.js';
import { openSource, type MappingElement } from './mapping-element.js';
import { readName } from './read-alternatives.js';
import { readClass } from './read-class.js';
import { emptyPackage, readConversions, readSettings } from './read-package.js';
import { TypeNames, type KnownNames } from './type-names.js';
import { OXM_NAMESPACE } from './vocabulary.js';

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
  const files = sources.map((source) => openFile(openSource(withoutJson(source), problems), names, packages));
  for (const { root, types } of files) readSettings(root, types);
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
    const expected = `<xml-bindings xmlns="${OXM_NAMESPACE}">`;
    fail('INVALID_MAPPING', `Expected ${expected}, but found ${found}`, root.origin);
  }
  const elements = root.items('java-types', 'java-type');
  const packageName = root.token('package-name') ?? packageOf(elements.at(0)?.token('name') ?? '');
  const inPackage = packages.get(packageName) ?? emptyPackage(packageName);
  packages.set(packageName, inPackage);
  const types = new TypeNames(names, inPackage);
  const javaTypes = elements.map((element) => [types.fullName(element.required('name')), element] as const);
  for (const [name] of javaTypes) names.mapped.add(name);
  return { root, types, javaTypes };
}

function readEnums({ root, types }: File, { enums }: KnownNames): void {
  for (const element of root.items('xml-enums', 'xml-enum')) {
    const name = types.fullName(element.required('java-enum'));
    const constants = constantsOf(types.entry(name));
    const xmlTexts = readXmlTexts(element, constants);
    const isEmpty = xmlTexts.size === 0 && !constants;
    const { namespace } = types.inPackage.schema;
    enums.set(name, isEmpty ? 'string' : enumType(name, namespace, xmlTexts, constants));
  }
}

function readClasses({ javaTypes, types }: File, classes: Map<string, ClassBinding>): void {
  for (const [name, element] of javaTypes) {
    const empty = { annotations: [], properties: new Map() };
    const binding = classes.get(name) ?? { name, origin: element.origin, package: types.inPackage, ...empty };
    classes.set(name, binding);
    readClass(element, binding, types);
  }
}

function readRegistries({ root, types }: File): RegistryBinding[] {
  return root.items('xml-registries', 'xml-registry').map((registry) => {
    registry.allow('name');
    const elements = registry.children('xml-element-decl').map((each) => readDeclaration(each, types));
    const { origin } = registry;
    return { package: types.inPackage, annotation: { kind: 'XmlRegistry', origin, elements } };
  });
}

function readDeclaration(element: MappingElement, types: TypeNames): GlobalElementOptions {
  const method = element.token('java-method');
  const type =
    element.token('type') ?? classOfElement(method, element.token('name'), (name) => types.knowsClass(name));
  const scope = element.token('scope');
  const head = element.token('substitutionHeadName');
  const namespace = element.string('substitutionHeadNamespace') ?? types.inPackage.schema.namespace;
  return {
    ...readName(element),
    name: element.required('name'),
    type: type === undefined ? 'anyType' : types.itemOf(type, element),
    scope: scope === undefined ? undefined : types.classNamed(scope, element),
    defaultValue: element.string('defaultValue'),
    substitutionGroup: head === undefined ? undefined : { name: head, namespace },
  };
}

/** The XML text of each constant that an `<xml-enum>` lists. */
function readXmlTexts(xmlEnum: MappingElement, constants: EnumConstants | undefined): Map<string, string> {
  // The base type changes no document: MOXy writes the text of a constant as a string in JSON too.
  xmlEnum.allow('value');
  const xmlTexts = new Map<string, string>();
  for (const element of xmlEnum.children('xml-enum-value')) {
    const name = element.required('java-enum-value');
    const text = element.text();
    const fault = unknownConstant(name, constants);
    if (fault) element.report(fault);
    xmlTexts.set(name, text);
  }
  if (xmlTexts.size === 0 && !constants) xmlEnum.report('<xml-enum> needs an <xml-enum-value>');
  return xmlTexts;
}
