import type { AnyClass } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import type { Annotation, AnnotationKind } from '../annotation.js';
import { toAdapter, type Adapter } from '../java/adapters.js';
import type { PropertyBinding } from './bindings.js';
import { isPrimitive } from '../java/types.js';
import type { MappingElement } from './mapping-element.js';
import {
  containerOfBranches,
  readBranches,
  readJoinNodes,
  readName,
  readPath,
  readReferenceName,
  readReferences,
} from './read-alternatives.js';
import { readAccessMethods, readIsSet, readTransformation } from './read-methods.js';
import { readNullPolicy, UNSET_IS_NULL } from './read-nulls.js';
import { readAdapter, readContainer, readOwnSchemaType, readShape, type TypeNames } from './type-names.js';
import { typeOf, type JavaShape } from '../java/shapes.js';
import type { XmlElementOptions } from '../property-annotations.js';

type MaybeAnnotation = Annotation | false | undefined;
type Reader = (
  element: MappingElement,
  types: TypeNames,
  owner?: AnyClass,
) => JavaShape & { readonly stated: readonly MaybeAnnotation[] };

/** What a further mapping of a property may say. The first one says how the property is reached. */
const IN_ADDITIONAL_PATH =
  /^(Access|Xml(Attribute|Element|Value|Path|TypeAdapter|SchemaType|ReadOnly|WriteOnly|CDATA|List|IDREF))$/;

/** The children of `<java-attributes>`. */
const READERS: Readonly<Record<string, Reader>> = {
  'xml-element': readElement,
  'xml-attribute': readAttribute,
  'xml-value': (element, types) =>
    readValue(element, types, [
      { kind: 'XmlValue' },
      marker(element, 'cdata', 'XmlCDATA'),
      nullPolicyOf(element),
    ]),
  'xml-elements': (element, types) =>
    readAlternatives(element, types, [
      readBranches(element, types),
      marker(element, 'xml-idref', 'XmlIDREF'),
    ]),
  'xml-element-refs': (element, types) =>
    readAlternatives(element, types, [
      readReferences(element, types),
      marker(element, 'xml-mixed', 'XmlMixed'),
    ]),
  'xml-element-ref': readElementRef,
  'xml-any-element': readAnyElement,
  'xml-any-attribute': (element) => {
    readContainer(element);
    return { stated: [{ kind: 'XmlAnyAttribute' }, pathOf(element)] };
  },
  'xml-variable-node': readVariableNode,
  'xml-join-nodes': (element, types) => ({
    ...readShape(element, types),
    stated: [{ kind: 'XmlJoinNodes', value: readJoinNodes(element) }],
  }),
  'xml-transformation': (element, types, owner) => ({ stated: [readTransformation(element, owner, types)] }),
  'xml-inverse-reference': (element, types) => ({
    ...readShape(element, types),
    stated: [{ kind: 'XmlInverseReference', mappedBy: element.required('mapped-by') }],
  }),
  'xml-transient': (element) => ({
    stated: [{ kind: element.flag('xml-location') ? 'XmlLocation' : 'XmlTransient' }],
  }),
  'xml-java-type-adapter': (element, types) => {
    const adapter = types.adapterOf(element);
    return { stated: [adapter && { kind: 'XmlTypeAdapter', value: adapter }] };
  },
};

export function propertyElements(javaType: MappingElement): MappingElement[] {
  return javaType.items('java-attributes', ...Object.keys(READERS));
}

/** `owner` is the class, unless it is a dynamic type. */
export function readProperty(
  element: MappingElement,
  name: string,
  owner: AnyClass | undefined,
  types: TypeNames,
): PropertyBinding {
  const { origin } = element;
  const { stated, collection, item, key } = READERS[element.name](element, types, owner);
  // JavaScript reaches a field and an accessor alike, and user properties are for customizers.
  element.allow('xml-accessor-type');
  element.child('xml-properties')?.dismiss();
  const common = [
    marker(element, 'read-only', 'XmlReadOnly'),
    marker(element, 'write-only', 'XmlWriteOnly'),
    readAccessMethods(element, name, owner),
  ];
  const annotations = [...stated, ...common].filter((each) => !!each).map((each) => ({ origin, ...each }));
  const hasPolicy = annotations.some(({ kind }) => kind === 'XmlNullPolicy');
  const [isSetPolicy] = hasPolicy ? element.children('xml-is-set-null-policy') : [];
  return { collection, item, key, origin, annotations, isSet: isSetPolicy && readIsSet(isSetPolicy, owner) };
}

function readElement(element: MappingElement, types: TypeNames): ReturnType<Reader> {
  if (element.flag('xml-location')) {
    element.allow('name', 'type');
    return { stated: [{ kind: 'XmlLocation' }] };
  }
  const nillable = element.flag('nillable');
  const isAlwaysThere = isPrimitive(element.token('type') ?? '') && !readContainer(element) && !nillable;
  const required = element.statedFlag('required') ?? (isAlwaysThere || undefined);
  const defaultValue = element.string('default-value');
  const path = pathOf(element);
  // As in MOXy, a path says everything about the place, and wins over a name and a wrapper.
  const [wrapper, wrapperNulls] = wrapperOf(element);
  const inverse = element.child('xml-inverse-reference');
  inverse?.allow('java-attribute', 'type', 'container-type');
  const writesNil = nillable && !element.flag('xml-list');
  return readValue(element, types, [
    { kind: 'XmlElement', ...readName(element), required, nillable, defaultValue },
    path ?? wrapper,
    inverse && { kind: 'XmlInverseReference', mappedBy: inverse.required('mapped-by') },
    nullPolicyOf(element) ?? (writesNil ? UNSET_IS_NULL : !path && wrapperNulls),
    marker(element, 'cdata', 'XmlCDATA'),
    ...valueMarkers(element),
  ]);
}

function readAttribute(element: MappingElement, types: TypeNames): ReturnType<Reader> {
  // As in MOXy, a path says everything about the place, even that it is no attribute.
  const kind = readPath(element)?.endsWith('text()') ? 'XmlElement' : 'XmlAttribute';
  return readValue(element, types, [
    { kind, ...readName(element), required: element.statedFlag('required') },
    pathOf(element),
    nullPolicyOf(element),
    ...valueMarkers(element),
  ]);
}

function readValue(
  element: MappingElement,
  types: TypeNames,
  stated: readonly MaybeAnnotation[],
): ReturnType<Reader> {
  const adapter = readAdapter(element, types);
  const schemaType = readOwnSchemaType(element, types);
  return {
    ...readShape(element, types, adapter),
    stated: [
      ...stated,
      adapter && { kind: 'XmlTypeAdapter', value: adapter },
      schemaType && { kind: 'XmlSchemaType', name: schemaType },
    ],
  };
}

function readAlternatives(
  element: MappingElement,
  types: TypeNames,
  stated: readonly MaybeAnnotation[],
): ReturnType<Reader> {
  const adapter = readAdapter(element, types) ?? readDomHandler(element, types);
  return {
    collection: readContainer(element) ?? containerOfBranches(element),
    stated: [...stated, ...wrapperOf(element), adapter && { kind: 'XmlTypeAdapter', value: adapter }],
  };
}

function readElementRef(element: MappingElement, types: TypeNames): ReturnType<Reader> {
  const reference: Annotation = {
    kind: 'XmlElementRef',
    ...readReferenceName(element),
    required: element.statedFlag('required'),
  };
  const adapter = readAdapter(element, types);
  return {
    ...readShape(element, types),
    stated: [
      reference,
      marker(element, 'xml-mixed', 'XmlMixed'),
      ...wrapperOf(element),
      adapter && { kind: 'XmlTypeAdapter', value: adapter },
    ],
  };
}

/** A DomHandler turns unknown elements into values of the program's own, which here is an adapter's job. */
function readDomHandler(element: MappingElement, types: TypeNames): Adapter | undefined {
  const name = element.name === 'xml-any-element' ? element.token('dom-handler') : undefined;
  if (name === undefined) return undefined;
  return (
    toAdapter(types.entry(name)) ??
    element.report(`The registry has no adapter ${quote(name)} to stand for this dom-handler`)
  );
}

function readAnyElement(element: MappingElement, types: TypeNames): ReturnType<Reader> {
  const references = element.child('xml-element-refs');
  references?.allow('java-attribute');
  return readAlternatives(element, types, [
    { kind: 'XmlAnyElement', lax: element.flag('lax') },
    references && readReferences(references, types),
    marker(element, 'xml-mixed', 'XmlMixed') || (references && marker(references, 'xml-mixed', 'XmlMixed')),
    pathOf(element),
  ]);
}

function readVariableNode(element: MappingElement, types: TypeNames): ReturnType<Reader> {
  const attribute = element.statedFlag('isAttribute');
  const attributeName = element.token('java-variable-attribute');
  const adapter = readAdapter(element, types);
  return {
    ...readShape(element, types, adapter),
    stated: [
      { kind: 'XmlVariableNode', attributeName, attribute, required: element.statedFlag('required') },
      element.flag('nillable') && { kind: 'XmlNullPolicy', nullRepresentationForXml: 'xsiNil' },
      pathOf(element),
      ...wrapperOf(element),
      adapter && { kind: 'XmlTypeAdapter', value: adapter },
    ],
  };
}

function valueMarkers(element: MappingElement): MaybeAnnotation[] {
  // Binary data is always inline, and its media type is in no document.
  element.allow('xml-inline-binary-data', 'xml-mime-type');
  return [
    marker(element, 'xml-id', 'XmlID'),
    marker(element, 'xml-key', 'XmlKey'),
    marker(element, 'xml-idref', 'XmlIDREF'),
    marker(element, 'xml-list', 'XmlList'),
  ];
}

function marker(element: MappingElement, flag: string, kind: AnnotationKind): MaybeAnnotation {
  return element.flag(flag) && ({ kind } as Annotation);
}

function pathOf(element: MappingElement): Annotation | undefined {
  const value = readPath(element);
  return value === undefined ? undefined : { kind: 'XmlPath', value };
}

function nullPolicyOf(element: MappingElement): Annotation | undefined {
  const policy = element.child('xml-null-policy', 'xml-is-set-null-policy');
  return policy && readNullPolicy(policy);
}

/** The wrapper, and the policy by which a nillable one stands for an unset list. */
function wrapperOf(element: MappingElement): [wrapper?: Annotation, nulls?: MaybeAnnotation] {
  const wrapper = element.child('xml-element-wrapper');
  if (!wrapper) return [];
  const nillable = wrapper.flag('nillable');
  const options = { ...readName(wrapper), nillable, required: wrapper.flag('required') };
  return [{ kind: 'XmlElementWrapper', ...options }, nillable && UNSET_IS_NULL];
}

function isOnlyNillable(annotation: Annotation): boolean {
  return annotation.kind === 'XmlNullPolicy' && annotation.nullRepresentationForXml === undefined;
}

/** A second or later mapping of one property, as an annotation that stands beside the first. */
export function asAdditionalPath(
  element: MappingElement,
  binding: PropertyBinding,
  name: string,
  first: PropertyBinding,
): Annotation[] {
  const of = <Kind extends AnnotationKind>(kind: Kind): Annotation<Kind> | undefined =>
    binding.annotations.find((each) => each.kind === kind) as Annotation<Kind> | undefined;
  const odd = binding.annotations.find(
    (each) => !IN_ADDITIONAL_PATH.test(each.kind) && !isOnlyNillable(each),
  );
  if (odd) {
    return (
      element.report(`A further mapping of ${quote(name)} cannot have what ${odd.kind} stands for`) ?? []
    );
  }
  if (first.annotations.some(({ kind }) => kind === 'XmlIDREF') !== !!of('XmlIDREF')) {
    return element.report(`Either all mappings of ${quote(name)} have xml-idref, or none has`) ?? [];
  }
  const node: XmlElementOptions | undefined = of('XmlAttribute') ?? of('XmlElement');
  const own = node ? `${of('XmlAttribute') ? '@' : ''}${node.name ?? name}` : 'text()';
  const type = binding.item && typeOf(binding);
  const annotation: Annotation = {
    kind: 'XmlAdditionalPath',
    origin: element.origin,
    value: of('XmlPath')?.value ?? own,
    namespace: of('XmlPath') ? undefined : node?.namespace,
    ...(type && { type }),
    ...(of('XmlSchemaType') && { schemaType: of('XmlSchemaType')?.name }),
    ...{ required: node?.required, nillable: node?.nillable, defaultValue: node?.defaultValue },
    adapter: of('XmlTypeAdapter')?.value,
    readOnly: !!of('XmlReadOnly'),
    writeOnly: !!of('XmlWriteOnly'),
    cdata: !!of('XmlCDATA'),
    list: !!of('XmlList'),
  };
  return [annotation];
}
