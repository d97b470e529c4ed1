import { OxbindError } from '../../errors/oxbind-error.js';
import { hasAccessors, isWarm, Variants } from '../../compiler/code.js';
import type { JsonKeys } from '../../model/json/keys.js';
import { elementSpellings } from '../../model/json/names.js';
import { jsonShapeOf } from '../../model/json/shape.js';
import type { Model } from '../../model/model.js';
import { valuesOf, type TypeModel } from '../../model/types.js';
import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../../xml/ascii.js';
import type { Utf8Source } from '../../xml/encoding.js';
import { candidateRoots, type RootRequest } from '../roots.js';
import type { ReadSession } from '../session.js';
import { compileJsonReader, type JsonReaders, type ReadObject } from './compile-json.js';
import { JsonBytes } from './json-bytes.js';
import { hasHooks, type StoreMode } from './stores.js';

const dialects = /* @__PURE__ */ new Variants<Model, JsonDialect>();
const inertTypes = /* @__PURE__ */ new WeakMap<TypeModel, boolean>();

/**
 * Reads a whole JSON document by generated code; or gives `undefined`, and leaves all of it to the general engine,
 * which finds any fault of syntax before it binds anything. Where reading would call users' code, other than
 * constructors, a rehearsal that makes no objects goes first, so that nothing is called for a document given up.
 */
export function readCompiledJson(
  session: ReadSession,
  keys: JsonKeys,
  source: Utf8Source,
  request: RootRequest,
): unknown {
  const { model, options } = session;
  if (options.codeGeneration === false || options.objectGraph !== undefined) return undefined;
  const hasListener = options.listener !== undefined;
  const dialect = JsonDialect.of(model, keys, { hasListener });
  if (!isWarm(dialect, source.bytes.length)) return undefined;
  const reader = new JsonBytes(session, source);
  const type = request.type ?? unlessMalformed(() => statedType(reader, keys));
  if (!type) return undefined;
  const read = (readers: JsonReaders): unknown => readRoots(reader, readers, { ...request, type });
  if (!hasListener && isInert(type)) return unlessMalformed(() => read(dialect));
  const rehearsal = JsonDialect.of(model, keys, { hasListener, rehearses: true });
  return unlessMalformed(() => read(rehearsal)) && read(dialect);
}

type TypedRequest = RootRequest & { readonly type: TypeModel };

/** The readers of one model for one way of spelling keys. */
class JsonDialect implements JsonReaders {
  heat = 0;
  readonly #readers = new Map<TypeModel, ReadObject>();

  private constructor(
    readonly keys: JsonKeys,
    readonly mode: StoreMode,
  ) {}

  static of(model: Model, keys: JsonKeys, mode: StoreMode): JsonDialect {
    const key = `${mode.hasListener} ${mode.rehearses} ${keys.signature}`;
    return dialects.get(model, key, () => new JsonDialect(keys, mode));
  }

  readerFor(type: TypeModel): ReadObject {
    let reader = this.#readers.get(type);
    if (!reader) this.#readers.set(type, (reader = compileJsonReader(type, this)));
    return reader;
  }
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
  const { keys } = readers;
  const read = readers.readerFor(type);
  if (bytes[at] !== OPEN_BRACE) return undefined;
  if (session.options.includeRoot === false) return read(reader, at, 1);
  const key = firstKey(reader, at);
  if (!type.root) {
    // A type that no global element leads to is written with no root key.
    const isBare = key !== undefined && candidateRoots(session, request).length === 0;
    return isBare && jsonShapeOf(type.layout, keys).members.has(key) ? read(reader, at, 1) : undefined;
  }
  if (key !== keys.element(type.root.name) || type.root.value.adapter) return undefined;
  const root = read(reader, reader.afterColon(reader.pos), 2);
  reader.pos = reader.afterSpace(reader.pos) + 1;
  return bytes[reader.pos - 1] === CLOSE_BRACE ? root : undefined;
}

/** The type that the root key names, if that is its own element. */
function statedType(reader: JsonBytes, keys: JsonKeys): TypeModel | undefined {
  const { model, options } = reader.session;
  const key = options.includeRoot === false ? undefined : firstKey(reader, reader.afterSpace(0));
  const root = key && model.elements.get(elementSpellings(model, keys).read(key).toString());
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
  if (!inertTypes.has(root)) {
    const types = new Set([root]);
    let isPlain = true;
    for (const type of types) {
      const values = type.slots.flatMap(({ property }) => valuesOf(property));
      isPlain &&= !hasHooks(type) && !hasAccessors(type) && !values.some(({ adapter }) => adapter);
      for (const value of values) if (value.kind === 'object') types.add(value.type);
    }
    inertTypes.set(root, isPlain);
  }
  return inertTypes.get(root)!;
}
