import type { Annotation } from '../../annotations/annotation.js';
import type { ClassDefinition } from '../../annotations/class-definition.js';
import { ClassName } from '../../datatypes/type-reference.js';
import type { AttributeComponent, ElementComponent, SimpleTypeComponent } from '../components.js';
import type { TypePlan, PackagePlan, SchemaPlan } from '../plan.js';
import { globalElementOptions } from './class-definition.js';
import {
  addDefined,
  annotation,
  defined,
  typeReference,
  unless,
  unlessEmpty,
  valueOptions,
} from './options.js';

/** What one namespace declares. */
export interface PackageMembers {
  readonly classes: TypePlan[];
  readonly elements: ElementComponent[];
  readonly attributes: AttributeComponent[];
  readonly simpleTypes: SimpleTypeComponent[];
}

export function membersByPackage({
  schemas,
  packages,
  classes,
}: SchemaPlan): Map<PackagePlan, PackageMembers> {
  const all = new Map<PackagePlan, PackageMembers>();
  for (const each of packages.values()) {
    all.set(each, { classes: [], elements: [], attributes: [], simpleTypes: [] });
  }
  const membersOf = (namespace: string): PackageMembers => all.get(packages.get(namespace)!)!;
  for (const each of classes.values()) all.get(each.package)!.classes.push(each);
  for (const each of schemas.elements) membersOf(each.name.namespace).elements.push(each);
  for (const each of schemas.attributes) membersOf(each.name.namespace).attributes.push(each);
  for (const each of schemas.simpleTypes) membersOf(each.name!.namespace).simpleTypes.push(each);
  return all;
}

export function schemaAnnotation({
  namespace,
  elementForm,
  attributeForm,
  prefix,
  registry,
}: PackagePlan): Annotation {
  return annotation('XmlSchema', {
    namespace: unless(namespace, ''),
    elementFormDefault: unless(elementForm, 'unqualified'),
    attributeFormDefault: unless(attributeForm, 'unqualified'),
    xmlns: prefix === undefined ? undefined : { [prefix]: namespace },
    accessorType: 'none',
    marshalEmptyCollections: false,
    seeAlso: [new ClassName(registry)],
  });
}

/** The class that holds the declarations which no other stands for, and leads from any one class to all. */
export function registryDefinition(
  plan: SchemaPlan,
  target: PackagePlan,
  members: PackageMembers,
  schema: Annotation,
): ClassDefinition {
  const roots = new Set(
    members.elements.filter(
      (each) => each.type.kind === 'complex' && plan.classes.get(each.type)?.root === each,
    ),
  );
  const registry = annotation('XmlRegistry', {
    elements: unlessEmpty(
      members.elements
        .filter((element) => !roots.has(element))
        .map((element) =>
          addDefined(defined(globalElementOptions(element, target.namespace)), {
            type: unless(typeReference(plan, element.type), 'anyType'),
          }),
        ),
    ),
    attributes: unlessEmpty(
      members.attributes.map(({ name, type, value }) =>
        defined({
          name: name.localName,
          type: typeReference(plan, type),
          ...valueOptions(value),
        }),
      ),
    ),
    simpleTypes: unlessEmpty(members.simpleTypes.map(({ type }) => type)),
  });
  const related = [...members.classes.map(({ name }) => name), ...otherRegistries(plan, target)];
  const seeAlso =
    related.length > 0
      ? [annotation('XmlSeeAlso', { value: related.map((name) => new ClassName(name)) })]
      : [];
  return { name: target.registry, annotations: [schema, registry, ...seeAlso], properties: [] };
}

/** The first registry names all the others, and each of those names the first. */
function otherRegistries({ packages }: SchemaPlan, target: PackagePlan): string[] {
  const [first] = packages.values();
  return (target === first ? [...packages.values()].slice(1) : [first]).map(({ registry }) => registry);
}
