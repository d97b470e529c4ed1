import type { NameQualifier } from '../../xml/sink.js';
import { describeValue } from '../../errors/wording.js';
import type { MatchState, Pattern } from '../patterns/pattern.js';
import { splitItems } from '../white-space.js';
import { COLLAPSED, complainOfText, complainOfValue, OWN_PREFIXES, type Check, type Codec } from './codec.js';

/** How many partial spellings of a list are carried from one item to the next. */
const MOST_CANDIDATES = 8;

export function listCodec(item: Codec): Codec<unknown[]> {
  const writeItem = (value: unknown, qualifier: NameQualifier): string | undefined => {
    const text = item.write(value, qualifier);
    return text && !/[ \t\n\r]/.test(text) ? text : undefined;
  };
  const acceptsItem = (value: unknown): boolean =>
    item.accepts(value) && writeItem(value, OWN_PREFIXES) !== undefined;
  return {
    ...COLLAPSED,
    holder: 'Array',
    read: (text, context) => mapAll(splitItems(text), (part) => item.read(part, context)),
    write: (value, qualifier) =>
      Array.isArray(value) ? mapAll(value, (part) => writeItem(part, qualifier))?.join(' ') : undefined,
    accepts: (value) => Array.isArray(value) && value.findIndex((part) => !acceptsItem(part)) < 0,
    check: item.check && checkEach(item.check),
    keyOf: (values) => `list:${JSON.stringify(values.map((value) => item.keyOf(value)))}`,
    form: () => `a list with spaces between its items, each ${item.form()}`,
    explainText(text, context) {
      const wrong = splitItems(text).find((part) => item.read(part, context) === undefined);
      return wrong && `${complainOfText(item, wrong, context)} in a list`;
    },
    explainValue(values) {
      if (!Array.isArray(values)) return undefined;
      const wrong: unknown = values.find((value) => writeItem(value, OWN_PREFIXES) === undefined);
      if (item.write(wrong, OWN_PREFIXES) === undefined) return `${complainOfValue(item, wrong)} in a list`;
      return `An item of a list cannot be empty or hold white space, but found ${describeValue(wrong)}`;
    },
    spellings:
      item.spellings && ((text, values, guide) => (guide ? spellItems(item, text, values, guide) : [])),
    length: { unit: 'item', of: (values) => values.length },
  };
}

/** `undefined` as soon as `convert` gives that. */
function mapAll<From, To>(items: readonly From[], convert: (item: From) => To | undefined): To[] | undefined {
  const results: To[] = [];
  for (const item of items) {
    const result = convert(item);
    if (result === undefined) return undefined;
    results.push(result);
  }
  return results;
}

function checkEach(check: Check): Check<unknown[]> {
  return (values, text) => {
    const texts = splitItems(text);
    for (let index = 0; index < values.length; index++) {
      const violation = check(values[index], texts[index] ?? '');
      if (violation) return { facet: violation.facet, expected: `${violation.expected} in each item` };
    }
    return undefined;
  };
}

/** Spells item after item, keeping only the beginnings that `guide` could still match. */
function spellItems(item: Codec, text: string, values: readonly unknown[], guide: Pattern): Iterable<string> {
  let beginnings = new Map<MatchState, string>([[guide.start(), '']]);
  for (const [index, usual] of splitItems(text).entries()) {
    const longer = new Map<MatchState, string>();
    const ending = index < values.length - 1 ? ' ' : '';
    for (const spelling of [usual, ...(item.spellings?.(usual, values[index]) ?? [])]) {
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
