import type { Datatype } from '../../datatypes/datatype.js';
import type { JsonWriter } from '../../json/json-writer.js';
import { ELEMENT_WEIGHT, isWarm, Variants } from '../../compiler/code.js';
import type { JsonKeys } from '../../model/json/keys.js';
import type { Child, Layout, Slot } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import type { ElementsProperty, TypeModel } from '../../model/types.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import { COMMA, QUOTE } from '../../xml/ascii.js';
import { elementsOf, type OutputElement } from '../elements.js';
import type { Visit, WriteSession } from '../session.js';
import { AS_IS, ByteWriter, IN_JSON } from './byte-writer.js';
import { compileJsonWriter, type JsonWriters, type WriteObject } from './compile-json.js';

const dialects = /* @__PURE__ */ new Variants<Model, JsonDialect>();

/** The part of the general engine that writes what generated code does not. */
export interface GeneralJsonWriter {
  readonly session: WriteSession;
  readonly writer: JsonWriter;
  readonly keys: JsonKeys;
  value(element: OutputElement): void;
  child(visit: Visit, layout: Layout, child: Child): void;
}

/** Passes values between the general engine and generated writers, which hand back one member or item at a time. */
export class CompiledJsonWriter extends ByteWriter {
  readonly session: WriteSession;
  readonly writer: JsonWriter;
  readonly steps: JsonWriter['steps'];
  readonly #dialect: JsonDialect;

  private constructor(private readonly general: GeneralJsonWriter) {
    const { session, writer, keys } = general;
    super(writer.output);
    this.session = session;
    this.writer = writer;
    this.steps = writer.steps;
    const { marshalEmptyCollections: writesEmpty } = session.options;
    this.#dialect = dialects.get(
      session.model,
      `${writesEmpty} ${keys.signature}`,
      () => new JsonDialect(keys, writesEmpty),
    );
  }

  static beside(general: GeneralJsonWriter): CompiledJsonWriter | undefined {
    const { codeGeneration, listener, indent } = general.session.options;
    return codeGeneration === false || listener || indent ? undefined : new CompiledJsonWriter(general);
  }

  /** Writes the value that is due, which must be of exactly this type; or gives `false`, and writes nothing. */
  write(type: TypeModel, object: unknown): boolean {
    if (!isWarm(this.#dialect, ELEMENT_WEIGHT)) return false;
    const { writer, steps } = this;
    const { depth } = writer;
    const isItem = depth > 0 && !writer.isAfterKey;
    this.open();
    this.bytes[0] = COMMA;
    if (isItem) (steps[depth - 1] as number)++;
    const end = this.#dialect.writerFor(type)(this, object, isItem && !writer.isEmpty ? 1 : 0, depth);
    this.close(Math.max(end, 0));
    if (end >= 0) writer.continueAt(depth, false);
    else if (isItem) (steps[depth - 1] as number)--;
    return end >= 0;
  }

  child(visit: Visit, layout: Layout, child: Child, follows: boolean, at: number, depth: number): number {
    this.flush(at);
    this.steps[depth - 1] = undefined;
    this.writer.continueAt(depth, !follows);
    this.general.child(visit, layout, child);
    return 0;
  }

  /** `visit` holds a list of this one item. */
  item(visit: Visit, slot: Slot<ElementsProperty>, index: number, at: number, depth: number): number {
    this.flush(at);
    this.steps[depth - 1] = index - 1;
    this.writer.continueAt(depth, index === 0);
    this.general.value(elementsOf(this.session, visit, slot)[0] as OutputElement);
    return 0;
  }

  simple(from: number, { codec }: Datatype, value: unknown): number {
    const text = codec.write(value, EXPANDED_NAMES);
    if (text === undefined) return -1;
    if (codec.jsonKindOf(value) !== 'string') {
      return this.string(from, codec.writeJson?.(value, EXPANDED_NAMES) ?? text, AS_IS);
    }
    const end = this.string(from + 1, text, IN_JSON);
    if (end < 0) return -1;
    this.bytes[from] = this.bytes[end] = QUOTE;
    return end + 1;
  }
}

/** The writers of one model for one set of options. */
class JsonDialect implements JsonWriters {
  heat = 0;
  readonly #writers = new Map<TypeModel, WriteObject>();

  constructor(
    readonly keys: JsonKeys,
    readonly marshalEmptyCollections: boolean | undefined,
  ) {}

  writerFor(type: TypeModel): WriteObject {
    let writer = this.#writers.get(type);
    if (!writer) this.#writers.set(type, (writer = compileJsonWriter(type, this)));
    return writer;
  }
}
