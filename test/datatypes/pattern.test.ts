import fc from 'fast-check';
import { compile } from 'xspattern';
import { Pattern } from '../../src/datatypes/patterns/pattern.js';
import { failure } from './support.js';

const ATOMS = [
  'a',
  'b',
  'é',
  '😀',
  '^',
  '.',
  '\\d',
  '\\w',
  '\\.',
  '[ab]',
  '[^a]',
  '[a-z-[b]]',
  '\\p{Ll}',
  '[\\]-]',
];
const QUANTIFIERS = ['', '', '?', '*', '+', '{0}', '{2}', '{2,}', '{0,2}', '{1,3}', '{2,3}'];

const { expression } = fc.letrec<{ expression: string; piece: string }>((tie) => ({
  expression: fc
    .array(fc.array(tie('piece'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join('')).join('|')),
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...ATOMS),
        tie('expression').map((inner) => `(${inner})`),
      ),
      fc.constantFrom(...QUANTIFIERS),
    )
    .map((parts) => parts.join('')),
}));

function compiles(action: () => unknown) {
  try {
    return Boolean(action());
  } catch {
    return false;
  }
}

test('matches what xspattern matches', () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabbé😀1.\n]'), maxLength: 6 }), {
    minLength: 15,
    maxLength: 15,
  });
  const agrees = fc.property(expression, texts, (source, samples) => {
    const ours = new Pattern([source]);
    const theirs = compile(source);
    expect(samples.map((text) => ours.matches(text))).toEqual(samples.map((text) => theirs(text)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 400 });
});

test('refuses the expressions that xspattern refuses', () => {
  const sources = fc.string({
    unit: fc.constantFrom(...'ad12,-^|?*+(){}[]\\', '\\p{L}', '{1,2}'),
    maxLength: 7,
  });
  const agrees = fc.property(sources, (source) => {
    expect(compiles(() => new Pattern([source]))).toBe(compiles(() => compile(source)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 1500 });
});

test.each(['.{2,20000}', 'x.{1,19999}'])('the counts of %s are not unrolled', (source) => {
  const pattern = new Pattern([source]);
  expect([1, 20_000, 20_001, 2].map((size) => pattern.matches('x'.repeat(size)))).toEqual([
    false,
    true,
    false,
    true,
  ]);
  expect(['x😀', 'x\n'].map((text) => pattern.matches(text))).toEqual([true, false]);
});

test('a count of something that may be empty costs nothing', () => {
  expect(new Pattern(['(a?){1000000000}']).matches('aaa')).toBe(true);
});

test('does not backtrack', () => {
  expect(new Pattern(['(a*)*b']).matches('a'.repeat(100_000))).toBe(false);
});

test('deep nesting is an error, not an overflow', () => {
  expect(failure(() => new Pattern(['('.repeat(100_000)]))).toMatch(/^INVALID_MAPPING.*nest/);
});
