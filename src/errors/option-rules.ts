import { fail } from './oxbind-error.js';
import { describeValue, quote, suggest } from './wording.js';

/** What an option may be, as a phrase, and the test for it. */
export type OptionRule = readonly [expected: string, test: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const STRING: OptionRule = ['a string', (value) => typeof value === 'string'];
export const OBJECT: OptionRule = ['an object', (value) => typeof value === 'object' && value !== null];
export const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];

/** Refuses an unknown option, and a known one of the wrong form. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  if (!OBJECT[1](options)) {
    fail('INVALID_OPTION', `The options must be an object, not ${describeValue(options)}`);
  }
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      fail('INVALID_OPTION', `Unknown option ${quote(name)}. ${suggest(name, Object.keys(rules))}`);
    }
    const [expected, test] = rules[name];
    if (value !== undefined && !test(value)) {
      fail('INVALID_OPTION', `The option ${name} must be ${expected}, not ${describeValue(value)}`);
    }
  }
}
