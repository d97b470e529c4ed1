import type { AnyClass } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import type { Annotation } from '../annotation.js';
import type { AttributeNode, SubgraphOptions } from '../class-annotations.js';
import { functionNamed } from '../java/transformers.js';
import { overlay } from '../layered-helper.js';
import { isClass } from '../registry.js';
import type { ClassBinding, PropertyBinding } from './bindings.js';
import type { MappingElement } from './mapping-element.js';
import { readName, readPath } from './read-alternatives.js';
import { readFactory, readVirtualMethods } from './read-methods.js';
import { readNullDefaults } from './read-nulls.js';
import { readAccessorRules, readNameTransformer } from './read-package.js';
import { asAdditionalPath, propertyElements, readProperty } from './read-property.js';
import { readAdapter, type TypeNames } from './type-names.js';

/** Lays what a `<java-type>` says over what earlier files have put in the binding. */
export function readClass(javaType: MappingElement, binding: ClassBinding, types: TypeNames): void {
  const owner = types.suppliedClass(binding.name);
  javaType.allow('xml-inline-binary-data');
  javaType.child('xml-properties')?.dismiss();
  binding.annotations = overlay(binding.annotations, readAnnotations(javaType, owner, types));
  readBase(javaType, binding, owner, types);
  binding.namingStrategy = readNameTransformer(javaType, types) ?? binding.namingStrategy;
  const extractor = javaType.child('xml-class-extractor');
  if (extractor) {
    binding.extractClass = functionNamed(
      types.registry,
      extractor.required('class'),
      'extractClassFromRow',
      extractor,
    );
  }
  const virtual = javaType.child('xml-virtual-access-methods');
  if (virtual) binding.virtual = readVirtualMethods(virtual, owner);
  readNullDefaults(javaType, binding);
  readProperties(javaType, binding, owner, types);
}

function readAnnotations(
  javaType: MappingElement,
  owner: AnyClass | undefined,
  types: TypeNames,
): Annotation[] {
  const root = javaType.child('xml-root-element');
  const type = javaType.child('xml-type');
  const seeAlso = javaType.child('xml-see-also');
  const node = javaType.token('xml-discriminator-node');
  const value = javaType.string('xml-discriminator-value');
  const { accessorType, accessorOrder } = readAccessorRules(javaType);
  const adapter = readAdapter(javaType, types);
  const stated: (Annotation | false | undefined)[] = [
    root && { kind: 'XmlRootElement', origin: root.origin, ...readName(root) },
    type && readType(type, owner, types),
    seeAlso && {
      kind: 'XmlSeeAlso',
      value: words(seeAlso.text()).map((name) => types.classNamed(name, seeAlso)),
    },
    accessorType && { kind: 'XmlAccessorType', value: accessorType },
    accessorOrder && { kind: 'XmlAccessorOrder', value: accessorOrder },
    node !== undefined && { kind: 'XmlDiscriminatorNode', value: node },
    value !== undefined && { kind: 'XmlDiscriminatorValue', value },
    javaType.flag('xml-transient') && { kind: 'XmlTransient' },
    adapter && { kind: 'XmlTypeAdapter', value: adapter },
    ...readGraphs(javaType, types),
  ];
  return stated.filter((each) => !!each).map((each) => ({ origin: javaType.origin, ...each }));
}

function readType(type: MappingElement, owner: AnyClass | undefined, types: TypeNames): Annotation {
  const order = type.string('prop-order');
  return {
    kind: 'XmlType',
    origin: type.origin,
    name: type.string('name'),
    namespace: type.string('namespace'),
    propOrder: order === undefined ? undefined : words(order),
    factory: readFactory(type, owner, types),
  };
}

function readBase(
  javaType: MappingElement,
  binding: ClassBinding,
  owner: AnyClass | undefined,
  types: TypeNames,
): void {
  const name = javaType.token('super-type');
  if (name === undefined) return;
  const isRoot = name === 'java.lang.Object';
  const base = isRoot ? Function.prototype : types.classNamed(name, javaType);
  if (!isRoot) binding.base = types.fullName(name);
  if (!owner || typeof base !== 'function') return;
  const skipped: AnyClass[] = [];
  for (
    let each = Object.getPrototypeOf(owner) as AnyClass;
    each !== base;
    each = Object.getPrototypeOf(each) as AnyClass
  ) {
    if (!isClass(each)) {
      return javaType.report(`The super-type ${quote(name)} is not the class that ${owner.name} extends`);
    }
    if (types.isMapped(types.fullName(each.name))) {
      return javaType.report(
        `The super-type ${quote(name)} skips ${each.name}, which is mapped; a class has one mapping`,
      );
    }
    skipped.push(each);
  }
  binding.skipped = skipped;
}

function readProperties(
  javaType: MappingElement,
  { properties }: ClassBinding,
  owner: AnyClass | undefined,
  types: TypeNames,
): void {
  const elements = propertyElements(javaType);
  const isAdapter = ({ name }: MappingElement): boolean => name === 'xml-java-type-adapter';
  const placed = new Set<string>();
  for (const element of elements.filter((each) => !isAdapter(each))) {
    const name = element.required('java-attribute');
    const [binding, earlier] = [readProperty(element, name, owner, types), properties.get(name)];
    if (earlier && name && placed.has(name)) {
      const annotations = [...earlier.annotations, ...asAdditionalPath(element, binding, name, earlier)];
      properties.set(name, { ...earlier, annotations });
    } else properties.set(name, keepingType(withRepeats(binding, element, elements), earlier));
    placed.add(name);
  }
  for (const element of elements.filter(isAdapter)) {
    const name = element.required('java-attribute');
    const adapted = readProperty(element, name, owner, types);
    const earlier = properties.get(name);
    const annotations = overlay(earlier?.annotations ?? [], adapted.annotations);
    properties.set(name, { ...(earlier ?? adapted), annotations });
  }
}

/**
 * For a list at `link/@href`, MOXy writes a `link` for each item. Here that takes `xml-list="false"`, because stored
 * documents have the items in one attribute. The element cannot repeat if the class maps more of it, or maps the
 * property twice.
 */
function withRepeats(
  binding: PropertyBinding,
  own: MappingElement,
  all: readonly MappingElement[],
): PropertyBinding {
  const [, parent] = /^(.*[^.])\/@[^/\]]+$/s.exec(readPath(own) ?? '') ?? [];
  if (
    parent === undefined ||
    !/^xml-(element|attribute)$/.test(own.name) ||
    own.statedFlag('xml-list') !== false
  ) {
    return binding;
  }
  const isInTheWay = (other: MappingElement): boolean =>
    `${readPath(other) ?? other.token('name') ?? other.token('java-attribute')}/`.startsWith(`${parent}/`) ||
    other.token('java-attribute') === own.token('java-attribute');
  if (all.some((other) => other !== own && other.name !== 'xml-java-type-adapter' && isInTheWay(other))) {
    return binding;
  }
  const annotations = binding.annotations.map((each) =>
    each.kind === 'XmlPath' ? { ...each, repeated: true } : each,
  );
  return { ...binding, annotations };
}

/** A later file that gives no type for a property keeps the type that an earlier file gave. */
function keepingType(later: PropertyBinding, earlier: PropertyBinding | undefined): PropertyBinding {
  if (!earlier) return later;
  const { collection = earlier.collection, item = earlier.item, key = earlier.key } = later;
  const isRetyped = later.item !== undefined || later.annotations.some(isSchemaType);
  const kept = isRetyped ? [] : earlier.annotations.filter(isSchemaType);
  return { ...later, collection, item, key, annotations: [...later.annotations, ...kept] };
}

function isSchemaType({ kind }: Annotation): boolean {
  return kind === 'XmlSchemaType';
}

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** The named object graphs of a `<java-type>`. */
function readGraphs(javaType: MappingElement, types: TypeNames): Annotation[] {
  return javaType.items('xml-named-object-graphs', 'xml-named-object-graph').map((graph) => ({
    kind: 'XmlNamedObjectGraph',
    origin: graph.origin,
    name: graph.string('name'),
    attributeNodes: readNodes(graph),
    subgraphs: graph.children('xml-named-subgraph').map((each) => readSubgraph(each, types)),
    subclassSubgraphs: graph.children('xml-named-subclass-graph').map((each) => readSubgraph(each, types)),
  }));
}

function readSubgraph(subgraph: MappingElement, types: TypeNames): SubgraphOptions {
  const type = subgraph.token('type');
  return {
    name: subgraph.string('name'),
    type: type === undefined ? undefined : types.classNamed(type, subgraph),
    attributeNodes: readNodes(subgraph),
  };
}

function readNodes(graph: MappingElement): AttributeNode[] {
  return graph.children('xml-named-attribute-node').map((node) => {
    const name = node.required('name');
    const subgraph = node.string('subgraph');
    return subgraph ? { name, subgraph } : name;
  });
}
