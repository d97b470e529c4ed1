/** The other texts for a value, for when a pattern or a union will not take the usual one. */

import type { Codec, Speller } from '../codecs/codec.js';
import { plainText, type Exact } from '../codecs/decimals.js';
import type { MatchState, Pattern } from '../patterns/pattern.js';
import { splitItems } from '../white-space.js';
import { decimalSpellings, doubleSpellings, integerSpellings } from './number-spellings.js';

/** How many partial spellings of a list are carried from one item to the next. */
const MOST_CANDIDATES = 8;

/** `undefined` for a type that has one text for each value. */
export function spellerOf(codec: Codec): Speller | undefined {
  if (codec.spellings) return codec.spellings;
  switch (codec.primitive) {
    case 'boolean':
      return (_text, value) => (value ? ['true', '1'] : ['false', '0']);
    case 'hexBinary':
      return (text) => [text.toUpperCase(), text.toLowerCase()];
    case 'float':
    case 'double':
      return (_text, value) => doubleSpellings(value as number);
    case 'decimal':
      return (_text, value) =>
        (codec.isWhole ? integerSpellings : decimalSpellings)(plainText(value as Exact));
    case 'list':
      return listSpeller(spellerOf(codec.inner!));
    default:
      return undefined;
  }
}

function listSpeller(item: Speller | undefined): Speller | undefined {
  return item && ((text, values, guide) => (guide ? spellItems(item, text, values as unknown[], guide) : []));
}

/** Spells item after item, keeping only the beginnings that `guide` could still match. */
function spellItems(
  spell: Speller,
  text: string,
  values: readonly unknown[],
  guide: Pattern,
): Iterable<string> {
  let beginnings = new Map<MatchState, string>([[guide.start(), '']]);
  for (const [index, usual] of splitItems(text).entries()) {
    const longer = new Map<MatchState, string>();
    const ending = index < values.length - 1 ? ' ' : '';
    for (const spelling of [usual, ...spell(usual, values[index])]) {
      for (const [state, beginning] of beginnings) {
        const next = guide.advance(state, spelling + ending);
        if (next === undefined || longer.has(next) || (ending === '' && !next.accepting)) continue;
        if (longer.size < MOST_CANDIDATES) longer.set(next, beginning + spelling + ending);
      }
    }
    if (longer.size === 0) return [];
    beginnings = longer;
  }
  return beginnings.values();
}
