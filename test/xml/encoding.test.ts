import { runInNewContext } from 'node:vm';
import { parseXml } from 'oxbind';
import { XmlTokenizer } from '../../src/xml/tokenizer.js';
import { refusal, tokensOf } from './support.js';

const declared = (label: string, text: string) => `<?xml version="1.0" encoding="${label}"?><a>${text}</a>`;
const raw = (text: string) => Buffer.from(text, 'latin1');
const wide = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeff<a>\ufeffé😀</a>'), '\ufeffé😀'],
  ['UTF-16LE', wide(`\ufeff${declared('UTF-16', 'é😀')}`), 'é😀'],
  ['UTF-16BE', wide('\ufeff<a>é😀</a>').swap16(), 'é😀'],
  ['UTF-16 with no mark', wide(declared('UTF-16BE', 'é')).swap16(), 'é'],
  ['Latin-1', raw(declared('ISO-8859-1', '\xe9\x80')), 'é\x80'],
  ['windows-1252', raw(declared('windows-1252', '\xe9\x80\x93\x9f')), 'é€“Ÿ'],
  ['Shift_JIS', raw(declared('Shift_JIS', '\x82\xa0')), 'あ'],
  ['a string, whatever it declares', `\ufeff${declared('UTF-16', 'é')}`, 'é'],
  ['bytes of another realm', runInNewContext('Uint8Array.from(b)', { b: raw('<a>x</a>') }), 'x'],
])('reads %s', (_, input, text) => {
  expect(parseXml(input).text).toBe(text);
});

test('a byte order mark overrides the charset, which overrides the declaration', () => {
  expect(parseXml(raw(declared('UTF-8', '\xe9')), { charset: 'latin1' }).text).toBe('é');
  expect(parseXml(Buffer.from('\ufeff<a>é</a>'), { charset: 'latin1' }).text).toBe('é');
});

test('a false declaration of UTF-16 is forgiven when asked', () => {
  const bytes = Buffer.from(declared('utf-16', 'é'));
  expect(tokensOf(new XmlTokenizer(bytes, { forgiving: true }))[1]).toBe('é');
  expect(refusal(() => parseXml(bytes)).code).toBe('BAD_ENCODING');
});

test.each([
  ['Latin-1 that is not declared', raw('<a>\nx\xe9y</a>'), '0xE9'],
  ['an overlong sequence', raw('<a>\nx\xc0\xaf</a>'), '0xC0'],
  ['an encoded surrogate', raw('<a>\nx\xed\xa0\x80</a>'), '0xED'],
  ['a lone surrogate in a string', '<a>\nx\ud800</a>', 'U+D800'],
  ['a lone surrogate in UTF-16', wide('\ufeff<a>\nx\ud800</a>'), 'UTF-16LE'],
  ['an accent in ASCII', raw(declared('US-ASCII', '\nx\xe9')), 'US-ASCII'],
])('refuses %s, at its place', (_, input, words) => {
  const error = refusal(() => parseXml(input));
  expect(error).toMatchObject({ code: 'BAD_ENCODING', line: 2, column: 2, path: '/a' });
  expect(error.message).toContain(words);
});

test('names an encoding that it cannot decode', () => {
  expect(refusal(() => parseXml(raw(declared('x-sample', '')))).message).toContain('"x-sample"');
  expect(refusal(() => parseXml(raw('\xff\xfe\0\0<\0\0\0'))).message).toContain('UTF-32');
});

test.each([
  ['EUC-KR', '\xb0\xa1', '가', '\x8c\x63'],
  ['Big5', '\xa4\x40', '一', '\x87\x40'],
])('%s is read, and an extension of it is read rightly or refused', (label, plain, text, extended) => {
  expect(parseXml(raw(declared(label, plain))).text).toBe(text);
  let outcome;
  try {
    outcome = parseXml(raw(declared(label, plain + extended))).text;
  } catch (error) {
    outcome = error.code;
  }
  expect(['가똠', '一䏰', 'BAD_ENCODING']).toContain(outcome);
});

test.each([
  ['ISO-8859-1', (text) => raw(text), 'é'],
  ['UTF-16LE', wide, 'x😀'],
  ['Shift_JIS', (text) => raw(text.replaceAll('あ', '\x82\xa0')), 'xあ'],
])(
  'a character of %s may lie across the pieces in which a long document is decoded',
  (label, encode, unit) => {
    const text = unit.repeat(1_200_000);
    expect(parseXml(encode(declared(label, text))).text === text).toBe(true);
  },
);
