import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import type { TypeModel } from '../model/types.js';
import { XML_NAMESPACE, XSI_NAMESPACE } from '../xml/namespaces.js';
import { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import { listIn, rootOf, type Root } from './roots.js';
import type { WriteSession } from './session.js';
import { XmlEmitter } from './xml-emitter.js';
import { namespacesWithin } from './xml-namespaces.js';

/** Writes one root, or a list of them, to a sink. */
export function writeXml(session: WriteSession, sink: XmlSink, value: unknown): void {
  const emitter = new XmlEmitter(session, sink);
  const list = listIn(session, value);
  // A document has one root, so a list needs an element around it.
  const around = list?.name ?? (list && !session.options.fragment ? new QName('', 'list') : undefined);
  if (around) sink.startElement(around);
  for (const item of list?.items ?? [value]) writeRoot(emitter, rootOf(session, session.settings, item));
  if (around) sink.endElement();
}

export function writeRoot(emitter: XmlEmitter, root: Root): void {
  const { sink, session } = emitter;
  const name = nameOf(root);
  const type =
    root.type.kind === 'object' ? (session.model.typeOf(Object(root.value)) ?? root.type.type) : undefined;
  startRoot(emitter, name, type);
  const element = { ...root, name };
  session.onXmlRoot?.(element);
  emitter.content(element);
  sink.endElement();
}

/** Starts a root element, with the declarations that content of this type will need. */
export function startRoot({ sink, session }: XmlEmitter, name: QName, type: TypeModel | undefined): void {
  const { prefixes } = session.settings;
  const used = type && namespacesWithin(type);
  const needsPrefix = used?.unqualifiedElements && name.namespace !== '' && name.prefix === '';
  sink.startElement(needsPrefix ? new QName(name.namespace, name.localName, 'ns0') : name);
  // Declared once here, a prefix need not be declared again on each element that uses it.
  const declared = new Set([prefixes.get(name.namespace)]);
  for (const namespace of used?.qualified ?? []) {
    const prefix = prefixes.get(namespace);
    if (!prefix || declared.has(prefix) || namespace === XML_NAMESPACE) continue;
    declared.add(prefix);
    sink.declare(prefix, namespace);
  }
  writeSchemaLocation(sink, name, session.options.schemaLocation);
}

function writeSchemaLocation(sink: XmlSink, { namespace }: QName, location: string | undefined): void {
  if (!location) return;
  const alone = !/\s/.test(location.trim());
  const name = alone && namespace === '' ? 'noNamespaceSchemaLocation' : 'schemaLocation';
  sink.attribute(
    new QName(XSI_NAMESPACE, name),
    alone && namespace !== '' ? `${namespace} ${location}` : location,
  );
}

export function nameOf({ name, value }: Root): QName {
  if (name) return name;
  const fix = 'give its class @XmlRootElement, or marshal new NamedValue(name, value)';
  return fail('INVALID_MAPPING', `There is no root element for ${describeValue(value)}; ${fix}`);
}
