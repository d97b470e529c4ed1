import { element, root, schema, sequence } from './support.js';

test('fixed values are compared as values, and a default fills an empty element', () => {
  const { check } = schema(
    root(
      sequence(element('f', 'type="xs:decimal" fixed="1.5"'), element('d', 'type="xs:int" default="300"')) +
        '<xs:attribute name="v" type="xs:boolean" fixed="true"/>',
    ),
  );
  expect(check('<r v="1"><f> 01.50 </f><d/></r>')).toEqual([]);
  expect(check('<r><f/><d xsi:type="xs:byte"/></r>')).toEqual([
    expect.stringMatching(/^\/r\/d: .*127.*"300"/),
  ]);
  expect(check('<r v="0"><f>2</f><d/></r>')).toEqual([
    '/r/@v: Expected the fixed value "true", but found "0"',
    '/r/f: Expected the fixed value "1.5", but found "2"',
  ]);
});

test('an untyped element with a fixed value holds just that text', () => {
  const { check } = schema('<xs:element name="r" fixed="a"/>');
  expect([...check('<r>a</r>'), ...check('<r/>')]).toEqual([]);
  expect(check('<r>b</r>')).toEqual(['/r: Expected the fixed value "a", but found "b"']);
  expect(check('<r>a<i/></r>')).toEqual(['/r/i: Expected only text in <r>, but found <i>']);
});

describe('attributes', () => {
  const withWildcard = (wildcard) =>
    schema(
      '<xs:attribute name="g" type="xs:boolean"/><xs:attribute name="i" type="xs:ID"/><xs:attribute name="j" type="xs:ID"/>' +
        root(`<xs:attribute name="name" use="required"/>${wildcard}`),
    ).check;

  test('must be declared, and present if required', () => {
    expect(withWildcard('')('<r nmae="" xsi:schemaLocation="a b"/>')).toEqual([
      '/r/@nmae: Found the attribute "nmae", which is not allowed here. Did you mean "name"? Known: name.',
      '/r: Expected the attribute "name", but found none',
    ]);
  });

  test.each([
    ['strict', ['/r/@g', '/r/@u']],
    ['lax', ['/r/@g']],
    ['skip', []],
  ])('under a %s wildcard', (mode, paths) => {
    const problems = withWildcard(`<xs:anyAttribute processContents="${mode}"/>`)('<r name="" g="x" u=""/>');
    expect(problems.map((problem) => problem.split(':')[0])).toEqual(paths);
  });

  test('hold at most one ID', () => {
    expect(withWildcard('<xs:anyAttribute/>')('<r name="" i="a" j="b"/>')).toEqual([
      '/r/@j: Expected one attribute of the type ID, but found a second one, "j"',
    ]);
  });
});

describe('IDs', () => {
  const { check } = schema(
    '<xs:simpleType name="either"><xs:union memberTypes="xs:int xs:IDREF"/></xs:simpleType>' +
      root(
        `<xs:choice maxOccurs="unbounded">${element('id', 'type="xs:ID"')}${element('refs', 'type="xs:IDREFS"')}${element('either', 'type="either"')}</xs:choice>`,
      ),
  );

  test('may be referred to from before and after', () => {
    expect(
      check('<r><refs>a b</refs><id> a </id><id>b</id><either>b</either><either>1</either></r>'),
    ).toEqual([]);
  });

  test('must be distinct, and must exist', () => {
    expect(check('<r><refs>a x</refs><id>a</id><id>a</id><either>y</either></r>')).toEqual([
      '/r/refs: No element has the ID "x"',
      '/r/id[2]: The ID "a" occurs more than once',
      '/r/either: No element has the ID "y"',
    ]);
  });
});

test('an ENTITY names an unparsed entity of the DTD', () => {
  const { context } = schema(element('r', 'type="xs:ENTITY"'));
  const dtd =
    '<!DOCTYPE r [<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "l.png" NDATA png><!ENTITY text "t">]>';
  const read = (name) => context.createUnmarshaller({ validate: true }).unmarshal(`${dtd}<r>${name}</r>`);
  expect(read('logo')).toMatchObject({ value: 'logo' });
  expect(() => read('text')).toThrow('The document declares no unparsed entity "text"');
});
