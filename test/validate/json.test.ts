import { element, problemsOf, root, schema, sequence } from './support.js';

const { checkJson, readJson } = schema(
  '<xs:simpleType name="code"><xs:restriction base="xs:int"><xs:pattern value="\\d{3}"/><xs:maxInclusive value="500"/></xs:restriction></xs:simpleType>' +
    root(
      sequence(
        element('a'),
        element('b', 'type="code" minOccurs="0" maxOccurs="2"'),
        `<xs:choice>${element('c')}${element('d', 'nillable="true"')}</xs:choice>`,
        `<xs:sequence minOccurs="0" maxOccurs="unbounded">${element('k')}${element('v')}</xs:sequence>`,
      ) + '<xs:attribute name="id" type="xs:int" use="required"/>',
    ),
);
const VALID = { c: '', id: 1, a: '' };

test.each([
  [{}, []],
  [{ v: ['', ''], b: [7, 123], k: ['', ''] }, []],
  [{ c: undefined, d: null }, []],
  [{ a: undefined }, ['/r: Expected <a>, but found none']],
  [{ a: null }, ['/r/a: Expected a value in <a>, which is not nillable, but found null']],
  [{ a: [''] }, ['/r/a: Expected a single value, but found an array']],
  [{ id: undefined }, ['/r: Expected the attribute "id", but found none']],
  [{ id: {} }, ['/r/id: Expected a single value, but found an object']],
  [{ b: [1, 2, 3] }, ['/r: Expected at most 2 <b>, but found 3']],
  [{ b: [1, 501] }, [expect.stringMatching(/^\/r\/b\[2\]: Expected .*500.*, but found "501"$/)]],
  [{ c: undefined }, ['/r: Expected <c> or <d>, but found none']],
  [{ d: '' }, ['/r: Expected only one branch of (<c> | <d>), but found <c> and <d>']],
  [{ k: ['', ''], v: [''] }, ['/r: Expected (<k>, <v>)*, but found 2 <k> and 1 <v>']],
  [{ extra: 1 }, [expect.stringMatching(/^\/r\/extra: Found the key "extra", which is not allowed here/)]],
])('JSON with %j', (changes, expected) => {
  expect(checkJson({ r: { ...VALID, ...changes } })).toEqual(expected);
});

test('problems have the lines, columns and paths of the JSON', () => {
  const json = '{"r": {\n  "@id": "x",\n  "c": "",\n  "b": [1, "y"]\n}}';
  const places = problemsOf(() => readJson(json, { attributePrefix: '@' })).map(
    ({ line, column, path }) => `${line}:${column} ${path}`,
  );
  expect(places).toEqual(['1:7 /r', '2:10 /r/@id', '4:12 /r/b[2]']);
});

test('the type key selects the content model', () => {
  const typed = schema(
    '<xs:complexType name="base" abstract="true"/><xs:complexType name="more"><xs:complexContent>' +
      `<xs:extension base="base">${sequence(element('b'))}</xs:extension></xs:complexContent></xs:complexType>` +
      element('r', 'type="base"'),
  );
  expect(typed.checkJson({ r: { b: '', type: 'more' } })).toEqual([]);
  expect(typed.checkJson({ r: { type: 'more' } })).toEqual(['/r: Expected <b>, but found none']);
  expect(typed.checkJson({ r: {} })).toEqual([expect.stringContaining('the abstract type base')]);
  expect(typed.checkJson({ r: { type: 'less' } })).toEqual([expect.stringMatching(/^\/r\/type: .*"less"$/)]);
});

test('identity constraints hold, with or without the root key', () => {
  const { checkJson: check, context } = schema(
    root(
      sequence(element('n', 'type="xs:decimal" maxOccurs="9"')),
      '<xs:unique name="u"><xs:selector xpath="n"/><xs:field xpath="."/></xs:unique>',
    ),
  );
  const twice = 'The value "1.0" occurs more than once for the unique constraint u';
  expect(check('{"r": {"n": [1, 1.0]}}')).toEqual([`/r/n[2]: ${twice}`]);
  const bare = context.createUnmarshaller({ format: 'json', includeRoot: false, validate: true });
  expect(() => bare.unmarshal('{"n": [1, 1.0]}', 'R')).toThrow(twice);
});

test.each([true, false])(
  'a whole number with a point is an integer in any place (validate: %s)',
  (validate) => {
    const list =
      '<xs:element name="l"><xs:simpleType><xs:list itemType="xs:int"/></xs:simpleType></xs:element>';
    const { readJson } = schema(
      root(`${sequence(element('n', 'type="xs:int"'), list)}<xs:attribute name="a" type="xs:int"/>`),
    );
    expect(readJson('{"r":{"a":1.0,"n":-20.00,"l":[3.0,40]}}', { validate })).toEqual({
      a: 1,
      n: -20,
      l: [3, 40],
    });
    expect(() => readJson('{"r":{"n":1.50,"l":[]}}', { validate })).toThrow('Expected an integer');
  },
);
