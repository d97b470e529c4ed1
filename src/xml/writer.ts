import { fail } from '../errors/oxbind-error.js';
import { escapeCdata, escapeText } from './escape.js';
import { LineBreaks } from './line-breaks.js';
import { XML_NAMESPACE } from './namespaces.js';
import { PathTracker } from './path-tracker.js';
import { PrefixChooser } from './prefix-chooser.js';
import type { QName } from './qname.js';
import type { XmlSink } from './sink.js';
import { TagWriter, textFault } from './tag-writer.js';
import { TextOutput } from './text-output.js';

export interface WriterOptions {
  /** The white space for each level. Without it, everything is on one line. */
  readonly indent?: string;
  /** Preferred prefix by namespace; `''` asks for the default namespace. */
  readonly prefixes?: ReadonlyMap<string, string>;
  readonly output?: TextOutput;
  /** The XML declaration and the processing instructions that start the document. */
  readonly prolog?: readonly string[];
  /** If set, the first root gets a DOCTYPE, in which this follows its name. */
  readonly externalId?: string;
  /** `false` writes `<a></a>` in place of `<a/>`. */
  readonly selfCloses?: boolean;
}

/**
 * Turns the calls of an `XmlSink` into text. It escapes, indents, chooses and declares prefixes, and refuses
 * whatever would not be well-formed. It takes any number of root elements.
 */
export class XmlWriter implements XmlSink {
  readonly output: TextOutput;
  /** How many elements are open. Compiled writers count their own in it when they hand one back. */
  depth = 0;
  readonly paths = new PathTracker();
  readonly breaks: LineBreaks | undefined;
  readonly prefixes: PrefixChooser;
  readonly selfCloses: boolean;
  #externalId: string | undefined;
  #isTagOpen = false;
  /** The depth of the outermost open element in which white space is content, or 0. */
  #preservedDepth = 0;
  readonly #endTags: string[] = [];
  readonly #checkpoints: number[] = [];
  readonly #tag: TagWriter;

  constructor(options: WriterOptions = {}) {
    const { indent, prefixes, output = new TextOutput(), prolog = [] } = options;
    this.selfCloses = options.selfCloses ?? true;
    this.#externalId = options.externalId;
    this.output = output;
    this.breaks = indent ? new LineBreaks(indent) : undefined;
    this.prefixes = new PrefixChooser(prefixes);
    this.#tag = new TagWriter(this.prefixes, (message) => this.#refuse(message));
    output.write(prolog.join(indent ? '\n' : ''));
  }

  /** Whether the children of the open element start on lines of their own. */
  get indents(): boolean {
    return this.breaks !== undefined && this.#preservedDepth === 0;
  }

  declaration(): void {
    this.output.write('<?xml version="1.0" encoding="UTF-8"?>');
  }

  startElement(name: QName): void {
    this.closeStartTag();
    if (this.breaks !== undefined && this.#preservedDepth === 0 && !this.output.isEmpty) {
      this.output.write(this.breaks.at(this.depth));
    }
    this.#tag.start(name, this.depth === 0);
    this.paths.enter(name.localName);
    this.#checkpoints[this.depth++] = this.prefixes.bindings.checkpoint;
    this.#isTagOpen = true;
  }

  declare(prefix: string, namespace: string): void {
    this.#openTag().declare(prefix, namespace);
  }

  offer(prefix: string, namespace: string): void {
    this.#openTag().offer(prefix, namespace);
  }

  qualify(name: QName): string {
    return this.#openTag().qualify(name);
  }

  attribute(name: QName, value: string): void {
    this.#openTag().attribute(name, value);
    if (value === 'preserve' && name.localName === 'space' && name.namespace === XML_NAMESPACE) {
      this.preserveSpace();
    }
  }

  text(text: string): void {
    if (text !== '') this.#content(escapeText(text) ?? this.#refuse(textFault(text, 'The text')));
  }

  cdata(text: string): void {
    this.#content(escapeCdata(text) ?? this.#refuse(textFault(text, 'The text')));
  }

  preserveSpace(): void {
    if (this.#preservedDepth === 0) this.#preservedDepth = this.depth;
  }

  /** Undoes `preserveSpace` for an element that a compiled writer has opened, and will end. */
  resumeIndenting(): void {
    this.#preservedDepth = 0;
  }

  endElement(): void {
    const depth = this.depth - 1;
    if (this.#isTagOpen) {
      this.output.write(this.#finishTag() + (this.selfCloses ? '/>' : `>${this.#tag.endTag}`));
    } else if (this.breaks === undefined || this.#preservedDepth !== 0) {
      this.output.write(this.#endTags[depth]);
    } else this.output.write(this.breaks.at(depth) + this.#endTags[depth]);
    if (this.#preservedDepth === this.depth) this.#preservedDepth = 0;
    this.#isTagOpen = false;
    this.depth = depth;
    this.prefixes.bindings.restore(this.#checkpoints[depth]);
    this.paths.leave();
  }

  /** The path of the open element, such as `/order/line[2]`. */
  path(): string {
    return this.paths.path();
  }

  /** All that was written. */
  finish(): string {
    if (this.depth > 0) this.#refuse('The document ends inside an element');
    return this.output.toString();
  }

  #content(markup: string): void {
    this.closeStartTag();
    this.preserveSpace();
    this.output.write(markup);
  }

  #openTag(): TagWriter {
    if (!this.#isTagOpen) {
      this.#refuse("Attributes and qualified names must come before an element's content");
    }
    return this.#tag;
  }

  closeStartTag(): void {
    if (!this.#isTagOpen) return;
    this.output.write(this.#finishTag() + '>');
    this.#endTags[this.depth - 1] = this.#tag.endTag;
    this.#isTagOpen = false;
  }

  /** The DOCTYPE repeats the name of the root, whose prefix is known only now. */
  #finishTag(): string {
    const tag = this.#tag.finish();
    if (this.#externalId === undefined) return tag;
    const doctype = `<!DOCTYPE ${this.#tag.endTag.slice(2, -1)}${this.#externalId}>`;
    this.#externalId = undefined;
    return doctype + (this.breaks ? '\n' : '') + tag;
  }

  #refuse(message: string): never {
    return fail('INVALID_VALUE', message, { path: this.path() });
  }
}
