import { builtInType } from '../../datatypes/built-in.js';
import { convert } from '../../datatypes/conversions.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import type { Annotation } from '../annotation.js';
import type {
  NameOptions,
  XmlElementRefOptions,
  XmlElementsBranch,
  XmlJoinNode,
} from '../property-annotations.js';
import { collectionOf, type CollectionKind } from '../java/types.js';
import type { MappingElement } from './mapping-element.js';
import { readAdapter, readOwnSchemaType, readShape, type TypeNames } from './type-names.js';

/** An `<xml-elements>`. Its `<xml-join-nodes>`, if it has any, belong to its branches in order. */
export function readBranches(choice: MappingElement, types: TypeNames): Annotation {
  const elements = choice.children('xml-element');
  const joins = choice.children('xml-join-nodes');
  if (elements.length === 0) choice.report('<xml-elements> needs an <xml-element>');
  if (joins.length > 0 && joins.length !== elements.length) {
    choice.report('<xml-elements> needs one <xml-join-nodes> for each <xml-element>, or none');
  }
  // MOXy passes this over, and writes an element for each item.
  choice.allow('xml-list');
  const joinNodes = joins.map((each) => (each.allow('java-attribute', 'type'), readJoinNodes(each)));
  const value = elements.map((each, index) => ({
    ...readBranch(each, types),
    ...(joinNodes[index] && { joinNodes: joinNodes[index] }),
  }));
  return { kind: 'XmlElements', value };
}

export function readJoinNodes(joins: MappingElement): XmlJoinNode[] {
  return joins.children('xml-join-node').map((node) => ({
    xmlPath: node.required('xml-path'),
    referencedXmlPath: node.required('referenced-xml-path'),
  }));
}

/** The `<xml-element-ref>`s within an element. */
export function readReferences(references: MappingElement, types: TypeNames): Annotation {
  const value = references.children('xml-element-ref').map((reference): XmlElementRefOptions => {
    reference.allow('java-attribute', 'required', 'xml-accessor-type');
    reference.child('xml-properties')?.dismiss();
    const { item } = readShape(reference, types);
    return { ...readReferenceName(reference), ...(item && { type: item }) };
  });
  return { kind: 'XmlElementRefs', value };
}

/** Files often give the container on a branch, and `<xml-element-refs>` has no attribute for it. */
export function containerOfBranches(alternatives: MappingElement): CollectionKind | undefined {
  if (alternatives.name === 'xml-any-element') return undefined;
  const branches = alternatives.children(alternatives.name.slice(0, -1));
  return branches.map((branch) => collectionOf(branch.token('container-type') ?? '')).find(Boolean);
}

/** For a reference, unlike an element, an empty namespace is the default and says nothing. */
export function readReferenceName(reference: MappingElement): NameOptions {
  return { name: reference.token('name'), namespace: reference.token('namespace') };
}

export function readName(element: MappingElement): NameOptions {
  return { name: element.token('name'), namespace: element.string('namespace') };
}

/** MOXy passes over a slash at either end of a path. */
export function readPath(element: MappingElement): string | undefined {
  return element.token('xml-path')?.replace(/^\/(?=[^/])|(?<=[^/])\/$/g, '');
}

function readBranch(element: MappingElement, types: TypeNames): XmlElementsBranch {
  // MOXy passes these over on a branch.
  element.allow('required', 'cdata', 'xml-list', 'read-only', 'write-only');
  element.allow('xml-accessor-type', 'xml-inline-binary-data', 'xml-mime-type');
  element.child('xml-properties')?.dismiss();
  element.child('xml-null-policy')?.dismiss();
  const { name, namespace } = readName(element);
  const [attribute, path] = [element.token('java-attribute'), readPath(element)];
  const type = readBranchType(element, types);
  return {
    ...(path === undefined ? { name: name ?? attribute, namespace } : { path }),
    nillable: element.flag('nillable'),
    defaultValue: element.string('default-value'),
    ...(type && { type }),
  };
}

function readBranchType(element: MappingElement, types: TypeNames): ItemType | undefined {
  const adapter = readAdapter(element, types);
  const { item, collection } = readShape(element, types, adapter);
  if (collection && !element.token('container-type')) {
    element.report('The type of a branch is that of one value');
  }
  const schemaType = readOwnSchemaType(element, types);
  if (adapter || schemaType === undefined) return item;
  const conversion = convert(
    item === 'string' ? String : item,
    typeof schemaType === 'string' ? builtInType(schemaType) : schemaType,
  );
  return conversion?.adapter ?? conversion?.type ?? schemaType;
}
