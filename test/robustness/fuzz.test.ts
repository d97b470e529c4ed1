import { inspect } from 'node:util';
import { hasXmllint } from '../support/project.js';
import { Random } from './fuzz/random.js';
import { TARGETS } from './fuzz/targets.js';
import { disagreements } from './fuzz/xmllint.js';

const [SEED, ROUNDS] = [1, 100];

test.each(Object.keys(TARGETS))('a mutated input gives a result or an OxbindError: %s', async (name) => {
  const verdicts = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const { input, check } = TARGETS[name](new Random(SEED, round));
    try {
      verdicts.add(await check());
    } catch (cause) {
      throw new Error(`npm run fuzz -- ${name} --seed ${SEED} --round ${round}\n${inspect(input)}`, {
        cause,
      });
    }
  }
  // A target that refuses everything, or nothing, tests little.
  expect(verdicts).toEqual(new Set([true, false]));
});

(hasXmllint ? test : test.skip)('mutated XML gets the verdicts of xmllint', () => {
  expect(disagreements(SEED, 1000)).toEqual([]);
});
