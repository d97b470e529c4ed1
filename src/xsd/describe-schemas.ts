import type { Annotation } from '../annotations/annotation.js';
import type { ClassDefinition, PropertyDefinition } from '../annotations/class-definition.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { XmlNode } from '../xml/node.js';
import type { ComplexTypeComponent, NamedGroup, SchemaSet, SimpleTypeComponent } from './components.js';
import { appinfoOf, nodesOf } from './customizations.js';
import { documentationOf } from './documentation.js';
import type { SchemaNode } from './documents/schema-node.js';
import { membersByPackage, type PackageMembers } from './emit/package-definition.js';
import { NameSpace } from './names.js';
import { planSchemas } from './passes/index.js';
import { ownProperties, type TypePlan, type Naming, type PackagePlan, type PropertyPlan } from './plan.js';
import { declaredName } from './resolve/scope.js';
import { definitionsOf } from './to-definitions.js';

export type { Naming } from './plan.js';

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
  /** Tells its type by XML names alone, so it is the same whatever other schemas are read beside. */
  readonly key: string;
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
  readonly type: SimpleType;
  /** By the text of each value that it enumerates. */
  readonly values: ReadonlyMap<string, Notes>;
}

/**
 * The classes of `toDefinitions`, by package, with all else that a code generator wants to know. Read the schemas
 * with the option `documentation`.
 */
export function describeSchemas(schemas: SchemaSet, naming?: Naming): DescribedPackage[] {
  const plan = planSchemas(schemas, naming);
  const definitions = new Map(definitionsOf(plan).map((definition) => [definition.name, definition]));
  const groups = new Map<SchemaNode, DescribedGroup>();
  // An anonymous type that was redefined stands at the same place as its successor.
  const keys = new NameSpace();
  const describePackage = ([{ name, namespace, registry }, members]: [
    PackagePlan,
    PackageMembers,
  ]): DescribedPackage => ({
    name,
    namespace,
    schema: definitions.get(registry)!.annotations[0] as Annotation<'XmlSchema'>,
    classes: members.classes.map((each) => ({
      ...describeClass(each, definitions.get(each.name)!, groups),
      key: keys.claim(typeKey(each.type), ' again'),
    })),
    registry: definitions.get(registry)!,
    simpleTypes: members.simpleTypes.map(describeSimpleType),
    ...notesOf(schemas.documents.filter(({ document }) => document.targetNamespace === namespace)),
  });
  return [...membersByPackage(plan)].map(describePackage);
}

function describeClass(
  plan: TypePlan,
  definition: ClassDefinition,
  groups: Map<SchemaNode, DescribedGroup>,
): Omit<DescribedClass, 'key'> {
  const own = new Map(ownProperties(plan).map((property) => [property.name, property]));
  const properties = definition.properties.map((each): DescribedProperty => {
    const property = own.get(each.name);
    if (!property) return { ...each, ...notesOf([]), groups: [], keys: new Map() };
    const keys = property.kind === 'elements' && property.keyed ? [...property.keys.values()] : [];
    const nodes = nodesOf(property);
    return {
      ...each,
      appinfo: appinfoOf(nodes),
      documentation: documentationOf(nodes.filter((node) => node !== plan.type.node)),
      groups: groupsOf(property).map((group) => describeGroup(group, groups)),
      keys: new Map(keys.map(({ name, leaves: [leaf] }) => [name, notesOf([leaf.node, leaf.term.node])])),
    };
  });
  return { ...definition, properties, ...notesOf([plan.type.node, (plan.type.element ?? plan.root)?.node]) };
}

/** `type {urn:shop}Order`, or for an anonymous type `type in complexType {urn:shop}Order, element line`. */
function typeKey({ name, node }: ComplexTypeComponent): string {
  if (name) return `type ${name}`;
  const steps: string[] = [];
  for (let at = node!; at.parent && at.kind !== 'redefine'; at = at.parent) {
    if (at.isGlobal || at.kind === 'element') steps.unshift(`${at.kind} ${declaredName(at)}`);
  }
  return `type in ${steps.join(', ')}`;
}

function groupsOf(property: PropertyPlan): readonly NamedGroup[] {
  if (property.kind === 'attribute') return property.use.groups;
  if (property.kind !== 'elements') return [];
  const [first, ...others] = property.parts;
  return first?.groups.filter((group) => others.every((part) => part.groups.includes(group))) ?? [];
}

function describeGroup({ name, node }: NamedGroup, known: Map<SchemaNode, DescribedGroup>): DescribedGroup {
  if (!known.has(node)) {
    known.set(node, { kind: node.kind as DescribedGroup['kind'], name, ...notesOf([node]) });
  }
  return known.get(node)!;
}

function describeSimpleType({ type, node }: SimpleTypeComponent): DescribedSimpleType {
  const nodes = node!.children[0].children.filter(({ kind }) => kind === 'enumeration');
  const values = (type.facets.enumeration ?? []).map(
    (value, index) => [String(value), notesOf([nodes[index]])] as const,
  );
  return { type, values: new Map(values), ...notesOf([node]) };
}

function notesOf(nodes: readonly (SchemaNode | undefined)[]): Notes {
  return { documentation: documentationOf(nodes), appinfo: appinfoOf(nodes) };
}
