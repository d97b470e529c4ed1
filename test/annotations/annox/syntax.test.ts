import * as oxbind from 'oxbind';
import { DEFINITIONS } from '../../../src/annotations/definitions.js';
import { ClassName } from '../../../src/datatypes/type-reference.js';
import { annotationsOf, field, problemsOf } from './support.js';

class Address {}
enum Size {
  Small,
  Large,
}
const registry = {
  Address,
  Size,
  make: () => new Address(),
  Code: oxbind.simpleType({ name: 'code', base: 'token' }),
};
const onClass = (xml) => annotationsOf(xml, { on: 'class', registry });
const onField = (xml) => annotationsOf(xml, { registry });

describe('every decorator', () => {
  const SAMPLES = {
    string: ['some text', 'some text'],
    boolean: ['false', false],
    number: ['3', 3],
    strings: ['a b', ['a', 'b']],
    type: ['date', 'date'],
    class: ['Address', Address],
    classes: ['Address', [Address]],
    adapter: ['HexBinaryAdapter', expect.any(oxbind.HexBinaryAdapter)],
    adapters: ['HexBinaryAdapter', [expect.any(oxbind.HexBinaryAdapter)]],
    function: ['make', registry.make],
  };
  const NESTED_VALUES = {
    XmlElements: '<x:XmlElement/>',
    XmlElementRefs: '<x:XmlElementRef/>',
    XmlChoice: '<x:XmlElement name="a"/>',
    XmlEnum: 'a b',
    XmlJoinNodes: '<m:XmlJoinNode xmlPath="@a" referencedXmlPath="@b"/>',
  };

  test.each(Object.entries(DEFINITIONS).filter(([kind]) => kind in oxbind))(
    '%s is read with its options',
    (kind, { on, options }) => {
      const samples = Object.entries(options)
        .filter(([, form]) => form !== 'nested')
        .map(([name, form]) => [
          name,
          ...(Array.isArray(form) ? [form[1], form[1]] : SAMPLES[form as string]),
        ]);
      const attributes = samples.map(([name, text]) => `${name}="${text}"`).join(' ');
      const xml = `<o:${kind} ${attributes}>${NESTED_VALUES[kind] ?? ''}</o:${kind}>`;
      const expected = Object.fromEntries(samples.map(([name, , value]) => [name, value]));
      expect(on === 'class' ? onClass(xml) : onField(xml)).toMatchObject([{ kind, ...expected }]);
    },
  );
});

describe("Annox's syntax", () => {
  test.each([
    '<x:XmlType propOrder="a b"/>',
    '<x:XmlType propOrder="a"><propOrder>b</propOrder></x:XmlType>',
    '<x:XmlType><x:propOrder>a</x:propOrder><item annox:field="propOrder">b</item></x:XmlType>',
    '<annox:annotate annox:class="jakarta.xml.bind.annotation.XmlType" propOrder="a b"/>',
  ])('an array: %s', (xml) => {
    expect(onClass(xml)).toEqual([{ kind: 'XmlType', propOrder: ['a', 'b'] }]);
  });

  test.each([
    '<x:XmlAccessorType value="PUBLIC_MEMBER"/>',
    '<x:XmlAccessorType> PUBLIC_MEMBER </x:XmlAccessorType>',
    '<x:XmlAccessorType><value>XmlAccessType.PUBLIC_MEMBER</value></x:XmlAccessorType>',
    '<x:XmlAccessorType value="publicMember"/>',
  ])('a constant: %s', (xml) => {
    expect(onClass(xml)).toEqual([{ kind: 'XmlAccessorType', value: 'publicMember' }]);
  });

  test.each([
    (items) => items,
    (items) => `<value>${items}</value>`,
    (items) => `<annox:annotate annox:field="value">${items}</annox:annotate>`,
  ])('nested annotations, form %#', (wrap) => {
    const items =
      '<x:XmlElement name="a" type="int"/><e annox:class="javax.xml.bind.annotation.XmlElement" name="b"/>';
    expect(onField(`<x:XmlElements>${wrap(items)}</x:XmlElements>`)).toEqual([
      { kind: 'XmlElements', value: [{ name: 'a', type: 'int' }, { name: 'b' }] },
    ]);
  });
});

test.each([
  ['java.lang.Integer', 'int'],
  ['BigDecimal', 'decimal'],
  ['java.util.Date', Date],
  ['byte[]', 'base64Binary'],
  ['Object', 'anyType'],
  ['gYear', 'gYear'],
  ['Code', registry.Code],
  ['com.example.Address', Address],
  ['com.example.Other', new ClassName('com.example.Other')],
  ['Address[]', [Address]],
  ['[Ljava.lang.String;', ['string']],
  ['List&lt;Long>', ['long']],
  ['java.util.Set&lt;Address>', { set: Address }],
  ['Map&lt;String, int>', { key: 'string', value: 'int' }],
  ['javax.xml.bind.annotation.XmlElement$DEFAULT', undefined],
])('the type %s', (name, type) => {
  expect(onField(`<x:XmlElement name="##default" type="${name}"/>`)).toEqual([{ kind: 'XmlElement', type }]);
});

test.each([
  ['<m:XmlVariableNode value="key"/>', { kind: 'XmlVariableNode', attributeName: 'key' }],
  [
    '<m:XmlNullPolicy nullRepresentationForXml="XSI_NIL" isSetPerformedForAbsentNode="true"/>',
    { kind: 'XmlNullPolicy', nullRepresentationForXml: 'xsiNil', absentNodeRepresentsNull: true },
  ],
  ['<Nonnull xmlns="http://annox.dev.java.net/javax.annotation"/>', { kind: 'NonNull' }],
  [
    '<NotNull xmlns="http://annox.dev.java.net/org.jetbrains.annotations" items="true"/>',
    { kind: 'NonNull', items: true },
  ],
  ['<Nullable xmlns="http://annox.dev.java.net/org.jspecify.annotations"/>', { kind: 'Nullable' }],
  ['<x:XmlElement maxOccurs="unbounded"/>', { kind: 'XmlElement', maxOccurs: Infinity }],
  [
    '<x:XmlEnum value="Size"><xmlValues><x:XmlEnumValue name="Small" value="S"/></xmlValues></x:XmlEnum>',
    { kind: 'XmlEnum', value: Size, xmlValues: { Small: 'S' } },
  ],
  [
    '<o:XmlFacets pattern="a b" enumeration="1 2" minInclusive="0.10"><pattern>c</pattern></o:XmlFacets>',
    { kind: 'XmlFacets', pattern: ['a b', 'c'], enumeration: ['1', '2'], minInclusive: '0.10' },
  ],
  [
    '<o:XmlChoice><x:XmlElement key="k" name="n" branch="b"/><x:XmlElementRef name="r"/><x:XmlAnyElement key="w" lax="false"/></o:XmlChoice>',
    {
      kind: 'XmlChoice',
      value: {
        k: { name: 'n', branch: 'b' },
        r: { name: 'r', ref: true },
        w: { any: { lax: false }, type: 'anyType' },
      },
    },
  ],
])('on a field: %s', (xml, annotation) => {
  expect(onField(xml)).toEqual([annotation]);
});

test.each([
  [
    '<x:XmlSchema elementFormDefault="QUALIFIED" attributeFormDefault="UNSET"><xmlns><x:XmlNs prefix="" namespaceURI="urn:a"/></xmlns></x:XmlSchema>',
    { kind: 'XmlSchema', elementFormDefault: 'qualified', xmlns: { '': 'urn:a' } },
  ],
  [
    `<x:XmlRootElement substitutionGroup="{urn:a}head"><constraints>
       <o:IdentityConstraint kind="KEY" name="k" selector="item" fields="@id @rev"/>
     </constraints></x:XmlRootElement>`,
    {
      kind: 'XmlRootElement',
      substitutionGroup: { name: 'head', namespace: 'urn:a' },
      constraints: [{ kind: 'key', name: 'k', selector: 'item', fields: ['@id', '@rev'] }],
    },
  ],
  [
    `<m:XmlNamedObjectGraphs><m:XmlNamedObjectGraph name="g" attributeNodes="a">
       <attributeNodes><m:XmlNamedAttributeNode subgraph="s">b</m:XmlNamedAttributeNode></attributeNodes>
       <subgraphs><m:XmlNamedSubgraph name="s" attributeNodes="c"/></subgraphs>
       <subclassSubgraphs><m:XmlNamedSubgraph type="Address"/></subclassSubgraphs>
     </m:XmlNamedObjectGraph></m:XmlNamedObjectGraphs>`,
    {
      kind: 'XmlNamedObjectGraph',
      name: 'g',
      attributeNodes: ['a', { name: 'b', subgraph: 's' }],
      subgraphs: [{ name: 's', attributeNodes: ['c'] }],
      subclassSubgraphs: [{ type: Address, attributeNodes: [] }],
    },
  ],
  [
    `<x:XmlRegistry simpleTypes="Code"><attributes><x:XmlAttribute name="lang"/></attributes>
       <elements><x:XmlElementDecl name="head" type="int"/></elements></x:XmlRegistry>
     <method name="createCount" arguments="java.lang.Short"><x:XmlElementDecl name="count" substitutionHeadName="head"/></method>`,
    {
      kind: 'XmlRegistry',
      simpleTypes: [registry.Code],
      attributes: [{ name: 'lang' }],
      elements: [
        { name: 'head', type: 'int' },
        { name: 'count', type: 'short', substitutionGroup: { name: 'head' } },
      ],
    },
  ],
])('on a class: %s', (xml, annotation) => {
  expect(onClass(xml)).toEqual([annotation]);
});

describe('whatever is unknown or wrong is an error with file and line', () => {
  const paths = (a, b) =>
    `<x:XmlElements><x:XmlElement/><x:XmlElement/></x:XmlElements><m:XmlPaths><m:XmlPath value="${a}"/><m:XmlPath value="${b}"/></m:XmlPaths>`;

  test.each([
    ['<x:XmlRootElment/>', 'Unknown annotation "XmlRootElment". Did you mean "XmlRootElement"?'],
    ['<x:XmlRootElement nmae="a"/>', 'XmlRootElement has no option "nmae". Did you mean "name"?'],
    ['<x:XmlRootElement><nmae>a</nmae></x:XmlRootElement>', 'has no option "nmae"'],
    ['<x:XmlRootElement name="a"><name>b</name></x:XmlRootElement>', 'gives name more than once'],
    ['<x:XmlRootElement>a</x:XmlRootElement>', 'XmlRootElement cannot hold the text "a"'],
    ['<XmlRootElement/>', 'An annotation has a namespace such as'],
    ['<constructor><x:XmlElement/></constructor>', 'XmlElement cannot stand on a constructor'],
    [
      '<XmlType xmlns="http://annox.dev.java.net/javax.xml.bind.anotation"/>',
      'Unknown package "javax.xml.bind.anotation"',
    ],
    ['<x:XmlElement/>', 'XmlElement belongs on a field or method'],
    ['<x:XmlAccessorType value="FIELDS"/>', 'must be PUBLIC_MEMBER, FIELD, PROPERTY or NONE, not "FIELDS"'],
    ['<x:XmlAccessorType/>', 'XmlAccessorType needs a value'],
    [
      '<x:XmlSchema xmlns:p="urn:p"><xmlns><x:XmlElement/></xmlns></x:XmlSchema>',
      'holds XmlNs, not XmlElement',
    ],
    ['<x:XmlType factoryMethod="of"/>', 'Subject has no static method "of"'],
    ['<field/>', 'A <field> needs a name'],
    [field('p', '<x:XmlRootElement/>'), 'XmlRootElement belongs on a class'],
    [field('p', '<o:DesignType/>'), 'Unknown annotation "DesignType"'],
    [field('p', '<x:XmlEnumValue value="a"/>'), 'belongs on a field of a class with XmlEnum'],
    [field('p', '<x:XmlElement required="yes"/>'), 'must be true or false, not "yes"'],
    [field('p', '<x:XmlElement minOccurs="one"/>'), 'must be a number'],
    [field('p', '<x:XmlElement type="java.util.List"/>'), 'must say what it holds'],
    [field('p', '<x:XmlElement type="java.io.File"/>'), 'The type "java.io.File" is not supported'],
    [field('p', '<x:XmlElement type="Missing"/>'), 'the class "Missing" is unknown'],
    [field('p', '<a:XmlJavaTypeAdapter value="Missing"/>'), 'The registry has no adapter "Missing"'],
    [field('p', '<x:XmlValue/><x:XmlAttribute/>'), 'cannot stand together'],
    [field('p', paths('a/b', 'c/b')), 'two branches have the name b'],
    [field('p', paths('q:a', 'b')), 'the prefix "q" is not declared'],
    [field('p', '<m:XmlPaths/>'), 'XmlPaths needs XmlElements beside it'],
    ['<m:XmlNamedObjectGraph name="g" attributeNodes="none"/>', 'Unknown property "none"'],
  ])('%s', (xml, message) => {
    expect(problemsOf(xml)).toMatchObject([
      {
        code: 'INVALID_MAPPING',
        file: 'Subject.ann.xml',
        line: 2,
        message: expect.stringContaining(message),
      },
    ]);
  });

  test('all at once', () => {
    expect(problemsOf(`<x:Wrong/>\n${field('p', '\n<x:XmlID wrong=""/>')}`).map(({ line }) => line)).toEqual([
      2, 4,
    ]);
  });

  test('a misspelt field', () => {
    class Person {
      surname = '';
    }
    expect(problemsOf(field('surnmae', '<x:XmlAttribute/>'), Person)[0].message).toContain(
      'Did you mean "surname"?',
    );
  });
});
