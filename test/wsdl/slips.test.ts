// Slips in the schemas of a WSDL. A schema that stands alone is refused for each, and a WSDL is used with a warning.
import { createDynamicContext, generateTypeScript, marshal } from 'oxbind';
import { errorOf } from '../support/binding.js';
import { loadText, PREFIXES, wsdlOf } from './support.js';

const sequence = (content) => `<xs:sequence>${content}</xs:sequence>`;
const all = (content) => `<xs:all>${content}</xs:all>`;
const element = (attributes, name = 'a') => `<xs:element name="${name}" ${attributes}/>`;
const INT = 'type="xs:int"';
const restricted = (base, facets, attributes = '') =>
  sequence(`<xs:element name="a" ${attributes}><xs:simpleType>
    <xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`);
const derived = (content, way, base, body = '') =>
  `<xs:${content}><xs:${way} base="${base}">${body}</xs:${way}></xs:${content}>`;
const K = `<xs:attribute name="k" ${INT}/>`;

const SHARED = `<xs:element name="out" type="xs:string"/>
  <xs:complexType name="Base">${all(element(INT, 'x') + element(INT, 'y'))}${K}</xs:complexType>
  <xs:simpleType name="Short"><xs:restriction base="xs:string"><xs:maxLength value="2"/></xs:restriction></xs:simpleType>`;

/** The type of the element `in`, the warning, what `in` may then hold, and what it still may not. */
const SLIPS: Record<string, [string, RegExp, string, string]> = {
  'a pattern of another dialect': [
    restricted('xs:string', '<xs:pattern value="(?i)a"/><xs:pattern value="b"/><xs:maxLength value="2"/>'),
    /pattern.*passed over/,
    '><a>A</a>',
    '><a>AAA</a>',
  ],
  'a facet of another type': [
    restricted('xs:int', '<xs:maxLength value="1"/><xs:minInclusive value="1"/>'),
    /maxLength does not apply/,
    '><a>12</a>',
    '><a>0</a>',
  ],
  'a bound outside its type': [
    restricted('xs:int', '<xs:maxInclusive value="99999999999"/>'),
    /maxInclusive is wrong/,
    '><a>1</a>',
    '><a>9999999999</a>',
  ],
  'an enumerated value of another type': [
    restricted('xs:int', '<xs:enumeration value=""/><xs:enumeration value="1"/>'),
    /enumeration is wrong/,
    '><a>1</a>',
    '><a>2</a>',
  ],
  'a count that is empty': [
    restricted('xs:string', '<xs:maxLength value=""/>'),
    /maxLength is ""/,
    '><a>abc</a>',
    '>',
  ],
  'a facet that is given twice': [
    restricted('xs:string', '<xs:maxLength value="2"/><xs:maxLength value="1"/>'),
    /first is used/,
    '><a>ab</a>',
    '><a>abc</a>',
  ],
  'a facet that widens its base': [
    restricted('t:Short', '<xs:maxLength value="5"/>'),
    /must fit both/,
    '><a>ab</a>',
    '><a>abc</a>',
  ],
  'a default of another type': [
    sequence(element(`${INT} default=""`)),
    /default value ""/,
    '><a>1</a>',
    '><a/>',
  ],
  'a default and a fixed value': [
    sequence(element(`${INT} default="1" fixed="1"`)),
    /both are passed over/,
    '><a>1</a>',
    '>',
  ],
  'a default for an element with no text': [
    sequence(element('type="t:Base" default="a"')),
    /holds no text/,
    '><a><x>1</x><y>2</y></a>',
    '><a/>',
  ],
  'a default for a required attribute': [
    K.replace('/>', ' use="required" default="1"/>'),
    /stays required/,
    ' k="2">',
    '>',
  ],
  'maxOccurs="0" alone': [
    sequence(element(`${INT} maxOccurs="0"`) + element(INT, 'b')),
    /left out/,
    '><b>1</b>',
    '><a>1</a><b>1</b>',
  ],
  'a word in capitals': [
    sequence(element(`${INT} maxOccurs="Unbounded"`)),
    /read as "unbounded"/,
    '><a>1</a><a>2</a>',
    '>',
  ],
  'a type that is named and held': [
    restricted('xs:string', '<xs:maxLength value="1"/>', 'type="xs:string"'),
    /that it holds is used/,
    '><a>a</a>',
    '><a>ab</a>',
  ],
  'documentation with no annotation': [
    sequence(`<xs:documentation>a</xs:documentation>${element(INT)}`),
    /belongs in an <annotation>/,
    '><a>1</a>',
    '>',
  ],
  'an element that repeats in <all>': [
    all(element(`${INT} maxOccurs="2"`)),
    /read as a <sequence>/,
    '><a>1</a><a>2</a>',
    '>',
  ],
  'an <all> in a sequence': [sequence(all(element(INT))), /read as a <sequence>/, '><a>1</a>', '>'],
  'an extension of <all>': [
    derived('complexContent', 'extension', 't:Base', all(element(INT) + element(INT, 'b'))),
    /follow those of the base/,
    '><x>1</x><y>2</y><a>3</a><b>4</b>',
    '><x>1</x><y>2</y><a>3</a>',
  ],
  'an attribute that the base has too': [
    derived('complexContent', 'extension', 't:Base', K),
    /declared twice/,
    ' k="1"><x>1</x><y>2</y>',
    '>',
  ],
  'complex content from a simple type': [
    derived('complexContent', 'extension', 'xs:int', K),
    /is simple/,
    ' k="1">2',
    '>a',
  ],
  'simple content that restricts a simple type': [
    derived('simpleContent', 'restriction', 'xs:int', K),
    /is simple/,
    ' k="1">2',
    '>a',
  ],
};

test.each(Object.keys(SLIPS))('%s', async (name) => {
  const [type, warning, valid, invalid] = SLIPS[name];
  const schema = `<xs:element name="in"><xs:complexType>${type}</xs:complexType></xs:element>${SHARED}`;
  const alone = `<xs:schema ${PREFIXES} targetNamespace="urn:t">${schema}</xs:schema>`;
  expect(errorOf(() => createDynamicContext({ xsd: alone })).code).toBe('INVALID_SCHEMA');

  const { context, warnings } = await loadText(wsdlOf({ schema }));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  const read = (rest) =>
    context.createUnmarshaller({ validate: true }).unmarshal(`<t:in xmlns:t="urn:t"${rest}</t:in>`);
  expect(marshal(read(valid) as object, { validate: true })).toContain(valid.replace(/>$/, ''));
  expect(errorOf(() => read(invalid)).code).toBe('VALIDATION_FAILED');
  expect(
    generateTypeScript({ xsd: wsdlOf({ schema }) })
      .map(({ text }) => text)
      .join(),
  ).toContain('class In');
});

test('the types of SOAP encoding need no import', async () => {
  const encoded = 'xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" type="enc:base64"';
  const { context } = await loadText(wsdlOf({ schema: element(encoded, 'in') + SHARED }));
  expect(context.createUnmarshaller().unmarshal('<in xmlns="urn:t">AQ==</in>')).toMatchObject({
    value: Uint8Array.of(1),
  });
});
