import { Decimal, QName, XmlDate, XmlPartialDate } from 'oxbind';
import { keyOfValue } from '../../src/datatypes/facets/value-space.js';
import { builtInType } from '../../src/datatypes/built-in.js';
import { brokenFacet, context, failure, json, parse, print, rewrite, typeOf } from './support.js';

test.each([
  ['string', ' a\tb ', ' a\tb '],
  ['normalizedString', ' a\tb ', ' a b '],
  ['token', ' a\t\n b\u00a0 ', 'a b\u00a0'],
  ['language', ' de-CH-1996 ', 'de-CH-1996'],
  ['NMTOKENS', ' a\n1 ', 'a 1'],
  ['boolean', ' 1\n', 'true'],
  ['int', ' +007 ', '7'],
  ['int', '-0', '0'],
  ['long', '-9223372036854775808', '-9223372036854775808'],
  ['decimal', '+01.50', '1.50'],
  ['decimal', '-.5', '-0.5'],
  ['decimal', '5.', '5'],
  ['float', '0.1', '0.1'],
  ['double', '-0', '-0'],
  ['double', '-INF', '-INF'],
  ['double', '.15E+3', '150'],
  ['dateTime', ' 2024-02-29T24:00:00.000+14:00 ', '2024-02-29T24:00:00.000+14:00'],
  ['date', '-12000-02-29', '-12000-02-29'],
  ['gMonthDay', '--02-29', '--02-29'],
  ['gYear', '2026-05:00', '2026-05:00'],
  ['duration', '-P0DT90M1.50S', '-P0DT90M1.50S'],
  ['hexBinary', '0fB7', '0FB7'],
  ['base64Binary', ' D7\r\nc= ', 'D7c='],
  ['QName', ' p:a ', 'p:a'],
])('%s reads %j and writes %j', (type, text, written) => {
  expect(rewrite(type, text)).toBe(written);
});

test.each<[string, string[]]>([
  ['boolean', ['', 'TRUE', 'yes']],
  ['int', ['', ' ', '-', '1.0', '1e3', '0x1', '1 2', '2147483648', '\u00a01']],
  ['unsignedLong', ['-1', '18446744073709551616']],
  ['negativeInteger', ['0', '-0']],
  ['decimal', ['', '.', '+', '1e3', '1,5', 'NaN']],
  ['double', ['', '+INF', 'Infinity', '1e', '0x10', '1d']],
  ['date', ['0000-01-01', '02026-01-01', '1900-02-29', '2026-04-31', '2026-3-4', '2026-03-04+14:01']],
  ['dateTime', ['2026-03-04', '2026-03-04 10:00:00', '2026-02-30T10:00:00', '2026-03-04T10:00']],
  ['time', ['24:00:01', '24:00:00.01', '10:00:60', '10:00:00.']],
  ['gMonth', ['--13', '--03--', '2026']],
  ['gMonthDay', ['--02-30', '--04-31']],
  ['duration', ['P', 'PT', 'P1DT', 'P1S', 'P-1D', 'P1.5D', 'PT1.S', 'P1M1Y']],
  ['hexBinary', ['F', '0G', '0F B7']],
  ['base64Binary', ['D7c', 'D7d=', '====', 'D=c=', 'D7cé']],
  ['NCName', ['', 'a:b', '1a', 'a b']],
  ['language', ['', 'en_GB', 'en-', 'e1', 'en-abcdefghi']],
  ['QName', ['', ':a', 'a:b:c', 'q:a', '{urn:p}a']],
])('%s refuses %j', (type, texts) => {
  for (const text of texts) expect(failure(() => parse(type, text))).toMatch(/^INVALID_VALUE/);
});

test.each([
  ['int', 1.5],
  ['int', '1'],
  ['byte', 128],
  ['long', 2 ** 53],
  ['string', 1],
  ['string', null],
  ['decimal', 1.5],
  ['date', new Date(0)],
  ['dateTime', XmlDate.parse('2026-03-04')],
  ['gYear', XmlPartialDate.parse('--03')],
  ['NMTOKENS', ['a b']],
  ['QName', new QName('', 'a b')],
])('%s does not write %p', (type, value) => {
  expect(typeOf(type).accepts(value)).toBe(false);
  expect(failure(() => print(type, value))).toMatch(/^INVALID_VALUE/);
});

test('a bigint type writes a safe number, but does not claim it', () => {
  expect([print('long', 5), typeOf('long').accepts(5)]).toEqual(['5', false]);
});

test('messages name the value and the form', () => {
  expect(failure(() => parse('decimal', '19,95'))).toMatch(/such as 19\.95.*found "19,95"/);
  expect(failure(() => parse('date', '03/04/2026'))).toMatch(/YYYY-MM-DD.*found "03\/04\/2026"/);
  expect(failure(() => parse('QName', 'q:a'))).toMatch(/prefix "q".*not declared/);
  expect(failure(() => print('date', new Date(0)))).toMatch(
    'Expected an XmlDate, but found an instance of Date',
  );
});

test('JSON input may have exponents and expanded names', () => {
  expect(parse('int', '1.5e3', json)).toBe(1500);
  expect(parse('integer', '1e30', json)).toBe(10n ** 30n);
  expect(parse('decimal', '-1.50E-2', json)).toEqual(Decimal.parse('-0.0150'));
  expect(parse('QName', '{urn:q}a', json)).toEqual(new QName('urn:q', 'a'));
  expect(failure(() => parse('int', '1e-1', json))).toMatch(/^INVALID_VALUE/);
});

test('maxDigits holds for every kind of number', () => {
  const tight = { ...json, limits: { ...context.limits, maxDigits: 5 } };
  const texts = {
    int: '123456',
    long: '1e999999999',
    decimal: '123.456',
    double: '123456',
    gYear: '123456',
    duration: 'P123456D',
  };
  for (const [type, text] of Object.entries(texts)) {
    expect(failure(() => parse(type, text, tight))).toMatch(/^LIMIT_EXCEEDED.*maxDigits/);
  }
  expect(String(parse('decimal', '-123.45', tight))).toBe('-123.45');
});

test('only validation looks at the form of a URI and at an empty list of names', () => {
  expect(['100%', 'a#b#c', '1:a', 'a b/c:d', ''].map((text) => brokenFacet('anyURI', text))).toEqual([
    'pattern',
    'pattern',
    'pattern',
    undefined,
    undefined,
  ]);
  expect(brokenFacet('IDREFS', '')).toBe('minLength');
});

test.each([
  ['int', '1', 'decimal', '1.00', true],
  ['decimal', '-0.0', 'long', '0', true],
  ['decimal', '1', 'double', '1', false],
  ['float', '0.1', 'float', '0.100000001', true],
  ['double', '0', 'double', '-0', true],
  ['token', 'a', 'string', 'a', true],
  ['anyURI', 'a', 'string', 'a', false],
  ['dateTime', '2025-12-31T24:00:00Z', 'dateTime', '2026-01-01T01:00:00.0+01:00', true],
  ['dateTime', '2026-01-01T00:00:00Z', 'dateTime', '2026-01-01T00:00:00', false],
  ['duration', 'P1Y1D', 'duration', 'P12MT24H', true],
  ['duration', '-P0D', 'duration', 'PT0S', true],
  ['duration', 'P1M', 'duration', 'P30D', false],
])('%s %s and %s %s have the same key: %s', (left, leftText, right, rightText, same) => {
  expect(
    keyOfValue(typeOf(left), parse(left, leftText)) === keyOfValue(typeOf(right), parse(right, rightText)),
  ).toBe(same);
});

test('types know their bases', () => {
  const chain = [];
  for (let type = builtInType('short' as string); type; type = type.base) chain.push(type.name?.localName);
  expect(chain).toEqual(['short', 'int', 'long', 'integer', 'decimal', 'anySimpleType']);
  expect(builtInType('constructor')).toBeUndefined();
});
