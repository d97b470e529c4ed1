import { TagPrefixes } from './prefixes.js';
import { withPrefixes } from './recorder.js';
import type { SourceElement, Splice } from './source.js';
import { StartTag } from './start-tag.js';
import type { TextStyle } from './text-patch.js';

/** One element of the source while it is changed. Its start tag is taken apart only if something needs it. */
export class ElementPatch {
  /** The changes to its content, and to the further occurrences of a grouping element. */
  readonly splices: Splice[] = [];
  #tag: StartTag | undefined = undefined;
  #prefixes: TagPrefixes | undefined = undefined;

  constructor(
    readonly source: SourceElement,
    private readonly style: TextStyle,
    private readonly preferredPrefixes: ReadonlyMap<string, string>,
  ) {}

  get tag(): StartTag {
    return (this.#tag ??= new StartTag(this.source));
  }

  get prefixes(): TagPrefixes {
    return (this.#prefixes ??= new TagPrefixes(this.source, this.tag, this.style, this.preferredPrefixes));
  }

  /** A recorded text, with the prefixes that its qualified names have here. */
  qualified(text: string): string {
    return withPrefixes(text, (name) => this.prefixes.qualify(name));
  }

  /** Adds the changes to `all`. `closes` asks for one tag, with no content. */
  finish(all: Splice[], closes = false): void {
    const { source } = this;
    const isInside = ({ end }: Splice): boolean => end <= source.end;
    const splices = this.splices.filter(isInside);
    const keepsTags = !this.#tag && !closes && !(source.isSelfClosing && splices.length > 0);
    for (const splice of this.splices) if (keepsTags || !isInside(splice)) all.push(splice);
    if (keepsTags) return;
    const { tag } = this;
    const { start, end, contentStart, contentEnd } = source;
    if (closes || (source.isSelfClosing && splices.length === 0)) {
      all.push({ start, end, text: tag.text(true) });
    } else if (source.isSelfClosing) {
      all.push({
        start,
        end,
        text: `${tag.text(false)}${splices.map(({ text }) => text).join('')}</${tag.name}>`,
      });
    } else {
      all.push({ start, end: contentStart, text: tag.text(false) });
      for (const splice of splices) all.push(splice);
      const endTag = source.source.text(contentEnd, end);
      all.push({ start: contentEnd, end, text: endTag.replace(/[^</ \t\r\n>]+/, () => tag.name) });
    }
  }
}
