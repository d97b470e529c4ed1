import { builtInType } from '../../datatypes/built-in.js';
import { convert } from '../../datatypes/conversions.js';
import type { ItemType } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import type { Annotation } from '../annotation.js';
import type { NameOptions, XmlElementOptions, XmlElementRefOptions } from '../property-annotations.js';
import { collectionOf, type CollectionKind } from '../java/types.js';
import type { MappingElement } from './mapping-element.js';
import { readAdapter, readOwnSchemaType, readShape, type TypeNames } from './type-names.js';

/** An `<xml-elements>`: its branches, and the grouping elements that their paths share. */
export function readBranches(choice: MappingElement, types: TypeNames): Annotation[] {
  const elements = choice.children('xml-element');
  if (elements.length === 0) choice.report('<xml-elements> needs an <xml-element>');
  const [group, ...others] = new Set(elements.map((element) => splitPath(element).group));
  if (others.length > 0) choice.report('Branches whose xml-paths have different parents are not supported');
  const branches: Annotation = {
    kind: 'XmlElements',
    value: elements.map((each) => readBranch(each, types)),
  };
  return group ? [branches, { kind: 'XmlPath', value: group }] : [branches];
}

/** The `<xml-element-ref>`s within an element. */
export function readReferences(references: MappingElement, types: TypeNames): Annotation {
  const value = references.children('xml-element-ref').map((reference): XmlElementRefOptions => {
    reference.allow('java-attribute', 'required');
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

function readBranch(element: MappingElement, types: TypeNames): XmlElementOptions {
  element.allow('java-attribute', 'required');
  const type = readBranchType(element, types);
  return {
    ...readName(element),
    ...nameInPath(element, types),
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
  const conversion = convert(item === 'string' ? String : item, builtInType(schemaType));
  return conversion?.adapter ?? conversion?.type ?? schemaType;
}

function splitPath(element: MappingElement): { group: string; last: string | undefined } {
  const path = element.token('xml-path')?.replace(/\/text\(\)$/, '');
  const slash = path?.lastIndexOf('/') ?? -1;
  return { group: path?.slice(0, Math.max(slash, 0)) ?? '', last: path?.slice(slash + 1) };
}

function nameInPath(element: MappingElement, types: TypeNames): NameOptions | undefined {
  const { last } = splitPath(element);
  if (last === undefined) return undefined;
  const xmlns = new Map(Object.entries(types.inPackage.schema.xmlns ?? {}));
  const [name, prefix = '', ...rest] = last.split(':').reverse();
  if (!isNCName(name) || rest.length > 0) {
    return element.report(`The xml-path of a branch must end in a plain element name, not ${quote(last)}`);
  }
  if (prefix && !xmlns.has(prefix)) return element.report(`The prefix ${quote(prefix)} has no <xml-ns>`);
  return { name, namespace: xmlns.get(prefix) };
}
