import { resolveLimits, type Limits } from '../errors/limits.js';
import { JsonWriter } from '../json/json-writer.js';
import { rootSelections } from '../model/graphs/root-selections.js';
import { withinStack } from '../model/guard.js';
import { JsonKeys } from '../model/json-keys.js';
import type { Model } from '../model/model.js';
import {
  BINDING_OPTION_RULES,
  checkOptions,
  indentOf,
  type BindingOptions,
  type ValidationOptions,
} from '../model/options.js';
import { ProblemLog, validationOf } from '../validate/problem-log.js';
import type { Streamable } from '../unmarshal/stream/source.js';
import { XmlWriter } from '../xml/writer.js';
import { writeJson } from './json-document.js';
import type { RootRequest } from './roots.js';
import { WriteSession } from './session.js';
import { validateForJson, validatingSink } from './validation.js';
import type { DocumentStream } from './stream/document-stream.js';
import type { WriteStreamOptions } from './stream/options.js';
import { streamRecords } from './stream/stream-records.js';
import { writeXml } from './xml-document.js';

/** Writes objects as documents. It keeps no state between calls, so one can serve a whole program. */
export class Marshaller {
  readonly #model: Model;
  readonly #options: BindingOptions;
  readonly #limits: Limits;
  readonly #request: RootRequest;
  readonly #keys: JsonKeys | undefined;
  readonly #validation: ValidationOptions | undefined;
  readonly #prefixes: ReadonlyMap<string, string>;

  /** @internal Use `context.createMarshaller`. */
  constructor(model: Model, options: BindingOptions = {}) {
    checkOptions(options, BINDING_OPTION_RULES);
    const { declaredType, namespacePrefixes } = options;
    this.#model = model;
    this.#options = { ...options };
    this.#limits = resolveLimits(options.limits);
    const declared = declaredType === undefined ? undefined : model.requireType(declaredType);
    this.#request = { declared, selectionFor: rootSelections(model, options.objectGraph, declared) };
    this.#keys = options.format === 'json' ? new JsonKeys(options) : undefined;
    this.#validation = validationOf(options);
    this.#prefixes = namespacePrefixes
      ? new Map([...model.prefixes, ...Object.entries(namespacePrefixes)])
      : model.prefixes;
  }

  /** The document for a mapped object, a `NamedValue`, an `XmlNode`, or an array of those. */
  marshal(value: unknown): string {
    const log = this.#validation && new ProblemLog(this.#validation);
    return log ? log.during(() => this.#write(value, log)) : this.#write(value, undefined);
  }

  #write(value: unknown, log: ProblemLog | undefined): string {
    const session = new WriteSession(this.#model, this.#options, this.#limits);
    const indent = indentOf(this.#options);
    const keys = this.#keys;
    if (keys) {
      if (log) validateForJson(session, this.#request, value, log);
      const writer = new JsonWriter(indent);
      return run(session, writer, () => writeJson(session, writer, keys, this.#request, value));
    }
    const writer = new XmlWriter({ indent, prefixes: this.#prefixes });
    if (!this.#options.fragment) writer.declaration();
    const sink = log && validatingSink(session, writer, log);
    return run(session, writer, () => {
      writeXml(session, sink ?? writer, this.#prefixes, this.#request, value);
      sink?.finish();
    });
  }

  /** Writes any number of records as one document, holding only a few of them at a time. */
  stream(records: Streamable<unknown>, options: WriteStreamOptions = {}): DocumentStream {
    const session = new WriteSession(this.#model, this.#options, this.#limits);
    return streamRecords(
      {
        session,
        request: this.#request,
        keys: this.#keys,
        prefixes: this.#prefixes,
        validation: this.#validation,
      },
      records,
      options,
    );
  }
}

function run(session: WriteSession, writer: XmlWriter | JsonWriter, write: () => void): string {
  try {
    withinStack(write);
    return writer.finish();
  } catch (error) {
    throw session.explain(error, writer.path());
  }
}
