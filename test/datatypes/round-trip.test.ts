import fc from 'fast-check';
import { keyOfValue } from '../../src/datatypes/facets/value-space.js';
import {
  Decimal,
  QName,
  simpleType,
  XmlDate,
  XmlDateTime,
  XmlDuration,
  XmlPartialDate,
  XmlTime,
} from 'oxbind';
import { BUILT_IN_NAMES, type BuiltInName } from '../../src/datatypes/built-in.js';
import { brokenFacet, json, parse, print, qualifier, typeOf } from './support.js';

const SEED = { seed: 1, numRuns: 100 };

const name = fc.stringMatching(/^[a-z_é][a-z0-9._-]{0,5}$/);
const words = fc.array(name).map((all) => all.join(' '));
const names = fc.array(name, { minLength: 1 });
const qname = name.map((local) => new QName('urn:p', local, 'p'));
const instant = fc.date({ noInvalidDate: true, min: new Date('0001-01-01') });
const zone = fc.constantFrom('', 'Z', '-05:30', '+14:00');
const partial = (form: RegExp) =>
  fc.tuple(fc.stringMatching(form), zone).map((parts) => XmlPartialDate.parse(parts.join('')));
const huge = 10n ** 40n;

const VALUES: Record<BuiltInName, fc.Arbitrary<unknown>> = {
  anySimpleType: fc.string(),
  string: fc.string({ unit: 'binary' }),
  normalizedString: fc.string(),
  token: words,
  anyURI: words,
  language: fc.stringMatching(/^[a-z]{1,8}(-[A-Z0-9]{1,8}){0,2}$/),
  Name: name,
  NCName: name,
  NMTOKEN: name,
  ID: name,
  IDREF: name,
  ENTITY: name,
  NMTOKENS: names,
  IDREFS: names,
  ENTITIES: names,
  boolean: fc.boolean(),
  float: fc.float(),
  double: fc.double(),
  int: fc.integer(),
  short: fc.integer({ min: -32768, max: 32767 }),
  byte: fc.integer({ min: -128, max: 127 }),
  unsignedInt: fc.nat(2 ** 32 - 1),
  unsignedShort: fc.nat(65535),
  unsignedByte: fc.nat(255),
  integer: fc.bigInt(),
  long: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  unsignedLong: fc.bigInt(0n, 2n ** 64n - 1n),
  nonNegativeInteger: fc.bigInt(0n, huge),
  positiveInteger: fc.bigInt(1n, huge),
  nonPositiveInteger: fc.bigInt(-huge, 0n),
  negativeInteger: fc.bigInt(-huge, -1n),
  decimal: fc.stringMatching(/^[+-]?\d{1,30}(\.\d{0,30})?$/).map(Decimal.parse),
  dateTime: instant.map(XmlDateTime.fromDate),
  date: instant.map(XmlDate.fromDate),
  time: instant.map(XmlTime.fromDate),
  gYear: partial(/^-?[1-9]\d{3,5}$/),
  gYearMonth: partial(/^-?[1-9]\d{3,5}-0[1-9]$/),
  gMonth: partial(/^--0[1-9]$/),
  gMonthDay: partial(/^--1[0-2]-[12]\d$/),
  gDay: partial(/^---[12]\d$/),
  duration: fc.stringMatching(/^-?P(\d+Y)?(\d+M)?\d+D(T(\d+H)?\d+(\.\d+)?S)?$/).map(XmlDuration.parse),
  base64Binary: fc.uint8Array(),
  hexBinary: fc.uint8Array(),
  QName: qname,
  NOTATION: qname,
};

test.each(BUILT_IN_NAMES)('%s reads back what it writes, in XML and in JSON', (builtIn) => {
  const type = typeOf(builtIn);
  const readsBack = fc.property(VALUES[builtIn], (value) => {
    expect(parse(type, print(type, value))).toEqual(value);
    expect(brokenFacet(type, print(type, value))).toBeUndefined();
    const text = type.printJson(value, qualifier);
    expect(parse(type, text, json)).toEqual(value);
    if (type.jsonKindOf(value) !== 'string') expect(typeof JSON.parse(text)).toBe(type.jsonKindOf(value));
  });
  fc.assert(readsBack, SEED);
});

test('whatever a union reads, it writes back with the same value', () => {
  const members = fc.shuffledSubarray([
    'boolean',
    'byte',
    'integer',
    'decimal',
    'double',
    'gYear',
    'hexBinary',
  ] as const);
  const texts = fc.stringMatching(/^[+-]?[0-2]{1,4}(\.0?)?(e1)?$/);
  const keepsValue = fc.property(members, texts, (union, text) => {
    const type = typeOf(simpleType({ union: [...union, 'string'] }));
    const value = parse(type, text);
    expect(keyOfValue(type, parse(type, print(type, value)))).toBe(keyOfValue(type, value));
  });
  fc.assert(keepsValue, { ...SEED, numRuns: 500 });
});

test('Base64 agrees with the platform', () => {
  const agrees = fc.property(fc.uint8Array(), (bytes) => {
    expect(print('base64Binary', bytes)).toBe(Buffer.from(bytes).toString('base64'));
  });
  fc.assert(agrees, SEED);
});

test('instants convert and are ordered as Dates are', () => {
  const agrees = fc.property(instant, fc.integer({ min: -3e9, max: 0 }), (date, shift) => {
    const earlier = new Date(Math.max(date.getTime() + shift, Date.parse('0001-01-01')));
    const type = simpleType({ base: 'dateTime', maxExclusive: String(XmlDateTime.fromDate(date)) });
    expect(XmlDateTime.fromDate(date).toDate()).toEqual(date);
    expect(brokenFacet(type, String(XmlDateTime.fromDate(earlier))) === undefined).toBe(earlier < date);
  });
  fc.assert(agrees, SEED);
});
