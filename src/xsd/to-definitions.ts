import type { Annotation } from '../annotations/annotation.js';
import type { XmlRootElementOptions } from '../annotations/class-annotations.js';
import type { ClassDefinition, PropertyDefinition } from '../annotations/class-definition.js';
import type { Registry } from '../annotations/registry.js';
import { ClassName } from '../datatypes/type-reference.js';
import { adaptersIn } from './bindings/simple-types.js';
import type { ElementComponent, SchemaSet } from './components.js';
import { ignoredOperations, nodesOf } from './customizations.js';
import { getOrAdd } from '../get-or-add.js';
import {
  droppedProperties,
  ownProperties,
  type AttributeOutline,
  type ClassOutline,
  type Outline,
  type PackageOutline,
  type PropertyOutline,
} from './outline.js';
import { outlineOf } from './passes/index.js';
import { elementAnnotations } from './emit/element-annotations.js';
import {
  addDefined,
  annotation,
  defined,
  traitsOf,
  typeReference,
  unless,
  unlessEmpty,
  valueOptions,
  wildcardOptions,
} from './emit/options.js';

/**
 * The annotated classes that bind and validate what the schemas describe. They do not keep the schemas'
 * documents in memory; `describeSchemas` gives the same classes with documentation. `registry` has the adapters
 * that binding files name.
 */
export function toDefinitions(schemas: SchemaSet, registry: Registry = {}): ClassDefinition[] {
  const outline = outlineOf(schemas);
  if (schemas.bindings) outline.adapterFor = adaptersIn(registry, schemas.bindings);
  const annotations = new Map<PackageOutline, Annotation>();
  const schemaOf = (target: PackageOutline): Annotation =>
    getOrAdd(annotations, target, () => schemaAnnotation(target));
  return [
    ...[...outline.classes.values()].map((each) => classDefinition(outline, each, schemaOf(each.package))),
    ...[...outline.packages.values()].map((each) => registryDefinition(outline, each, schemaOf(each))),
  ];
}

/** `schema` is the XmlSchema annotation that the classes of its namespace share. */
export function classDefinition(outline: Outline, target: ClassOutline, schema: Annotation): ClassDefinition {
  const { name, base, root } = target;
  const dropped = droppedProperties(target).map((each) => ({
    name: each.name,
    annotations: [annotation('XmlTransient', {})],
  }));
  return defined({
    name,
    base: base?.name,
    annotations: [
      schema,
      ...(root
        ? [annotation('XmlRootElement', globalElementOptions(root, target.package.namespace), root.node)]
        : []),
      typeAnnotation(target),
    ],
    properties: [
      ...dropped,
      ...ownProperties(target).map((property) => propertyDefinition(outline, property)),
    ],
  });
}

function globalElementOptions(
  element: ElementComponent,
  usualNamespace: string,
): XmlRootElementOptions & { name: string } {
  const { name, head } = element;
  return {
    name: name.localName,
    namespace: unless(name.namespace, usualNamespace),
    abstract: element.abstract || undefined,
    substitutionGroup:
      head && defined({ name: head.name.localName, namespace: unless(head.name.namespace, name.namespace) }),
    ...traitsOf([element]),
  };
}

export function typeAnnotation({ type, base, inherits, expression }: ClassOutline): Annotation<'XmlType'> {
  const options = {
    name: type.name?.localName ?? '',
    abstract: type.abstract || undefined,
    block: unlessEmpty(type.block),
    restricts: base && !inherits ? new ClassName(base.name) : undefined,
    content: expression,
  };
  return annotation('XmlType', options, type.node);
}

export function schemaAnnotation(target: PackageOutline): Annotation<'XmlSchema'> {
  const { namespace, elementForm, attributeForm, prefix, registry } = target;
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

/** The class that holds a namespace's other global declarations, and lists its classes so that a context finds them. */
export function registryDefinition(
  outline: Outline,
  target: PackageOutline,

  schema: Annotation,
): ClassDefinition {
  const roots = new Set(target.classes.map(({ root }) => root));
  const registry = annotation('XmlRegistry', {
    elements: unlessEmpty(
      target.elements
        .filter((element) => !roots.has(element))
        .map((element) =>
          addDefined(defined(globalElementOptions(element, target.namespace)), {
            type: unless(typeReference(outline, element.type), 'anyType'),
          }),
        ),
    ),
    attributes: unlessEmpty(
      target.attributes.map(({ name, type, value }) =>
        defined({
          name: name.localName,
          type: typeReference(outline, type),
          ...valueOptions(value),
        }),
      ),
    ),
    simpleTypes: unlessEmpty(target.simpleTypes.map(({ type }) => type)),
  });
  const related = [...target.classes.map(({ name }) => name), ...otherRegistries(outline, target)];
  const seeAlso =
    related.length > 0
      ? [annotation('XmlSeeAlso', { value: related.map((name) => new ClassName(name)) })]
      : [];
  return { name: target.registry, annotations: [schema, registry, ...seeAlso], properties: [] };
}

/** The first registry names all the others, and each of those names the first. */
function otherRegistries({ packages }: Outline, target: PackageOutline): string[] {
  const [first] = packages.values();
  return (target === first ? [...packages.values()].slice(1) : [first]).map(({ registry }) => registry);
}

function propertyDefinition(outline: Outline, property: PropertyOutline): PropertyDefinition {
  const { name } = property;
  const annotations = placementOf(outline, property).concat(ignoredOf(property));
  return property.kind === 'elements' && property.list
    ? { name, annotations, startsEmpty: true }
    : { name, annotations };
}

function placementOf(outline: Outline, property: PropertyOutline): Annotation[] {
  switch (property.kind) {
    case 'elements':
      return elementAnnotations(outline, property);
    case 'attribute':
      return [attributeAnnotation(outline, property)];
    case 'anyAttribute':
      return [annotation('XmlAnyAttribute', wildcardOptions(property.wildcard), property.wildcard.node)];
    case 'text': {
      const options = property.type
        ? { type: typeReference(outline, property.type), required: true }
        : { type: 'string' as const };
      return [annotation('XmlValue', options, property.owner.type.node)];
    }
  }
}

function attributeAnnotation(outline: Outline, { name, use, owner }: AttributeOutline): Annotation {
  const usual = owner.package.attributeForm === 'qualified' ? owner.package.namespace : '';
  const options = {
    name: unless(use.attribute.name.localName, name),
    namespace: unless(use.attribute.name.namespace, usual),
    type: typeReference(outline, use.attribute.type),
    required: use.use === 'required' || undefined,
    ...valueOptions(use.value),
  };
  return annotation('XmlAttribute', options, use.node);
}

function ignoredOf(property: PropertyOutline): Annotation[] {
  const operations = ignoredOperations(nodesOf(property));
  if (operations === 'all') return [annotation('Ignored', {})];
  return operations.length > 0 ? [annotation('Ignored', { operations })] : [];
}
