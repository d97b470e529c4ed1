import fc from 'fast-check';
import { compile } from 'xspattern';
import { unicodeBlocks } from '../../src/datatypes/patterns/blocks.js';
import { compileClass } from '../../src/datatypes/patterns/character-class.js';

// xspattern is an independent implementation, and serves as the reference.
function reference(source) {
  try {
    const matches = compile(source);
    return (code) => matches(String.fromCodePoint(code));
  } catch {
    return undefined;
  }
}

const samples = [...'abmz09AZ-^[]\\|. \t\n_:é×·٣中😀'].map((character) => character.codePointAt(0));

test('classes match what the reference matches, and are refused when it refuses them', () => {
  const parts = String.raw`a m z 0 9 - - ^ . | é 😀 -[ ] \- \] \n \\ \d \D \w \W \s \S \i \I \c \C \a \p{Lu} \P{L} \p{IsBasicLatin} \p{Xx}`;
  const source = fc.array(fc.constantFrom(...parts.split(' ')), { maxLength: 6 }).map((tokens) => {
    const inner = tokens.filter((token) => token !== ']');
    return `[${inner.join('')}${']'.repeat(1 + inner.filter((token) => token === '-[').length)}`;
  });
  fc.assert(
    fc.property(source, (text) => {
      const [ours, theirs] = [compileClass(text), reference(text)];
      expect(ours && samples.map(ours)).toEqual(theirs && samples.map(theirs));
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test.each([...unicodeBlocks()].filter(([name]) => !name.includes('Surrogates')))(
  'the block %s has its bounds',
  (name, bounds) => {
    const edges = [bounds[0] - 1, bounds[0], bounds[1], bounds[1] + 1].filter(
      (code) => code > 0 && (code < 0xd800 || code > 0xdfff),
    );
    expect(edges.map(compileClass(`\\p{Is${name}}`))).toEqual(edges.map(reference(`\\p{Is${name}}`)));
  },
);
