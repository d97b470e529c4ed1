// The slips that authors make in patterns, mostly from the habits of other regular expressions.

import { unicodeBlocks } from '../../datatypes/patterns/blocks.js';
import { quote } from '../../errors/wording.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { Problems } from '../problems.js';

const TOKEN = /\\[pP]\{[^}]*\}|\\.|./gsu;
const ESCAPE_OF_XSD = /^\\[nrt\\|.?*+(){}\-[\]^sSiIcCdDwWpP]/;
/** These mean something in other dialects, as `\b` and `\1` do, so to drop the backslash would change the meaning. */
const ESCAPE_OF_OTHERS = /^\\[bBAZzefvuxXg1-9]/;

/** The text of an `xs:pattern`, without the needless backslashes that XSD forbids and Java's validator allows. */
export function patternAt(node: SchemaNode, text: string, problems: Problems): string {
  const warn = (slip: string): void => problems.warn(node, `The pattern ${quote(text)} ${slip}`);
  const tokens = (text.match(TOKEN) ?? []).map((token) => {
    if (token.length < 2 || token[0] !== '\\' || ESCAPE_OF_XSD.test(token) || ESCAPE_OF_OTHERS.test(token)) {
      return token;
    }
    warn(`has the escape ${token}, which XSD does not know; it is read as ${quote(token.slice(1))}`);
    return token.slice(1);
  });
  if (problems.wantsWarnings) slipsIn(tokens).forEach(warn);
  return tokens.join('');
}

function slipsIn(tokens: readonly string[]): string[] {
  const slips: string[] = [];
  if (tokens[0] === '^') {
    slips.push('begins with "^". XSD has no anchors, so values must have that character, and a "$" too');
  }
  for (const token of tokens) {
    const block = /^\\[pP]\{Is(.+)\}$/.exec(token)?.[1];
    if (block && !unicodeBlocks().has(block)) {
      slips.push(`names the block ${block}, which XSD 1.0 does not have; it takes any character`);
    }
    if (/^\\[pP]\{Cs\}$/.test(token)) slips.push('names the category Cs, which no character of XML is in');
  }
  if (hasStrayHyphen(tokens)) {
    slips.push('has a "-" within brackets that makes no range; it is read as a hyphen');
  }
  return slips;
}

/** As in `[a-z-0]` or `[\w-.]`. A hyphen may stand first or last, between two characters, or before a subtraction. */
function hasStrayHyphen(tokens: readonly string[]): boolean {
  const isCharacter = (token: string): boolean => !/^\\[sicdwp]/i.test(token);
  for (let at = 0, depth = 0, start = 0; at < tokens.length; at++) {
    const [token, next, afterNext] = tokens.slice(at, at + 3);
    if (token === '[') [depth, start] = [depth + 1, at + (next === '^' ? 2 : 1)];
    else if (token === ']') depth--;
    else if (depth === 0 || at < start) continue;
    else if (token === '-' && at > start && next !== ']' && next !== '[') return true;
    else if (isCharacter(token) && next === '-' && afterNext !== ']' && afterNext !== '[') at += 2;
  }
  return false;
}
