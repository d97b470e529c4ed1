import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { JsonWriter } from '../../json/json-writer.js';
import type { MoxyPart } from '../../model/json/members.js';
import type { MoxyLayout } from '../../model/json/moxy-layout.js';
import type { MoxyShape } from '../../model/json/moxy-shape.js';
import type { Slot } from '../../model/layout.js';
import type { ElementsProperty, TypeModel } from '../../model/types.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import { COMMA, QUOTE } from '../../xml/ascii.js';
import { elementsOf, type OutputElement } from '../elements.js';
import type { JsonEmitter } from '../json-emitter.js';
import type { Visit, WriteSession } from '../session.js';
import { AS_IS, ByteWriter, IN_JSON, LONGEST_NAME } from './byte-writer.js';
import { JsonWriters, LONGEST_NUMBER } from './compile-json.js';

const writersByShape = /* @__PURE__ */ new WeakMap<MoxyShape, JsonWriters>();

/** Passes values between the general engine and generated writers, which hand back one member or item at a time. */
export class CompiledJsonWriter extends ByteWriter {
  readonly session: WriteSession;
  readonly writer: JsonWriter;
  readonly steps: JsonWriter['steps'];
  readonly #writers: JsonWriters;

  private constructor(private readonly general: JsonEmitter) {
    const { session, writer, shape } = general;
    super(writer.output);
    this.session = session;
    this.writer = writer;
    this.steps = writer.steps;
    this.#writers = writersByShape.get(shape) ?? new JsonWriters(shape);
    writersByShape.set(shape, this.#writers);
  }

  static beside(general: JsonEmitter): CompiledJsonWriter | undefined {
    const { codeGeneration, listener, indent } = general.session.options;
    return codeGeneration === false ||
      listener ||
      indent ||
      general.session.limits.maxDigits < LONGEST_NUMBER ||
      general.session.limits.maxNameLength < LONGEST_NAME
      ? undefined
      : new CompiledJsonWriter(general);
  }

  /** Writes the value that is due, which must be of exactly this type; or gives `false`, and writes nothing. */
  write(type: TypeModel, object: unknown): boolean {
    if (!isWarm(this.#writers, ELEMENT_WEIGHT)) return false;
    const { writer, steps } = this;
    const { depth } = writer;
    const isItem = depth > 0 && !writer.isAfterKey;
    this.open();
    this.bytes[0] = COMMA;
    if (isItem) (steps[depth - 1] as number)++;
    const end = this.#writers.writerFor(type)(this, object, isItem && !writer.isEmpty ? 1 : 0, depth);
    this.close(Math.max(end, 0));
    if (end >= 0) writer.continueAt(depth, false);
    else if (isItem) (steps[depth - 1] as number)--;
    return end >= 0;
  }

  /** Has the general engine write one part. `follows` says whether the open object has a member already. */
  part(
    visit: Visit,
    layout: MoxyLayout,
    part: MoxyPart,
    follows: boolean,
    at: number,
    depth: number,
  ): number {
    this.flush(at);
    this.steps[depth - 1] = undefined;
    this.writer.continueAt(depth, !follows);
    this.general.part(visit, layout, part);
    return 0;
  }

  /** Has the general engine write one item of an array. `visit` holds a list of just that item. */
  item(visit: Visit, slot: Slot<ElementsProperty>, index: number, at: number, depth: number): number {
    this.flush(at);
    this.steps[depth - 1] = index - 1;
    this.writer.continueAt(depth, index === 0);
    this.general.value(elementsOf(this.session, visit, slot)[0] as OutputElement);
    return 0;
  }

  simple(from: number, type: Datatype, value: unknown): number {
    const { codec } = type;
    const text = codec.write(value, EXPANDED_NAMES);
    if (text === undefined || text.length > this.session.limits.maxDigits) return -1;
    const inJson =
      codec.jsonKindOf(value) === 'string' ? text : (codec.writeJson?.(value, EXPANDED_NAMES) ?? text);
    if (!this.general.shape.isString(type, value)) return this.string(from, inJson, AS_IS);
    const end = this.string(from + 1, inJson, IN_JSON);
    if (end < 0) return -1;
    this.bytes[from] = this.bytes[end] = QUOTE;
    return end + 1;
  }
}
