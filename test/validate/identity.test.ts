import { element, root, schema, sequence } from './support.js';

const constraint = (kind, name, selector, fields, refer = '') =>
  `<xs:${kind} name="${name}" ${refer && `refer="${refer}"`}><xs:selector xpath="${selector}"/>` +
  `${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${kind}>`;

const ROW =
  `<xs:complexType name="row">${sequence(
    element('v', 'type="xs:anySimpleType" minOccurs="0" maxOccurs="2"'),
    element('n', 'nillable="true" minOccurs="0"'),
    element('row', 'type="row" minOccurs="0" maxOccurs="unbounded"'),
  )}<xs:attribute name="id" type="xs:decimal"/><xs:attribute name="to" type="xs:int"/>` +
  '<xs:attribute name="unit" type="xs:token" default="m"/></xs:complexType>';
const ROWS = sequence(element('row', 'type="row" minOccurs="0" maxOccurs="unbounded"'));

const checker = (...constraints) => {
  const { check } = schema(ROW + root(ROWS, constraints.join('')));
  return (rows) => check(`<r>${rows}</r>`);
};

test('unique compares values, fills in defaults, and passes over rows that lack a field', () => {
  const check = checker(constraint('unique', 'u', './/row', ['@id', '@unit']));
  expect(check('<row/><row/><row id="1"/><row id="1" unit="km"/>')).toEqual([]);
  expect(check('<row id="1"><row id="2"/></row><row id="2.0" unit=" m"/>')).toEqual([
    '/r/row[2]: The value ("2.0", " m") occurs more than once for the unique constraint u',
  ]);
});

test('values of different primitive types differ', () => {
  const check = checker(constraint('unique', 'u', 'row', ['v']));
  const rows = (...types) => types.map((type) => `<row><v xsi:type="xs:${type}">1</v></row>`).join('');
  expect(check(rows('string', 'int', 'float', 'boolean'))).toEqual([]);
  expect(check(rows('int', 'decimal'))).toHaveLength(1);
});

test.each([
  ['v', '<row/>', 'a value for the field v of the key k, but found nothing'],
  ['v', '<row><v/><v/></row>', 'one value for the field v of the key k, but found several values'],
  ['v|@id', '<row id="1"><v/></row>', 'one value for the field v|@id of the key k, but found several values'],
  ['row', '<row><row/></row>', 'a simple value for the field row of the key k, but found complex content'],
  [
    'n',
    '<row><n>1</n></row>',
    'an element that cannot be nil for the field n of the key k, but found a nillable element',
  ],
])('a key on %s refuses %s', (field, rows, expected) => {
  expect(checker(constraint('key', 'k', 'child::*', [field]))(rows)).toEqual([
    `/r/row: Expected ${expected}`,
  ]);
});

test('a keyref finds keys before and after it, and a bad value is reported once', () => {
  const check = checker(
    constraint('key', 'k', 'row', ['@id']),
    constraint('keyref', 'f', 'row', ['@to'], 'k'),
  );
  expect(check('<row id="1" to="2"/><row id="2.0" to="01"/>')).toEqual([]);
  expect(check('<row id="1" to="3"/>')).toEqual([
    '/r/row: Expected a value of the key k for the keyref f, but found "3"',
  ]);
  expect(check('<row id="x" to="y"/>').map((problem) => problem.split(':')[0])).toEqual([
    '/r/row/@id',
    '/r/row/@to',
  ]);
});

test('a keyref sees the keys of descendants, except those that two of them have', () => {
  const part = `<xs:element name="part" maxOccurs="unbounded"><xs:complexType>${ROWS}</xs:complexType>${constraint('key', 'k', 'row', ['@id'])}</xs:element>`;
  const { check } = schema(
    ROW +
      root(
        `${sequence(part)}<xs:attribute name="to" type="xs:int"/>`,
        constraint('keyref', 'f', '.', ['@to'], 'k'),
      ),
  );
  const parts = '<part><row id="1"/><row id="2"/></part><part><row id="2"/><row id="3"/></part>';
  expect([1, 2, 3, 4].filter((to) => check(`<r to="${to}">${parts}</r>`).length === 0)).toEqual([1, 3]);
});

test('paths match by namespace', () => {
  const declarations = (selector) =>
    root(sequence(element('a', 'maxOccurs="2"')), constraint('unique', 'u', selector, ['.']));
  const count = (selector) =>
    schema(
      declarations(selector),
      'targetNamespace="urn:t" xmlns:t="urn:t" elementFormDefault="qualified"',
    ).check('<r xmlns="urn:t"><a/><a/></r>').length;
  expect(['t:a', 't:*', '*', 'a', 't:b'].map(count)).toEqual([1, 1, 1, 0, 0]);
});

test('each of many constraints on one element sees only its own rows, once each', () => {
  const check = checker(
    constraint('unique', 'top', 'row|./row', ['@id|@id']),
    constraint('unique', 'second', 'row/row', ['@id']),
    constraint('unique', 'nested', './/row/row', ['@to']),
    constraint('unique', 'unused', './/absent', ['.']),
  );
  const rows = (second, third) =>
    `<row id="1"><row id="1" to="1"><row ${third}/></row><row ${second}/></row>`;
  expect(check(rows('id="2" to="2"', 'id="1" to="3"'))).toEqual([]);
  expect(check(rows('id="1"', 'to="1"'))).toEqual([
    '/r/row/row: The value "1" occurs more than once for the unique constraint nested',
    '/r/row/row[2]: The value "1" occurs more than once for the unique constraint second',
  ]);
});

test('a keyref sees keys through elements that no path reaches', () => {
  const inner = (name, content, constraints = '') =>
    `<xs:element name="${name}" minOccurs="0" maxOccurs="unbounded"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
  const table = inner('table', ROWS, constraint('key', 'k', 'row', ['@id']));
  const { check } = schema(
    ROW +
      root(
        sequence(inner('a', sequence(inner('b', sequence(table)))), element('row', 'type="row"')),
        constraint('keyref', 'ref', 'row', ['@to'], 'k'),
      ),
  );
  const [one, two] = [1, 2].map((id) => `<table><row id="${id}"/></table>`);
  expect(check(`<r><a><b>${one}</b><b>${two}</b></a><row to="2"/></r>`)).toEqual([]);
  expect(check(`<r><a><b>${one}</b><b>${one}</b></a><row to="1"/></r>`)).toHaveLength(1);
  expect(check(`<r><a><b>${one}${one}</b><b>${one}</b></a><row to="1"/></r>`)).toEqual([]);
});
