import { createDynamicContext } from 'oxbind';
import { element, inNamespace, refusalOf, schema, sequence, simple, type } from './support.js';

function load(xsd, options = {}) {
  const warnings = [];
  const context = createDynamicContext({ xsd, onWarning: (warning) => warnings.push(warning), ...options });
  return { warnings, read: (xml) => context.createUnmarshaller({ validate: true }).unmarshal(xml) };
}

describe('an import that cannot be found', () => {
  const missing = '<xs:import namespace="urn:b" schemaLocation="b.xsd"/>\n';

  test('is a warning if nothing refers to it', () => {
    expect(load({ location: 'a.xsd', content: schema(missing + element('a')) }).warnings).toMatchObject([
      {
        code: 'INVALID_SCHEMA',
        file: 'a.xsd',
        line: 2,
        advice: 'SUPPLY_IMPORT',
        message: expect.stringContaining('b.xsd'),
      },
    ]);
  });

  test('is the only error if something does', () => {
    const uses = element('a', 'type="b:A" xmlns:b="urn:b"') + element('c', 'type="b:C" xmlns:b="urn:b"');
    expect(refusalOf(() => load(schema(missing + uses))).problems).toMatchObject([
      { line: 2, advice: 'SUPPLY_IMPORT' },
    ]);
  });

  test('is not blamed for another fault', () => {
    expect(refusalOf(() => load(schema(missing + element('a', 'nilable="true"')))).problems).toMatchObject([
      { line: 3 },
    ]);
  });
});

describe('schemas that share a location', () => {
  const at = (content) => ({ location: 'service.wsdl', content });

  test('are all read, and can import each other by it', () => {
    const user =
      '<xs:import namespace="urn:c" schemaLocation="service.wsdl"/>' +
      element('b', 'type="c:C" xmlns:c="urn:c"');
    const { read, warnings } = load([
      at(inNamespace('urn:a', element('a'))),
      at(inNamespace('urn:b', user)),
      at(inNamespace('urn:c', '<xs:simpleType name="C"><xs:restriction base="xs:int"/></xs:simpleType>')),
    ]);
    expect(read('<b xmlns="urn:b">4</b>').value).toBe(4);
    expect(warnings).toEqual([]);
  });

  test('are read once if they are the same', () => {
    const bytes = () => at(Buffer.from(schema(element('a', 'nilable="true"'))));
    expect(refusalOf(() => load([bytes(), bytes()])).problems).toHaveLength(1);
  });
});

const facets = (text) => text.replace(/(\w+)=(\S*)/g, '<xs:$1 value="$2"/>');
const restricted = (base, text) => simple('S', base, facets(text)) + element('e', 'type="S"');
const twice = (base, first, second) => simple('B', base, facets(first)) + restricted('B', second);
const patterned = (pattern) => restricted('xs:string', `pattern=${pattern}`);
const any = (namespace) => type('T', sequence([`<xs:any namespace="${namespace}"/>`]));

test.each([
  [patterned('\\d\\/\\d'), /escape \\\/, which XSD does not know/],
  [patterned('[\\:a]'), /escape \\:/],
  [patterned('^a$'), /XSD has no anchors/],
  [patterned('[a-z-0]'), /makes no range/],
  [patterned('[\\w-.]'), /makes no range/],
  [patterned('\\p{IsKlingon}'), /block Klingon/],
  [patterned('\\P{Cs}'), /category Cs/],
  [any('##others'), /"##others" is no word of XSD.*"##other"/],
  [any('##other ##local'), /##other must stand alone/],
  [restricted('xs:int', 'minInclusive=5 maxExclusive=5'), /minInclusive 5 contradicts the maxExclusive 5/],
  [twice('xs:string', 'minLength=5', 'maxLength=3'), /minLength 5 contradicts the maxLength 3/],
  [twice('xs:string', 'maxLength=3', 'length=5'), /length 5 contradicts the maxLength 3/],
  [
    twice('xs:decimal', 'totalDigits=2', 'fractionDigits=3'),
    /fractionDigits 3 contradicts the totalDigits 2/,
  ],
  [twice('xs:date', 'minExclusive=2026-02-01', 'maxExclusive=2026-01-01'), /contradicts/],
  [
    twice('xs:int', 'maxInclusive=5', 'maxExclusive=7'),
    /maxExclusive 7 allows more .* maxInclusive 5 still holds/,
  ],
  [restricted('xs:int', 'fractionDigits=2'), /fractionDigits 2 allows more/],
  [restricted('xs:NMTOKENS', 'minLength=0'), /minLength 0 allows more/],
  [restricted('xs:NCName', 'enumeration=1a'), /"1a" can never be valid/],
  [restricted('xs:string', 'maxLength=2 enumeration=abc'), /"abc" can never be valid: expected at most 2/],
  [restricted('xs:anySimpleType', ''), /restriction of anySimpleType/],
  [type('T', `${sequence([])}<xs:annotation/>`), /must be the first child of <complexType>/],
  [`<xs:annotation>${element('lost')}</xs:annotation>`, /<element> cannot stand in <annotation>/],
  [type('T', sequence([element('e', 'xs:minOccurs="0"')])), /minOccurs of <element> has XSD's prefix/],
  [element('e', 'id="1 2"'), /id is "1 2"/],
  ['<xs:attribute name="a" fixed="x"/>' + type('T', '<xs:attribute ref="a" fixed="y"/>'), /is fixed at "x"/],
])('%s loads with a warning', (body, message) => {
  expect(load({ location: 'a.xsd', content: schema(body) }).warnings).toMatchObject([
    { code: 'INVALID_SCHEMA', file: 'a.xsd', line: 2, message: expect.stringMatching(message) },
  ]);
  expect(() => createDynamicContext({ xsd: schema(body) })).not.toThrow();
});

test.each([
  patterned('[-a-z][^-a][a-z-][a-z-[aeiou]][+\\-/]\\\\/\\d+$'),
  any('##targetNamespace ##local urn:a'),
  restricted('xs:int', 'minInclusive=5 maxInclusive=5 fractionDigits=0'),
  twice('xs:int', 'maxExclusive=5', 'maxExclusive=5'),
  twice('xs:string', 'minLength=1 maxLength=5', 'length=5'),
  `${element('e')}<xs:annotation/><xs:annotation><xs:documentation>Words</xs:documentation></xs:annotation>`,
])('%s has no warning', (body) => {
  expect(load(schema(body)).warnings).toEqual([]);
});

test('a needless escape stands for its character, and one of another dialect is still refused', () => {
  const { read } = load(schema(patterned('\\d\\/\\d')));
  expect(read('<e>1/2</e>').value).toBe('1/2');
  expect(refusalOf(() => read('<e>1\\/2</e>')).code).toBe('VALIDATION_FAILED');
  expect(refusalOf(() => load(schema(patterned('\\ba')))).code).toBe('INVALID_SCHEMA');
});

test('a duration may begin its seconds with the point', () => {
  const { read } = load(schema(restricted('xs:duration', 'minInclusive=PT.5S')));
  expect(read('<e>PT.75S</e>').value).toMatchObject({ seconds: 0, fraction: '75' });
  for (const text of ['PT.25S', 'PTS', 'PT.S']) {
    expect(refusalOf(() => read(`<e>${text}</e>`)).code).toBe('VALIDATION_FAILED');
  }
});
