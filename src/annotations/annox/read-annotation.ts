import type { AnyClass } from '../../datatypes/type-reference.js';
import { objectWith, transformationOf, type TransformerName } from '../java/transformers.js';
import { TRANSFORMER_METHODS, type NamingStrategy } from '../naming-strategy.js';
import type { XmlJoinNode } from '../property-annotations.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import type { Annotation, AnnotationKind } from '../annotation.js';
import { described } from '../java/adapters.js';
import { factoryOf } from '../java/members.js';
import { boundTypeOf, ownSimpleType } from '../java/types.js';
import { isClass } from '../registry.js';
import type { AnnoxElement } from './annox-element.js';
import { javaName, type AnnoxNames } from './names.js';
import { formsOf, nested, readJoinNode } from './nested-options.js';
import { readOption, readOptions, readToken, requireToken, type Options } from './read-options.js';
import { kindOf } from './vocabulary.js';

/** What the annotations of one class are read against. A file that is only being checked has no `owner`. */
export interface ClassScope {
  readonly names: AnnoxNames;
  readonly owner: AnyClass | undefined;
}

/** Reads the options that Java spells differently, and gives them as ours. */
type Translation = (element: AnnoxElement, scope: ClassScope, options: () => Options) => Options;

const TRANSLATIONS: Partial<Record<AnnotationKind, Translation>> = {
  XmlType(element, scope, options) {
    const factory = readFactory(element, scope);
    return { ...(factory && { factory }), ...options() };
  },
  XmlSchema(element, _, options) {
    // `location` tells Java's schema generator that a schema exists already. It changes no document, so it is ignored.
    element.text('location');
    return options();
  },
  XmlSchemaType(element, { names }, options) {
    const namespace = readToken(element, 'namespace') ?? XSD_NAMESPACE;
    readToken(element, 'type');
    const given = options();
    if (!given.name) element.report('XmlSchemaType needs a name');
    if (namespace === XSD_NAMESPACE) return given;
    const name = ownSimpleType(names.registry, namespace, readToken(element, 'name') ?? '');
    return { name: name ?? element.report(`The registry has no simple type of this name in ${namespace}`) };
  },
  XmlTypeAdapter(element, { names }, options) {
    const bound = readToken(element, 'type');
    const entry = bound && names.entry(bound);
    const boundType = isClass(entry) ? entry : bound ? boundTypeOf(javaName(bound)) : undefined;
    const { value } = options() as { value?: Parameters<typeof described>[0] };
    return { value: value && described(value, { boundType }) };
  },
  XmlVariableNode(element, _, options) {
    const attributeName = readToken(element, 'value');
    return { ...(attributeName && { attributeName }), ...options() };
  },
  XmlNullPolicy(element, { names }, options) {
    const absentIsNull = readOption(element, 'isSetPerformedForAbsentNode', 'boolean', names);
    return { ...(absentIsNull !== undefined && { absentNodeRepresentsNull: absentIsNull }), ...options() };
  },
};

/** The annotations that one element stands for: none if it is wrong, and several for XmlNamedObjectGraphs. */
export function readAnnotation(
  element: AnnoxElement,
  on: 'class' | 'property',
  scope: ClassScope,
): Annotation[] {
  if (element.name === 'XmlNamedObjectGraphs' && on === 'class') {
    return unwrap(element, 'XmlNamedObjectGraph').flatMap((each) => readAnnotation(each, on, scope));
  }
  if (element.name === 'XmlJoinNode' && on === 'property') {
    return [{ kind: 'XmlJoinNodes', origin: element.origin, value: [readJoinNode(element, scope.names)] }];
  }
  if (element.name === 'XmlNameTransformer' && on === 'class') {
    const { value } = readOptions(element, { value: requireToken }, scope.names);
    const methods = Object.values(TRANSFORMER_METHODS);
    const namingStrategy = value && objectWith(scope.names.registry, String(value), methods, element);
    return [{ kind: 'XmlSchema', origin: element.origin, namingStrategy: namingStrategy as NamingStrategy }];
  }
  const kind = kindOf(element, on) as AnnotationKind | undefined;
  if (!kind) return [];
  const forms = formsOf(kind);
  const read = (): Options => readOptions(element, forms, scope.names);
  const problemsBefore = element.problemCount;
  const options = TRANSLATIONS[kind]?.(element, scope, read) ?? read();
  if ('value' in forms && options.value === undefined && element.problemCount === problemsBefore) {
    element.report(`${element.name} needs a value`);
  }
  return [{ ...options, kind, origin: element.origin } as Annotation];
}

/** The annotations in one that is only a list of them. */
export function unwrap(container: AnnoxElement, name: string): AnnoxElement[] {
  const items = nested(container, 'value', name);
  container.reportUnread();
  return items;
}

function readFactory(element: AnnoxElement, { names, owner }: ClassScope): (() => object) | undefined {
  const [className, name] = [readToken(element, 'factoryClass'), readToken(element, 'factoryMethod')];
  if (name === undefined) {
    return className === undefined ? undefined : element.report('factoryClass needs a factoryMethod');
  }
  const entry = className === undefined ? owner : names.require<object>(className, 'class', Boolean, element);
  const report = (fault: string): undefined => element.report(fault);
  return entry && factoryOf({ name: className ?? (entry as AnyClass).name, entry }, name, owner, report);
}

/** MOXy's XmlPaths and XmlElementsJoinNodes stand beside XmlElements, with one entry for each of its branches. */
export function withBranchOption(
  annotations: readonly Annotation[],
  beside: AnnoxElement,
  { names }: ClassScope,
): readonly Annotation[] {
  const isPaths = beside.name === 'XmlPaths';
  const entry = isPaths ? 'XmlPath' : 'XmlJoinNodes';
  const options = unwrap(beside, entry).map((element) => {
    const { value } = readOptions(
      element,
      { value: isPaths ? requireToken : formsOf('XmlJoinNodes').value },
      names,
    );
    return isPaths ? { path: value as string } : { joinNodes: value as XmlJoinNode[] };
  });
  const elements = annotations.find((each) => each.kind === 'XmlElements');
  if (elements?.value?.length !== options.length) {
    beside.report(`${beside.name} needs XmlElements beside it, with one XmlElement for each ${entry}`);
    return annotations;
  }
  const value = elements.value.map((branch, index) => ({ ...branch, ...options[index] }));
  return annotations.map((each) => (each === elements ? { ...elements, value } : each));
}

/** MOXy spreads a transformation over XmlTransformation, XmlReadTransformer and XmlWriteTransformer(s). */
export function readTransformers(elements: readonly AnnoxElement[], { names }: ClassScope): Annotation {
  const nameOf = (element: AnnoxElement): TransformerName => {
    const forms = { transformerClass: readToken, method: readToken };
    const { transformerClass, method } = readOptions(element, forms, names) as Record<
      string,
      string | undefined
    >;
    return { className: transformerClass, method, report: (fault) => element.report(fault) };
  };
  const all = elements.flatMap((each) =>
    each.name === 'XmlWriteTransformers' ? unwrap(each, 'XmlWriteTransformer') : each,
  );
  const named = (name: string): AnnoxElement[] => all.filter((each) => each.name === name);
  for (const each of named('XmlTransformation')) readOptions(each, { optional: 'boolean' }, names);
  const writers = named('XmlWriteTransformer').map((each) => ({
    path: requireToken(each, 'xmlPath') ?? '',
    ...nameOf(each),
  }));
  const [reader] = named('XmlReadTransformer').map(nameOf);
  return {
    kind: 'XmlTransformation',
    origin: elements[0].origin,
    ...transformationOf(names.registry, reader, writers),
  };
}
