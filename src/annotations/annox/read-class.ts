import type { Annotation } from '../annotation.js';
import type { GlobalElementOptions } from '../class-annotations.js';
import { classOfElement, initialValue, propertyOfMethod, sampleOf, type Sample } from '../java/members.js';
import { declaredType, valueClassOf, schemaTypeFor, shapeOf, typeOf } from '../java/shapes.js';
import { overlay } from '../layered-helper.js';
import type { AnnoxElement } from './annox-element.js';
import { readElementDecl } from './nested-options.js';
import { readAnnotation, readTransformers, withBranchOption, type ClassScope } from './read-annotation.js';
import type { PackageSettings } from './read-package.js';
import { annotationsAmong } from './vocabulary.js';

const TRANSFORMER = /^Xml(ReadTransformer|WriteTransformers?)$/;

/** What a `<class>` says. */
export interface AnnotatedClass {
  readonly annotations: readonly Annotation[];
  readonly properties: ReadonlyMap<string, readonly Annotation[]>;
}

export function readClass(root: AnnoxElement, scope: ClassScope, settings: PackageSettings): AnnotatedClass {
  const children = root.children();
  const members = children.filter((child) => child.is('field') || child.is('method'));
  const own = annotationsAmong(children.filter((child) => !members.includes(child))).flatMap((element) =>
    readAnnotation(element, 'class', scope),
  );
  root.attribute('name');
  root.reportUnread();
  const annotations = withSchema(own, settings.schema);
  const registry = annotations.find((each) => each.kind === 'XmlRegistry');
  if (registry) {
    const declared = members.flatMap((member) => declaredBy(member, scope));
    const elements = [...(registry.elements ?? []), ...declared];
    return { annotations: overlay(annotations, [{ ...registry, elements }]), properties: new Map() };
  }
  const sample = sampleOf(scope.owner, annotations.find((each) => each.kind === 'XmlType')?.factory);
  const schema = annotations.find((each) => each.kind === 'XmlSchema');
  const properties = readMembers(members, scope, sample);
  const accessorType =
    annotations.find((each) => each.kind === 'XmlAccessorType')?.value ?? schema?.accessorType;
  const mapsFields = accessorType !== 'none' && accessorType !== 'property';
  const byDefault = mapsFields
    ? Object.keys(sample).filter((name) => accessorType === 'field' || !name.startsWith('_'))
    : [];
  addSchemaTypes(properties, byDefault, sample, settings);
  return { annotations, properties };
}

/** A class's own XmlSchema is laid over its package's, option by option. */
function withSchema(
  annotations: readonly Annotation[],
  shared: Annotation<'XmlSchema'> | undefined,
): readonly Annotation[] {
  const own = annotations.filter((each) => each.kind === 'XmlSchema');
  const all = shared ? [shared, ...own] : own;
  return all.length > 0
    ? overlay(annotations, [all.reduce((merged, each) => ({ ...merged, ...each }))])
    : annotations;
}

function readMembers(
  members: readonly AnnoxElement[],
  scope: ClassScope,
  sample: Sample,
): Map<string, readonly Annotation[]> {
  const properties = new Map<string, readonly Annotation[]>();
  for (const member of members) {
    const given = member.attribute('name') || member.report(`A <${member.name}> needs a name`);
    const annotations = readMember(member, scope);
    if (given === undefined) continue;
    const { name, access } = member.is('method')
      ? propertyOfMethod(given, sample)
      : { name: given, access: undefined };
    const reach = access && annotations.length > 0 ? [access] : [];
    const fitted = fitToField(annotations, initialValue(sample, name));
    properties.set(name, [...(properties.get(name) ?? []), ...fitted, ...reach]);
  }
  return properties;
}

function readMember(member: AnnoxElement, scope: ClassScope): readonly Annotation[] {
  const elements = annotationsAmong(member.children());
  const ofBranches = elements.filter(({ name }) => name === 'XmlPaths' || name === 'XmlElementsJoinNodes');
  const isMoxyForm = elements.some(({ name }) => TRANSFORMER.test(name));
  const transformers = elements.filter(
    ({ name }) => TRANSFORMER.test(name) || (isMoxyForm && name === 'XmlTransformation'),
  );
  const annotations = elements
    .filter((element) => !ofBranches.includes(element) && !transformers.includes(element))
    .flatMap((element) => readAnnotation(element, 'property', scope));
  if (transformers.length > 0) annotations.push(readTransformers(transformers, scope));
  // `arguments` tells Java's overloads apart. JavaScript has none, so it is accepted and ignored.
  if (member.is('method')) member.attribute('arguments');
  member.reportUnread();
  return ofBranches.reduce<readonly Annotation[]>(
    (all, beside) => withBranchOption(all, beside, scope),
    annotations,
  );
}

/** The global elements that a method of an ObjectFactory declares. Its argument is their type. */
function declaredBy(member: AnnoxElement, { names }: ClassScope): GlobalElementOptions[] {
  const argument = member.attribute('arguments')?.trim();
  const method = member.attribute('name');
  const elements = annotationsAmong(member.children());
  member.reportUnread();
  return elements.flatMap((element) => {
    if (element.name !== 'XmlElementDecl') {
      return element.report('The members of a registry take only XmlElementDecl') ?? [];
    }
    const options = readElementDecl(element, names) as Partial<GlobalElementOptions>;
    const name = argument || classOfElement(method, options.name, (each) => names.knowsClass(each));
    return { ...(name && { type: names.typeNamed(name, member) }), ...options } as GlobalElementOptions;
  });
}

/** Gives each property its package's schema type for such values, unless it has its own or is adapted. */
function addSchemaTypes(
  properties: Map<string, readonly Annotation[]>,
  mappedByDefault: readonly string[],
  sample: Sample,
  { schemaTypes }: PackageSettings,
): void {
  for (const name of new Set([...properties.keys(), ...mappedByDefault])) {
    const annotations = properties.get(name) ?? [];
    const shape = shapeOf(declaredType(annotations));
    const valueClass = shape.item === 'string' ? String : valueClassOf(shape, initialValue(sample, name));
    const schemaType = valueClass && schemaTypes.get(valueClass);
    const isMapped = annotations.length > 0 || mappedByDefault.includes(name);
    if (schemaType && isMapped && !annotations.some(({ kind }) => kind === 'XmlTypeAdapter')) {
      properties.set(name, overlay([schemaType], annotations));
    }
  }
}

/** A Java type says how a value is written, and the field how it is held: a `long` may well be in a `number`. */
function fitToField(annotations: readonly Annotation[], initial: unknown): readonly Annotation[] {
  const valueClass = valueClassOf({}, initial);
  if (!valueClass || annotations.some(({ kind }) => kind === 'XmlSchemaType' || kind === 'XmlTypeAdapter')) {
    return annotations;
  }
  return annotations.flatMap((annotation): Annotation | Annotation[] => {
    const shape = shapeOf('type' in annotation ? annotation.type : undefined);
    const name = schemaTypeFor(shape.item, valueClass);
    if (name === undefined) return annotation;
    const held = { ...annotation, type: typeOf({ ...shape, item: valueClass }) } as Annotation;
    return [held, { kind: 'XmlSchemaType', name, origin: annotation.origin }];
  });
}
