/**
 * Decides which namespaces are declared ahead of their use, so that the elements inside need not repeat them. A root
 * does that, and so does an object under a wildcard, since the type of the root cannot foresee it. The writer declares
 * every other namespace on the element that needs it.
 */

import type { Layout } from '../model/layout.js';
import type { TypeModel } from '../model/types.js';
import type { Settings } from '../settings/settings.js';
import { XML_NAMESPACE, XSI_NAMESPACE } from '../xml/namespaces.js';
import { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import type { OutputElement } from './elements.js';
import type { WriteSession } from './session.js';

export type Declaration = readonly [prefix: string, namespace: string];

/** The namespaces of what can occur within some types, wildcards and subtypes aside. */
export interface UsedNamespaces {
  /** Those of elements, and then those of attributes. */
  readonly qualified: ReadonlySet<string>;
  readonly ofAttributes: ReadonlySet<string>;
  /** Whether some element is in no namespace, so that a default namespace would have to be undeclared. */
  readonly unqualifiedElements: boolean;
  /** What the `xmlns` of their `@XmlSchema` lists. */
  readonly listed: readonly Declaration[];
}

const usedByType = new WeakMap<TypeModel, UsedNamespaces>();

export function namespacesWithin(type: TypeModel): UsedNamespaces {
  let used = usedByType.get(type);
  if (!used) usedByType.set(type, (used = namespacesWithinAll([type])));
  return used;
}

export function namespacesWithinAll(roots: Iterable<TypeModel>): UsedNamespaces {
  const elements = new Set<string>();
  const ofAttributes = new Set<string>();
  const types = new Set(roots);
  const layouts = new Set<Layout>([...types].map(layoutWithNamesOf));
  for (const layout of layouts) {
    for (const { property } of layout.attributes) ofAttributes.add(property.declaration.name.namespace);
    for (const match of [...layout.byName.values()].flat()) {
      elements.add(match.step.name.namespace);
      if (match.kind === 'group') layouts.add(match.group.layout);
      else if (match.declaration.value.kind === 'object') {
        types.add(match.declaration.value.type);
        layouts.add(layoutWithNamesOf(match.declaration.value.type));
      }
    }
  }
  const qualified = new Set([...elements, ...ofAttributes].filter((namespace) => namespace !== ''));
  const listed = [...new Set([...types].map(({ schema }) => schema))].flatMap(({ xmlns = {}, namespace }) => {
    const entries = Object.entries(xmlns);
    // Each module of a schema names its own prefix like this, even one that holds only types and so never shows.
    return entries.length === 1 && entries[0][1] === namespace ? [] : entries;
  });
  return { qualified, ofAttributes, unqualifiedElements: elements.has(''), listed };
}

/** Most types of a schema such as UBL only give their base another name, and need not be built for this. */
function layoutWithNamesOf(type: TypeModel): Layout {
  return type.repeatsBase && type.base ? layoutWithNamesOf(type.base) : type.layout;
}

/** Whether an element declares the namespaces of its content, as a root does. */
export function declaresAhead({ term, type }: OutputElement): boolean {
  return term === undefined || term.kind === 'wildcard' || type.kind === 'any';
}

/** What an element of this name and type declares ahead, unless it is in scope already. */
export function declarationsFor(
  { prefixes, options }: Settings,
  name: QName,
  type?: TypeModel,
): Declaration[] {
  if (options.namespaceDeclarations === 'local') return [];
  const chosen = options.namespacePrefixes;
  const used = type && namespacesWithin(type);
  const found: Declaration[] = [];
  // The element's own prefix is left to the writer.
  const own = prefixes.get(name.namespace);
  const add = (prefix: string | undefined, namespace: string): void => {
    if (!prefix || prefix === own || namespace === '' || namespace === XML_NAMESPACE) return;
    if (prefixes.get(namespace) === '' && namespace !== name.namespace) return;
    // A second prefix for the element's namespace must not take the place of the preferred one.
    if (namespace === name.namespace && own !== undefined) found.push([own, namespace]);
    found.push([prefix, namespace]);
  };
  for (const namespace of used?.qualified ?? []) add(prefixes.get(namespace), namespace);
  if (chosen) for (const [namespace, prefix] of Object.entries(chosen)) add(prefix, namespace);
  for (const [prefix, namespace] of used?.listed ?? []) {
    if (!chosen || !Object.hasOwn(chosen, namespace)) add(prefix, namespace);
  }
  return found;
}

export function offerAll(sink: Pick<XmlSink, 'offer'>, declarations: readonly Declaration[]): void {
  for (const [prefix, namespace] of declarations) sink.offer(prefix, namespace);
}

/** What starting a root needs of an emitter. */
interface RootWriter {
  readonly session: WriteSession;
  readonly sink: Pick<XmlSink, 'startElement' | 'offer' | 'attribute'>;
}

/** Starts the element around a list of roots. */
export function startList({ sink, session }: RootWriter, name: QName): void {
  sink.startElement(name);
  declareOnRoot(sink, session, name, undefined);
}

/** Starts a root element, with the declarations that content of this type will need. */
export function startRoot({ sink, session }: RootWriter, name: QName, type: TypeModel | undefined): void {
  const hasUnqualified = type && !session.survey && namespacesWithin(type).unqualifiedElements;
  const needsPrefix = hasUnqualified && name.namespace !== '' && name.prefix === '';
  sink.startElement(needsPrefix ? new QName(name.namespace, name.localName, 'ns0') : name);
  declareOnRoot(sink, session, name, type);
  writeSchemaLocation(sink, name, session.options.schemaLocation);
}

function declareOnRoot(
  sink: RootWriter['sink'],
  session: WriteSession,
  name: QName,
  type: TypeModel | undefined,
): void {
  const { settings, survey } = session;
  const usual = declarationsFor(settings, name, type);
  offerAll(sink, survey ? survey.declarations(name, settings.prefixes, usual) : usual);
}

function writeSchemaLocation(
  sink: RootWriter['sink'],
  { namespace }: QName,
  location: string | undefined,
): void {
  if (!location) return;
  const alone = !/\s/.test(location.trim());
  const name = alone && namespace === '' ? 'noNamespaceSchemaLocation' : 'schemaLocation';
  sink.attribute(
    new QName(XSI_NAMESPACE, name),
    alone && namespace !== '' ? `${namespace} ${location}` : location,
  );
}
