import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { compileClass, type CharacterTest } from './character-class.js';

/** A part of a regular expression. `id` is unique within the expression. */
export type Expression = { readonly id: number; readonly matchesEmpty: boolean } & (
  | { readonly kind: 'character'; readonly test: CharacterTest }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly term: Expression; readonly min: number; readonly max: number }
);

const DEEPEST_NESTING = 200;
const MOST_REMEMBERED = 2048;
const QUANTIFIER = /[?*+]|\{(\d+)(?:,(\d*))?\}/y;
const ESCAPE = /\\(?:[pP]\{[^}]*\}|.)?/suy;

/** Schemas use a few classes over and over, and each takes a while to compile. */
const knownClasses = /* @__PURE__ */ new Map<string, CharacterTest>();

/** One expression that matches what any of `sources` does. Throws INVALID_MAPPING for a wrong one. */
export function parsePatterns(sources: readonly string[]): Expression {
  const parser = new PatternParser();
  return parser.group(
    'choice',
    sources.map((source) => parser.parse(source)),
  );
}

/** Reads branches, groups and counts. */
class PatternParser {
  private source = '';
  private at = 0;
  private terms = 0;

  parse(source: string): Expression {
    this.source = source;
    this.at = 0;
    const term = this.choice(0);
    return this.at < source.length ? this.refuse('a ")" has no "("') : term;
  }

  group(kind: 'sequence' | 'choice', terms: readonly Expression[]): Expression {
    if (terms.length === 1) return terms[0];
    const matchesEmpty = terms[kind === 'choice' ? 'some' : 'every']((term) => term.matchesEmpty);
    return { id: this.terms++, matchesEmpty, kind, terms };
  }

  private choice(depth: number): Expression {
    if (depth > DEEPEST_NESTING) this.refuse(`groups nest more than ${DEEPEST_NESTING} deep`);
    const branches = [this.branch(depth)];
    while (this.skip('|')) branches.push(this.branch(depth));
    return this.group('choice', branches);
  }

  private branch(depth: number): Expression {
    const pieces: Expression[] = [];
    while (this.at < this.source.length && !'|)'.includes(this.source[this.at])) {
      pieces.push(this.quantified(this.atom(depth)));
    }
    return this.group('sequence', pieces);
  }

  private quantified(term: Expression): Expression {
    const match = this.take(QUANTIFIER);
    if (match === null) return term;
    const [quantifier, from, to = from] = match;
    const least = from === undefined ? Number(quantifier === '+') : Number(from);
    const max = quantifier === '?' ? 1 : to ? Number(to) : Infinity;
    if (max < least) this.refuse(`the counts of ${quantifier} are in the wrong order`);
    const min = term.matchesEmpty ? 0 : least;
    return { id: this.terms++, matchesEmpty: min === 0, kind: 'repeat', term, min, max };
  }

  private atom(depth: number): Expression {
    if (!this.skip('(')) {
      return { id: this.terms++, matchesEmpty: false, kind: 'character', test: this.character() };
    }
    const term = this.choice(depth + 1);
    return this.skip(')') ? term : this.refuse('a "(" is not closed');
  }

  private character(): CharacterTest {
    const start = this.at;
    const codePoint = this.source.codePointAt(start) as number;
    const first = String.fromCodePoint(codePoint);
    if ('?*+{}]'.includes(first)) this.refuse(`${quote(first)} at position ${start + 1} needs a backslash`);
    if (first === '[') this.skipClass();
    else if (!this.take(ESCAPE)) this.at += first.length;
    if (!'[\\.'.includes(first)) return (candidate) => candidate === codePoint;
    return this.classTest(this.source.slice(start, this.at));
  }

  private skipClass(): void {
    let depth = 0;
    do {
      if (this.at >= this.source.length) this.refuse('a "[" is not closed');
      if (this.skip('[')) depth++;
      else if (this.skip(']')) depth--;
      else this.at += this.source[this.at] === '\\' ? 2 : 1;
    } while (depth > 0);
  }

  private classTest(source: string): CharacterTest {
    const known = knownClasses.get(source);
    if (known) return known;
    const test = compileClass(source);
    if (!test) this.refuse(`${quote(source)} is not a character class or an escape of XML Schema`);
    const verdicts = new Map<number, boolean>();
    return remember(
      knownClasses,
      source,
      (code) => verdicts.get(code) ?? remember(verdicts, code, test(code)),
    );
  }

  private skip(character: string): boolean {
    if (this.source[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.source);
    if (match !== null) this.at = token.lastIndex;
    return match;
  }

  private refuse(reason: string): never {
    return fail('INVALID_MAPPING', `The pattern ${quote(this.source)} is wrong: ${reason}`);
  }
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
  if (cache.size >= MOST_REMEMBERED) cache.clear();
  cache.set(key, value);
  return value;
}
