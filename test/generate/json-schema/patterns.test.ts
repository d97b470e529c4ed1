import fc from 'fast-check';
import { Pattern } from '../../../src/datatypes/patterns/pattern.js';
import { toEcmaScript } from '../../../src/generate/json-schema/patterns.js';

const ATOMS =
  String.raw`a b ^ $ - / . \. \- \^ \[ \\ \n \d \D \w \W \s \S \i \I \c \C \p{Lu} \P{L} \p{IsBasicLatin} \P{IsBasicLatin}
  [a-c] [^a] [-a] [a-] [a^] [\^$] [.*] [\-\]] [\d\w] [^\w\s] [^\S] [a-z-[b]] [\w-[\d-[1]]] [^a-[b]] [\i-[:]] [a\-c] [𝄞-𝄠]`.split(
    /\s+/,
  );
const CHARACTERS = [...'abcAZ1٣_:-^$./[]\\ \n\r\u00a0\u2028é𝄞'];

it('matches what the XSD pattern does', () => {
  const piece = fc
    .tuple(fc.constantFrom(...ATOMS), fc.constantFrom('', '', '?', '+', '{0,2}'))
    .map((parts) => parts.join(''));
  const source = fc.oneof(
    piece,
    fc.tuple(piece, piece).chain(([a, b]) => fc.constantFrom(a + b, `${a}|${b}`, `(${a}|)${b}`)),
  );
  const texts = [
    '',
    ...CHARACTERS,
    ...CHARACTERS.flatMap((character) => [`a${character}`, character.repeat(2)]),
  ];
  const agree = (sources) => {
    const [xsd, ecma] = [new Pattern(sources), new RegExp(toEcmaScript(sources), 'u')];
    expect(texts.filter((text) => ecma.test(text))).toEqual(texts.filter((text) => xsd.matches(text)));
  };
  const examples = ATOMS.map((atom): [string[]] => [[atom]]);
  fc.assert(fc.property(fc.array(source, { minLength: 1, maxLength: 2 }), agree), {
    seed: 7,
    numRuns: 300,
    examples,
  });
});

it('keeps a plain pattern readable', () => {
  expect(toEcmaScript(['[A-Z]{3}'])).toBe('^[A-Z]{3}$');
  expect(toEcmaScript(['a', 'b+'])).toBe('^(?:a|b+)$');
});

it('leaves out what it cannot say exactly', () => {
  expect(toEcmaScript(['a', '\\p{IsGreek}+'])).toBeUndefined();
});
