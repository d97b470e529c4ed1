import type { AnyClass } from '../datatypes/type-reference.js';
import { advised } from '../errors/advice.js';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import {
  ensureHiddenState,
  NamedValue,
  rememberedTypeKey,
  rememberSubstitute,
} from '../model/instances/hidden-state.js';
import type { Model } from '../model/model.js';
import type { Selection } from '../model/graphs/selection.js';
import type { Settings } from '../settings/settings.js';
import {
  isSubtype,
  withSubtypes,
  type ElementDeclaration,
  type TypeModel,
  type ValueType,
} from '../model/types.js';
import { objectValue } from '../model/instances/values.js';
import { XmlNode } from '../xml/node.js';
import { isSameName, type Name, type QName } from '../xml/qname.js';
import { rememberType, Remembering, valueIn } from './items.js';
import type { ReadSession } from './session.js';

/** What the caller asks a document to be. */
export interface RootRequest {
  readonly type: TypeModel | undefined;
  /** Whether the root may have any name, as under `declaredType`. */
  readonly anyName: boolean;
  /** Whether the caller expects several roots. */
  readonly list: boolean;
  /** The object graph for a root of this type. */
  readonly selectionFor: (type: TypeModel | undefined) => Selection;
}

export interface Root {
  readonly declaration: ElementDeclaration | undefined;
  readonly value: ValueType;
}

const candidatesByType = /* @__PURE__ */ new WeakMap<
  Model,
  Map<TypeModel | undefined, ElementDeclaration[]>
>();

export function rootRequest(
  { model, declared, selectionFor }: Settings,
  type: AnyClass | string | undefined,
  list: boolean,
): RootRequest {
  return {
    type: type === undefined ? declared : model.requireType(type),
    anyName: declared !== undefined,
    list,
    selectionFor,
  };
}

/** The global elements that can give what is asked for. */
export function candidateRoots({ model }: ReadSession, { type }: RootRequest): readonly ElementDeclaration[] {
  let byType = candidatesByType.get(model);
  if (!byType) candidatesByType.set(model, (byType = new Map()));
  let candidates = byType.get(type);
  if (!candidates) byType.set(type, (candidates = findCandidates(model, type)));
  return candidates;
}

function findCandidates(model: Model, type: TypeModel | undefined): ElementDeclaration[] {
  const globals = [...model.elements.values()];
  if (!type) return globals;
  const own = withSubtypes(type).flatMap(({ root }) => root ?? []);
  return [...new Set([...own, ...globals.filter(({ value }) => isRelated(value, type))])];
}

/** Where a list is asked for: whether an outermost element of this name holds the roots, and is not one itself. */
export function holdsRoots(session: ReadSession, request: RootRequest, name: Name): boolean {
  return !candidateRoots(session, request).some((root) => isSameName(root.name, name));
}

/** How to read a root element of this name; `undefined` if it is not one that is expected. */
export function rootNamed(session: ReadSession, request: RootRequest, name: QName): Root | undefined {
  const { type } = request;
  const global = session.model.elements.get(name.toString());
  if (!type) return global && { declaration: global, value: global.value };
  const declaration = type.root?.name.equals(name)
    ? type.root
    : candidateRoots(session, request).find((candidate) => candidate.name.equals(name));
  if (declaration) {
    const narrower = declaration.value.kind === 'object' && isSubtype(declaration.value.type, type);
    return { declaration, value: narrower ? declaration.value : objectValue(type) };
  }
  const free = request.anyName || candidateRoots(session, request).length === 0;
  return free ? { declaration: undefined, value: objectValue(type) } : undefined;
}

function isRelated(value: ValueType, type: TypeModel): boolean {
  return value.kind === 'object' && (isSubtype(value.type, type) || isSubtype(type, value.type));
}

/** For an XML element that is no root. `container` is the element around it that was taken to hold a list. */
export function failRoot(
  session: ReadSession,
  request: RootRequest,
  name: QName,
  position: number,
  container?: QName,
): never {
  const candidates = candidateRoots(session, request).map((candidate) => candidate.name);
  const namesakesOf = ({ localName }: QName): QName[] =>
    candidates.filter((each) => each.localName === localName);
  const isContainerWrong = container && (isHtml(container) || namesakesOf(container).length > 0);
  const found = isContainerWrong ? container : name;
  const namesakes = namesakesOf(found);
  const expected = listOf(
    (namesakes.length > 0 ? namesakes : candidates).map((each) => quote(each.toString())),
  );
  const hint = namesakes.length > 0 ? '; the namespaces differ' : htmlHint(found);
  const [shown, place] = [quote(found.toString()), session.locate(position)];
  if (candidates.length > 0) {
    fail('UNEXPECTED_ROOT', `Expected the root ${expected}, but found ${shown}${hint}`, place);
  }
  const problem = advised(
    'UNEXPECTED_ROOT',
    `Found the root ${shown}, but no root element is mapped`,
    'MAP_ROOT',
  );
  throw new OxbindError({ ...problem, found: shown, ...place });
}

/** Ends the message about a wrong root. */
export function htmlHint(root: QName): string {
  return isHtml(root) ? '; this looks like an HTML page, perhaps an error page' : '';
}

function isHtml({ localName }: QName): boolean {
  return localName.toLowerCase() === 'html';
}

/** A root's value, in a form that is written under the same name again. */
export function rootResult(session: ReadSession, name: QName | undefined, read: unknown): unknown {
  const value = valueIn(read);
  if (!name || value === undefined || value instanceof XmlNode) return value;
  const type = typeof value === 'object' && value !== null ? session.model.typeOf(value) : undefined;
  if (type) {
    if (type.root?.name.equals(name)) return value;
    if (type.root && session.model.elements.has(String(name))) rememberSubstitute(value as object, name);
    else ensureHiddenState(value as object).elementName = name;
    return value;
  }
  const named = new NamedValue(name, value);
  if (read instanceof Remembering) {
    rememberType(named, rememberedTypeKey('value', undefined, 0), read.remembered);
  }
  return named;
}
