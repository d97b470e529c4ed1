import {
  all,
  ANY_NUMBER,
  choice,
  element,
  extension,
  MANY,
  OPTIONAL,
  restriction,
  sequence,
  simple,
  type,
} from './support.js';

const [a, b, c] = [...'abc'].map((name) => element(name));
const root = (body, attributes = '') => element('r', 'type="R"') + type('R', body, attributes);
const rootOf = (...items) => root(sequence(items));
const ref = (name, attributes = '') => `<xs:element ref="${name}" ${attributes}/>`;
const attribute = (name, more = '') => `<xs:attribute name="${name}" ${more}/>`;
const any = (attributes) => `<xs:any ${attributes}/>`;
const facet = (name, value) => `<xs:${name} value="${value}"/>`;
const text = (name, way, base, body = '') =>
  type(name, `<xs:simpleContent><xs:${way} base="${base}">${body}</xs:${way}></xs:simpleContent>`);
const union = (name, members) =>
  `<xs:simpleType name="${name}"><xs:union memberTypes="${members}"/></xs:simpleType>`;
const list = (name, item) => `<xs:simpleType name="${name}"><xs:list itemType="${item}"/></xs:simpleType>`;

/** Awkward uses of each construct. The valid documents are spelled as they are to be written back. */
export const CONSTRUCTS: Record<string, { body: string; valid: string[]; invalid?: string[] }> = {
  'a choice within a branch': {
    body: root(choice([sequence([a, choice([b, c])]), element('d', MANY)])),
    valid: ['<r><a/><c/></r>', '<r><d>1</d><d>2</d></r>'],
    invalid: ['<r><a/></r>', '<r><a/><b/><c/></r>', '<r><a/><b/><d/></r>', '<r/>'],
  },
  'at least one of two': {
    body: root(choice([sequence([a, element('b', OPTIONAL)]), b])),
    valid: ['<r><a/></r>', '<r><a/><b/></r>', '<r><b/></r>'],
    invalid: ['<r/>', '<r><b/><a/></r>'],
  },
  'nillable branches and list items': {
    body: rootOf(
      choice([element('a', 'nillable="true"'), b]),
      choice([element('c', 'type="xs:int" nillable="true"'), element('d')], ANY_NUMBER),
    ),
    valid: ['<r><a xsi:nil="true"/><c xsi:nil="true"/><d/><c>1</c></r>'],
    invalid: ['<r><b xsi:nil="true"/></r>'],
  },
  'an optional all': {
    body: root(all([a, element('b', OPTIONAL)], OPTIONAL)),
    valid: ['<r/>', '<r><a/></r>', '<r><a/><b/></r>'],
    invalid: ['<r><b/></r>', '<r><a/><a/></r>'],
  },
  'a mixed all': {
    body: root(all([a, b]), 'mixed="true"'),
    valid: ['<r>1<b/> <a/>3</r>'],
    invalid: ['<r>1<b/></r>'],
  },
  'counts with a gap': {
    body: root(sequence([element('a', 'minOccurs="2" maxOccurs="2"')], 'maxOccurs="2"')),
    valid: ['<r><a/><a/></r>', '<r><a/><a/><a/><a/></r>'],
    invalid: ['<r><a/><a/><a/></r>'],
  },
  'a wildcard after a namesake': {
    body: rootOf(element('a', 'type="xs:int"'), any(`processContents="skip" ${ANY_NUMBER}`)),
    valid: ['<r><a>1</a><b/><a>text</a></r>'],
    invalid: ['<r><b/></r>'],
  },
  'a skipped wildcard before a namesake': {
    body: rootOf(any('processContents="skip"'), element('a', 'type="xs:int"')),
    valid: ['<r><a>2</a><a>1</a></r>', '<r><a>text</a><a>1</a></r>'],
    invalid: ['<r><a>1</a><a>text</a></r>'],
  },
  'two wildcards that process differently': {
    body:
      element('n', 'type="xs:int"') + rootOf(any('processContents="strict"'), any('processContents="skip"')),
    valid: ['<r><n>1</n><x:y/></r>', '<r><n>1</n><n>text</n></r>'],
    invalid: ['<r><x:y/><n>1</n></r>'],
  },
  'a wildcard as a branch': {
    body: root(choice([a, any(`namespace="##other" processContents="lax" ${MANY}`)])),
    valid: ['<r><a/></r>', '<r><x:p x:q="1">x:name</x:p><x:p/></r>'],
    invalid: ['<r><b/></r>', '<r><a/><x:p/></r>'],
  },
  'an attribute wildcard that an extension widens': {
    body:
      attribute('n', 'type="xs:int"') +
      type('B', '<xs:anyAttribute namespace="urn:x" processContents="skip"/>') +
      extension('E', 'B', '<xs:anyAttribute namespace="##local" processContents="lax"/>') +
      element('r', 'type="B"'),
    valid: ['<r x:p="1"/>', '<r xsi:type="E" x:p="1" n="2" m=""/>'],
    invalid: ['<r n="2"/>', '<r xsi:type="E" n="x"/>'],
  },
  'an extension that repeats a name, extended again': {
    body:
      type('B', sequence([a, b])) +
      extension('E', 'B', sequence([c, a])) +
      extension('F', 'E', sequence([element('d'), b])) +
      element('r', 'type="B"'),
    valid: [
      '<r><a/><b/></r>',
      '<r xsi:type="E"><a>1</a><b/><c/><a>2</a></r>',
      '<r xsi:type="F"><a/><b>1</b><c/><a/><d/><b>2</b></r>',
    ],
    invalid: ['<r xsi:type="E"><a/><b/></r>', '<r xsi:type="F"><a/><b/><c/><a/></r>'],
  },
  'mixed types that build on each other': {
    body:
      type('B', '', 'mixed="true"') +
      extension('E', 'B', sequence([element('a', OPTIONAL)]), 'mixed="true"') +
      extension('F', 'E', sequence([b]), 'mixed="true"') +
      restriction('N', 'E', '', 'mixed="true"') +
      text('S', 'restriction', 'E', '<xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType>') +
      element('r', 'type="B"'),
    valid: ['<r>t</r>', '<r xsi:type="F">1<a/>2<b/>3</r>', '<r xsi:type="N">t</r>', '<r xsi:type="S">1</r>'],
    invalid: [
      '<r><a/></r>',
      '<r xsi:type="N"><a/></r>',
      '<r xsi:type="S">t</r>',
      '<r xsi:type="F"><b/><a/></r>',
    ],
  },
  'an attribute that only a group prohibits': {
    body:
      `<xs:attributeGroup name="G">${attribute('n', 'use="prohibited"')}</xs:attributeGroup>` +
      type('B', attribute('n')) +
      restriction('R', 'B', '<xs:attributeGroup ref="G"/>') +
      element('r', 'type="R"'),
    valid: ['<r n="1"/>'],
  },
  'empty content': {
    body: type('E', sequence([])) + rootOf(element('e', 'type="E"')),
    valid: ['<r><e/></r>'],
    invalid: ['<r><e> </e></r>'],
  },
  'an extension of anyType': {
    body:
      extension('R', 'xs:anyType', attribute('n', 'type="xs:int"'), 'mixed="true"') +
      element('r', 'type="R"'),
    valid: ['<r n="1" m="2">t<x:p/></r>'],
    invalid: ['<r n="x"/>'],
  },
  'simple content through restriction and extension': {
    body:
      text('B', 'extension', 'xs:integer', attribute('u') + attribute('v')) +
      text(
        'S',
        'restriction',
        'B',
        facet('totalDigits', 1) + attribute('u', 'use="prohibited"') + attribute('v', 'use="required"'),
      ) +
      text('E', 'extension', 'S', attribute('value')) +
      element('r', 'type="B"'),
    valid: ['<r u="">10</r>', '<r xsi:type="E" v="" value="x">9</r>'],
    invalid: [
      '<r xsi:type="E" v="">10</r>',
      '<r xsi:type="S">1</r>',
      '<r xsi:type="S" u="" v="">1</r>',
      '<r/>',
    ],
  },
  'a complex type in the place of a simple one': {
    body:
      text('E', 'extension', 'xs:int', attribute('u')) +
      rootOf(element('a', 'type="xs:int"'), element('b', `type="xs:int" block="extension" ${OPTIONAL}`)),
    valid: ['<r><a xsi:type="E" u="m">1</a></r>'],
    invalid: ['<r><a u="m">1</a></r>', '<r><a>1</a><b xsi:type="E">1</b></r>'],
  },
  'simple types named by xsi:type': {
    body:
      simple('Digit', 'xs:integer', facet('minInclusive', 0) + facet('maxInclusive', 9)) +
      union('U', 'xs:date Digit') +
      rootOf(element('a', `type="xs:decimal" ${ANY_NUMBER}`), element('u', `type="U" ${OPTIONAL}`)),
    valid: [
      '<r><a xsi:type="Digit">1</a><a>1.0</a><a xsi:type="xs:long">2</a></r>',
      '<r><u xsi:type="Digit">1</u></r>',
    ],
    invalid: [
      '<r><a xsi:type="Digit">10</a></r>',
      '<r><a xsi:type="xs:string">1</a></r>',
      '<r><u>10</u></r>',
    ],
  },
  'lists of unions, repeated': {
    body:
      union('U', 'xs:int xs:boolean') +
      list('L', 'U') +
      simple('Two', 'L', facet('length', 2)) +
      root(sequence([element('a', `type="Two" ${MANY}`)]) + attribute('l', 'type="L"')),
    valid: ['<r l=""><a>1 true</a><a>2 3</a></r>'],
    invalid: ['<r><a>1</a></r>', '<r><a>1 x</a></r>'],
  },
  'substitutes of every kind': {
    body:
      '<xs:element name="h" abstract="true"/>' +
      element('s', 'substitutionGroup="h"') +
      element('t', 'type="xs:token" substitutionGroup="s" nillable="true"') +
      '<xs:element name="o" substitutionGroup="h"><xs:complexType/></xs:element><xs:element name="p" substitutionGroup="o"/>' +
      '<xs:element name="q" substitutionGroup="h"/>' +
      rootOf(ref('h', MANY), choice([a, sequence([b, ref('s')])], OPTIONAL)),
    valid: [
      '<r><t xsi:nil="true"/><p/><s>1</s><o/><q>text</q><q k="v"><z/></q><b/><t>2</t></r>',
      '<p/>',
      '<t>1</t>',
    ],
    invalid: ['<r><h/></r>', '<h/>', '<r><s xsi:nil="true"/></r>'],
  },
  'blocked substitutes': {
    body:
      type('B', '') +
      extension('E', 'B', '') +
      restriction('S', 'B', '') +
      element('h', 'type="B" block="extension"') +
      element('e', 'type="E" substitutionGroup="h"') +
      element('s', 'type="S" substitutionGroup="h"') +
      element('k', 'block="substitution"') +
      element('m', 'substitutionGroup="k"') +
      rootOf(ref('h'), ref('k', OPTIONAL)),
    valid: ['<r><s/><k/></r>', '<r><h xsi:type="S"/></r>'],
    invalid: ['<r><e/></r>', '<r><h xsi:type="E"/></r>', '<r><h/><m/></r>'],
  },
  'abstract types, and nil with attributes': {
    body:
      type('B', attribute('n'), 'abstract="true"') +
      extension('E', 'B', sequence([a])) +
      rootOf(element('e', 'type="B" nillable="true"')),
    valid: ['<r><e xsi:type="E" xsi:nil="true" n="1"/></r>', '<r><e xsi:type="E"><a/></e></r>'],
    invalid: ['<r><e/></r>', '<r><e xsi:type="E" xsi:nil="true"><a/></e></r>'],
  },
  'fixed values': {
    body: root(
      sequence([
        element('a', `type="xs:decimal" fixed="1.0" ${OPTIONAL}`),
        element('q', `type="xs:QName" fixed="x:n" ${OPTIONAL}`),
        `<xs:element name="m" fixed="t" ${OPTIONAL}/>`,
      ]) + attribute('n', 'type="xs:QName" fixed="x:n"'),
    ),
    valid: ['<r n="x:n"><a>1.0</a><q>x:n</q><m>t</m></r>'],
    invalid: ['<r><a>2</a></r>', '<r><q>n</q></r>', '<r n="n"/>', '<r><m>u</m></r>'],
  },
  'one name with different traits': {
    body: rootOf(element('a', 'nillable="true"'), b, element('a', 'fixed="f"')),
    valid: ['<r><a xsi:nil="true"/><b/><a>f</a></r>', '<r><a>g</a><b/><a>f</a></r>'],
  },
  'keys within a referenced element': {
    body:
      `<xs:element name="set"><xs:complexType>${sequence([element('k', `type="xs:int" ${MANY}`), element('to', `type="xs:int" ${OPTIONAL}`)])}</xs:complexType>
        <xs:key name="k"><xs:selector xpath="k"/><xs:field xpath="."/></xs:key>
        <xs:keyref name="to" refer="k"><xs:selector xpath="child::to"/><xs:field xpath="."/></xs:keyref>
      </xs:element>` + rootOf(ref('set', MANY)),
    valid: ['<r><set><k>1</k><to>1</to></set><set><k>1</k></set></r>'],
    invalid: [
      '<r><set><k>1</k><k>01</k></set></r>',
      '<r><set><k>1</k></set><set><k>2</k><to>1</to></set></r>',
    ],
  },
  'names that clash with each other and with JavaScript': {
    body: root(
      sequence([
        ...['a-b', 'a.b', 'aB', 'get', 'type', 'value'].map((name) => element(name)),
        choice([element('constructor'), element('toString'), element('valueOf')], MANY),
        choice([element('hasOwnProperty'), element('__proto__')]),
      ]) +
        attribute('a-b') +
        attribute('set'),
    ),
    valid: [
      '<r a-b="0" set="s"><a-b>1</a-b><a.b>2</a.b><aB>3</aB><get/><type/><value/><toString/><constructor/><__proto__/></r>',
    ],
  },
  'untyped elements and attributes': {
    body: root(sequence([`<xs:element name="a" ${MANY}/>`]) + attribute('n')),
    valid: [
      '<r n=" 1 "><a/><a> 007 </a><a k="v">t<b/></a><a xsi:type="xs:short">1</a><a xsi:type="R"><a/></a></r>',
    ],
    invalid: ['<r><a xsi:type="xs:short">x</a></r>', '<r><a><r/></a></r>'],
  },
};
