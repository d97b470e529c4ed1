import fc from 'fast-check';
import { Letter, Matcher } from '../../src/validate/content/matcher.js';
import { misfitsOf } from '../../src/validate/content/tally.js';
import { buildTree } from '../../src/validate/content/tree.js';

const leaf = (name, minOccurs = 1, maxOccurs = 1) => ({ kind: 'term', name, minOccurs, maxOccurs });
const group = (kind, particles, minOccurs = 1, maxOccurs = 1) => ({ kind, particles, minOccurs, maxOccurs });

function compile(particle) {
  const tree = buildTree(particle, () => false);
  const letterOf = (name) => new Letter(tree.leaves.filter((each) => each.particle['name'] === name));
  const letters = { a: letterOf('a'), b: letterOf('b'), c: letterOf('c') };
  const matcher = new Matcher();
  let mostStates = 1;
  return {
    mostStates: () => mostStates,
    accepts(word) {
      matcher.reset();
      for (const name of word) {
        if (matcher.step(letters[name]) < 0) return false;
        mostStates = Math.max(mostStates, matcher['states']().length);
      }
      return matcher.mayEnd(tree);
    },
    acceptsInSomeOrder(word) {
      const counts = new Map();
      for (const name of word) counts.set(letters[name], (counts.get(letters[name]) ?? 0) + 1);
      return misfitsOf(tree, counts).length === 0;
    },
  };
}

/** The definition, by brute force: where a match of the particle can end, if it starts at one of `starts`. */
function ends(particle, word, starts: number[]): number[] {
  const { kind, name, particles, minOccurs, maxOccurs } = particle;
  const once = (from: number[]) => {
    if (kind === 'term') return from.filter((at) => word[at] === name).map((at) => at + 1);
    if (kind === 'choice') return particles.flatMap((each) => ends(each, word, from));
    return particles.reduce((at, each) => ends(each, word, at), from);
  };
  const found = minOccurs === 0 ? [...starts] : [];
  let current = starts;
  for (let count = 1; count <= Math.min(maxOccurs, minOccurs + word.length); count++) {
    current = [...new Set<number>(once(current))];
    if (count >= minOccurs) found.push(...current);
  }
  return [...new Set(found)];
}

const matches = (particle, word) => ends(particle, word, [0]).includes(word.length);
const wordsOf = (length) =>
  length === 0 ? [''] : wordsOf(length - 1).flatMap((word) => [...'abc'].map((name) => word + name));
const WORDS: string[] = [0, 1, 2, 3, 4, 5].flatMap(wordsOf);
const sorted = (word) => [...word].sort().join('');

const bounds = fc.constantFrom(
  [1, 1],
  [1, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 2],
  [2, 3],
  [0, 2],
  [2, Infinity],
  [0, 0],
);
const particlesOf = (depth) => {
  const leaves = fc
    .tuple(fc.constantFrom(...'abc'), bounds)
    .map(([name, [min, max]]) => leaf(name, min, max));
  if (depth === 0) return leaves;
  const groups = fc
    .tuple(fc.constantFrom('sequence', 'choice'), fc.array(particlesOf(depth - 1), { maxLength: 3 }), bounds)
    .map(([kind, particles, [min, max]]) => group(kind, particles, min, max));
  return fc.oneof({ arbitrary: leaves, weight: 1 }, { arbitrary: groups, weight: 3 });
};

test('any content model, ambiguous or not, accepts what its definition does, in order and order aside', () => {
  const property = fc.property(particlesOf(3), (particle) => {
    const model = compile(particle);
    const valid = WORDS.filter((word) => matches(particle, word));
    expect(WORDS.filter(model.accepts)).toEqual(valid);
    const bags = new Set(valid.map(sorted));
    const inOrder = WORDS.filter((word) => word === sorted(word));
    expect(inOrder.filter(model.acceptsInSomeOrder)).toEqual(inOrder.filter((word) => bags.has(word)));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('the members of an all come in any order, each within its own bounds', () => {
  const { accepts } = compile(group('all', [leaf('a'), leaf('b', 0, 2), leaf('c', 0)]));
  expect(['a', 'ba', 'bab', 'cbba'].filter(accepts)).toHaveLength(4);
  expect(['', 'b', 'aa', 'babb', 'cac'].filter(accepts)).toEqual([]);
});

test('a large bound is exact, and needs one state', () => {
  const model = compile(leaf('a', 20_000, 20_001));
  const verdicts = [19_999, 20_000, 20_001, 20_002].map((count) => model.accepts('a'.repeat(count)));
  expect(verdicts).toEqual([false, true, true, false]);
  expect(model.mostStates()).toBe(1);
});

test.each([
  ['(a{1,1e9}){1,1e9}', group('sequence', [leaf('a', 1, 1e9)], 1, 1e9), true],
  ['(a{1,2}){1000,1000}', group('sequence', [leaf('a', 1, 2)], 1000, 1000), false],
  ['(a{50,100}){50,100}', group('sequence', [leaf('a', 50, 100)], 50, 100), true],
  [
    '((a{2,3}){20,30}){20,40}',
    group('sequence', [group('sequence', [leaf('a', 2, 3)], 20, 30)], 20, 40),
    true,
  ],
  ['(a{1,1e5} | b){1,1e5}', group('choice', [leaf('a', 1, 1e5), leaf('b')], 1, 1e5), true],
])('ambiguous counting in %s keeps few states', (_, particle, verdict) => {
  const model = compile(particle);
  expect(model.accepts('a'.repeat(3000))).toBe(verdict);
  expect(model.mostStates()).toBeLessThan(16);
});
