import { isName, isNmtoken } from '../../xml/names.js';
import { unicodeBlocks } from './blocks.js';

export type CharacterTest = (codePoint: number) => boolean;

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfons]?)$/;
const TOKEN = /\\[pP]\{[^}]*\}|\\.?|./gsu;
const CONTROLS: Readonly<Record<string, number>> = { n: 0x0a, r: 0x0d, t: 0x09 };

/** Each of these, in upper case, is its opposite. */
const ESCAPES: Readonly<Record<string, (character: string) => boolean>> = {
  s: (character) => ' \t\n\r'.includes(character),
  i: (character) => isName(character),
  c: (character) => isNmtoken(character),
  d: (character) => /\p{Nd}/u.test(character),
  w: (character) => !/[\p{P}\p{Z}\p{C}]/u.test(character),
};

/** The test for `.`, an escape or a class in brackets; `undefined` if XML Schema does not allow it. */
export function compileClass(source: string): CharacterTest | undefined {
  if (source === '.') return (code) => code !== 0x0a && code !== 0x0d;
  const tokens: string[] = source.match(TOKEN) ?? [];
  if (tokens.length === 1) return testOf(tokens[0]);
  // A class is a chain of groups, each subtracted from the one before: [a-z-[aeiou-[e]]].
  const groups: CharacterTest[] = [];
  let at = 0;
  while (tokens[at] === '[') {
    let end = ++at;
    while (end < tokens.length && tokens[end] !== ']' && tokens[end] !== '[') end++;
    const subtracts = tokens[end] === '[';
    const group =
      subtracts && tokens[end - 1] !== '-' ? undefined : groupOf(tokens.slice(at, subtracts ? end - 1 : end));
    if (!group) return undefined;
    groups.push(group);
    at = end;
  }
  if (tokens.slice(at).join('') !== ']'.repeat(groups.length)) return undefined;
  return (code) => groups.reduceRight((subtracted, group) => !subtracted && group(code), false);
}

function groupOf(tokens: readonly string[]): CharacterTest | undefined {
  const negated = tokens[0] === '^';
  const tests: CharacterTest[] = [];
  for (let at = Number(negated); at < tokens.length; at++) {
    const first = codeOf(tokens[at]);
    const isRange = first !== undefined && tokens[at + 1] === '-' && at + 2 < tokens.length;
    const test = isRange ? rangeOf(tokens[at], tokens[(at += 2)]) : testOf(tokens[at]);
    if (!test) return undefined;
    tests.push(test);
  }
  return tests.length > 0 ? (code) => tests.some((test) => test(code)) !== negated : undefined;
}

function rangeOf(from: string, to: string): CharacterTest | undefined {
  const [first, last] = [codeOf(from), codeOf(to)];
  if (from === '-' || to === '-' || first === undefined || last === undefined || last < first) {
    return undefined;
  }
  return (code) => code >= first && code <= last;
}

/** The code point of a token that stands for one character. */
function codeOf(token: string): number | undefined {
  if (!token.startsWith('\\')) return token.codePointAt(0);
  if (token.length !== 2) return undefined;
  return CONTROLS[token[1]] ?? ('\\|.?*+(){}-[]^'.includes(token[1]) ? token.charCodeAt(1) : undefined);
}

function testOf(token: string): CharacterTest | undefined {
  const single = codeOf(token);
  if (single !== undefined) return (code) => code === single;
  const letter = token.charAt(1).toLowerCase();
  const test = letter === 'p' ? propertyOf(token.slice(3, -1)) : ESCAPES[letter];
  const wanted = letter === token[1];
  return test && ((code) => test(String.fromCodePoint(code)) === wanted);
}

function propertyOf(name: string): ((character: string) => boolean) | undefined {
  if (CATEGORY.test(name)) {
    const category = new RegExp(`\\p{${name}}`, 'u');
    return (character) => category.test(character);
  }
  if (!/^Is[A-Za-z\d-]+$/.test(name)) return undefined;
  // A block of a later Unicode matches any character, as XSD 1.1 has it, so that its schema can still be used.
  const bounds = unicodeBlocks().get(name.slice(2)) ?? [0, 0x10ffff];
  return (character) => {
    const code = character.codePointAt(0) ?? -1;
    return bounds.some((first, index) => index % 2 === 0 && code >= first && code <= bounds[index + 1]);
  };
}
