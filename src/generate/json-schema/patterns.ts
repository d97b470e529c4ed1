/** XSD regular expressions as ECMAScript ones, for the `u` flag that JSON Schema asks validators to use. */

/** A set of characters: the inside of a character class, and whether the class is negated. */
type Characters = readonly [ranges: string, negated: boolean];

const NAME_START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** By the lower-case letter of the escape; the capital is its complement. */
const ESCAPES: Readonly<Partial<Record<string, Characters>>> = {
  s: [' \\t\\n\\r', false],
  d: ['\\p{Nd}', false],
  w: ['\\p{P}\\p{Z}\\p{C}', true],
  i: [NAME_START, false],
  c: [`${NAME_START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040`, false],
};

/** ECMAScript has no escapes for Unicode blocks, so only the common ones are spelled out. */
const BLOCKS: Readonly<Partial<Record<string, string>>> = {
  IsBasicLatin: '\\x00-\\x7F',
  'IsLatin-1Supplement': '\\x80-\\xFF',
  'IsLatinExtended-A': '\\u0100-\\u017F',
  'IsLatinExtended-B': '\\u0180-\\u024F',
};

const TOKEN = /\\[pP]\{[^}]*\}|\\.|-\[|./gsu;

/**
 * One expression that matches the whole texts that any of the well-formed `sources` does, or `undefined` if that
 * cannot be said exactly.
 */
export function toEcmaScript(sources: readonly string[]): string | undefined {
  const tokens = sources.map((source) => source.match(TOKEN) ?? []);
  if (tokens.flat().some(isUnknownBlock)) return undefined;
  const text = tokens.map((each) => expression(each.reverse())).join('|');
  return text.includes('|') ? `^(?:${text})$` : `^${text}$`;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function isUnknownBlock(token: string): boolean {
  return /^\\[pP]\{Is/.test(token) && !BLOCKS[token.slice(3, -1)];
}

/** `rest` holds the tokens that are still to be read, the next one last. */
function expression(rest: string[]): string {
  let text = '';
  for (let token; (token = rest.pop()) !== undefined;) {
    const characters = charactersOf(token);
    if (characters) text += bracketed(characters);
    else if (token.endsWith('[') && token !== '\\[') text += token.slice(0, -1) + characterClass(rest);
    else if (token === '.') text += '[^\\n\\r]';
    else if (token === '^' || token === '$') text += `\\${token}`;
    else text += token === '\\-' ? '-' : token;
  }
  return text;
}

/** Reads up to the bracket that closes the class. */
function characterClass(rest: string[]): string {
  const negated = rest.at(-1) === '^' && rest.pop() !== undefined;
  const complements: string[] = [];
  let ranges = '';
  let subtracted: string | undefined;
  for (let token; (token = rest.pop()!) !== ']';) {
    const characters = charactersOf(token);
    if (token === '-[') subtracted = characterClass(rest);
    else if (characters?.[1]) complements.push(bracketed(characters));
    else if (characters) ranges += characters[0];
    else if (token === '-' && (ranges === '' || rest.at(-1) === ']' || rest.at(-1) === '-[')) ranges += '\\-';
    else ranges += token === '^' ? '\\^' : token;
  }
  const members = [...(ranges ? [`[${ranges}]`] : []), ...complements];
  // A lookahead joins the sets with no second way to match, which alternatives alone would leave to backtrack over.
  const whole =
    complements.length === 0
      ? bracketed([ranges, negated])
      : `(?:(?${negated ? '!' : '='}${members.join('|')})[\\s\\S])`;
  return subtracted === undefined ? whole : `(?:(?!${subtracted})${whole})`;
}

function charactersOf(token: string): Characters | undefined {
  if (!token.startsWith('\\')) return undefined;
  const letter = token[1].toLowerCase();
  const complement = letter !== token[1];
  if (letter === 'p') {
    const block = BLOCKS[token.slice(3, -1)];
    return block ? [block, complement] : [token, false];
  }
  const known = ESCAPES[letter];
  return known && [known[0], known[1] !== complement];
}

function bracketed([ranges, negated]: Characters): string {
  return !negated && /^\\[pP]\{\w+\}$/.test(ranges) ? ranges : `[${negated ? '^' : ''}${ranges}]`;
}
