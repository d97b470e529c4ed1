import { GREATER_THAN, QUOTE, SLASH } from '../../xml/ascii.js';
import type { ByteRun } from '../../xml/byte-run.js';
import type { Declarations } from '../../xml/declarations.js';
import type { LineBreaks } from '../../xml/line-breaks.js';
import type { PrefixChooser } from '../../xml/prefix-chooser.js';
import type { QName } from '../../xml/qname.js';
import type { XmlWriter } from '../../xml/writer.js';
import { AS_IS, ByteWriter, IN_ATTRIBUTE, IN_TEXT, type Escaping } from './byte-writer.js';
import type { TagMarkups } from './tag-markups.js';
import type { Markup, Tag } from './tag.js';

/** The general engine passes longer text to the output as it is, where this would hold three bytes for each character. */
const LONGEST_TEXT = 128 * 1024;

/**
 * The tags and text of XML, for generated writers. Like those of ByteWriter, its methods take an offset and give the next
 * or -1. They never flush, so an element can be given up until its writer flushes before a child; the buffer grows instead.
 * `depth` is the number of elements that are open around the one being written.
 */
export class XmlBytes extends ByteWriter {
  /** The declarations in scope where the next tag goes. */
  scope: Declarations;
  /** `undefined` without indentation, and where white space is content. */
  breaks: LineBreaks | undefined = undefined;
  private readonly selfCloses: boolean;
  private readonly chooser: PrefixChooser;

  constructor(
    writer: XmlWriter,
    protected readonly markups: TagMarkups,
    scope: Declarations,
  ) {
    super(writer.output);
    this.scope = scope;
    this.selfCloses = writer.selfCloses;
    this.chooser = writer.prefixes;
  }

  markupOf(tag: Tag): Markup | undefined {
    const markup = tag.latestMarkup;
    if (tag.latestScope !== this.scope || markup === undefined) return this.markups.of(tag, this.scope);
    const { inventions } = markup;
    if (inventions === undefined) return markup;
    const isCurrent = inventions.before === this.chooser.inventions && inventions.after === inventions.before;
    return isCurrent ? markup : this.markups.of(tag, this.scope);
  }

  /** Writes the line break, if any, and then the start of a tag or an end tag. */
  tag(from: number, run: ByteRun, depth: number): number {
    const { breaks } = this;
    return this.run(breaks === undefined ? from : this.string(from, breaks.at(depth), AS_IS), run);
  }

  run(at: number, run: ByteRun): number {
    if (at + run.length > this.valuesEnd) this.grow(at + run.length);
    return run.writeTo(this.view, at);
  }

  /** Writes the value of an attribute, and the quotation mark after it. */
  value(from: number, text: string | undefined): number {
    const at = this.string(from, text, IN_ATTRIBUTE);
    if (at < 0) return at;
    this.bytes[at] = QUOTE;
    return at + 1;
  }

  /** Writes a whole element that has only text. */
  leaf(
    from: number,
    tag: Tag,
    depth: number,
    text: string | undefined,
    escaping: Escaping = IN_TEXT,
  ): number {
    const markup = text === undefined ? undefined : this.markupOf(tag);
    return markup === undefined ? -1 : this.text(this.tag(from, markup.open, depth), markup, text, escaping);
  }

  /** The same for a number, or -1 if it is not a short one. */
  numberLeaf(from: number, tag: Tag, depth: number, value: number): number {
    const markup = this.markupOf(tag);
    const at = markup === undefined ? -1 : this.number(this.tag(from, markup.open, depth), value);
    return at < 0 || markup === undefined ? -1 : this.run(at, markup.close);
  }

  /** The same for a QName. */
  nameLeaf(from: number, tag: Tag, depth: number, name: QName): number {
    const markup = this.markupOf(tag.named('qualified', name));
    if (markup === undefined) return -1;
    const at = this.string(
      this.string(this.tag(from, markup.open, depth), markup.textPrefix, AS_IS),
      name.localName,
      AS_IS,
    );
    return at < 0 ? at : this.run(at, markup.close);
  }

  /** After the `>` of a start tag: writes the element's text and its end. */
  text(from: number, markup: Markup, text: string | undefined, escaping: Escaping): number {
    if (text === '') return this.endEmpty(from, markup);
    const at = this.string(from, text, escaping);
    return at < 0 ? at : this.run(at, markup.close);
  }

  /** After the `>` of a start tag: ends an element that has no content. */
  endEmpty(at: number, markup: Markup): number {
    if (!this.selfCloses) return this.run(at, markup.close);
    this.bytes[at - 1] = SLASH;
    this.bytes[at] = GREATER_THAN;
    return at + 1;
  }

  /** Ends an element whose children, if it has any, began where `flushed` plus the offset was `opened`. */
  end(at: number, markup: Markup, opened: number, depth: number): number {
    return this.flushed + at === opened ? this.endEmpty(at, markup) : this.tag(at, markup.close, depth);
  }

  protected override makeRoom(at: number, characters: number): boolean {
    if (characters > LONGEST_TEXT) return false;
    this.grow(at + 3 * characters);
    return true;
  }
}
