import type { Datatype } from '../../datatypes/datatype.js';
import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import { ALL } from '../../model/graphs/selection.js';
import type { Layout, Slot } from '../../model/layout.js';
import { hiddenStateOf } from '../../model/instances/hidden-state.js';
import type { ElementsProperty, TypeModel } from '../../model/types.js';
import { EXPANDED_NAMES } from '../../model/instances/values.js';
import { GREATER_THAN, LESS_THAN, SLASH } from '../../xml/ascii.js';
import type { PathTracker } from '../../xml/path-tracker.js';
import type { XmlSink } from '../../xml/sink.js';
import { XmlWriter } from '../../xml/writer.js';
import { elementsOf, type OutputElement } from '../elements.js';
import { visitOf, type Visit, type WriteSession } from '../session.js';
import { declarationsFor, declaresAhead } from '../xml-namespaces.js';
import { AS_IS, ByteWriter, FLUSH_AT, IN_TEXT } from './byte-writer.js';
import { isPlainText } from './compile-xml.js';
import { plainElementOf } from './sources.js';
import { XmlDialect } from './xml-dialect.js';

/** With more declarations than this in scope, finding the dialect could take longer than writing. */
const MOST_BINDINGS = 64;
/** With this, and the depth at which objects are no longer compiled, a line break always fits the buffer. */
const LONGEST_INDENT = 16;

/** The part of the general engine that writes what generated code does not. */
export interface GeneralWriter {
  readonly session: WriteSession;
  readonly sink: XmlSink;
  generalElement(element: OutputElement): void;
}

/**
 * Passes elements between the general engine and generated writers. Those hand back one element at a time, before
 * any of it is written, and the general engine offers them the elements inside it again.
 */
export class CompiledXmlWriter extends ByteWriter {
  readonly session: WriteSession;
  readonly paths: PathTracker;
  /** Whether the element that a generated writer has just written ended in `/>`. */
  isEmpty = false;
  /** That of the generated code that is running. */
  #dialect!: XmlDialect;
  #latest: { readonly version: number; readonly dialect: XmlDialect } | undefined = undefined;

  private constructor(
    private readonly general: GeneralWriter,
    private readonly writer: XmlWriter,
  ) {
    super(writer.output);
    this.session = general.session;
    this.paths = writer.paths;
  }

  static beside(general: GeneralWriter): CompiledXmlWriter | undefined {
    const { sink, session } = general;
    const { codeGeneration, listener } = session.options;
    if (!(sink instanceof XmlWriter) || !sink.selfCloses || codeGeneration === false || listener)
      return undefined;
    return (sink.breaks?.at(1).length ?? 0) > LONGEST_INDENT + 1
      ? undefined
      : new CompiledXmlWriter(general, sink);
  }

  /** Writes children of the open element; or gives `false`, and writes none. */
  write(elements: readonly OutputElement[]): boolean {
    const isWorthIt = elements.length > 1 || elements[0]?.type.kind === 'object';
    if (!isWorthIt || elements[0].selection !== ALL) return false;
    return this.#run(elements.length, (depth) => this.#elements(elements, 0, depth));
  }

  /** The same for a list, such as a root's records, without an `OutputElement` for each item. */
  writeList(
    { type, object, values, selection }: Visit,
    layout: Layout,
    slot: Slot<ElementsProperty>,
  ): boolean {
    const items = values[slot.index];
    if (!slot.property.list || !Array.isArray(items) || items.length < 2) return false;
    if (selection !== ALL || slot.via.length > 0 || hiddenStateOf(object)?.spellings || !plainElementOf(slot))
      return false;
    return this.#run(items.length, (depth) =>
      this.#dialect.listWriterFor(type, layout, slot)(this, object, items, 0, depth),
    );
  }

  /** Writes the value of a property whose elements the general engine must work out. */
  slot(
    type: TypeModel,
    object: object,
    slot: Slot<ElementsProperty>,
    value: unknown,
    at: number,
    depth: number,
  ): number {
    const elements = elementsOf(this.session, visitOf(type, object, slot, value), slot);
    return this.#elements(elements as OutputElement[], at, depth);
  }

  line(at: number, depth: number): number {
    return this.string(at, this.writer.breaks!.at(depth), AS_IS);
  }

  /** Lends the buffer to `write`, unless generated code is of no use for `count` elements here. */
  #run(count: number, write: (depth: number) => number): boolean {
    const { writer } = this;
    const { depth } = writer;
    const dialect = depth > 0 && !this.session.isDeep() ? this.#warmDialect(count) : undefined;
    if (!dialect) return false;
    const outer = this.#dialect;
    this.#dialect = dialect;
    this.open();
    this.close(write(depth));
    this.#dialect = outer;
    writer.depth = depth;
    return true;
  }

  #elements(elements: readonly OutputElement[], from: number, depth: number): number {
    let at = from;
    for (const element of elements) {
      const start = at > FLUSH_AT ? this.flush(at) : at;
      at = this.#element(element, start, depth);
      if (at >= 0) continue;
      at = this.flush(start);
      this.writer.depth = depth;
      this.general.generalElement(element);
    }
    return at;
  }

  #declaresAhead(element: OutputElement): boolean {
    const { name, type } = element;
    if (type.kind !== 'object' || !declaresAhead(element) || this.session.survey) return false;
    return declarationsFor(this.session.settings, name, type.type).some(([prefix, namespace]) =>
      this.writer.prefixes.takesOffer(prefix, namespace, false),
    );
  }

  #element(element: OutputElement, from: number, depth: number): number {
    const { name, type, value, selection, spelling, predicate, property } = element;
    const dialect = this.#dialect;
    const isUsual = value !== null && selection === ALL && !spelling && !predicate && !property?.cdata;
    const tag = isUsual && dialect.elementName(name);
    if (!tag || element.declaration?.defaultValue !== undefined || this.#declaresAhead(element)) return -1;
    const { bytes } = this;
    let at = dialect.indents ? this.line(from, depth) : from;
    bytes[at++] = LESS_THAN;
    at = this.string(at, tag, AS_IS);
    if (type.kind === 'object') at = dialect.writerFor(type.type)(this, value, at, depth, name.localName);
    else if (isPlainText(type)) {
      at = this.#text((type.type as Datatype).codec.write(value, EXPANDED_NAMES), at, name.localName);
    } else return -1;
    if (at < 0 || this.isEmpty) return at;
    bytes[at++] = LESS_THAN;
    bytes[at++] = SLASH;
    at = this.string(at, tag, AS_IS);
    bytes[at++] = GREATER_THAN;
    return at;
  }

  #text(text: string | undefined, from: number, localName: string): number {
    this.bytes[from] = GREATER_THAN;
    this.isEmpty = text === '';
    const at = this.isEmpty ? this.string(from, '/>', AS_IS) : this.string(from + 1, text, IN_TEXT);
    if (at >= 0) this.paths.pass(localName);
    return at;
  }

  #warmDialect(count: number): XmlDialect | undefined {
    const { writer } = this;
    // The open tag may still declare something.
    writer.closeStartTag();
    const { prefixes, indents } = writer;
    const { version, checkpoint } = prefixes.bindings;
    if (checkpoint > MOST_BINDINGS) return undefined;
    if (this.#latest?.version !== version || this.#latest.dialect.indents !== indents) {
      this.#latest = { version, dialect: XmlDialect.of(this.session.model, prefixes, indents) };
    }
    const { dialect } = this.#latest;
    return isWarm(dialect, count * ELEMENT_WEIGHT) ? dialect : undefined;
  }
}
