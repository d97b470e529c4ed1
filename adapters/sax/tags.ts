// Finds where the tags are. sax takes nearly any "<" for one, and reads on to the next ">" whatever lies between.

/** A change to the text on its way to sax. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** What to report, unless sax will, or nothing is wrong. */
  readonly repair?: string;
}

export function insertion(offset: number, text: string, repair?: string): Edit {
  return { start: offset, end: offset, text, repair };
}

export function bareBracket(start: number): Edit {
  return { start, end: start + 1, text: '&lt;', repair: 'Read a bare "<" as text' };
}

export function emptyValue(offset: number): Edit {
  return insertion(offset, '""', 'Gave a value to an attribute that has none');
}

export interface StartTag {
  readonly kind: 'start';
  readonly name: string;
  readonly start: number;
  /** Where its `ending` begins. */
  readonly last: number;
  readonly ending: '>' | '/>' | '';
  /** Whether the "/" of its ending may be a value that has no quotes: the whole of it, or its end. */
  readonly slashMayBeValue: 'whole' | 'end' | undefined;
  /** Whether it may be no tag at all, as in `x<y and z>w`. */
  readonly mayBeText: boolean;
  readonly edits: readonly Edit[];
}

export interface EndTag {
  readonly kind: 'end';
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly isMalformed: boolean;
}

export type Token = StartTag | EndTag | { readonly kind: 'edit'; readonly edit: Edit };

/** What stands in a start tag: an attribute with a value, with only its "=", or that needs none; or anything else. */
type Part = 'quoted' | 'unquoted' | 'equals' | 'flag' | 'word';

const SLASH_AFTER: Partial<Record<Part, StartTag['slashMayBeValue']>> = { equals: 'whole', unquoted: 'end' };

const SPACE = String.raw` \t\n`;
/** The characters that may start a name. sax knows only those below U+10000. */
const NAME_START =
  String.raw`:A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f` +
  String.raw`\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd`;
const NAME = String.raw`[${NAME_START}][\u0300-\u036f${NAME_START}\d.\xb7\u203f\u2040-]*`;

const sticky = (source: string): RegExp => new RegExp(source, 'y');
const START = sticky(`<(${NAME})(?=[${SPACE}>]|/>)`);
const END = sticky(`</[${SPACE}]*(${NAME})(?:[${SPACE}]*(?=<)|(?:[${SPACE}][^<>]*)?>)`);
const SPACES = sticky(`[${SPACE}]*`);
const ENDING = /\/?>|(?=<)|$/y;
const ATTRIBUTE = sticky(`(${NAME})([${SPACE}]*=[${SPACE}]*)?`);
const JUNK = sticky(`(?:[^${SPACE}${NAME_START}<>/]+|/)`);
const UNQUOTED = sticky(`[^${SPACE}<>]*?(?=[${SPACE}<>]|/>|$)`);
/** A value that holds a "<" has more likely lost its closing quote, unless the tag goes on properly after it. */
const QUOTED = /"[^"<]*"|'[^'<]*'|(?:"[^"]*"|'[^']*')(?=[\s>]|\/>)/y;
const HALF_QUOTED = /["'][^<>]*?(?=\/?>)/y;
const QUOTED_ANYHOW = /"[^"]*"?|'[^']*'?/y;
const COMMENT = /<!--([^]*?)(?:-->|$)/y;
const CDATA = /<!\[CDATA\[[^]*?(?:\]\]>|$)/iy;
const INSTRUCTION = sticky(String.raw`<\?[${NAME_START}][^]*?\?>`);
const IN_PROLOG = /<![A-Z](?:"[^"]*"|'[^']*'|[^"'<>]+){0,100000}/iy;
const IN_CONTENT = /<![A-Z[][^<>]*>/iy;
const HTML_FLAG = /^(?:checked|compact|disabled|hidden|multiple|nowrap|open|selected)$/i;

/** The tags of a text, and the edits that keep sax from taking anything else for one. */
export function scanTags(text: string): Iterable<Token> {
  return new TagScanner(text).scan();
}

class TagScanner {
  readonly #lastInstructionEnd: number;
  #offset = 0;
  #isInProlog = true;

  constructor(private readonly text: string) {
    this.#lastInstructionEnd = text.lastIndexOf('?>');
  }

  *scan(): Generator<Token> {
    for (let start: number; (start = this.text.indexOf('<', this.#offset)) >= 0;) {
      this.#offset = start;
      const token = this.#startTag(start) ?? this.#endTag(start) ?? this.#otherMarkup(start);
      if (token !== 'sound') yield token ?? this.#bareBracket(start);
    }
  }

  #bareBracket(start: number): Token {
    this.#offset = start + 1;
    return { kind: 'edit', edit: bareBracket(start) };
  }

  #startTag(start: number): StartTag | undefined {
    const name = this.#take(START)?.[1];
    if (name === undefined) return undefined;
    const edits: Edit[] = [];
    const names = new Set<string>();
    const parts: Part[] = [];
    let ending: string | undefined;
    let partEnd = this.#offset;
    for (this.#take(SPACES); (ending = this.#take(ENDING)?.[0]) === undefined; this.#take(SPACES)) {
      parts.push(this.#part(names, edits));
      partEnd = this.#offset;
    }
    const hasQuotes = parts.includes('quoted');
    if (ending === '' && !hasQuotes) {
      this.#offset = start;
      return undefined;
    }
    const last = this.#offset - ending.length;
    this.#isInProlog = false;
    return {
      kind: 'start',
      name,
      start,
      last,
      ending: ending as StartTag['ending'],
      slashMayBeValue: ending === '/>' && partEnd === last ? SLASH_AFTER[parts[parts.length - 1]] : undefined,
      mayBeText: ending === '>' && !hasQuotes && parts[0] === 'word',
      edits,
    };
  }

  #part(names: Set<string>, edits: Edit[]): Part {
    const start = this.#offset;
    const [, name, equals] = this.#take(ATTRIBUTE) ?? [];
    if (name === undefined) {
      this.#take(JUNK);
      edits.push({ start, end: this.#offset, text: ' ', repair: 'Dropped stray characters in a tag' });
      return 'word';
    }
    if (names.has(name)) edits.push(insertion(start, '', `The attribute "${name}" is given twice`));
    names.add(name);
    if (equals) return this.#value(edits);
    return HTML_FLAG.test(name) ? 'flag' : 'word';
  }

  #value(edits: Edit[]): Part {
    if (this.#take(QUOTED)) return 'quoted';
    const quote = this.#take(HALF_QUOTED)?.[0][0];
    if (quote) edits.push(insertion(this.#offset, quote, 'Ended a value whose closing quote is missing'));
    if (quote || this.#take(QUOTED_ANYHOW)) return 'quoted';
    if (this.#take(UNQUOTED)?.[0]) return 'unquoted';
    if (this.text.startsWith('/>', this.#offset)) return 'equals';
    edits.push(emptyValue(this.#offset));
    return 'flag';
  }

  #endTag(start: number): EndTag | undefined {
    const [found, name] = this.#take(END) ?? [];
    if (found === undefined) return undefined;
    const isMalformed = !found.startsWith(`</${name}`) || found.slice(name.length + 2).trim() !== '>';
    return { kind: 'end', name, start, end: this.#offset, isMalformed };
  }

  #otherMarkup(start: number): Token | 'sound' | undefined {
    const comment = this.#take(COMMENT)?.[1];
    if (comment !== undefined) {
      return /--|-$/.test(comment) ? this.#drop(start, 'Dropped a comment that has "--" inside') : 'sound';
    }
    if (this.#take(CDATA) || (start < this.#lastInstructionEnd && this.#take(INSTRUCTION))) return 'sound';
    if (this.#isInProlog) return this.#take(IN_PROLOG) ? 'sound' : undefined;
    return this.#take(IN_CONTENT)
      ? this.#drop(start, 'Dropped a declaration that is out of place')
      : undefined;
  }

  #drop(start: number, repair: string): Token {
    return { kind: 'edit', edit: { start, end: this.#offset, text: '', repair } };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const found = pattern.exec(this.text);
    if (found) this.#offset = pattern.lastIndex;
    return found;
  }
}
