import type { Annotation } from '../annotations/annotation.js';
import type { ClassDefinition, PropertyDefinition } from '../annotations/class-definition.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { XmlNode } from '../xml/node.js';
import type { ComplexTypeComponent, GlobalSimpleType, NamedGroup, SchemaSet } from './components.js';
import { appinfoOf, nodesOf } from './customizations.js';
import { plainDocumentation } from './documentation.js';
import type { SchemaNode } from './documents/schema-node.js';
import { classDefinition, registryDefinition, schemaAnnotation, typeAnnotation } from './to-definitions.js';
import { getOrAdd } from '../get-or-add.js';
import { NameSpace } from './names.js';
import { ownProperties, type ClassOutline, type Naming, type PropertyOutline } from './outline.js';
import { outlineOf } from './passes/index.js';
import { declaredName } from './resolve/scope.js';

export type { Naming } from './outline.js';

/** What a schema's author wrote beside a component. */
export interface Notes {
  readonly documentation: string | undefined;
  /** The elements within its `xs:appinfo`. */
  readonly appinfo: readonly XmlNode[];
}

/** All that one namespace declares. */
export interface DescribedPackage extends Notes {
  readonly name: string;
  readonly namespace: string;
  /** The one XmlSchema annotation that is the first on each of its classes. */
  readonly schema: Annotation<'XmlSchema'>;
  /** Each comes after its base, if that is in this package. */
  readonly classes: readonly DescribedClass[];
  readonly registry: ClassDefinition;
  /** The named ones. */
  readonly simpleTypes: readonly DescribedSimpleType[];
}

export interface DescribedClass extends Omit<ClassDefinition, 'documentation'>, Notes {
  /** Identifies its type by XML names alone, so it stays the same whichever other schemas are read with it. */
  readonly key: string;
  /** Its XmlType annotation. */
  readonly type: Annotation<'XmlType'>;
  readonly properties: readonly DescribedProperty[];
}

export interface DescribedProperty extends Omit<PropertyDefinition, 'documentation'>, Notes {
  /** The groups or attribute groups that all of it came through, outermost first. */
  readonly groups: readonly DescribedGroup[];
  /** For a choice, by key. */
  readonly keys: ReadonlyMap<string, Notes>;
}

/** One object for each group, however many properties came through it. */
export interface DescribedGroup extends Notes {
  readonly kind: 'group' | 'attributeGroup';
  readonly name: NamedGroup['name'];
}

export interface DescribedSimpleType extends Notes {
  /** Its local name. */
  readonly name: string;
  readonly type: SimpleType;
  /** By the text of each value that it enumerates. */
  readonly values: ReadonlyMap<string, Notes>;
}

/**
 * The classes of `toDefinitions`, by package, with all else that a code generator wants to know. Read the schemas
 * with the option `documentation`.
 */
export function describeSchemas(schemas: SchemaSet, naming?: Naming): DescribedPackage[] {
  const outline = outlineOf(schemas, naming);
  const groups = new Map<SchemaNode, DescribedGroup>();
  // An anonymous type that was redefined has the same key as its successor, and needs another.
  const keys = new NameSpace();
  return [...outline.packages.values()].map((target) => {
    const { name, namespace, classes, simpleTypes } = target;
    const schema = schemaAnnotation(target);
    return {
      name,
      namespace,
      schema,
      classes: classes.map((owner) => ({
        ...describeClass(owner, classDefinition(outline, owner, schema), groups),
        key: keys.claim(typeKey(owner.type), ' again'),
      })),
      registry: registryDefinition(outline, target, schema),
      simpleTypes: simpleTypes.map(describeSimpleType),
      ...notesOf(schemas.documents.filter(({ document }) => document.targetNamespace === namespace)),
    };
  });
}

function describeClass(
  owner: ClassOutline,
  definition: ClassDefinition,
  groups: Map<SchemaNode, DescribedGroup>,
): Omit<DescribedClass, 'key'> {
  const own = new Map(ownProperties(owner).map((property) => [property.name, property]));
  const properties = definition.properties.map((each): DescribedProperty => {
    const property = own.get(each.name);
    if (!property) return { ...each, ...notesOf([]), groups: [], keys: new Map() };
    const keys = property.kind === 'elements' && property.keyed ? [...property.keys.values()] : [];
    const nodes = nodesOf(property);
    return {
      ...each,
      appinfo: appinfoOf(nodes),
      documentation: documentationOf(nodes.filter((node) => node !== owner.type.node)),
      groups: groupsOf(property).map((group) => describeGroup(group, groups)),
      keys: new Map(keys.map(({ name, leaves: [leaf] }) => [name, notesOf([leaf.node, leaf.term.node])])),
    };
  });
  return {
    ...definition,
    type: typeAnnotation(owner),
    properties,
    ...notesOf([owner.type.node, (owner.type.element ?? owner.root)?.node]),
  };
}

/** `type {urn:shop}Order`, or for an anonymous type `type in complexType {urn:shop}Order, element line`. */
function typeKey({ name, node }: ComplexTypeComponent): string {
  if (name) return `type ${name}`;
  const steps: string[] = [];
  for (let at = node; at?.parent && at.kind !== 'redefine'; at = at.parent) {
    if (at.isGlobal || at.kind === 'element') steps.unshift(`${at.kind} ${declaredName(at)}`);
  }
  return `type in ${steps.join(', ')}`;
}

function groupsOf(property: PropertyOutline): readonly NamedGroup[] {
  if (property.kind === 'attribute') return property.use.groups;
  if (property.kind !== 'elements') return [];
  const [first, ...others] = property.parts;
  return first?.groups.filter((group) => others.every((part) => part.groups.includes(group))) ?? [];
}

function describeGroup({ name, node }: NamedGroup, known: Map<SchemaNode, DescribedGroup>): DescribedGroup {
  return getOrAdd(known, node, () => ({
    kind: node.kind as DescribedGroup['kind'],
    name,
    ...notesOf([node]),
  }));
}

function describeSimpleType({ name, type, node }: GlobalSimpleType): DescribedSimpleType {
  const nodes = node.children[0].children.filter(({ kind }) => kind === 'enumeration');
  const values = (type.facets.enumeration ?? []).map(
    (value, index) => [String(value), notesOf([nodes[index]])] as const,
  );
  return { name: name.localName, type, values: new Map(values), ...notesOf([node]) };
}

function notesOf(nodes: readonly (SchemaNode | undefined)[]): Notes {
  return { documentation: documentationOf(nodes), appinfo: appinfoOf(nodes) };
}

/** The `xs:documentation` of the first of the nodes that has any. */
function documentationOf(nodes: readonly (SchemaNode | undefined)[]): string | undefined {
  for (const node of nodes) {
    const text = node && plainDocumentation(node.documentation);
    if (text) return text;
  }
  return undefined;
}
