import { isBlank } from '../../src/xml/chars.js';
import { isName, isNCName, isNmtoken } from '../../src/xml/names.js';

test.each([
  ['a-1.b_', true, true, true],
  ['é𐀀·', true, true, true],
  ['p:a', false, true, true],
  [':', false, true, true],
  ['1a', false, false, true],
  ['\u0300a', false, false, true],
  ['a b', false, false, false],
  ['a×', false, false, false],
  ['a\ud800', false, false, false],
  ['', false, false, false],
])('%j as an NCName, a Name and an Nmtoken', (text, ...verdicts) => {
  expect([isNCName(text), isName(text), isNmtoken(text)]).toEqual(verdicts);
});

test('only the four white space characters of XML are blank', () => {
  expect(['', ' \t\r\n', '\xa0', '\f'].map(isBlank)).toEqual([true, true, false, false]);
});
