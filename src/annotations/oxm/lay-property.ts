import type { ValueConstructor } from '../../datatypes/type-reference.js';
import type { Annotation, AnnotationKind } from '../annotation.js';
import { definitionOf, DEFINITIONS } from '../definitions.js';
import { overlay } from '../layered-helper.js';
import type { NullDefaults, PackageBinding, PropertyBinding } from './bindings.js';
import { counterpartOf } from '../java/types.js';
import { UNSET_IS_NULL } from './read-nulls.js';
import {
  declaredType,
  valueClassOf,
  narrows,
  schemaTypeFor,
  shapeOf,
  typeOf,
  type JavaShape,
} from '../java/shapes.js';
import { accessBy } from '../java/members.js';

/** A property as its class has it. */
export interface ClassField {
  readonly name: string;
  readonly annotations: readonly Annotation[];
  /** Its value in a new instance. */
  readonly initial: unknown;
}

/** What Java would know from the field itself. A file that maps the property replaces all the rest. */
const OF_THE_FIELD: readonly AnnotationKind[] = ['Access', 'Ignored', 'NonNull', 'Nullable'];
/** The same, unless the file gives a type. */
const OF_THE_TYPE: readonly AnnotationKind[] = ['XmlEnum', 'XmlFacets', 'XmlSchemaType'];

const CONSTRAINED: readonly AnnotationKind[] = [
  'XmlAttribute',
  'XmlElement',
  'XmlElementRef',
  'XmlPath',
  'XmlValue',
];
const CONSTRAINTS = ['minOccurs', 'maxOccurs', 'fixed', 'block', 'constraints'];

/** The annotations of a property that a file lists. */
export function layProperty(field: ClassField, binding: PropertyBinding): readonly Annotation[] {
  const [first, ...rest] = binding.annotations;
  const definition = DEFINITIONS[first.kind];
  if (!definition.places) return overlay(field.annotations, binding.annotations);
  const placement = withConstraints(first, field.annotations);
  const declared = shapeOf(declaredType(field.annotations));
  const valueClass = valueClassOf(declared, field.initial);
  const isText = ['XmlElement', 'XmlAttribute', 'XmlValue'].includes(placement.kind);
  const schemaType = isText ? schemaTypeFor(binding.item, valueClass) : undefined;
  const statesItem = binding.item !== undefined && !narrows(declared.item, binding.item);
  const shape: JavaShape = {
    collection: binding.collection ?? declared.collection,
    item: schemaType ? valueClass : statesItem ? binding.item : declared.item,
    key: binding.key ?? declared.key,
  };
  const isTyped = binding.item !== undefined && 'type' in definition.options;
  const stated = [
    ...(schemaType ? [{ kind: 'XmlSchemaType', name: schemaType } as const] : []),
    isTyped ? ({ ...placement, type: typeOf(shape) } as Annotation) : placement,
  ];
  const kept = fieldFacts(field, shape, binding.item === undefined);
  const annotations = overlay(kept, [
    ...stated.filter(({ kind }) => !rest.some((each) => each.kind === kind)),
    ...rest.map((each) => (each.kind === 'XmlAdditionalPath' ? heldAs(each, valueClass) : each)),
  ]);
  return binding.isSet ? withIsSet(annotations, field.name, binding.isSet) : annotations;
}

/** At a further path too, a Java type says only how the value is written if the field holds it in its own way. */
function heldAs(
  annotation: Annotation<'XmlAdditionalPath'>,
  valueClass: ValueConstructor | undefined,
): Annotation {
  const { type, ...options } = annotation;
  const schemaType = schemaTypeFor(shapeOf(type).item, valueClass);
  return schemaType ? { schemaType, ...options } : annotation;
}

/** The annotations of a property under `xml-mapping-metadata-complete`, which keeps only its type. */
export function stripProperty(field: ClassField, isMappedByDefault: boolean): readonly Annotation[] {
  if (field.annotations.length === 0) return [];
  const facts = fieldFacts(field, shapeOf(declaredType(field.annotations)), true);
  return isMappedByDefault
    ? [...facts, { kind: 'XmlElement' }]
    : facts.filter(({ kind }) => kind === 'DesignType');
}

/** Adds a package's schema type for the values of a property, unless it has one of its own. */
export function withSchemaType(
  annotations: readonly Annotation[],
  initial: unknown,
  { schemaTypes }: PackageBinding,
): readonly Annotation[] {
  if (schemaTypes.size === 0 || annotations.some(({ kind }) => kind === 'XmlTypeAdapter')) return annotations;
  const valueClass = valueClassOf(shapeOf(declaredType(annotations)), initial);
  const [, name] =
    [...schemaTypes].find(([javaType]) => valueClass && counterpartOf(javaType) === valueClass) ?? [];
  return name ? overlay([{ kind: 'XmlSchemaType', name }], annotations) : annotations;
}

/** Adds the null defaults of a class or package to an element that says nothing of null itself. */
export function withNullDefaults(
  annotations: readonly Annotation[],
  { nillable, nullPolicy }: NullDefaults,
): readonly Annotation[] {
  const placements = annotations.filter(({ kind }) => definitionOf(kind)?.places);
  const isElement = placements.every(
    (each) => each.kind === 'XmlElement' || (each.kind === 'XmlPath' && !/@[^\]]*$/.test(each.value)),
  );
  const speaks = annotations.some(
    (each) =>
      ['XmlNullPolicy', 'Nullable', 'NonNull'].includes(each.kind) ||
      ('nillable' in each && each.nillable !== undefined),
  );
  if (!isElement || speaks) return annotations;
  if (nullPolicy) return [...annotations, nullPolicy];
  return nillable ? [...annotations, { ...UNSET_IS_NULL, nullRepresentationForXml: 'xsiNil' }] : annotations;
}

/** A file that renames an element or attribute must not weaken its validation, so it keeps the rules that files cannot state. */
function withConstraints(placement: Annotation, own: readonly Annotation[]): Annotation {
  const earlier = own.find(({ kind }) => CONSTRAINED.includes(kind)) as Record<string, unknown> | undefined;
  if (!earlier || !CONSTRAINED.includes(placement.kind)) return placement;
  const { options } = DEFINITIONS[placement.kind];
  const { required = earlier.required } = placement as { required?: boolean };
  const kept = CONSTRAINTS.filter((name) => name in options && (name !== 'minOccurs' || required !== false));
  const constraints = Object.fromEntries(kept.map((name) => [name, earlier[name]]));
  return { ...placement, ...constraints, required } as Annotation;
}

function fieldFacts({ annotations }: ClassField, shape: JavaShape, keepsType: boolean): Annotation[] {
  const kinds = keepsType ? [...OF_THE_FIELD, ...OF_THE_TYPE] : OF_THE_FIELD;
  const design = annotations.findLast((each) => each.kind === 'DesignType');
  return [
    ...annotations.filter(({ kind }) => kinds.includes(kind)),
    { ...design, kind: 'DesignType', type: typeOf(shape) },
  ];
}

function withIsSet(
  annotations: readonly Annotation[],
  name: string,
  isSet: (object: object) => boolean,
): readonly Annotation[] {
  const access =
    annotations.findLast((each) => each.kind === 'Access') ?? accessBy(name, undefined, undefined);
  return overlay(annotations, [
    { ...access, get: (object) => (isSet(object) ? (access.get(object) ?? null) : undefined) },
  ]);
}
