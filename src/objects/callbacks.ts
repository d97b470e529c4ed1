// What strategies, visitors and observers share: each is an object whose methods are all optional.
import type { OptionRule } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { describeValue } from '../errors/wording.js';
import { isObject } from '../model/instances/value-kinds.js';

/** What a strategy answers when asked whether a property should be set. */
export type Decision = 'set' | 'unset' | 'leave';

/** An object with at least one of these members, so that a misspelt one is not silently passed over. */
export function withAnyOf(...members: string[]): OptionRule {
  const has = (value: object): boolean => members.some((member) => member in value);
  return [`an object with ${members.join(' or ')}`, (value) => isObject(value) && has(value)];
}

/** An argument that has one of `methods`, or is a function that stands for the `usual` one. */
export function callbacksOf<Callbacks>(
  given: unknown,
  argument: string,
  methods: readonly (keyof Callbacks & string)[],
  usual: keyof Callbacks,
): Callbacks {
  if (typeof given === 'function') return { [usual]: given } as Callbacks;
  const [expected, test] = withAnyOf(...methods);
  if (test(given)) return given as Callbacks;
  return fail('INVALID_OPTION', `${argument} is a function or ${expected}, not ${describeValue(given)}`);
}
