import type { AnyClass } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import type { Annotation, AnnotationKind } from '../annotation.js';
import { described } from '../java/adapters.js';
import { factoryOf } from '../java/members.js';
import { boundTypeOf } from '../java/types.js';
import { isClass } from '../registry.js';
import type { AnnoxElement } from './annox-element.js';
import { javaName, type AnnoxNames } from './names.js';
import { formsOf, nested } from './nested-options.js';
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
    // It tells Java's schema generator where a schema is already, and changes no document.
    element.text('location');
    return options();
  },
  XmlSchemaType(element, _, options) {
    if ((readToken(element, 'namespace') ?? XSD_NAMESPACE) !== XSD_NAMESPACE) {
      element.report("A schema type outside XML Schema's own namespace is not supported");
    }
    readToken(element, 'type');
    const given = options();
    return given.name ? given : (element.report('XmlSchemaType needs a name') ?? given);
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

const PATH = /^(?:(.+)\/)?(?:([^/:@[\]()]+):)?([^/:@[\]()]+)$/;

/**
 * MOXy's XmlPaths gives each of XmlElements a path. Paths that differ only in their last name are one grouping
 * path around elements of those names.
 */
export function withPaths(
  annotations: readonly Annotation[],
  xmlPaths: AnnoxElement,
  xmlns: Readonly<Record<string, string>>,
): readonly Annotation[] {
  const paths = unwrap(xmlPaths, 'XmlPath').map((element) => {
    const path = requireToken(element, 'value') ?? '';
    element.reportUnread();
    return PATH.exec(path.replace(/\/text\(\)$/, '')) ?? [];
  });
  const elements = annotations.find((each) => each.kind === 'XmlElements');
  if (elements?.value?.length !== paths.length) {
    return (
      xmlPaths.report('XmlPaths needs XmlElements beside it, with one XmlElement for each XmlPath') ??
      annotations
    );
  }
  const parent = paths[0][1];
  if (paths.some(([, own, , name]) => own !== parent || name === undefined)) {
    return (
      xmlPaths.report('XmlPaths is supported only where the paths differ in nothing but their last name') ??
      annotations
    );
  }
  const value = paths.map(([, , prefix, name], index) => {
    if (prefix !== undefined && !Object.hasOwn(xmlns, prefix)) {
      xmlPaths.report(`XmlSchema declares no prefix ${quote(prefix)}`);
    }
    return { ...elements.value[index], name, ...(prefix && { namespace: xmlns[prefix] }) };
  });
  const around: Annotation[] = parent ? [{ kind: 'XmlPath', value: parent, origin: xmlPaths.origin }] : [];
  return [...annotations.map((each) => (each === elements ? { ...elements, value } : each)), ...around];
}
