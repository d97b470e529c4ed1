import { toDefinitions } from '../../src/xsd/to-definitions.js';
import { readSchemas } from '../../src/xsd/read-schemas.js';
import {
  all,
  element,
  extension,
  MANY,
  refusalOf,
  restriction,
  schema,
  sequence,
  simple,
  type,
} from './support.js';

const load = (body, options = {}) =>
  toDefinitions(readSchemas([{ location: 'a.xsd', content: schema(body) }], options));
const facet = (name, value, more = '') => `<xs:${name} value="${value}" ${more}/>`;
const inSequence = (...items) => type('T', sequence(items));
const keyed = (constraints) => `<xs:element name="e">${constraints}</xs:element>`;
const key = (kind, attributes, selector = '.') =>
  `<xs:${kind} ${attributes}><xs:selector xpath="${selector}"/><xs:field xpath="@id"/></xs:${kind}>`;

test.each([
  [
    element('e', 'type="Adress"') + type('Address', ''),
    /type Adress is not declared. Did you mean "Address"/,
  ],
  [element('e', 'type="p:T"'), /prefix of "p:T"/],
  [element('e', 'type="p:T" xmlns:p="urn:p"'), /No schema for that namespace/],
  [inSequence('<xs:element ref="e"/>'), /element e is not declared/],
  [inSequence('<xs:group ref="g"/>'), /group g is not declared/],
  [type('T', '<xs:attributeGroup ref="g"/>'), /attributeGroup g is not declared/],
  [type('T', '') + simple('T', 'xs:int'), /type T is declared twice; the first is at a.xsd, line 2/],
  [type('T', '<xs:attribute name="a"/><xs:attribute name="a"/>'), /attribute a is declared twice/],
  [extension('A', 'B', '') + extension('B', 'A', ''), /"A" is defined in terms of itself/],
  [simple('S', 'S'), /in terms of itself/],
  [`<xs:group name="g">${sequence(['<xs:group ref="g"/>'])}</xs:group>`, /in terms of itself/],
  ['<xs:attributeGroup name="g"><xs:attributeGroup ref="g"/></xs:attributeGroup>', /in terms of itself/],
  [element('e', 'substitutionGroup="e"'), /in terms of itself/],
  [inSequence(element('e', 'minOccurs="2"')), /minOccurs is 2, which is more than maxOccurs, 1/],
  [inSequence(element('e', 'maxOccurs="many"')), /maxOccurs is "many"/],
  [element('e', MANY), /cannot have the attribute "maxOccurs" here/],
  [inSequence(element('e', 'minoccurs="0"')), /Did you mean "minOccurs"/],
  [inSequence('<xs:element/>'), /needs the attribute name or ref/],
  [element('e') + inSequence('<xs:element ref="e" type="xs:int"/>'), /both ref and the attribute type/],
  [element('a:b'), /XML name with no colon/],
  [
    type('T', `<xs:attribute name="a"/>${sequence([])}`),
    /<sequence> cannot stand here in <complexType>; expected attribute/,
  ],
  [type('T', '<sequence/>'), /not in XSD's namespace/],
  [type('T', 'words'), /cannot hold text/],
  ['<xs:simpleType name="S"/>', /needs a child: restriction, list or union/],
  [inSequence(element('e'), element('e', 'type="xs:int"')), /two different types/],
  [type('T', all([element('e')], 'maxOccurs="2"')), /cannot repeat/],
  [simple('S', 'xs:int', facet('maxLength', 2)), /maxLength does not apply to int/],
  [simple('S', 'xs:int', facet('maxInclusive', 'x')), /"x"/],
  [simple('S', 'xs:int', facet('enumeration', 'x')), /"x"/],
  [simple('S', 'xs:string', facet('length', -1)), /length is "-1"/],
  [simple('S', 'xs:string', facet('pattern', '[a')), /\[a/],
  [simple('S', 'xs:string', facet('length', 1) + facet('length', 1)), /given twice/],
  [
    simple('B', 'xs:string', facet('maxLength', 2)) + simple('S', 'B', facet('maxLength', 3)),
    /it is 2 there/,
  ],
  [
    simple('B', 'xs:string', facet('maxLength', 2, 'fixed="true"')) + simple('S', 'B', facet('maxLength', 1)),
    /fixed there at 2/,
  ],
  [
    simple('B', 'xs:int', facet('maxInclusive', 2)) + simple('S', 'B', facet('enumeration', 3)),
    /does not restrict/,
  ],
  [type('C', '') + simple('S', 'C'), /is complex; expected a simple type/],
  [element('e', 'type="xs:int" default="x"'), /default value "x" does not fit/],
  [
    simple('S', 'xs:string', facet('length', 1)) + '<xs:attribute name="a" type="S" fixed="xy"/>',
    /fixed value "xy"/,
  ],
  [element('e', 'default="a" fixed="a"'), /both a default and a fixed/],
  [type('T', '') + element('e', 'type="T" default="a"'), /holds no text/],
  [type('T', '<xs:attribute name="a" use="required" default="x"/>'), /required, so it cannot have a default/],
  [type('B', '', 'final="#all"') + extension('T', 'B', ''), /B is final for extension/],
  [
    simple('B', 'xs:int', '', 'final="list"') +
      '<xs:simpleType name="S"><xs:list itemType="B"/></xs:simpleType>',
    /final for list/,
  ],
  [
    element('h', 'final="restriction"') + element('e', 'type="xs:token" substitutionGroup="h"'),
    /final for restriction/,
  ],
  [element('h') + element('e', 'type="xs:int" substitutionGroup="h"'), /does not derive/],
  [extension('T', 'xs:int', ''), /derive from it in <simpleContent>/],
  [type('B', '') + restriction('T', 'B', '', 'mixed="true"'), /is not mixed/],
  [keyed(key('keyref', 'name="r" refer="k"')), /key or unique constraint k is not declared/],
  [keyed(key('key', 'name="k"') + key('unique', 'name="k"')), /declared twice/],
  [keyed(key('key', 'name="k"', 'a[1]')), /subset of XPath/],
  [keyed(key('key', 'name="k"', 'p:a')), /prefix of "p:a"/],
])('%s', (body, message) => {
  const error = refusalOf(() => load(body));
  expect(error).toMatchObject({ code: 'INVALID_SCHEMA', file: 'a.xsd', line: 2 });
  expect(error.message).toMatch(message);
});

test('every problem is reported at once', () => {
  const body = [
    element('a', 'type="A"'),
    element('b', 'nilable="true"'),
    simple('S', 'xs:int', facet('length', 1)),
  ];
  expect(refusalOf(() => load(body.join('\n'))).problems.map(({ line }) => line)).toEqual([2, 3, 4]);
});

describe('XSD 1.1', () => {
  const assertions =
    type('T', '<xs:assert test="true()"/>') + simple('S', 'xs:int', '<xs:assertion test="true()"/>');

  test.each([
    assertions,
    '<xs:override schemaLocation="b.xsd"/>',
    type('T', '<xs:openContent/>'),
    keyed('<xs:alternative type="xs:int"/>'),
    element('e', 'type="xs:dateTimeStamp"'),
    element('e', 'substitutionGroup="a b"'),
    inSequence('<xs:any notNamespace="urn:a"/>'),
    type('T', all([element('e', MANY)])),
    type('T', all(['<xs:any/>'])),
  ])('is named in %s', (body) => {
    expect(refusalOf(() => load(body)).message).toMatch(/belongs to XSD 1\.1/);
  });

  test('assertions can be skipped', () => {
    expect(refusalOf(() => load(assertions)).message).toMatch(/skipAssertions/);
    expect(load(assertions, { skipAssertions: true })[0].name).toBe('generated.T');
  });

  test('what is marked as being for 1.1 alone is passed over', () => {
    const versioned = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"';
    expect(load(type('T', `<xs:assert ${versioned} test="true()"/>`))[0].name).toBe('generated.T');
  });
});
