// A project is a mapping that is written as plain data in code. Projects go in, and class definitions come out, like
// those of a schema.

import { ClassName, type AnyClass } from '../../datatypes/type-reference.js';
import type { Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import type { Annotation } from '../annotation.js';
import type { ClassDefinition, PropertyDefinition } from '../class-definition.js';
import { throwProblems } from '../mapping-source.js';
import type { NameOptions } from '../property-annotations.js';
import { checkProject } from './check-project.js';
import type { TypeDescriptor, PropertyMapping, Project } from './project.js';

type Namespaces = Readonly<Record<string, string>>;

/** What the descriptors of some projects define, and the classes that they supply, by name. */
export function readProjects(projects: readonly Project[]): {
  definitions: ClassDefinition[];
  classes: Record<string, AnyClass>;
} {
  throwProblems(projects.flatMap(checkProject));
  const problems: Problem[] = [];
  const definitions = projects.flatMap(({ descriptors, xmlns }) =>
    descriptors.map((each) => toDefinition(each, { ...xmlns, ...each.xmlns }, problems)),
  );
  throwProblems(problems);
  const descriptors = projects.flatMap((project) => project.descriptors);
  const classes = descriptors.flatMap((each) => (each.class ? [[each.name, each.class] as const] : []));
  return { definitions, classes: Object.fromEntries(classes) };
}

function toDefinition(descriptor: TypeDescriptor, xmlns: Namespaces, problems: Problem[]): ClassDefinition {
  const { name, rootElement, typeName, discriminatorNode, discriminatorValue } = descriptor;
  const report = (message: string): unknown =>
    problems.push({ code: 'INVALID_MAPPING', message: `The descriptor ${name}: ${message}` });
  const annotations = present([
    { kind: 'XmlSchema', xmlns, namespace: xmlns[''], elementFormDefault: 'qualified', accessorType: 'none' },
    rootElement !== undefined && { kind: 'XmlRootElement', ...resolveName(rootElement, xmlns, report) },
    typeName !== undefined && { kind: 'XmlType', ...resolveName(typeName, xmlns, report) },
    discriminatorNode !== undefined && { kind: 'XmlDiscriminatorNode', value: discriminatorNode },
    discriminatorValue !== undefined && { kind: 'XmlDiscriminatorValue', value: discriminatorValue },
    ...(descriptor.objectGraphs ?? []).map((graph): Annotation => ({
      ...graph,
      kind: 'XmlNamedObjectGraph',
    })),
  ]);
  const properties = Object.entries(descriptor.mappings ?? {}).map(([property, mapping]) =>
    toProperty(property, typeof mapping === 'string' ? { path: mapping } : mapping),
  );
  return { name, base: descriptor.extends, annotations, properties };
}

function toProperty(name: string, mapping: PropertyMapping): PropertyDefinition {
  const { path, reference, type, list, required, adapter, nullPolicy } = mapping;
  const item =
    typeof reference === 'string' ? new ClassName(reference) : (reference ?? type ?? adapter ?? 'string');
  const annotations = present([
    { kind: 'XmlPath', value: path, type: list ? [item] : item, required },
    adapter && item !== adapter && { kind: 'XmlTypeAdapter', value: adapter },
    nullPolicy && { ...nullPolicy, kind: 'XmlNullPolicy' },
    mapping.readOnly && { kind: 'XmlReadOnly' },
    mapping.writeOnly && { kind: 'XmlWriteOnly' },
    'id' in mapping && mapping.id && { kind: 'XmlID' },
    'idref' in mapping && mapping.idref && { kind: 'XmlIDREF' },
    'cdata' in mapping && mapping.cdata && { kind: 'XmlCDATA' },
  ]);
  return { name, annotations };
}

function resolveName(text: string, xmlns: Namespaces, report: (message: string) => unknown): NameOptions {
  const colon = text.indexOf(':');
  const prefix = text.slice(0, Math.max(colon, 0));
  const name = text.slice(colon + 1);
  if (Object.hasOwn(xmlns, prefix)) return { name, namespace: xmlns[prefix] };
  if (prefix) report(`the prefix ${quote(prefix)} is not in xmlns. ${suggest(prefix, Object.keys(xmlns))}`);
  return { name };
}

function present(annotations: readonly (Annotation | false | undefined)[]): Annotation[] {
  return annotations.filter((annotation) => !!annotation);
}
