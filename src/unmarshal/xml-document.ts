import { trim } from '../datatypes/white-space.js';
import { quote } from '../errors/wording.js';
import { ALL } from '../model/graphs/selection.js';
import { ensureHiddenState } from '../model/instances/hidden-state.js';
import { simpleTypeNamed, UNTYPED } from '../model/instances/values.js';
import { START, TEXT, type XmlCursor } from '../xml/cursor.js';
import { QName } from '../xml/qname.js';
import { failRoot, holdsRoots, rootNamed, rootResult, type Root, type RootRequest } from './roots.js';
import type { ReadSession } from './session.js';
import { XmlReader } from './xml-reader.js';

/** Reads a whole XML document: one root, or a list of them. */
export function readXml(session: ReadSession, cursor: XmlCursor, request: RootRequest): unknown {
  const reader = new XmlReader(session, cursor);
  if (request.list && session.options.fragment) return readRoots(reader, request);
  cursor.next();
  const result = !request.list
    ? readRoot(reader, request)
    : holdsRoots(session, request, cursor)
      ? readRoots(reader, request, new QName(cursor.namespace, cursor.localName))
      : [readRoot(reader, request)];
  cursor.next();
  return result;
}

/** Reads the current element as a root, perhaps one of those in a `container`. */
export function readRoot(reader: XmlReader, request: RootRequest, container?: QName): unknown {
  const { session, cursor } = reader;
  const name = new QName(cursor.namespace, cursor.localName);
  reader.values.scanAttributes();
  const { xsiType } = reader.values;
  const { declaration, value } =
    rootNamed(session, request, name) ??
    typedRoot(reader, request) ??
    failRoot(session, request, name, cursor.position(), container);
  const type =
    (xsiType && session.model.typesByXmlName.get(xsiType.toString())) ??
    (value.kind === 'object' ? value.type : undefined);
  const selection = type ? request.selectionFor(value.kind === 'object' ? value.type : type) : ALL;
  const read = reader.element({ value, defaultValue: declaration?.defaultValue }, selection);
  const result = rootResult(session, name, read);
  if (!declaration && xsiType && type && result) ensureHiddenState(result as object).typedRoot = true;
  return result;
}

/** A root of any name is understood if its xsi:type is. */
function typedRoot(
  { session: { model }, values: { xsiType } }: XmlReader,
  request: RootRequest,
): Root | undefined {
  if (request.type || !xsiType) return undefined;
  const known = model.typesByXmlName.has(xsiType.toString()) || simpleTypeNamed(model, xsiType) !== undefined;
  return known ? { declaration: undefined, value: UNTYPED } : undefined;
}

function readRoots(reader: XmlReader, request: RootRequest, container?: QName): unknown[] {
  const { cursor } = reader;
  const roots: unknown[] = [];
  for (let token = cursor.next(); token === START || token === TEXT; token = cursor.next()) {
    if (token === START) roots.push(readRoot(reader, request, container));
    else refuseText(reader);
  }
  return roots;
}

/** On TEXT between the roots of a list. */
export function refuseText({ session, cursor }: XmlReader): void {
  if (cursor.isBlank()) return;
  const message = `Expected a list of elements, but found ${quote(trim(cursor.text()))}`;
  session.reject('UNEXPECTED_ROOT', message, cursor.position());
}
