import { join } from 'node:path';
import { Decimal, simpleType, XmlDateTime } from 'oxbind';
import { typeErrorsOf } from '../support/project.js';
import { failure } from './support.js';

test('the type of the values follows from the definition', () => {
  expect(typeErrorsOf(join(__dirname, 'fixtures/inference.ts'))).toEqual([]);
});

const size = simpleType({ base: 'token', enumeration: ['S', 'M'] });

test.each([
  ['S', size],
  ['M', simpleType({ base: size, maxLength: 1 })],
  [1, simpleType({ base: 'int', enumeration: ['1'] })],
  [1n, simpleType({ base: 'long' })],
  [1, simpleType({ base: simpleType({ base: 'long', as: 'number' }) })],
  [[Decimal.from(1)], simpleType({ list: 'decimal' })],
  ['S', simpleType({ union: [size, 'date'] })],
])('a value of that type is accepted (%#)', (sample, type) => {
  expect(type.accepts(sample)).toBe(true);
});

test('what the compiler refuses is refused at run time too', () => {
  expect(failure(() => simpleType({ base: 'string', maxlength: 1 }))).toMatch('Unknown facet');
  expect(simpleType({ base: 'date' }).accepts(XmlDateTime.parse('2026-03-04T10:00:00'))).toBe(false);
});
