import { schema } from './support.js';

const restricted = (base, facets) =>
  schema(
    `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`,
  );

/** Near neighbours, where the first digits do not settle the order, and far ones, where they do. */
test.each([
  [
    'decimal',
    '-100000000000000000000.5 -90.01 -90 -89.99 -1 -0.001 0 0.001 0.99 1 89.999999999999999999 90 90.000000000000000001 91',
  ],
  [
    'date',
    '-0004-01-01 0001-01-01 2023-12-31 2024-01-01 2024-02-29 2024-03-01 2024-03-20 9999-12-31 10000-01-01',
  ],
  [
    'dateTime',
    '2023-02-01T00:00:00Z 2023-03-01T00:00:00+14:00 2023-02-28T24:00:00-14:00 2023-03-02T00:00:00Z 2024-01-01T00:00:00Z',
  ],
  ['duration', '-P1D -PT1S PT0S PT0.5S PT1M P1Y'],
])('a bound on a %s takes just the values from itself on', (base, ascending) => {
  const values = ascending.split(' ');
  for (const [index, bound] of values.entries()) {
    const { check } = restricted(base, `<xs:minInclusive value="${bound}"/>`);
    expect(values.filter((value) => check(`<r>${value}</r>`).length === 0)).toEqual(values.slice(index));
  }
});

test('a pattern that is one long run counts characters, of any plane', () => {
  const { check } = restricted('string', '<xs:pattern value="[\\p{L}😀]{1,300}"/>');
  const verdicts = ['é😀a'.repeat(100), `${'é😀a'.repeat(100)}a`, 'a1', 'a€'].map(
    (text) => check(`<r>${text}</r>`).length,
  );
  expect(verdicts).toEqual([0, 1, 1, 1]);
});
