import { Decimal, QName, simpleType, type SimpleTypeDefinition } from 'oxbind';
import { derivesFrom, fitsNumber } from '../../src/datatypes/relations.js';
import { brokenFacet, failure, json, parse, print, qualifier, rewrite, typeOf } from './support.js';

describe('facets', () => {
  test.each<[SimpleTypeDefinition, string, string, string]>([
    [{ base: 'string', length: 2 }, '😀😀', '😀', 'length'],
    [{ base: 'token', maxLength: 3 }, ' a  b ', 'abcd', 'maxLength'],
    [{ base: 'hexBinary', minLength: 2 }, '0000', '00', 'minLength'],
    [{ base: 'NMTOKENS', maxLength: 1 }, 'abc', 'a b', 'maxLength'],
    [{ base: 'string', whiteSpace: 'collapse', pattern: ['a b', 'c'] }, ' a\n b', 'ab', 'pattern'],
    [
      { base: 'long', maxInclusive: '9007199254740992' },
      '9007199254740992',
      '9007199254740993',
      'maxInclusive',
    ],
    [{ base: 'decimal', minExclusive: 0.1 }, '0.10000000000000000001', '0.10', 'minExclusive'],
    [{ base: 'decimal', totalDigits: 3 }, '-012.30', '0.0001', 'totalDigits'],
    [{ base: 'decimal', fractionDigits: 1 }, '1.500', '1.55', 'fractionDigits'],
    [{ base: 'decimal', as: 'number', enumeration: [1.5, '2'] }, '1.50', '3', 'enumeration'],
    [{ base: 'double', minInclusive: 0 }, '-0', 'NaN', 'minInclusive'],
    [{ base: 'QName', enumeration: ['{urn:p}a'] }, 'p:a', 'a', 'enumeration'],
    [
      { base: 'dateTime', maxExclusive: '2026-01-02T00:00:00Z' },
      '2026-01-01T09:59:59',
      '2026-01-01T10:00:00',
      'maxExclusive',
    ],
    [{ base: 'gDay', minInclusive: '---15' }, '---15', '---14', 'minInclusive'],
    [{ base: 'duration', maxInclusive: 'P1M' }, 'P27D', 'P30D', 'maxInclusive'],
    [{ base: 'duration', minExclusive: '-PT1.5S' }, '-PT1.25S', '-PT1.75S', 'minExclusive'],
    [{ list: simpleType({ base: 'int', pattern: '\\d\\d' }) }, '01 02', '01 2', 'pattern'],
    [{ base: simpleType({ base: 'integer', maxInclusive: 5 }), as: 'number' }, '5', '6', 'maxInclusive'],
    [{ base: simpleType({ union: ['int', 'token'] }), enumeration: [1, 'a'] }, '01', 'b', 'enumeration'],
    [{ base: simpleType({ union: ['int', 'token'] }), pattern: '.' }, ' 1 ', '01', 'pattern'],
  ])('case %#', (definition, good, bad, facet) => {
    const type = simpleType(definition);
    expect([type.hasChecks, brokenFacet(type, good), brokenFacet(type, bad)]).toEqual([
      true,
      undefined,
      facet,
    ]);
  });

  test('an enumeration of strings holds without validation', () => {
    const size = simpleType({ base: 'token', enumeration: ['S', 'M'] });
    expect([size.hasChecks, parse(size, ' S ')]).toEqual([false, 'S']);
    expect(failure(() => parse(size, 'L'))).toMatch('Expected one of "S" or "M", but found "L"');
    expect(failure(() => print(size, 'L'))).toMatch('Expected one of "S" or "M", but found "L"');
  });

  test.each<[unknown, string]>([
    [{ base: 'strng' }, 'Did you mean "string"?'],
    [{ base: 'string', maxlength: 1 }, 'Did you mean "maxLength"?'],
    [{ name: 'Age', base: 'int', length: 1 }, 'Simple type "Age": The facet length does not apply to int'],
    [{ base: 'date', minInclusive: 'today' }, 'found "today"'],
    [{ base: 'int', enumeration: ['a'] }, 'found "a"'],
    [{ base: 'int', minInclusive: 2, maxExclusive: 1 }, 'is above'],
    [{ base: 'string', maxLength: -1 }, 'a whole number'],
    [{ base: 'token', whiteSpace: 'preserve' }, 'whiteSpace'],
    [{ base: 'string', pattern: '[a' }, 'not closed'],
    [{ base: 'string', as: 'number' }, 'integer or decimal'],
    [{ list: 'NMTOKENS' }, 'cannot be lists'],
    [{ list: 'int', length: 1 }, 'a list alone'],
    [{ union: [] }, 'one or more'],
    [null, 'takes an object'],
  ])('%j is refused', (definition, words) => {
    const message = failure(() => simpleType(definition as SimpleTypeDefinition));
    expect(message).toMatch(/^INVALID_MAPPING/);
    expect(message).toContain(words);
  });
});

test('a number is never rounded', () => {
  const count = simpleType({ base: simpleType({ base: 'long', as: 'number' }) });
  const price = simpleType({ base: 'decimal', as: 'number' });
  expect([count.as, parse(count, '9007199254740991'), parse(price, '19.950')]).toEqual([
    'number',
    2 ** 53 - 1,
    19.95,
  ]);
  expect(print(price, 1e-7)).toBe('0.0000001');
  expect(failure(() => parse(count, '9007199254740992'))).toMatch(/^INVALID_VALUE/);
  expect(failure(() => parse(price, '0.10000000000000000001'))).toMatch('without rounding');
  expect(failure(() => print(price, NaN))).toMatch(/^INVALID_VALUE/);
});

describe('spelling', () => {
  test.each<[SimpleTypeDefinition, string, string]>([
    [{ base: 'integer', pattern: '\\d{3}' }, '007', '7'],
    [{ base: 'int', pattern: '[+-]\\d\\d' }, '+05', '5'],
    [{ base: 'boolean', pattern: '[01]' }, '1', 'true'],
    [{ base: 'hexBinary', pattern: '[0-9a-f]*' }, '0fb7', '0fb7'],
    [{ base: 'decimal', pattern: '\\.\\d\\d' }, '.50', '0.50'],
    [{ base: 'decimal', as: 'number', pattern: '\\d{3}\\.\\d\\d' }, '001.50', '1.5'],
    [{ base: 'double', pattern: '\\d\\.\\d{3}E\\-\\d\\d' }, '1.500E-03', '0.0015'],
    [{ base: 'float', pattern: '\\.\\d\\dE\\-\\d' }, '.47E-2', '0.0047'],
    [{ base: simpleType({ base: 'int', pattern: '\\d{2,4}' }), pattern: '.|.{4,}' }, '0007', '7'],
    [{ base: simpleType({ list: 'boolean' }), pattern: '1 false 0' }, '1 false 0', '1 false 0'],
    [{ base: simpleType({ union: ['int', 'date'] }), pattern: '\\d{3}' }, '007', '7'],
  ])('case %# keeps to its pattern', (definition, text, inJson) => {
    const type = typeOf(simpleType(definition));
    expect([rewrite(type, text), type.printJson(parse(type, text), qualifier)]).toEqual([text, inJson]);
  });

  test('a value that no spelling suits is written plainly, for validation to find', () => {
    expect(print(simpleType({ base: 'int', pattern: '\\d' }), 12)).toBe('12');
  });
});

describe('unions', () => {
  const small = simpleType({ base: 'int', maxInclusive: 5 });
  const either = simpleType({ union: [small, 'string'] });

  test('take the first member whose facets hold', () => {
    expect([parse(either, '5'), parse(either, '6')]).toEqual([5, '6']);
    expect([either.jsonKindOf(5), either.jsonKindOf('6')]).toEqual(['number', 'string']);
    expect(failure(() => parse(simpleType({ union: [small, 'date'] }), '6'))).toMatch(
      /at most 5; or a real date/,
    );
  });

  test('write only what reads back', () => {
    expect(failure(() => print(either, '5'))).toMatch('earlier member');
    expect(failure(() => print(either, 6))).toMatch('at most 5');
    expect(print(simpleType({ union: ['integer', 'double'] }), 1)).toBe('1.0');
    expect(print(simpleType({ union: ['integer', 'decimal'] }), Decimal.parse('1'))).toBe('1');
    expect(print(simpleType({ union: ['long', 'date'] }), 1)).toBe('1');
    expect(print(simpleType({ union: ['int', 'QName'] }), new QName('urn:p', 'a'))).toBe('p:a');
  });

  test('keep their members in JSON', () => {
    const flag = simpleType({ union: ['boolean', 'int'] });
    expect([flag.printJson(1, qualifier), flag.jsonKindOf(1)]).toEqual(['+1', 'string']);
    expect(parse(either, '1e0', json)).toBe('1e0');
    expect(parse(flag, '1e1', json)).toBe(10);
  });

  test('count as a base of their members', () => {
    expect(derivesFrom(simpleType({ base: small }), either)).toBe(true);
    expect(derivesFrom(small, typeOf('decimal'))).toBe(true);
    expect(derivesFrom(typeOf('int'), either)).toBe(false);
  });
});

test.each<[SimpleTypeDefinition, boolean]>([
  [{ base: 'int' }, true],
  [{ base: 'long' }, false],
  [{ base: 'integer', maxInclusive: 5 }, false],
  [{ base: 'positiveInteger', maxExclusive: '9007199254740992' }, true],
  [{ base: 'positiveInteger', maxInclusive: '9007199254740992' }, false],
  [{ base: 'integer', totalDigits: 15 }, true],
  [{ base: 'integer', totalDigits: 16 }, false],
  [{ base: 'integer', enumeration: ['1', 2] }, true],
  [{ base: 'decimal', totalDigits: 2 }, false],
])('%j fits a number: %s', (definition, fits) => {
  expect(fitsNumber(simpleType(definition))).toBe(fits);
});
