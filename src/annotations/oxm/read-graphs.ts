import type { Annotation } from '../annotation.js';
import type { AttributeNode, SubgraphOptions } from '../class-annotations.js';
import type { MappingElement } from './mapping-element.js';
import type { TypeNames } from './type-names.js';

/** The named object graphs of a `<java-type>`. */
export function readGraphs(javaType: MappingElement, types: TypeNames): Annotation[] {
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
