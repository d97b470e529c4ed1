// Unmarshalling: a document goes in, and objects come out. A general reader for each format follows the model, and
// gathers each object's values in a Frame. Once a model is in heavy use, code generated in compiled/ reads the usual
// elements, and leaves the others and every error to the general reader.
import type { AnyClass } from '../datatypes/type-reference.js';
import { fail, type Place } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { dataOfJson, jsonOfData } from '../json/json-data.js';
import { formatJsonPath } from '../json/json-path.js';
import { locateJson, locateSteps } from '../json/locate-json.js';
import { parseJsonSource, type JsonDocument } from '../json/parse-json.js';
import { isPlainObject } from '../model/instances/containers.js';
import { freezeRead } from '../model/instances/freeze.js';
import { withinStack } from '../errors/stack-guard.js';
import type { MoxyShape } from '../model/json/moxy-shape.js';
import type { JsonShape } from '../model/json/shape.js';
import type { Settings } from '../settings/settings.js';
import { ProblemLog } from '../validate/problem-log.js';
import type { XmlCursor } from '../xml/cursor.js';
import { isTextOrBytes, START_OF_DOCUMENT, toSource, type TextOrBytes } from '../xml/encoding.js';
import { NodeCursor } from '../xml/node-cursor.js';
import { XmlNode } from '../xml/node.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import { readCompiledJson } from './compiled/compiled-json-reader.js';
import { JsonRoots } from './json-document.js';
import { JsonReader } from './json-reader.js';
import { PlainRoots } from './plain-document.js';
import { rootRequest, type RootRequest } from './roots.js';
import { ReadSession } from './session.js';
import { validateJsonRoots, validatingCursor } from './validation.js';
import { readXml } from './xml-document.js';

/** A document: its text, its bytes in any encoding, or an element or a JSON value that is parsed already. */
export type Input = TextOrBytes | XmlNode | { readonly [key: string]: unknown } | readonly unknown[];

type TypeName = AnyClass | string;

/** The type of a document's root, or in brackets that of a list of roots. */
export type WantedRoot = TypeName | readonly TypeName[];

/** Reads one whole document. It stands apart from `Unmarshaller` so that a bundle can do without streaming. */
export function readDocument(settings: Settings, input: Input, type: WantedRoot | undefined): unknown {
  const { shape } = settings;
  if (!shape) return readRoots(settings, type, (request, log) => fromXml(settings, input, request, log));
  if (isTextOrBytes(input)) {
    return readRoots(settings, type, (request, log) => fromJsonText(settings, shape, input, request, log));
  }
  if (!Array.isArray(input) && !isPlainObject(input)) {
    fail(
      'INVALID_OPTION',
      `Expected JSON as text, bytes or a parsed value, but found ${describeValue(input)}`,
    );
  }
  return readData(settings, input, type);
}

/** Reads JSON that is parsed already. Its problems have a path, and no line or column. */
export function readData(settings: Settings, data: unknown, type: WantedRoot | undefined): unknown {
  const { shape, limits } = settings;
  return readRoots(
    settings,
    type,
    (request, log) => {
      if (shape?.kind === 'plain') {
        const roots = new PlainRoots(
          settings,
          shape,
          request,
          (steps) => ({ path: formatJsonPath(steps) }),
          log,
        );
        return resolved(roots.session, roots.readDocument(data));
      }
      const document = { root: jsonOfData(data, limits), locate: () => ({}) };
      return fromMoxyJson(settings, shape as MoxyShape, () => document, request, log);
    },
    { path: '/' },
  );
}

/** What all formats do before and after `read`. */
function readRoots(
  settings: Settings,
  type: WantedRoot | undefined,
  read: (request: RootRequest, log: ProblemLog | undefined) => unknown,
  start: Place = START_OF_DOCUMENT,
): unknown {
  const { model, options, validation } = settings;
  const isList = Array.isArray(type ?? options.declaredType);
  const request = rootRequest(
    settings,
    (Array.isArray(type) ? type[0] : type) as TypeName | undefined,
    isList,
  );
  const log = validation && new ProblemLog(validation);
  const guarded = (): unknown => withinStack(() => read(request, log));
  const result = log ? log.during(guarded) : guarded();
  if (result === undefined) log?.throwForgiven();
  if (Array.isArray(result) && typeof type === 'function') {
    fail('UNEXPECTED_ROOT', 'Expected one object, but found an array', start);
  }
  // A root that validation has forgiven may have no value.
  const roots = log && Array.isArray(result) ? result.filter((root) => root !== undefined) : result;
  return options.frozen ? freezeRead(model, roots) : roots;
}

function fromXml(
  settings: Settings,
  input: Input,
  request: RootRequest,
  log: ProblemLog | undefined,
): unknown {
  const { model, options, limits } = settings;
  const cursor = cursorOver(settings, input, request);
  const session = new ReadSession(model, options, limits, (position) => cursor.locate(position));
  const result = readXml(session, log ? validatingCursor(session, cursor, request, log) : cursor, request);
  session.references.resolveAll();
  return result;
}

function cursorOver({ options, limits }: Settings, input: Input, { list }: RootRequest): XmlCursor {
  const { charset, fragment = false } = options;
  if (input instanceof XmlNode) return new NodeCursor(input, limits);
  return new XmlTokenizer(input as TextOrBytes, {
    limits,
    charset,
    forgiving: true,
    multipleRoots: list && fragment,
  });
}

function fromJsonText(
  settings: Settings,
  shape: JsonShape,
  input: TextOrBytes,
  request: RootRequest,
  log: ProblemLog | undefined,
): unknown {
  const { model, options, limits } = settings;
  const source = toSource(input, options.charset);
  let parsed: JsonDocument | undefined;
  const document = (): JsonDocument => (parsed ??= parseJsonSource(source, limits));
  const session = new ReadSession(model, options, limits, (position) => locateJson(document(), position));
  const compiled = log ? undefined : readCompiledJson(session, shape, source, request);
  if (compiled) return resolved(session, compiled);
  if (shape.kind === 'moxy') return fromMoxyJson(settings, shape, document, request, log);
  const roots = new PlainRoots(settings, shape, request, (steps) => locateSteps(document(), steps), log);
  return resolved(roots.session, roots.readDocument(dataOfJson(document().root)));
}

function fromMoxyJson(
  { model, options, limits }: Settings,
  shape: MoxyShape,
  document: () => JsonDocument,
  request: RootRequest,
  log: ProblemLog | undefined,
): unknown {
  const session = new ReadSession(model, options, limits, (position) => locateJson(document(), position));
  const validator = log && validateJsonRoots(session, shape, request, log);
  const result = new JsonRoots(new JsonReader(session, shape), request).readDocument(document().root);
  validator?.finish();
  return resolved(session, result);
}

function resolved(session: ReadSession, result: unknown): unknown {
  session.references.resolveAll();
  return result;
}
