// The compiled engine for writing XML. Objects go in, and UTF-8 comes out. Each type has a generated function
// (compile-xml.ts), which knows each tag only as a Tag. Its prefixes are looked up when
// it is written (tag-markups.ts). This class writes the elements whose name depends on their value, and hands the rest to
// the general engine.
import { ELEMENT_WEIGHT, isWarm } from '../../compiler/warm-up.js';
import { naturalTypeOf } from '../../datatypes/conversions.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { TypedValue } from '../../datatypes/typed-value.js';
import { ALL } from '../../model/graphs/selection.js';
import { hiddenStateOf } from '../../model/instances/hidden-state.js';
import { EXPANDED_NAMES, simpleTypeNamed } from '../../model/instances/values.js';
import type { Layout, Slot } from '../../model/layout.js';
import { admits, isSubtype, type ElementsProperty, type TypeModel } from '../../model/types.js';
import { escapeCdata } from '../../xml/escape.js';
import { XmlNode } from '../../xml/node.js';
import type { PathTracker } from '../../xml/path-tracker.js';
import { QName } from '../../xml/qname.js';
import type { XmlSink } from '../../xml/sink.js';
import { XmlWriter } from '../../xml/writer.js';
import { elementsOf, type OutputElement } from '../elements.js';
import { visitOf, type Visit, type WriteSession } from '../session.js';
import { withFixedForm } from '../value-constraints.js';
import { declaresAhead } from '../xml-namespaces.js';
import { AS_IS, FLUSH_AT, IN_TEXT } from './byte-writer.js';
import { chainOf, isXmlSpace, NodeBytes } from './node-bytes.js';
import { TagMarkups } from './tag-markups.js';
import type { Markup, Tag } from './tag.js';
import { XmlBytes } from './xml-bytes.js';
import { textKindOf, type SlotPlace, type XmlRuntime } from './xml-contract.js';
import { rootScopeOf, XmlWriters } from './xml-writers.js';

/** With more declarations than this in scope, following them could take longer than writing. */
const MOST_BINDINGS = 256;
/** The longest indentation of one level. With the bound on depth, it keeps each line break short. */
const LONGEST_INDENT = 16;

/** The part of the general engine that writes what generated code does not. */
export interface GeneralWriter {
  readonly session: WriteSession;
  readonly sink: XmlSink;
  generalElement(element: OutputElement): void;
  mixedText(text: string, property: ElementsProperty): void;
}

/**
 * Passes elements between the general engine and generated writers. Those hand back one element at a time, before
 * any of it is written, and the general engine offers them the elements inside it again.
 */
export class CompiledXmlWriter extends XmlBytes implements XmlRuntime {
  readonly session: WriteSession;
  readonly paths: PathTracker;
  readonly stack: unknown[] = [];
  top = 0;
  #nodes: NodeBytes | undefined = undefined;

  private constructor(
    private readonly general: GeneralWriter,
    private readonly writer: XmlWriter,
    private readonly writers: XmlWriters,
  ) {
    const { session } = general;
    const scope = rootScopeOf(session.settings);
    super(writer, new TagMarkups(session, writer.prefixes, scope), scope);
    this.session = session;
    this.paths = writer.paths;
  }

  static beside(general: GeneralWriter): CompiledXmlWriter | undefined {
    const { sink, session } = general;
    const { codeGeneration, listener } = session.options;
    if (!(sink instanceof XmlWriter) || codeGeneration === false || listener) return undefined;
    if ((sink.breaks?.at(1).length ?? 0) > LONGEST_INDENT + 1) return undefined;
    return new CompiledXmlWriter(general, sink, XmlWriters.of(session.model));
  }

  /** Writes a whole root, whose start tag declares what `type` needs; or gives `false`, and writes nothing. */
  writeRoot(root: OutputElement, type: TypeModel | undefined): boolean {
    const { writer, session } = this;
    // A DOCTYPE, a survey and the first line of a fragment all bear on the root's start tag.
    if (session.options.doctype || session.survey || (writer.breaks && writer.output.isEmpty)) return false;
    if (!(root.name instanceof QName)) return false;
    return this.#run(1, (depth) => {
      const tag = this.writers.tags
        .named('element', root.name)
        .ahead(depth === 0 ? 'root' : 'listed root', type);
      return this.#element(root, tag, 0, depth);
    });
  }

  /** Writes children of the open element; or gives `false`, and writes none. */
  write(elements: readonly OutputElement[]): boolean {
    const isWorthIt = elements.length > 1 || typeof elements[0]?.value === 'object';
    if (!isWorthIt || elements[0].selection !== ALL || this.writer.depth === 0) return false;
    return this.#run(elements.length, (depth) => this.#elements(elements, undefined, 0, depth));
  }

  /** The same for a list, such as a root's records, without an `OutputElement` for each item. */
  writeList({ type, object, values, selection }: Visit, slot: Slot<ElementsProperty>): boolean {
    const items = values[slot.index];
    if (!slot.property.list || !Array.isArray(items) || items.length < 2) return false;
    if (selection !== ALL || slot.via.length > 0 || hiddenStateOf(object)?.rememberedTypes) return false;
    return this.#run(items.length, (depth) =>
      this.writers.slotWriterFor(type, slot).write(this, object, items, 0, depth),
    );
  }

  /** Writes the value of a property by the general engine's rules for its elements, which may report a fault. */
  slot({ type, slot }: SlotPlace, object: object, value: unknown, at: number, depth: number): number {
    return this.#elements(
      elementsOf(this.session, visitOf(type, object, slot, value), slot),
      slot.property,
      at,
      depth,
    );
  }

  /** Writes an object that is not exactly of the declared type. */
  subtype(declared: TypeModel, object: object, at: number, depth: number, tag: Tag): number {
    const type = this.session.model.typeOf(object);
    if (
      !type?.xmlName ||
      type === declared ||
      !isSubtype(type, declared) ||
      declared.discriminator ||
      declared.extractor
    ) {
      return -1;
    }
    if (Object.getPrototypeOf(object) !== type.class.prototype) return -1;
    return this.writers.writerFor(type)(this, object, at, depth, tag, type.xmlName);
  }

  /** Writes a node that stands under a wildcard. */
  node(node: XmlNode, from: number, depth: number): number {
    const { tags } = this.writers;
    const at = (this.#nodes ??= new NodeBytes(this, tags)).write(
      node,
      tags.named('element', node.name),
      from,
      depth,
    );
    if (at >= 0) this.paths.pass(node.name.localName);
    return at;
  }

  /** The tag with the declarations that an object or a value remembers. */
  declaring(tag: Tag, namespaces: ReadonlyMap<string, string>): Tag | undefined {
    const chain = chainOf((sink) =>
      namespaces.forEach((namespace, prefix) => sink.declare(prefix, namespace)),
    );
    return chain && tag.declaring(chain);
  }

  /** The tag with the names of an object's wildcard attributes; `undefined` if they are unusual. */
  withWildAttributes(before: Tag, attributes: unknown, layout: Layout): Tag | undefined {
    if (!(attributes instanceof Map) || !layout.anyAttribute) return undefined;
    let tag = before;
    for (const key of attributes.keys()) {
      const name = this.writers.wildAttributeName(key);
      if (!name || !admits(layout.anyAttribute.property.wildcard, name.namespace)) return undefined;
      if (this.breaks && isXmlSpace(name)) return undefined;
      for (const { property } of layout.attributes) {
        if (property.declaration.name.equals(name)) return undefined;
      }
      tag = tag.named('attribute', name);
    }
    return tag;
  }

  /** Writes wildcard attributes, of which the first has this index in the markup. */
  wildAttributes(from: number, attributes: Map<string, unknown>, markup: Markup, first: number): number {
    let at = from;
    let index = first;
    for (const text of attributes.values()) {
      at = typeof text === 'string' ? this.value(this.run(at, markup.attributes[index++]), text) : -1;
      if (at < 0) break;
    }
    return at;
  }

  /** Lends the buffer to `write`, unless generated code is of no use for `count` elements here. */
  #run(count: number, write: (depth: number) => number): boolean {
    const { writer, scope, breaks } = this;
    const { depth } = writer;
    if (!isWarm(this.writers, count * ELEMENT_WEIGHT) || this.session.isDeep()) return false;
    // The open tag may still declare something.
    writer.closeStartTag();
    if (writer.prefixes.bindings.checkpoint > MOST_BINDINGS) return false;
    const start = (this.scope = this.markups.current());
    this.breaks = writer.indents ? writer.breaks : undefined;
    this.open();
    const end = write(depth);
    this.close(Math.max(end, 0));
    this.markups.bind(start);
    this.scope = scope;
    this.breaks = breaks;
    writer.depth = depth;
    return end >= 0;
  }

  /** Only the elements of a `property` with mixed content have strings among them. */
  #elements(
    elements: readonly (OutputElement | string)[],
    property: ElementsProperty | undefined,
    from: number,
    depth: number,
  ): number {
    let at = from;
    for (const element of elements) {
      if (element === '' && !property?.cdata) continue;
      const start = at > FLUSH_AT ? this.flush(at) : at;
      if (typeof element === 'string') at = property?.cdata ? -1 : this.string(start, element, IN_TEXT);
      else if (!(element.name instanceof QName)) at = -1;
      else at = this.#element(element, this.writers.tags.named('element', element.name), start, depth);
      if (at < 0) at = this.#handBack(element, property, start, depth);
    }
    return at;
  }

  #handBack(
    element: OutputElement | string,
    property: ElementsProperty | undefined,
    at: number,
    depth: number,
  ): number {
    const { writer, general } = this;
    const { indents } = writer;
    this.flush(at);
    this.markups.bind(this.scope);
    writer.depth = depth;
    if (!this.breaks) writer.preserveSpace();
    if (typeof element !== 'string') general.generalElement(element);
    else if (property) general.mixedText(element, property);
    if (indents) writer.resumeIndenting();
    return 0;
  }

  #element(element: OutputElement, named: Tag, from: number, depth: number): number {
    const { type, value, remembered } = element;
    if (element.selection !== ALL || element.predicate || type.kind === 'reference') return -1;
    if (value !== null && type.kind === 'object') return this.#object(element, named, from, depth);
    const isNode = value instanceof XmlNode;
    if (typeof value === 'object' && value !== null && !isNode && this.session.model.typeOf(value)) {
      return type.kind === 'any' ? this.#object(element, named, from, depth) : -1;
    }
    let tag = remembered?.namespaces ? this.declaring(named, remembered.namespaces) : named;
    if (remembered?.type) tag = tag?.named('xsi:type', remembered.type);
    let at = -1;
    if (tag === undefined) return at;
    if (value === null) at = this.leaf(from, element.nullAs === 'nil' ? tag.nil() : tag, depth, '');
    else if (type.kind === 'simple') {
      if (!remembered?.type || type.type.variety !== 'union') {
        at = this.#leaf(element, type.type, value, tag, from, depth);
      }
    } else if (!isNode) at = this.#untyped(element, tag, from, depth);
    else if (!remembered) {
      at = (this.#nodes ??= new NodeBytes(this, this.writers.tags)).write(value, tag, from, depth);
    }
    if (at >= 0) this.paths.pass(element.name.localName);
    return at;
  }

  #object(element: OutputElement, named: Tag, from: number, depth: number): number {
    const { type: declared, value, declaration } = element;
    const expected = declared.kind === 'object' ? declared.type : undefined;
    if (typeof value !== 'object' || value === null) return -1;
    const type =
      this.session.model.typeOf(value) ??
      (expected && this.session.standsFor(value, expected) ? expected : undefined);
    if (!type || (expected && !isSubtype(type, expected)) || (type !== expected && !type.xmlName)) return -1;
    if (
      expected?.discriminator ||
      expected?.extractor ||
      (type.layout.text && declaration?.defaultValue !== undefined)
    ) {
      return -1;
    }
    const tag = declaresAhead(element) && !this.session.survey ? named.ahead('ahead', type) : named;
    return this.writers.writerFor(type)(
      this,
      value,
      from,
      depth,
      tag,
      type === expected ? undefined : type.xmlName,
    );
  }

  #untyped(element: OutputElement, tag: Tag, from: number, depth: number): number {
    const { value, remembered } = element;
    const isTyped = value instanceof TypedValue;
    const type = isTyped ? simpleTypeNamed(this.session.model, value.type) : naturalTypeOf(value);
    const content: unknown = isTyped ? value.value : value;
    if (!type?.accepts(content)) return -1;
    return this.#leaf(
      element,
      type,
      content,
      !remembered && type.name ? tag.named('xsi:type', type.name) : tag,
      from,
      depth,
    );
  }

  #leaf(
    { declaration, property }: OutputElement,
    type: SimpleType,
    value: unknown,
    tag: Tag,
    from: number,
    depth: number,
  ): number {
    const kind = textKindOf(type);
    if (kind === 'name' && !property?.cdata && type.accepts(value)) {
      return this.nameLeaf(from, tag, depth, value as QName);
    }
    let text = kind === 'plain' ? (type as Datatype).codec.write(value, EXPANDED_NAMES) : undefined;
    if (text === undefined || (text === '' && declaration?.defaultValue)) return -1;
    if (declaration?.fixed !== undefined) text = withFixedForm(declaration, type, text);
    return property?.cdata
      ? this.leaf(from, tag, depth, escapeCdata(text), AS_IS)
      : this.leaf(from, tag, depth, text);
  }
}
