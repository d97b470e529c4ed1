import { failAdvising, fail } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import { describeJson } from '../json/json-items.js';
import { JsonArray, JsonObject, type JsonValue } from '../json/json-value.js';
import type { JsonKeys } from '../model/json/keys.js';
import { elementSpellings } from '../model/json/names.js';
import type { TypeModel } from '../model/types.js';
import { objectValue } from '../model/instances/values.js';
import { QName } from '../xml/qname.js';
import { JsonReader } from './json-reader.js';
import { candidateRoots, rootNamed, rootResult, type Root, type RootRequest } from './roots.js';
import type { ReadSession } from './session.js';

/** Reads a whole JSON document: one root, or an array of them. */
export function readJson(
  session: ReadSession,
  keys: JsonKeys,
  json: JsonValue,
  request: RootRequest,
): unknown {
  const reader = new JsonReader(session, keys);
  const position = json instanceof JsonObject || json instanceof JsonArray ? json.offset : 0;
  const rooted = session.options.includeRoot ?? true;
  const named =
    rooted && request.list && json instanceof JsonObject && json.keys.length === 1
      ? json.values[0]
      : undefined;
  const list = named instanceof JsonArray ? named : json;
  const read = rooted && list === json ? readKeyedRoot : readBareRoot;
  if (list instanceof JsonArray) {
    return list.items.map((item, index) => read(reader, request, item, list.offsets[index]));
  }
  return request.list ? [read(reader, request, json, position)] : read(reader, request, json, position);
}

export function readBareRoot(
  reader: JsonReader,
  request: RootRequest,
  json: JsonValue,
  position: number,
): unknown {
  const { session } = reader;
  const candidates = request.type ? [] : candidateRoots(session, request);
  if (!request.type && candidates.length !== 1) {
    failAdvising('INVALID_OPTION', 'JSON without its root key does not say what it is', 'NAME_TYPE');
  }
  const root = request.type
    ? { declaration: undefined, value: objectValue(request.type) }
    : { declaration: candidates[0], value: candidates[0].value };
  return readValue(reader, request, root, root.declaration?.name, json, position);
}

export function readKeyedRoot(
  reader: JsonReader,
  request: RootRequest,
  json: JsonValue,
  position: number,
): unknown {
  const { session, keys } = reader;
  const key = json instanceof JsonObject && json.keys.length === 1 ? json.keys[0] : undefined;
  const candidates = candidateRoots(session, request);
  // A type with no root element is written with no root key.
  if (request.type && candidates.length === 0 && !hasForeignKey(reader, request.type, json)) {
    return readBareRoot(reader, request, json, position);
  }
  if (key === undefined) return failRootKey(reader, request, json, position);
  const own = request.type && candidates.find(({ name }) => keys.element(name) === key);
  const name = own?.name ?? elementSpellings(session.model, keys).read(key);
  const { values, offsets } = json as JsonObject;
  const root = rootNamed(session, request, name) ?? failRootKey(reader, request, json, offsets[0]);
  return readValue(reader, request, root, name, values[0], offsets[0]);
}

function failRootKey(
  { session, keys }: JsonReader,
  request: RootRequest,
  json: JsonValue,
  position: number,
): never {
  const spellings = elementSpellings(session.model, keys);
  const expected = listOf(candidateRoots(session, request).map(({ name }) => quote(spellings.spell(name))));
  const found = json instanceof JsonObject ? describeKeys(json.keys) : describeJson(json);
  const message = `Expected an object with the one key ${expected}, but found ${found}`;
  return failAdvising('UNEXPECTED_ROOT', message, 'OMIT_ROOT_KEY', session.locate(position));
}

function describeKeys(keys: readonly string[]): string {
  if (keys.length === 0) return 'an empty object';
  return `the ${keys.length === 1 ? 'key' : 'keys'} ${listOf(keys.map(quote), 'and')}`;
}

/** Whether the JSON is one object under a key that the type does not map, as a `NamedValue` is written. */
function hasForeignKey(reader: JsonReader, { layout }: TypeModel, json: JsonValue): boolean {
  if (!(json instanceof JsonObject) || json.keys.length !== 1 || !(json.values[0] instanceof JsonObject)) {
    return false;
  }
  return layout.open.length === 0 && !reader.shapeOf(layout).members.has(json.keys[0]);
}

function readValue(
  reader: JsonReader,
  request: RootRequest,
  { value, declaration }: Root,
  name: QName | undefined,
  json: JsonValue,
  position: number,
): unknown {
  const { session } = reader;
  if (json === null && !declaration?.nillable) {
    fail('UNEXPECTED_ROOT', 'Expected an object, but found null', session.locate(position));
  }
  session.onJsonRoot?.({ value, declaration }, name, json, position);
  const selection = request.selectionFor(value.kind === 'object' ? value.type : undefined);
  const read = reader.element({ name: name ?? new QName('', 'value'), value }, json, position, selection);
  return rootResult(session, name, read, reader.spelling);
}
