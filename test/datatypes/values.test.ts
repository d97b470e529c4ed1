import { inspect } from 'node:util';
import {
  Decimal,
  QName,
  TypedValue,
  XmlDate,
  XmlDateTime,
  XmlDuration,
  XmlPartialDate,
  XmlTime,
} from 'oxbind';
import { isImmutableValue } from '../../src/datatypes/values/immutable-value.js';
import { failure } from './support.js';

test('values are told apart, shown and serialised by their text', () => {
  const price = Decimal.parse('1.50');
  expect(price).toEqual(Decimal.parse('+1.50'));
  expect(price).not.toEqual(Decimal.parse('1.5'));
  expect([price.equals(Decimal.from('1.50')), price.equals(Decimal.from(1.5))]).toEqual([true, false]);
  expect(Decimal.parse('2026').equals(XmlPartialDate.parse('2026'))).toBe(false);
  expect([inspect(price), JSON.stringify(price)]).toEqual(['Decimal(1.50)', '"1.50"']);
  expect([price, new QName('', 'a'), new Date()].map(isImmutableValue)).toEqual([true, true, false]);
});

test('a value cannot be made of unchecked text', () => {
  expect(failure(() => Reflect.construct(Decimal, ['1,5']))).toMatch('Use Decimal.parse(text)');
  expect(failure(() => Decimal.from(NaN))).toMatch('found "NaN"');
  expect(failure(() => XmlDate.parse(undefined as never))).toMatch('found undefined');
});

test('decimals are ordered by value', () => {
  const texts = ['-10', '-9.5', '-0.01', '0', '0.09', '0.1', '9', '9.01', '10'];
  const sorted = texts
    .map(Decimal.parse)
    .reverse()
    .sort((a, b) => a.compare(b));
  expect(sorted.map(String)).toEqual(texts);
  expect(Decimal.parse('-0.0').compare(Decimal.from(0n))).toBe(0);
  expect([1e21, -1.5e-7].map((value) => String(Decimal.from(value)))).toEqual([
    `1${'0'.repeat(21)}`,
    '-0.00000015',
  ]);
});

test('fields are as written', () => {
  expect(XmlDateTime.parse('2026-03-04T05:06:07.080-01:30')).toMatchObject({
    year: 2026,
    month: 3,
    day: 4,
    hour: 5,
    minute: 6,
    second: 7,
    fraction: '080',
    offsetMinutes: -90,
  });
  expect(XmlPartialDate.parse('--03Z')).toMatchObject({
    kind: 'gMonth',
    year: undefined,
    month: 3,
    offsetMinutes: 0,
  });
  expect(XmlDuration.parse('-P1MT90M1.50S')).toMatchObject({
    negative: true,
    years: 0,
    months: 1,
    days: 0,
    hours: 0,
    minutes: 90,
    seconds: 1,
    fraction: '50',
  });
});

test.each([
  [XmlDateTime.parse('2026-03-04T05:06:07.0819+01:00'), '2026-03-04T04:06:07.081Z'],
  [XmlDateTime.parse('0099-12-31T24:00:00'), '0100-01-01T00:00:00.000Z'],
  [XmlDate.parse('2026-03-04+02:00'), '2026-03-04T00:00:00.000Z'],
  [XmlDate.parse('-0001-01-01'), '0000-01-01T00:00:00.000Z'],
  [XmlTime.parse('10:00:00.5'), '1970-01-01T10:00:00.500Z'],
])('%s is the Date %s', (value, instant) => {
  expect(value.toDate().toISOString()).toBe(instant);
});

test('a Date is taken in UTC, and must be valid', () => {
  const date = new Date('2026-03-04T23:30:00Z');
  expect([XmlDateTime, XmlDate, XmlTime].map((type) => String(type.fromDate(date)))).toEqual([
    '2026-03-04T23:30:00Z',
    '2026-03-04',
    '23:30:00Z',
  ]);
  expect(failure(() => XmlDate.fromDate(new Date(NaN)))).toMatch('Invalid Date');
  expect(failure(() => XmlDate.parse('999999-01-01').toDate())).toMatch('outside the range');
});

test('a typed value takes the name of a built-in type', () => {
  expect(String(new TypedValue('short', 1).type)).toBe('{http://www.w3.org/2001/XMLSchema}short');
  expect(failure(() => new TypedValue('shrot' as never, 1))).toMatch('Did you mean "short"?');
});

describe('the operator <', () => {
  test.each([
    [Decimal, '9', '10'],
    [Decimal, '-2', '-1.5'],
    [XmlDateTime, '2026-03-04T15:00:00+02:00', '2026-03-04T14:00:00Z'],
    [XmlDate, '9999-12-31', '10000-01-01'],
    [XmlTime, '15:00:00+02:00', '14:00:00Z'],
    [XmlPartialDate, '2026-03', '2026-11'],
  ])('orders by value: %p %s %s', (type, less, more) => {
    const [first, second] = [type.parse(less), type.parse(more)];
    expect([first < second, second < first]).toEqual([true, false]);
  });

  test('is refused on durations', () => {
    expect(() => XmlDuration.parse('P9D') < XmlDuration.parse('P10D')).toThrow(
      'Cannot order an instance of XmlDuration',
    );
  });

  test('leaves joining and Number as they were', () => {
    const price = Decimal.parse('1.50');
    expect([`${price}`, 'EUR ' + price, Number(price), Number(XmlPartialDate.parse('2026'))]).toEqual([
      '1.50',
      'EUR 1.50',
      1.5,
      2026,
    ]);
  });
});
