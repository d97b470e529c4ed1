import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import { NamespaceSurvey } from './namespace-survey.js';
import { listIn, rootOf, type NamedRoot, type Root } from './roots.js';
import type { WriteSession } from './session.js';
import { XmlEmitter } from './xml-emitter.js';
import { startList, startRoot } from './xml-namespaces.js';

/** Writes one root, or a list of them, to a sink. */
export function writeXml(session: WriteSession, sink: XmlSink, value: unknown): void {
  if (session.options.namespaceDeclarations === 'root') surveyNamespaces(session, value);
  writeRoots(new XmlEmitter(session, sink), value);
}

function writeRoots(emitter: XmlEmitter, value: unknown): void {
  const { session, sink } = emitter;
  const list = listIn(session, value);
  // A document has one root, so a list needs an element around it.
  const around = list?.name ?? (list && !session.options.fragment ? new QName('', 'list') : undefined);
  if (around) startList(emitter, around);
  for (const item of list?.items ?? [value]) writeRoot(emitter, rootOf(session, session.settings, item));
  if (around) sink.endElement();
}

function surveyNamespaces(writing: WriteSession, value: unknown): void {
  const session = writing.walkAhead();
  const survey = new NamespaceSurvey();
  try {
    writeRoots(new XmlEmitter(session, survey), value);
  } catch (error) {
    throw session.explain(error, survey.paths.path());
  }
  writing.survey = survey;
}

export function writeRoot(emitter: XmlEmitter, root: Root): void {
  const { sink, session } = emitter;
  const name = nameOf(root);
  const type =
    root.type.kind === 'object' ? (session.model.typeOf(Object(root.value)) ?? root.type.type) : undefined;
  const element = root as NamedRoot;
  if (emitter.compiled?.writeRoot(element, type)) return;
  startRoot(emitter, name, type);
  session.onXmlRoot?.(element);
  emitter.content(element);
  sink.endElement();
}

export function nameOf({ name, value }: Root): QName {
  if (name) return name;
  const fix = 'give its class @XmlRootElement, or marshal new NamedValue(name, value)';
  return fail('INVALID_MAPPING', `There is no root element for ${describeValue(value)}; ${fix}`);
}
