import { element, root, schema, sequence } from './support.js';

const derived = (name, how, base, content = '') =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${how} base="${base}">${content}</xs:${how}></xs:complexContent></xs:complexType>`;
const family = (attributes = '') =>
  `<xs:complexType name="base" ${attributes}>${sequence(element('a', 'minOccurs="0"'))}</xs:complexType>` +
  derived('more', 'extension', 'base', sequence(element('b'))) +
  derived('less', 'restriction', 'base') +
  '<xs:complexType name="other"/>';

describe('xsi:type', () => {
  const { check } = schema(family() + element('r', 'type="base"'));

  test('selects the content model', () => {
    expect(check('<r xsi:type="more"><a/><b/></r>')).toEqual([]);
    expect(check('<r xsi:type="more"><a/></r>')).toEqual(['/r: Expected <b>, but found the end of <r>']);
    expect(check('<r xsi:type="less"><a/></r>')).toEqual(['/r/a: Expected nothing in <r>, but found <a>']);
  });

  test('must name a subtype', () => {
    const expected = '/r/@type: Expected a known type that derives from base (base, more or less), but found';
    expect(check('<r xsi:type="other"/>')).toEqual([`${expected} the type other`]);
    expect(check('<r xsi:type="none"><z/></r>')).toEqual([`${expected} "none"`]);
  });

  test.each([
    ['the type', family('block="extension"') + element('r', 'type="base"')],
    ['the element', family() + element('r', 'type="base" block="extension"')],
  ])('is subject to the block of %s', (_, declarations) => {
    const blocking = schema(declarations);
    expect(blocking.check('<r xsi:type="less"/>')).toEqual([]);
    expect(blocking.check('<r xsi:type="more"><b/></r>')).toEqual([
      '/r/@type: Expected a type that does not derive from base by extension, but found the type more',
    ]);
  });

  test('is needed for an abstract type', () => {
    expect(schema(family('abstract="true"') + element('r', 'type="base"')).check('<r/>')).toEqual([
      '/r: Expected the name of a concrete type (more or less), but found the abstract type base',
    ]);
  });

  test('narrows a simple type, or extends it with attributes', () => {
    const simple = schema(
      element('r', 'type="xs:int"') +
        '<xs:complexType name="measure"><xs:simpleContent><xs:extension base="xs:short">' +
        '<xs:attribute name="unit" use="required"/></xs:extension></xs:simpleContent></xs:complexType>',
    );
    expect(simple.check('<r xsi:type="measure" unit="m">1</r>')).toEqual([]);
    expect(simple.check('<r xsi:type="xs:byte">200</r>')).toEqual([expect.stringContaining('-128 to 127')]);
    expect(simple.check('<r xsi:type="xs:long">1</r>')).toEqual([
      expect.stringContaining('derives from int'),
    ]);
  });
});

describe('a substitution group', () => {
  const withHead = (attributes) =>
    schema(
      family() +
        element('head', `type="base" ${attributes}`) +
        element('same', 'type="base" substitutionGroup="head"') +
        element('narrow', 'type="less" substitutionGroup="same"') +
        root(sequence('<xs:element ref="head"/>')),
    );

  test.each([
    ['', ['head', 'same', 'narrow']],
    ['abstract="true"', ['same', 'narrow']],
    ['block="restriction"', ['head', 'same']],
    ['block="substitution"', ['head']],
  ])('whose head has "%s" allows %j', (attributes, allowed) => {
    const { check } = withHead(attributes);
    expect(['head', 'same', 'narrow'].filter((name) => check(`<r><${name}/></r>`).length === 0)).toEqual(
      allowed,
    );
  });
});

describe('xsi:nil', () => {
  const { check } = schema(
    root(
      `<xs:choice>${element('n', 'type="xs:int" nillable="true"')}${element('s')}${element('f', 'nillable="true" fixed="1"')}</xs:choice>`,
    ),
  );

  test.each([
    ['<n xsi:nil="1"/>', []],
    ['<n xsi:nil="false">1</n>', []],
    ['<n xsi:nil="true"> </n>', ['/r/n: Expected nothing in <n>, which is nil, but found white space']],
    ['<n xsi:nil="yes">1</n>', ['/r/n/@nil: Expected true or false, but found "yes"']],
    ['<s xsi:nil="false"/>', ['/r/s: Expected a value in <s>, which is not nillable, but found xsi:nil']],
    ['<f xsi:nil="true"/>', ['/r/f: Expected a value in <f>, which has a fixed value, but found xsi:nil']],
  ])('in %s', (content, expected) => expect(check(`<r>${content}</r>`)).toEqual(expected));
});

it('follows an xsi:type whose prefix a later name of the tag takes, when writing', () => {
  const { context, read } = schema(
    `<xs:element name="r" type="t:Base"/><xs:complexType name="Base"/>
    <xs:complexType name="Sub"><xs:complexContent><xs:extension base="t:Base">
      <xs:attribute name="to" type="xs:QName"/></xs:extension></xs:complexContent></xs:complexType>`,
    'targetNamespace="urn:t" xmlns:t="urn:t"',
  );
  const value = read('<t:r xmlns:t="urn:t" xsi:type="t:Sub" to="local"/>');
  const marshaller = context.createMarshaller({ validate: true, namespacePrefixes: { 'urn:t': '' } });
  expect(marshaller.marshal(value)).toMatch(/xsi:type="\w+:Sub" to="local"/);
});
