// Pairs start tags with end tags. What a doubtful start tag means depends on whether it has an end tag.
import { scanTags, type EndTag, type StartTag, type Token } from './tags.js';

const HTML_VOID = /^(?:br|embed|hr|img|input|wbr)$/i;
/** Void in HTML, but feeds and other XML have elements of these names that hold text. */
const HTML_VOID_OR_FIELD = /^(?:area|base|col|link|meta|param|source|track)$/i;
const TEXT_AHEAD = /\s*(?:[^\s<]|<!\[CDATA\[)/y;

/** What a start tag with no end tag is taken for: `<a b=1/>`, `<br>`, text, or an element that its parent ends. */
export type Unpaired = 'empty' | 'void' | 'text' | 'unclosed';

export interface Nesting {
  readonly tokens: readonly Token[];
  readonly unpaired: ReadonlyMap<StartTag, Unpaired>;
  /** The elements that an end tag closes, innermost first, so its own is the last. A stray one has no entry. */
  readonly closed: ReadonlyMap<EndTag, readonly StartTag[]>;
}

/** The tokens end where elements are sure to nest past `maxDepth`, since the text is refused there. */
export function pairTags(text: string, maxDepth: number): Nesting {
  return new Pairing(text, maxDepth);
}

class Pairing implements Nesting {
  readonly tokens: Token[] = [];
  readonly unpaired = new Map<StartTag, Unpaired>();
  readonly closed = new Map<EndTag, StartTag[]>();
  readonly #open: { readonly tag: StartTag; readonly otherwise: Unpaired }[] = [];
  /** Counts of the open elements, so that a stray end tag costs no search. A "sure" one is certain to need an end tag. */
  readonly #byName = new Tally();
  readonly #byFoldedName = new Tally();
  readonly #sureByName = new Tally();
  /** How many more end tags the text has than start tags that need one. Counting them takes a scan, so it waits. */
  readonly #spareEnds = new Tally();
  #hasCountedEnds = false;
  #sureDepth = 0;

  constructor(
    private readonly text: string,
    maxDepth: number,
  ) {
    for (const token of scanTags(text)) {
      this.tokens.push(token);
      if (token.kind === 'end') this.#close(token);
      else if (opens(token)) this.#push(token);
      if (this.#sureDepth > maxDepth) return;
    }
    // Whatever else is still open has been cut off.
    const root = this.#open[0]?.tag;
    if (root?.slashMayBeValue && root === this.tokens.at(-1) && !this.#isBeforeText(root)) {
      this.unpaired.set(root, 'empty');
    }
  }

  #otherwise(tag: StartTag): Unpaired {
    if (tag.slashMayBeValue) return 'empty';
    if (HTML_VOID.test(tag.name) || (HTML_VOID_OR_FIELD.test(tag.name) && !this.#isBeforeText(tag))) {
      return 'void';
    }
    return tag.mayBeText ? 'text' : 'unclosed';
  }

  #isBeforeText({ last, ending }: StartTag): boolean {
    TEXT_AHEAD.lastIndex = last + ending.length;
    return TEXT_AHEAD.test(this.text);
  }

  #push(tag: StartTag): void {
    const otherwise = this.#otherwise(tag);
    this.#open.push({ tag, otherwise });
    this.#count(tag, otherwise, 1);
  }

  #close(end: EndTag): void {
    const { name } = end;
    const isExact = this.#byName.has(name);
    const folded = name.toLowerCase();
    if (!isExact && !this.#byFoldedName.has(folded)) return;
    const closed: StartTag[] = [];
    this.closed.set(end, closed);
    for (let open = this.#open.pop(); open; open = this.#open.pop()) {
      const { tag, otherwise } = open;
      this.#count(tag, otherwise, -1);
      const isSure = otherwise === 'unclosed';
      const isNamed = isExact ? tag.name === name : tag.name.toLowerCase() === folded;
      const isOwn = isNamed && (isSure || !this.#isNeededOutside(name));
      if (isOwn || isSure) closed.push(tag);
      if (isOwn) return this.#spareEnds.add(name, isSure ? 0 : -1);
      this.unpaired.set(tag, otherwise);
    }
  }

  /** In `<a><a b=1/></a>`, the outer element needs the end tag. */
  #isNeededOutside(name: string): boolean {
    if (!this.#sureByName.has(name)) return false;
    if (!this.#hasCountedEnds) this.#countEnds();
    return !this.#spareEnds.has(name);
  }

  #countEnds(): void {
    this.#hasCountedEnds = true;
    for (const token of scanTags(this.text)) {
      if (token.kind === 'end') this.#spareEnds.add(token.name, 1);
      else if (opens(token) && this.#otherwise(token) === 'unclosed') this.#spareEnds.add(token.name, -1);
    }
  }

  #count({ name }: StartTag, otherwise: Unpaired, change: number): void {
    this.#byName.add(name, change);
    this.#byFoldedName.add(name.toLowerCase(), change);
    if (otherwise !== 'unclosed') return;
    this.#sureByName.add(name, change);
    this.#sureDepth += change;
  }
}

function opens(token: Token): token is StartTag {
  return token.kind === 'start' && (token.ending !== '/>' || token.slashMayBeValue !== undefined);
}

class Tally {
  readonly #counts = new Map<string, number>();

  add(name: string, change: number): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + change);
  }

  has(name: string): boolean {
    return (this.#counts.get(name) ?? 0) > 0;
  }
}
