import type { ObjectOperation } from '../annotations/property-annotations.js';
import type { XmlNode } from '../xml/node.js';
import type { SchemaNode } from './documents/schema-node.js';
import { firstLeaf, type PropertyOutline } from './outline.js';

// What XJC and its plugins read from the xs:appinfo of a schema.

type Nodes = readonly (SchemaNode | undefined)[];

const JAXB = /^(http:\/\/java\.sun\.com|https:\/\/jakarta\.ee)\/xml\/ns\/jaxb$/;
const PLUGIN =
  /^(?:http:\/\/jaxb2-commons\.dev\.java\.net\/(?:basic\/)?|urn:jaxb\.jvnet\.org:plugin:)([\w-]+)$/;
/** The one plugin whose new namespace does not end in its name. */
const BASIC_PLUGIN = 'urn:jaxb.jvnet.org:plugin';
const OPERATIONS: ReadonlyArray<readonly [plugin: string, ObjectOperation]> = [
  ['copyable', 'copy'],
  ['mergeable', 'merge'],
  ['equals', 'equals'],
  ['hashCode', 'hashCode'],
  ['toString', 'toString'],
];

export function isJaxb({ name }: XmlNode, kind: string): boolean {
  return name.localName === kind && JAXB.test(name.namespace);
}

/** The elements of an `xs:appinfo` that are meant for one plugin of XJC, under its old namespace or its new one. */
export function addressedTo(plugin: string, appinfo: readonly XmlNode[]): XmlNode[] {
  return appinfo.filter((xml) => pluginOf(xml) === plugin);
}

export function pluginOf({ name: { namespace } }: XmlNode): string | undefined {
  return namespace === BASIC_PLUGIN ? 'basic' : PLUGIN.exec(namespace)?.[1];
}

/** The name that the first `jaxb:class` or `jaxb:property` on any of the nodes gives. */
export function customName(nodes: Nodes, kind: 'class' | 'property'): string | undefined {
  return (
    appinfoOf(nodes)
      .find((xml) => isJaxb(xml, kind))
      ?.attribute('name')
      ?.trim() || undefined
  );
}

/** The name that a `jaxb:package` gives in the `xs:schema` element of a document. */
export function customPackage(schema: SchemaNode): string | undefined {
  const bindings = schema.appinfo.find((xml) => isJaxb(xml, 'schemaBindings'));
  return (
    bindings
      ?.elements()
      .find((xml) => isJaxb(xml, 'package'))
      ?.attribute('name')
      ?.trim() || undefined
  );
}

/** The operations that `basic:ignored`, `copyable:ignored` and the like take a property out of. */
export function ignoredOperations(nodes: Nodes): 'all' | ObjectOperation[] {
  if (!nodes.some(isAnnotated)) return [];
  const ignored = appinfoOf(nodes).filter(({ name }) => name.localName === 'ignored');
  const ignores = (plugin: string): boolean => addressedTo(plugin, ignored).length > 0;
  if (ignores('basic')) return 'all';
  return OPERATIONS.filter(([plugin]) => ignores(plugin)).map(([, operation]) => operation);
}

export function appinfoOf(nodes: Nodes): XmlNode[] {
  return nodes.some(isAnnotated) ? [...new Set(nodes)].flatMap((node) => node?.appinfo ?? []) : [];
}

function isAnnotated(node: SchemaNode | undefined): boolean {
  return node !== undefined && node.annotations.length + node.customizations.length > 0;
}

/** Where the schema may say something about a property, the most specific place first. */
export function nodesOf(property: PropertyOutline): Nodes {
  if (property.kind === 'attribute') return [property.use.node, property.use.attribute.node];
  if (property.kind === 'anyAttribute') return [property.wildcard.node];
  if (property.kind === 'text' || property.mixed) {
    const { node } = property.owner.type;
    const derivation = node?.child('simpleContent', 'complexContent');
    return [derivation?.children[0], derivation, node];
  }
  if (property.keyed) return property.parts.map((part) => (part.kind === 'leaf' ? undefined : part.node));
  const { node, term } = firstLeaf(property);
  return [node, term.node];
}
