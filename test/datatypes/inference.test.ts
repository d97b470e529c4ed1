import { Decimal, simpleType, XmlDate, XmlDateTime, type SimpleType } from 'oxbind';
import { failure } from './support.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the type's values are exactly `Expected`. */
const holds =
  <Expected>(sample: Expected) =>
  <Value>(type: SimpleType<Value> & (Same<Value, Expected> extends true ? unknown : never)) =>
    expect(type.accepts(sample)).toBe(true);

test('the type of the values follows from the definition', () => {
  const size = simpleType({ base: 'token', enumeration: ['S', 'M'] });
  holds<'S' | 'M'>('S')(size);
  holds<'S' | 'M'>('M')(simpleType({ base: size, maxLength: 1 }));
  holds<number>(1)(simpleType({ base: 'int', enumeration: ['1'] }));
  holds<bigint>(1n)(simpleType({ base: 'long' }));
  holds<number>(1)(simpleType({ base: simpleType({ base: 'long', as: 'number' }) }));
  holds<Decimal[]>([Decimal.from(1)])(simpleType({ list: 'decimal' }));
  holds<'S' | 'M' | XmlDate>('S')(simpleType({ union: [size, 'date'] }));
});

test('mistakes are compile errors too', () => {
  // @ts-expect-error There is no such facet.
  expect(failure(() => simpleType({ base: 'string', maxlength: 1 }))).toMatch('Unknown facet');
  // @ts-expect-error A date and time is not a date.
  const day: XmlDate = XmlDateTime.parse('2026-03-04T10:00:00');
  expect(simpleType({ base: 'date' }).accepts(day)).toBe(false);
});
