import { createDynamicContext } from 'oxbind';
import { bindings, errorOf, item, javaType, javaTypes } from './support.js';

function problemsOf(content) {
  const error = errorOf(() => createDynamicContext({ oxm: { location: 'oxm.xml', content } }));
  expect(error.code).toBe('INVALID_MAPPING');
  return error.problems;
}

const element = (attributes, children = '') =>
  `<xml-element java-attribute="v" ${attributes}>${children}</xml-element>`;

test.each([
  ['<xml-transformation java-attribute="v"/>', 'needs at least one field'],
  ['<xml-join-nodes java-attribute="v"/>', 'expected an array of join nodes'],
  [element('xml-key="true" container-type="java.util.List"'), '@XmlKey needs one simple value'],
  [element('xml-attachment-ref="true"'), 'The attribute xml-attachment-ref is not supported'],
  ['<xml-any-element java-attribute="v" dom-handler="a.B"/>', 'The registry has no adapter "a.B"'],
  [element('', '<xml-inverse-reference mapped-by="x"/>'), 'only as an element that holds a mapped class'],
  [
    '<xml-elements java-attribute="v"><xml-element name="a" xml-id="true"/></xml-elements>',
    'xml-id is not supported in this',
  ],
  [
    '<xml-elements java-attribute="v"><xml-element xml-path="a["/></xml-elements>',
    'the path "a[" cannot be read',
  ],
  [
    '<xml-elemnt java-attribute="v"/>',
    'Unknown element <xml-elemnt> in <java-attributes>. Did you mean "xml-element"?',
  ],
  ['<o:xml-element xmlns:o="urn:other"/>', 'Unknown element <{urn:other}xml-element>'],
  [element('nilable="true"'), 'Unknown attribute nilable in <xml-element>. Did you mean "nillable"?'],
  [element('nillable="yes"'), 'nillable must be true, false, 1 or 0, not "yes"'],
  [element('', 'stray'), '<xml-element> cannot hold the text "stray"'],
  ['<xml-element name="v"/>', '<xml-element> needs the attribute java-attribute'],
  [
    element('type="shop.Itme"'),
    'The type "shop.Itme" is neither mapped nor in the registry. Did you mean "shop.Item"?',
  ],
  [element('container-type="a.Bag"'), 'The container-type must be a List, Set or Map'],
  [element('', '<xml-schema-type name="datetime"/>'), 'Did you mean "dateTime"?'],
  [element('', '<xml-java-type-adapter value="a.Missing"/>'), 'The registry has no adapter "a.Missing"'],
  [
    element('', '<xml-schema-type name="date"/><xml-schema-type name="time"/>'),
    'may have only one <xml-schema-type>',
  ],
  [
    element('xml-idref="true" type="Item"') + element('name="w"'),
    'Either all mappings of "v" have xml-idref',
  ],
  [element('') + element('name="w" type="Item"'), 'holds simple values, but a further path has shop.Item'],
  [element('') + '<xml-any-element java-attribute="v"/>', 'A further mapping of "v" cannot have'],
  [element('xml-path="a//b"'), 'the path "a//b" cannot be read'],
  [element('xml-path="p:a/text()"'), 'the prefix "p" is not declared'],
])('%s is refused with its file and line', (property, message) => {
  expect(problemsOf(item(`\n${property}`))).toMatchObject([
    { file: 'oxm.xml', line: 3, message: expect.stringContaining(message) },
  ]);
});

test.each([
  ['', 'xml-customizer="a.B"', 'The attribute xml-customizer is not supported'],
  ['', 'xml-name-transformer="a.B"', 'The registry has no "a.B"'],
  ['<xml-class-extractor class="a.B"/>', '', 'The registry has no "a.B"'],
  [
    '<xml-see-also>shop.Lost</xml-see-also>',
    '',
    'The type "shop.Lost" is neither mapped nor in the registry',
  ],
  ['', 'super-type="shop.Item"', 'it extends itself'],
  ['<xml-type prop-order="lost"/>', '', '"lost" in propOrder is not a property'],
])('a type with %s%s is refused with its file and line', (children, attributes, message) => {
  expect(problemsOf(bindings(javaTypes(javaType('Item', '', children, attributes))))).toMatchObject([
    { file: 'oxm.xml', line: 2, message: expect.stringContaining(message) },
  ]);
});

test('every problem is reported at once, in the order of the lines', () => {
  const oxm = item(
    '\n<xml-value java-attribute="a" x="1"/>\n<xml-attribute java-attribute="b" type="Lost"/>',
  );
  expect(problemsOf(oxm).map(({ line }) => line)).toEqual([3, 4]);
});

test('a file that is no mapping is named as such', () => {
  expect(problemsOf('<xml-bindings/>')[0].message).toContain('but found <xml-bindings> in no namespace');
  expect(problemsOf('<a>\n</b>')).toMatchObject([{ file: 'oxm.xml', line: 2 }]);
  expect(errorOf(() => createDynamicContext({ oxm: 'maps/oxm.xml' })).message).toContain('use loadContext');
});
