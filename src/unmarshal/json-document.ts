import { fail, failAdvising, OxbindError } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import { describeJson } from '../json/json-items.js';
import { JsonArray, JsonObject, type JsonValue } from '../json/json-value.js';
import { objectValue } from '../model/instances/values.js';
import { ELEMENT_KEY } from '../model/json/plain-shape.js';
import type { TypeModel } from '../model/types.js';
import { QName } from '../xml/qname.js';
import { plainProblem, type JsonReader } from './json-reader.js';
import { candidateRoots, rootNamed, rootResult, type Root, type RootRequest } from './roots.js';

/** Reads the roots of JSON documents: it finds out which element each stands for, and hands it to the reader. */
export class JsonRoots {
  constructor(
    private readonly reader: JsonReader,
    private readonly request: RootRequest,
  ) {}

  /** A whole document: one root, an array of them, or such an array under one key. */
  readDocument(json: JsonValue): unknown {
    const { list } = this.request;
    const named =
      list && this.#hasRootKeys() && soleKeyOf(json) !== undefined && (json as JsonObject).values[0];
    if (named instanceof JsonArray) {
      return named.items.map((item, index) => this.#bare(item, named.offsets[index]));
    }
    if (json instanceof JsonArray) {
      return json.items.map((item, index) => this.read(item, json.offsets[index]));
    }
    const root = this.read(json, json instanceof JsonObject ? json.offset : 0);
    return list ? [root] : root;
  }

  read(json: JsonValue, position: number): unknown {
    const { request } = this;
    const { session, shape } = this.reader;
    const candidates = candidateRoots(session, request);
    // A type with no root element is written with no root key.
    const hasNoElement = request.type && candidates.length === 0 && !this.#hasForeignKey(request.type, json);
    if (!this.#hasRootKeys() || hasNoElement) return this.#bare(json, position);
    const key = soleKeyOf(json) ?? this.#failRootKey(json, position);
    const own = request.type && candidates.find(({ name }) => shape.keys.element(name) === key);
    const name = own?.name ?? shape.elementNames.nameOf(key);
    const { values, offsets } = json as JsonObject;
    return this.#value(
      rootNamed(session, request, name) ?? this.#failRootKey(json, offsets[0]),
      name,
      values[0],
      offsets[0],
    );
  }

  #hasRootKeys(): boolean {
    return this.reader.session.options.includeRoot ?? true;
  }

  #bare(json: JsonValue, position: number): unknown {
    const { type } = this.request;
    if (type) {
      return this.#value({ declaration: undefined, value: objectValue(type) }, undefined, json, position);
    }
    const [declaration, ...others] = candidateRoots(this.reader.session, this.request);
    if (!declaration || others.length > 0) {
      failAdvising('INVALID_OPTION', 'JSON without its root key does not say what it is', 'NAME_TYPE');
    }
    return this.#value({ declaration, value: declaration.value }, declaration.name, json, position);
  }

  #value(root: Root, name: QName | undefined, json: JsonValue, position: number): unknown {
    const { session } = this.reader;
    const { value, declaration } = root;
    if (json === null && !declaration?.nillable) {
      fail('UNEXPECTED_ROOT', 'Expected an object, but found null', session.locate(position));
    }
    session.onJsonRoot?.(root, name, json, position);
    const selection = this.request.selectionFor(value.kind === 'object' ? value.type : undefined);
    const read = this.reader.element({ name: name ?? new QName('', 'value'), value }, json, position, {
      selection,
    });
    return rootResult(session, name, read);
  }

  /** Whether the JSON is one object under a key that the type does not map, as a `NamedValue` is written. */
  #hasForeignKey(type: TypeModel, json: JsonValue): boolean {
    const key = soleKeyOf(json);
    if (key === undefined || !((json as JsonObject).values[0] instanceof JsonObject)) return false;
    return type.layout.open.length === 0 && !this.reader.shape.layoutOf(type).members.has(key);
  }

  #failRootKey(json: JsonValue, position: number): never {
    const { session, shape } = this.reader;
    const { type } = this.request;
    if (
      json instanceof JsonObject &&
      (json.get(ELEMENT_KEY) !== undefined || (type && shape.looksPlain(type, json)))
    ) {
      throw new OxbindError({ ...plainProblem(json), code: 'UNEXPECTED_ROOT', ...session.locate(position) });
    }
    const expected = candidateRoots(session, this.request).map(({ name }) =>
      quote(shape.elementNames.keyOf(name)),
    );
    const found = json instanceof JsonObject ? describeKeys(json.keys) : describeJson(json);
    const message = `Expected an object with the one key ${listOf(expected)}, but found ${found}`;
    return failAdvising('UNEXPECTED_ROOT', message, 'OMIT_ROOT_KEY', session.locate(position));
  }
}

function soleKeyOf(json: JsonValue): string | undefined {
  return json instanceof JsonObject && json.keys.length === 1 ? json.keys[0] : undefined;
}

function describeKeys(keys: readonly string[]): string {
  if (keys.length === 0) return 'an empty object';
  return `the ${keys.length === 1 ? 'key' : 'keys'} ${listOf(keys.map(quote), 'and')}`;
}
