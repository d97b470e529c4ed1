import { hasAccessors } from '../../compiler/type-facts.js';
import { isWarm, Variants } from '../../compiler/warm-up.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import type { JsonShape } from '../../model/json/shape.js';
import { valuesOf, type TypeModel } from '../../model/types.js';
import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../../xml/ascii.js';
import type { Utf8Source } from '../../xml/encoding.js';
import { candidateRoots, type RootRequest } from '../roots.js';
import type { ReadSession } from '../session.js';
import { JsonReaders } from './compile-json.js';
import { JsonBytes } from './json-bytes.js';
import { hasHooks, type StoreMode } from './stores.js';

const variants = /* @__PURE__ */ new Variants<JsonShape, JsonReaders>();
const inertTypes = /* @__PURE__ */ new WeakMap<TypeModel, boolean>();

/**
 * Reads a whole JSON document by generated code. If anything in it is unusual, this gives `undefined`, and the general
 * engine reads it from the start. Users' code must not run twice for one document, so where reading would call more
 * than constructors, a rehearsal that makes no objects first finds out whether the document can be read.
 */
export function readCompiledJson(
  session: ReadSession,
  shape: JsonShape,
  source: Utf8Source,
  request: RootRequest,
): unknown {
  const { model, options } = session;
  // Generated code reads every property, but one that is in a group must stay out even with no graph.
  const selectsAll = options.objectGraph === undefined && model.groups.size === 0;
  if (options.codeGeneration === false || !selectsAll) return undefined;
  const hasListener = options.listener !== undefined;
  const readers = readersOf(shape, { hasListener });
  if (!isWarm(readers, source.bytes.length)) return undefined;
  const reader = new JsonBytes(session, source);
  const type = request.type ?? unlessMalformed(() => statedType(reader, shape));
  if (!type) return undefined;
  const read = (using: JsonReaders): unknown => readRoots(reader, using, { ...request, type });
  if (!hasListener && isInert(type)) return unlessMalformed(() => read(readers));
  const rehearsal = readersOf(shape, { hasListener, rehearses: true });
  return unlessMalformed(() => read(rehearsal)) && read(readers);
}

type TypedRequest = RootRequest & { readonly type: TypeModel };

function readersOf(shape: JsonShape, mode: StoreMode): JsonReaders {
  return variants.get(shape, JSON.stringify(mode), () => new JsonReaders(shape, mode));
}

function readRoots(reader: JsonBytes, readers: JsonReaders, request: TypedRequest): unknown {
  const isList = request.list;
  const { bytes } = reader;
  const roots: object[] = [];
  let at = reader.afterSpace(0);
  if (isList && bytes[at++] !== OPEN_BRACKET) return undefined;
  do {
    const root = readRoot(reader, readers, request, reader.afterSpace(at));
    if (!root) return undefined;
    roots.push(root);
    at = reader.afterSpace(reader.pos);
  } while (isList && bytes[at++] === COMMA);
  if ((isList && bytes[at - 1] !== CLOSE_BRACKET) || reader.afterSpace(at) < bytes.length) return undefined;
  return isList ? roots : roots[0];
}

function readRoot(
  reader: JsonBytes,
  readers: JsonReaders,
  request: TypedRequest,
  at: number,
): object | undefined {
  const { type } = request;
  const { bytes, session } = reader;
  const { shape } = readers;
  const read = readers.readerFor(type);
  if (bytes[at] !== OPEN_BRACE) return undefined;
  if (shape.kind === 'plain' || session.options.includeRoot === false) return read(reader, at, 1);
  const key = firstKey(reader, at);
  if (!type.root) {
    // A type that no global element leads to is written with no root key.
    const isBare = key !== undefined && candidateRoots(session, request).length === 0;
    return isBare && shape.layoutOf(type).members.has(key) ? read(reader, at, 1) : undefined;
  }
  if (key !== shape.keys.element(type.root.name) || type.root.value.adapter) return undefined;
  const root = read(reader, reader.afterColon(reader.pos), 2);
  reader.pos = reader.afterSpace(reader.pos) + 1;
  return bytes[reader.pos - 1] === CLOSE_BRACE ? root : undefined;
}

/** The type that the root key names, if that is its own element. */
function statedType(reader: JsonBytes, shape: JsonShape): TypeModel | undefined {
  const { model, options } = reader.session;
  const key =
    shape.kind === 'plain' || options.includeRoot === false
      ? undefined
      : firstKey(reader, reader.afterSpace(0));
  const root = key && model.elements.get(shape.elementNames.nameOf(key).toString());
  return root && root.value.kind === 'object' && root.value.type.root === root ? root.value.type : undefined;
}

function firstKey(reader: JsonBytes, at: number): string | undefined {
  const keyAt = reader.afterSpace(at + 1);
  return reader.bytes[at] === OPEN_BRACE && reader.bytes[keyAt] === QUOTE ? reader.text(keyAt) : undefined;
}

function unlessMalformed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof OxbindError) return undefined;
    throw error;
  }
}

/** Whether objects of this type, and all within them, are made by constructors and plain assignments alone. */
function isInert(root: TypeModel): boolean {
  let isPlain = inertTypes.get(root);
  if (isPlain !== undefined) return isPlain;
  isPlain = true;
  const types = new Set([root]);
  for (const type of types) {
    const values = type.slots.flatMap(({ property }) => valuesOf(property));
    isPlain &&= !hasHooks(type) && !hasAccessors(type) && !values.some(({ adapter }) => adapter);
    for (const value of values) if (value.kind === 'object') types.add(value.type);
  }
  inertTypes.set(root, isPlain);
  return isPlain;
}
