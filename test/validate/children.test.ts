import { element, problemsOf, root, schema, sequence } from './support.js';

const xml = (names) => `<r>${[...names].map((name) => `<${name}/>`).join('')}</r>`;

describe('a sequence', () => {
  const { check, read } = schema(
    root(sequence(element('a'), element('b', 'minOccurs="0" maxOccurs="2"'), element('c'), element('d'))),
  );

  test.each([
    ['abbcd', []],
    ['acd', []],
    ['cd', ['/r/c: Expected <a>, but found <c>']],
    ['ac', ['/r: Expected <d>, but found the end of <r>']],
    ['abbbbbcd', ['/r/b[3]: Expected at most 2 <b>, but found more']],
    ['acbd', ['/r/b: Expected <d>, but found <b>, whose place is earlier']],
    ['adc', ['/r/d: Expected <b> or <c>, but found <d>']],
    ['dacd', ['/r/d: Expected <a>, but found <d>']],
    ['xcd', ['/r/x: Expected <a>, but found <x>']],
    ['axcd', ['/r/x: Expected <b> or <c>, but found <x>']],
    ['acdx', ['/r/x: Expected the end of <r>, but found <x>']],
    ['c', ['/r: Expected <d>, but found the end of <r>', '/r/c: Expected <a>, but found <c>']],
    ['bd', ['/r/b: Expected <a>, but found <b>', '/r/d: Expected <b> or <c>, but found <d>']],
  ])('has one problem for each mistake in %s', (names, expected) => {
    expect(check(xml(names))).toEqual(expected);
  });

  test('gives each problem its place, and what was found and expected', () => {
    expect(problemsOf(() => read('<r>\n  <a/>\n  <d/>\n</r>'))).toEqual([
      {
        code: 'UNEXPECTED_CONTENT',
        message: 'Expected <b> or <c>, but found <d>',
        found: '<d>',
        expected: '<b> or <c>',
        line: 3,
        column: 3,
        path: '/r/d',
      },
    ]);
  });

  test('reports stray text where it starts', () => {
    expect(problemsOf(() => read('<r>\n  <a/>\r\n\n  stray\n  <c/><d/></r>'))).toMatchObject([
      { line: 4, column: 3, path: '/r' },
    ]);
  });

  test('refuses text between elements, and elements in text', () => {
    expect(check('<r>one<a><i/></a>two<c/><d/></r>')).toEqual([
      '/r: Expected only elements in <r>, but found the text "one"',
      '/r/a/i: Expected only text in <a>, but found <i>',
    ]);
  });
});

test('names the namespace when that is what is wrong', () => {
  const { check } = schema(
    root(sequence(element('a'))),
    'targetNamespace="urn:t" elementFormDefault="qualified"',
  );
  expect(check('<t:r xmlns:t="urn:t"><a/></t:r>')).toEqual([
    '/r/a: Expected <{urn:t}a>, but found <a> in no namespace',
  ]);
});

test('an all takes each member once, in any order', () => {
  const { check } = schema(
    root(`<xs:all>${element('a')}${element('b')}${element('c', 'minOccurs="0"')}</xs:all>`),
  );
  expect(check(xml('cba'))).toEqual([]);
  expect(check(xml('aba'))).toEqual(['/r/a[2]: Expected <c> or the end of <r>, but found <a>']);
  expect(check(xml('ca'))).toEqual(['/r: Expected <b>, but found the end of <r>']);
});

test('empty content has not even white space, and mixed content keeps its order', () => {
  expect(schema(root('')).check('<r> </r>')).toEqual(['/r: Expected nothing in <r>, but found white space']);
  const mixed = `<xs:element name="r"><xs:complexType mixed="true">${sequence(element('a'), element('b'))}</xs:complexType></xs:element>`;
  expect(schema(mixed).check('<r>1<a/>2<b/>3</r>')).toEqual([]);
  expect(schema(mixed).check('<r>1<b/>2<a/>3</r>')).toEqual(['/r/b: Expected <a>, but found <b>']);
});

describe('a wildcard', () => {
  const under = (attributes) =>
    schema(element('n', 'type="xs:int"') + root(sequence(`<xs:any ${attributes}/>`))).check;
  const notInt = (path) => `${path}: Expected an integer from -2147483648 to 2147483647, but found "x"`;

  test('that is strict needs a declaration or an xsi:type', () => {
    expect(under('')('<r><u/></r>')).toEqual([
      '/r/u: Expected an element that a schema declares, but found <u> in no namespace',
    ]);
    expect(under('')('<r><u xsi:type="xs:int">1</u></r>')).toEqual([]);
    expect(under('')('<r><u xsi:type="xs:int">x</u></r>')).toEqual([notInt('/r/u')]);
  });

  test('that is lax checks what is declared, at any depth', () => {
    expect(under('processContents="lax"')('<r><u><v/><n>x</n></u></r>')).toEqual([notInt('/r/u/n')]);
  });

  test('that skips checks only the namespace', () => {
    expect(under('processContents="skip"')('<r><n>x</n></r>')).toEqual([]);
    expect(under('processContents="skip" namespace="urn:o"')('<r><n/></r>')).toEqual([
      '/r/n: Expected any element in urn:o, but found <n>',
    ]);
  });

  test('takes a mapped name where the content model says so', () => {
    const { check, read, context } = schema(
      root(sequence('<xs:any processContents="skip"/>', element('n', 'type="xs:int"'))),
    );
    const document = '<r><n>x</n><n>1</n></r>';
    expect(context.createMarshaller({ fragment: true }).marshal(read(document, { validate: false }))).toMatch(
      /<n[^>]*>x<\/n><n>1<\/n>/,
    );
    expect(check(document)).toEqual([]);
    expect(check('<r><n>1</n><n>x</n></r>')).toEqual([notInt('/r/n[2]')]);
  });
});

test('of two declarations of one name, either may be nil, and each keeps its fixed value', () => {
  const twice = (first, second) =>
    schema(root(sequence(element('a', first), element('b'), element('a', second)))).check;
  const holding = (a) => `<r>${a}<b/>${a}</r>`;
  expect(twice('nillable="true"', '')(holding('<a xsi:nil="true"/>'))).toEqual([]);
  expect(twice('fixed="x"', 'fixed="y"')(holding('<a>z</a>'))).toHaveLength(2);
  expect(twice('fixed="x"', 'fixed="y"')('<r><a>x</a><b/><a>y</a></r>')).toEqual([]);
  expect(twice('fixed="x"', 'fixed="x"')(holding('<a>z</a>'))).toHaveLength(2);
});
