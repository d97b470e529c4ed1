import type { AnnotationKind, AnnotationOptions } from './annotation.js';

/** The form of an option: enough to check it, and to read it from a mapping file. */
export type OptionForm =
  | 'string'
  | 'boolean'
  | 'number'
  | 'strings'
  | 'type'
  | 'class'
  | 'classes'
  | 'adapter'
  | 'adapters'
  | 'function'
  /** A structure that the annotation's mapping rule checks. */
  | 'nested'
  | readonly string[];

export interface Definition<Options = Record<string, unknown>> {
  readonly on: 'class' | 'property' | 'both';
  /** It says where in the document the property stands, so a later layer's placement replaces it. */
  readonly places?: true;
  readonly repeatable?: true;
  readonly options: { readonly [Name in keyof Options]-?: OptionForm };
}

const NAME = { name: 'string', namespace: 'string' } as const;
const OCCURRENCE = { required: 'boolean', minOccurs: 'number', maxOccurs: 'number' } as const;
const LIST = { ...OCCURRENCE, list: 'boolean' } as const;
const VALUE = { defaultValue: 'string', fixed: 'string' } as const;
const TRAITS = { ...VALUE, nillable: 'boolean', block: 'strings', constraints: 'nested' } as const;
const WILDCARD = {
  namespaces: 'strings',
  notNamespaces: 'strings',
  processContents: ['strict', 'lax', 'skip'],
} as const;
const FORM = ['qualified', 'unqualified'];
const ACCESSOR_TYPE = ['publicMember', 'field', 'property', 'none'];
const ACCESSOR_ORDER = ['undefined', 'alphabetical'];

const onClass = <const Options>(options: Options): { on: 'class'; options: Options } => ({
  on: 'class',
  options,
});
const onProperty = <const Options>(options: Options): { on: 'property'; options: Options } => ({
  on: 'property',
  options,
});
const placement = <const Options>(options: Options): { on: 'property'; places: true; options: Options } => ({
  ...onProperty(options),
  places: true,
});

/** Every annotation: where it may stand, and its options. */
export const DEFINITIONS: { readonly [Kind in AnnotationKind]: Definition<AnnotationOptions[Kind]> } = {
  XmlRootElement: onClass({ ...NAME, ...TRAITS, abstract: 'boolean', substitutionGroup: 'nested' }),
  XmlType: onClass({
    ...NAME,
    propOrder: 'strings',
    factory: 'function',
    abstract: 'boolean',
    block: 'strings',
    restricts: 'class',
    content: 'string',
  }),
  XmlAccessorType: onClass({ value: ACCESSOR_TYPE }),
  XmlAccessorOrder: onClass({ value: ACCESSOR_ORDER }),
  XmlSeeAlso: onClass({ value: 'classes' }),
  XmlDiscriminatorNode: onClass({ value: 'string' }),
  XmlDiscriminatorValue: onClass({ value: 'string' }),
  XmlClassExtractor: onClass({ value: 'function' }),
  XmlConstructor: onClass({ parameters: 'strings', props: 'boolean', factory: 'function' }),
  XmlSchema: onClass({
    namespace: 'string',
    elementFormDefault: FORM,
    attributeFormDefault: FORM,
    xmlns: 'nested',
    adapters: 'adapters',
    accessorType: ACCESSOR_TYPE,
    accessorOrder: ACCESSOR_ORDER,
    namingStrategy: 'nested',
    seeAlso: 'classes',
    marshalEmptyCollections: 'boolean',
  }),
  XmlRegistry: onClass({ elements: 'nested', attributes: 'nested', simpleTypes: 'nested' }),
  XmlNamedObjectGraph: {
    ...onClass({
      name: 'string',
      attributeNodes: 'nested',
      subgraphs: 'nested',
      subclassSubgraphs: 'nested',
    }),
    repeatable: true,
  },
  QualifiedName: onClass({ value: 'string' }),

  XmlTransient: { on: 'both', places: true, repeatable: true, options: {} },
  XmlTypeAdapter: { on: 'both', options: { value: 'adapter' } },
  Documentation: { on: 'both', options: { value: 'string' } },

  XmlAttribute: placement({ ...NAME, ...VALUE, type: 'type', required: 'boolean' }),
  XmlElement: placement({ ...NAME, ...OCCURRENCE, ...TRAITS, type: 'type' }),
  XmlValue: placement({ type: 'type', required: 'boolean' }),
  XmlPath: placement({ ...OCCURRENCE, ...TRAITS, value: 'string', type: 'type', repeated: 'boolean' }),
  XmlElements: placement({ ...LIST, value: 'nested' }),
  XmlChoice: placement({ ...LIST, value: 'nested' }),
  XmlElementRef: placement({ ...NAME, ...OCCURRENCE, type: 'type' }),
  XmlElementRefs: placement({ ...LIST, value: 'nested' }),
  XmlAnyElement: placement({ ...LIST, ...WILDCARD, lax: 'boolean' }),
  XmlAnyAttribute: placement(WILDCARD),
  XmlMixed: placement({}),
  XmlInverseReference: placement({ mappedBy: 'string', type: 'type' }),
  XmlVariableNode: placement({
    ...OCCURRENCE,
    attributeName: 'string',
    type: 'type',
    qualified: 'boolean',
    attribute: 'boolean',
  }),
  XmlLocation: placement({}),
  XmlJoinNodes: placement({ value: 'nested', type: 'type', required: 'boolean' }),
  XmlTransformation: placement({ fields: 'nested', read: 'function', type: 'type', required: 'boolean' }),
  XmlAdditionalPath: {
    ...onProperty({
      ...{ ...OCCURRENCE, ...TRAITS, value: 'string', namespace: 'string', type: 'type', adapter: 'adapter' },
      ...{ schemaType: 'type', readOnly: 'boolean', writeOnly: 'boolean', cdata: 'boolean', list: 'boolean' },
    }),
    repeatable: true,
  },
  XmlKey: onProperty({}),
  XmlElementWrapper: onProperty({ ...NAME, required: 'boolean', nillable: 'boolean' }),
  XmlList: onProperty({}),
  XmlID: onProperty({}),
  XmlIDREF: onProperty({}),
  XmlCDATA: onProperty({}),
  XmlEnum: onProperty({ value: 'nested', xmlValues: 'nested' }),
  XmlFacets: onProperty({
    length: 'number',
    minLength: 'number',
    maxLength: 'number',
    pattern: 'nested',
    enumeration: 'nested',
    whiteSpace: ['preserve', 'replace', 'collapse'],
    minInclusive: 'nested',
    minExclusive: 'nested',
    maxInclusive: 'nested',
    maxExclusive: 'nested',
    totalDigits: 'number',
    fractionDigits: 'number',
  }),
  XmlSchemaType: onProperty({ name: 'type' }),
  XmlReadOnly: onProperty({}),
  XmlWriteOnly: onProperty({}),
  XmlNullPolicy: onProperty({
    xsiNilRepresentsNull: 'boolean',
    emptyNodeRepresentsNull: 'boolean',
    absentNodeRepresentsNull: 'boolean',
    unsetRepresentsNull: 'boolean',
    nullRepresentationForXml: ['xsiNil', 'emptyNode', 'absentNode'],
  }),
  Nullable: { ...onProperty({ items: 'boolean' }), repeatable: true },
  NonNull: { ...onProperty({ items: 'boolean' }), repeatable: true },
  Ignored: onProperty({ operations: 'strings' }),
  AsJsonObject: onProperty({}),
  Groups: onProperty({ value: 'strings' }),
  DesignType: onProperty({ type: 'type', legacy: 'boolean' }),
  Access: onProperty({ get: 'function', set: 'function', complete: 'function' }),
};

export function definitionOf(kind: string): Definition | undefined {
  return Object.hasOwn(DEFINITIONS, kind) ? (DEFINITIONS[kind as AnnotationKind] as Definition) : undefined;
}
