import { runInNewContext } from 'node:vm';
import {
  CollapsedStringAdapter,
  Decimal,
  HexBinaryAdapter,
  NormalizedStringAdapter,
  simpleType,
  XmlPartialDate,
} from 'oxbind';
import { convert, defaultTypeOf, naturalTypeOf } from '../../src/datatypes/conversions.js';
import { derivesFrom } from '../../src/datatypes/relations.js';
import { brokenFacet, failure, parse, print, rewrite, typeOf } from './support.js';

function held(constructor: unknown, name: string) {
  const { type, adapter } = convert(constructor, typeOf(name))!;
  return {
    read: (text: string) => (adapter ? adapter.unmarshal(parse(type, text)) : parse(type, text)),
    write: (value: unknown) => print(type, adapter ? adapter.marshal(value) : value),
  };
}

test('classes have default types, in any realm', () => {
  const classes = [
    ...runInNewContext('[String, Number, Boolean, BigInt, Date, Uint8Array]'),
    Buffer,
    Decimal,
  ];
  expect(classes.map((type) => defaultTypeOf(type)?.builtIn).join(' ')).toBe(
    'string double boolean integer dateTime base64Binary base64Binary decimal',
  );
  expect([class Date {}, Object, Array, () => 1, undefined].filter(defaultTypeOf)).toEqual([]);
  expect(rewrite(defaultTypeOf(XmlPartialDate)!, '--03')).toBe('--03');
});

test('untyped values have natural types', () => {
  const values = [
    '',
    1,
    -0,
    2 ** 31,
    1n,
    2n ** 63n,
    runInNewContext('new Date()'),
    Buffer.of(),
    XmlPartialDate.parse('2026'),
  ];
  expect(values.map((value) => naturalTypeOf(value)?.builtIn).join(' ')).toBe(
    'string int double double long integer dateTime base64Binary gYear',
  );
  expect([{}, [], null, Object.create(null)].filter(naturalTypeOf)).toEqual([]);
});

test.each<[unknown, string, string, unknown]>([
  [Date, 'date', '2026-03-04', new Date('2026-03-04')],
  [Date, 'dateTime', '2026-03-04T10:00:00.250Z', new Date('2026-03-04T10:00:00.250Z')],
  [Date, 'time', '10:00:00Z', new Date(36_000_000)],
  [Number, 'long', '5', 5],
  [Number, 'decimal', '19.95', 19.95],
  [BigInt, 'int', '5', 5n],
  [BigInt, 'decimal', '5', 5n],
  [Decimal, 'integer', '5', Decimal.from(5)],
  [String, 'int', '007', '007'],
  [String, 'QName', 'p:a', '{urn:p}a'],
  [Uint8Array, 'hexBinary', '0F', Uint8Array.of(15)],
  [Buffer, 'hexBinary', '0F', Buffer.of(15)],
])('%p as %s', (constructor, name, text, value) => {
  expect(held(constructor, name).read(text)).toStrictEqual(value);
  expect(held(constructor, name).write(value)).toBe(text);
});

test.each([
  () => held(Date, 'date').write('2026-03-04'),
  () => held(Number, 'long').read('9007199254740993'),
  () => held(BigInt, 'int').write(2n ** 31n),
  () => held(BigInt, 'decimal').read('1.5'),
  () => held(Decimal, 'int').write(Decimal.from(1.5)),
  () => held(String, 'date').read('soon'),
  () => held(String, 'date').write('soon'),
])('conversion %# refuses what does not fit', (action) => {
  expect(failure(action)).toMatch(/^INVALID_VALUE/);
});

test('a type that is held in another way is the same type in XML', () => {
  const small = simpleType({ name: 'Small', base: 'long', maxInclusive: 5 });
  for (const constructor of [Number, String]) {
    const { type } = convert(constructor, small)!;
    expect([type.name, derivesFrom(small, type), brokenFacet(type, '6')]).toEqual([
      small.name,
      true,
      'maxInclusive',
    ]);
  }
});

test('classes that agree need nothing, and those that cannot fit get nothing', () => {
  expect(convert(Number, typeOf('int'))).toEqual({ type: typeOf('int') });
  expect([Date, Boolean, Uint8Array, Object].filter((type) => convert(type, typeOf('int')))).toEqual([]);
});

test('the standard adapters', () => {
  expect(new HexBinaryAdapter().marshal(new HexBinaryAdapter().unmarshal('0fb7'))).toBe('0FB7');
  expect(new CollapsedStringAdapter().unmarshal(' a\n b ')).toBe('a b');
  expect(new NormalizedStringAdapter().unmarshal(' a\n b ')).toBe(' a  b ');
});
