import fc from 'fast-check';
import { inspect } from 'node:util';
import { OxbindError } from 'oxbind';
import { tuning } from '../../src/compiler/warm-up.js';
import { calls } from './specimens.js';

/** More runs, for a search by hand: RUNS=20 npx jest test/engines */
export const runs = (count, seed) => ({ seed, numRuns: count * Number(process.env.RUNS ?? 1) });

export function compileAtOnce() {
  const { warmUp } = tuning;
  beforeAll(() => void (tuning.warmUp = 0));
  afterAll(() => void (tuning.warmUp = warmUp));
}

/** Asserts that both engines give the same result or error, and call users' code alike. */
export function expectSameOutcome(action, input, options) {
  const outcome = (given) => ({ input, ...outcomeOf(() => action(input, given)) });
  expect(outcome(options)).toEqual(outcome({ ...options, codeGeneration: false }));
}

function outcomeOf(action) {
  calls.length = 0;
  try {
    // Unlike toEqual, this tells the order of keys, and shows hidden marks.
    const result = inspect(action(), { depth: null, showHidden: true, maxStringLength: null });
    return { result, calls: [...calls] };
  } catch (error) {
    if (!(error instanceof OxbindError) || error.code === 'INVALID_MAPPING') throw error;
    return { message: error.message, problems: error.problems, calls: [...calls] };
  }
}

/** Up to three changes to a text. Each puts one of the `replacements` in place of a match of its pattern. */
export function edits(kinds: [pattern: RegExp, ...replacements: string[]][]) {
  const edit = fc.tuple(fc.constantFrom(...kinds), fc.nat(), fc.nat());
  return fc.array(edit, { maxLength: 3 }).map((chosen) => (text) => {
    for (const [[pattern, ...replacements], where, which] of chosen) {
      const matches = [...text.matchAll(pattern)];
      if (matches.length === 0) continue;
      const match = matches[where % matches.length];
      const replacement = replacements[which % replacements.length].replace(
        /\$(\d)/g,
        (_, group) => match[group],
      );
      text = text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
    }
    return text;
  });
}
