import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, quote, suggest } from '../../errors/wording.js';
import type { Term } from '../types.js';
import { isObject } from './value-kinds.js';

const termsByKey = /* @__PURE__ */ new WeakMap<readonly Term[], ReadonlyMap<string | undefined, Term>>();

/** The terms that the value of a choice sets, in their order. It must have no other keys, and keep to one branch. */
export function termsSetBy(choice: unknown, terms: readonly Term[]): Term[] {
  if (!isObject(choice) || Array.isArray(choice)) {
    const found = describeValue(choice);
    fail('INVALID_VALUE', `Expected an object with the key ${listOf(keysOf(terms))}, but found ${found}`);
  }
  const byKey = termsByKey.get(terms) ?? indexByKey(terms);
  const set: Term[] = [];
  for (const key of Object.keys(choice)) {
    const term = byKey.get(key);
    const value = (choice as Record<string, unknown>)[key];
    if (term && isSet(term, value)) set.push(term);
    else if (!term && value !== undefined) {
      fail('UNKNOWN_PROPERTY', `The choice has no branch ${quote(key)}. ${suggest(key, keysOf(terms))}`);
    }
  }
  if (set.length < 2) return set;
  set.sort((a, b) => terms.indexOf(a) - terms.indexOf(b));
  if (set.some(({ branch }) => branch !== set[0].branch)) {
    fail('CHOICE_CONFLICT', `Only one branch of a choice may be set, but ${listOf(keysOf(set), 'and')} are`);
  }
  return set;
}

function indexByKey(terms: readonly Term[]): ReadonlyMap<string | undefined, Term> {
  const byKey = new Map(terms.map((term) => [term.key, term]));
  termsByKey.set(terms, byKey);
  return byKey;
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
