import type { AnyClass } from '../datatypes/type-reference.js';
import { resolveLimits, type Limits } from '../errors/limits.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { parseJson } from '../json/parse-json.js';
import { freezeRead, type FrozenIf } from '../model/freeze.js';
import { rootSelections, type RootSelections } from '../model/graphs/root-selections.js';
import { withinStack } from '../model/guard.js';
import { JsonKeys } from '../model/json-keys.js';
import type { Model } from '../model/model.js';
import {
  BINDING_OPTION_RULES,
  checkOptions,
  type BindingOptions,
  type ValidationOptions,
} from '../model/options.js';
import type { TypeModel } from '../model/types.js';
import { ProblemLog, validationOf } from '../validate/problem-log.js';
import type { XmlCursor } from '../xml/cursor.js';
import { NodeCursor } from '../xml/node-cursor.js';
import { XmlNode } from '../xml/node.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import { locateJson, readJson } from './json-document.js';
import type { RootRequest } from './roots.js';
import { ReadSession } from './session.js';
import type { RecordStream } from './stream/record-stream.js';
import { streamRecords, type ReadStreamOptions, type StreamInput } from './stream/stream-records.js';
import { validateJsonRoots, validatingCursor } from './validation.js';
import { readXml } from './xml-document.js';

/** A document: its text, its bytes in any encoding, or an element that is parsed already. */
export type Input = string | Uint8Array | XmlNode;

type TypeName = AnyClass | string;

/** A root of no stated class holds only unknown values. `Frozen` would also keep one context from passing for another. */
type Untyped<IsFrozen extends boolean, Root> = IsFrozen extends true ? Readonly<Root> : Root;

/** Reads documents into objects. It keeps no state between calls, so one can serve a whole program. */
export class Unmarshaller<Default = unknown, IsFrozen extends boolean = false> {
  readonly #model: Model;
  readonly #options: BindingOptions;
  readonly #limits: Limits;
  readonly #declared: TypeModel | undefined;
  readonly #selectionFor: RootSelections;
  readonly #keys: JsonKeys | undefined;
  readonly #validation: ValidationOptions | undefined;

  /** @internal Use `context.createUnmarshaller`. */
  constructor(model: Model, options: BindingOptions = {}) {
    checkOptions(options, BINDING_OPTION_RULES);
    this.#model = model;
    this.#options = { ...options };
    this.#limits = resolveLimits(options.limits);
    this.#declared = options.declaredType === undefined ? undefined : model.requireType(options.declaredType);
    this.#selectionFor = rootSelections(model, options.objectGraph, this.#declared);
    this.#keys = options.format === 'json' ? new JsonKeys(options) : undefined;
    this.#validation = validationOf(options);
  }

  /** Reads a document whose root must be of this class. */
  unmarshal<T extends object>(input: Input, type: AnyClass<T>): FrozenIf<IsFrozen, T>;
  /** Reads a list of roots: a JSON array, the children of an XML element, or with `fragment` bare elements. */
  unmarshal<T extends object>(input: Input, type: readonly [AnyClass<T>]): FrozenIf<IsFrozen, T[]>;
  unmarshal(input: Input, type: readonly [string] | readonly []): Untyped<IsFrozen, Default>[];
  /** Reads a document of the named type, or of whichever type its root says. A JSON array gives an array. */
  unmarshal(input: Input, type?: string): Untyped<IsFrozen, Default>;
  unmarshal(input: Input, type?: TypeName | readonly TypeName[]): unknown {
    const list = Array.isArray(type);
    const wanted = (list ? type[0] : type) as TypeName | undefined;
    const request: RootRequest = {
      type: wanted === undefined ? this.#declared : this.#model.requireType(wanted),
      anyName: this.#declared !== undefined,
      list,
      selectionFor: this.#selectionFor,
    };
    const log = this.#validation && new ProblemLog(this.#validation);
    const read = (): unknown =>
      this.#keys ? this.#readJson(input, this.#keys, request, log) : this.#readXml(input, request, log);
    const result = log ? log.during(() => withinStack(read)) : withinStack(read);
    if (Array.isArray(result) && typeof type === 'function') {
      fail('UNEXPECTED_ROOT', 'Expected one object, but found an array', { line: 1, column: 1, path: '/' });
    }
    return this.#options.frozen ? freezeRead(this.#model, result) : result;
  }

  /** Reads the records of a document of any size, one at a time, as the loop over the result asks for them. */
  stream<T extends object>(
    source: StreamInput,
    options: ReadStreamOptions & { readonly type: AnyClass<T> },
  ): RecordStream<FrozenIf<IsFrozen, T>>;
  /** Reads records of the named type, or of whichever type the mapping has for them. */
  stream(source: StreamInput, options?: ReadStreamOptions): RecordStream<Untyped<IsFrozen, Default>>;
  stream(source: StreamInput, options: ReadStreamOptions = {}): RecordStream<unknown> {
    return streamRecords(
      {
        model: this.#model,
        options: this.#options,
        limits: this.#limits,
        declared: this.#declared,
        selectionFor: this.#selectionFor,
        keys: this.#keys,
        validation: this.#validation,
      },
      source,
      options,
    );
  }

  #readXml(input: Input, request: RootRequest, log: ProblemLog | undefined): unknown {
    const cursor = this.#cursorOver(input, request);
    const session = new ReadSession(this.#model, this.#options, this.#limits, (mark) => cursor.locate(mark));
    const result = readXml(session, log ? validatingCursor(session, cursor, request, log) : cursor, request);
    session.references.resolveAll();
    return result;
  }

  #cursorOver(input: Input, { list }: RootRequest): XmlCursor {
    const { charset, fragment = false } = this.#options;
    const limits = this.#limits;
    if (input instanceof XmlNode) return new NodeCursor(input, limits);
    return new XmlTokenizer(input, { limits, charset, forgiving: true, multipleRoots: list && fragment });
  }

  #readJson(input: Input, keys: JsonKeys, request: RootRequest, log: ProblemLog | undefined): unknown {
    if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
      fail('INVALID_OPTION', `Expected JSON as text or bytes, but found ${describeValue(input)}`);
    }
    const document = parseJson(input, { limits: this.#limits, charset: this.#options.charset });
    const session = new ReadSession(this.#model, this.#options, this.#limits, (mark) =>
      locateJson(document, mark),
    );
    const validator = log && validateJsonRoots(session, keys, request, log);
    const result = readJson(session, keys, document.root, request);
    validator?.finish();
    session.references.resolveAll();
    return result;
  }
}
