import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, suggest } from '../../errors/wording.js';
import type { Term } from '../types.js';
import { getOwn } from './containers.js';
import { isObject } from './value-kinds.js';

/** The terms that the value of a choice sets. It must have no other keys, and keep to one branch. */
export function termsSetBy(choice: unknown, terms: readonly Term[]): Term[] {
  const keys = keysOf(terms);
  if (!isObject(choice) || Array.isArray(choice)) {
    const found = describeValue(choice);
    fail('INVALID_VALUE', `Expected an object with the key ${listOf(keys)}, but found ${found}`);
  }
  const unknown = Object.keys(choice).find((key) => !keys.includes(key) && getOwn(choice, key) !== undefined);
  if (unknown !== undefined) {
    fail('UNKNOWN_PROPERTY', `The choice has no branch ${quote(unknown)}. ${suggest(unknown, keys)}`);
  }
  const set = terms.filter((term, index) => isSet(term, getOwn(choice, keys[index])));
  if (set.some(({ branch }) => branch !== set[0].branch)) {
    fail('CHOICE_CONFLICT', `Only one branch of a choice may be set, but ${listOf(keysOf(set), 'and')} are`);
  }
  return set;
}

function keysOf(terms: readonly Term[]): string[] {
  return terms.flatMap(({ key }) => key ?? []);
}

/** Null sets a branch only if it can be written, and an empty list never does. */
function isSet(term: Term, value: unknown): boolean {
  if (value === null) {
    return !term.list && term.kind === 'element' && term.elements.some(({ nillable }) => nillable);
  }
  return value !== undefined && !(term.list && Array.isArray(value) && value.length === 0);
}
