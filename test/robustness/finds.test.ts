import {
  createContext,
  marshal,
  Nullable,
  QName,
  unmarshal,
  XmlElement,
  XmlNode,
  XmlPath,
  XmlRootElement,
  XmlSchema,
} from 'oxbind';
import { parseLenient } from 'oxbind/sax';
import { errorOf, make, XSI } from '../support/binding.js';
import { schema } from '../validate/support.js';
import { Depot } from './fixtures/depot.js';
import { MAPPINGS } from './fixtures/index.js';

// What fuzzing has found, cut down.

describe.each([{}, { format: 'json' }, { validate: true }] as const)('a spoilt node, with %j', (options) => {
  test.each([
    [{ name: 'a' }, 'The name of an element is "a"; expected a QName'],
    [{ name: undefined }, 'The name of an element is undefined'],
    [{ attributes: { a: '1' } }, 'The attributes of a node are a plain object; expected an array'],
    [{ attributes: [null] }, 'The name of an attribute is undefined'],
    [{ attributes: [{ name: 'a', value: '1' }] }, 'The name of an attribute is "a"'],
    [{ attributes: [{ name: new QName('', 'a'), value: 1 }] }, 'The attribute a is the number 1'],
    [{ children: 'text' }, 'The children of a node are "text"'],
    [{ children: [7] }, 'A child of a node is the number 7'],
    [{ children: [new XmlNode('b' as never)] }, 'The name of an element is "b"'],
  ])('%j is refused', (change, message) => {
    const node = Object.assign(new XmlNode(new QName('urn:x', 'n')), change);
    const error = errorOf(() => marshal(make(Depot, { name: 'a', others: [node] }), options));
    expect([error.code, error.message]).toEqual(['INVALID_VALUE', expect.stringContaining(message)]);
  });
});

test.each([
  ['<a xmlns:p:q="u"/>', '<a/>', 'The declaration xmlns:p:q is not allowed'],
  ['<a xmlns:p=""/>', '<a/>', 'The declaration xmlns:p is not allowed'],
  ['<a xmlns:xml="u"/>', '<a/>', 'The declaration xmlns:xml is not allowed'],
  ['<a xmlns:p="u" p:b:c="1"/>', '<a xmlns:p="u" p_b_c="1"/>', 'The name "p:b:c" has a stray colon'],
  ['<p:1 xmlns:p="u"/>', '<p_1 xmlns:p="u"/>', 'The name "p:1" has a stray colon'],
  ['<a p_b="1" p:b="2"/>', '<a p_b="1"/>', 'The attribute "p:b" is given twice'],
])('what is repaired in %s can be written', (sloppy, repaired, message) => {
  const repairs: string[] = [];
  const root = parseLenient(sloppy, { onRepair: (repair) => repairs.push(repair.message) });
  expect(String(root)).toBe(repaired);
  expect(repairs).toContain(message);
});

test('an xsi:type that is no member of a union does not change how its value is read', () => {
  const { context, xml } = MAPPINGS.xsd;
  const ledger = context.createUnmarshaller().unmarshal(xml.replace('<due>', '<due xsi:type="xs:token">'));
  expect(marshal(ledger as object, { format: 'json' })).toContain('"due":"2024-02-29"');
});

test.each([{ 'a/b': 'urn:a' }, { xml: 'urn:a' }])('the xmlns %j is refused with its mapping', (xmlns) => {
  @XmlSchema({ xmlns })
  class Subject {}
  expect(errorOf(() => createContext([Subject])).code).toBe('INVALID_MAPPING');
});

test.each([false, true])('a stream gives a wildcard item as a node (validate: %s)', async (validate) => {
  const { context, xml } = MAPPINGS.xsd;
  const unlinked = xml.replace(' see="a"', '');
  let last;
  for await (last of context.createUnmarshaller({ validate }).stream(unlinked, { path: '/ledger/*' }));
  expect([last.constructor, String(last.name), last.text]).toEqual([XmlNode, '{urn:x}other', 'some ']);
});

describe.each([true, false])('without validation (codeGeneration: %s)', (codeGeneration) => {
  const options = { validate: false, codeGeneration };

  test('an unknown child does not stand in for text that is required', () => {
    const { read } = schema(`<xs:element name="r"><xs:complexType><xs:simpleContent>
      <xs:extension base="xs:int"><xs:attribute name="u"/></xs:extension>
      </xs:simpleContent></xs:complexType></xs:element>`);
    expect(errorOf(() => read('<r><a>1</a></r>', options)).message).toContain('Expected an integer');
    expect(read('<r>1<a/></r>', options)).toEqual({ value: 1 });
  });

  test('the member of a union that xsi:type names must take the value, facets included', () => {
    const { read } = schema(`
      <xs:simpleType name="Digit"><xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
      <xs:element name="r"><xs:simpleType><xs:union memberTypes="xs:date Digit"/></xs:simpleType></xs:element>`);
    expect(read('<r xsi:type="Digit">9</r>', options)).toMatchObject({ value: 9 });
    expect(errorOf(() => read('<r xsi:type="Digit">10</r>', options))).toMatchObject({
      message: expect.stringContaining('Expected at most 9, but found "10"'),
      path: '/r',
    });
  });
});

describe.each([
  ['xml', '<r/>', `<r ${XSI} xsi:type="nonesuch"/>`, (roots) => `<l>${roots.join('')}</l>`],
  ['json', '{"r":{}}', '{"r":{"type":"nonesuch"}}', (roots) => `[${roots}]`],
] as const)('a root in %s whose forgiven type leaves nothing to read', (format, good, bad, listOf) => {
  const { context } = schema(`<xs:element name="r" type="A"/><xs:complexType name="A"/>
    <xs:complexType name="B"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>`);
  const unmarshaller = context.createUnmarshaller({ format, validate: { onProblem: () => true } });

  test('is an error if it is alone', () => {
    expect(errorOf(() => unmarshaller.unmarshal(bad))).toMatchObject({
      code: 'VALIDATION_FAILED',
      problems: [{ code: 'UNKNOWN_TYPE', found: '"nonesuch"' }],
    });
  });

  test('is left out of a list and of a stream', async () => {
    const list = listOf([good, bad, good]);
    const records: unknown[] = [];
    for await (const record of unmarshaller.stream(list)) records.push(record);
    expect(records).toEqual([{}, {}]);
    expect(unmarshaller.unmarshal(list, [])).toEqual([{}, {}]);
  });
});

test('a node with an attribute and a child of one name keeps both in JSON', () => {
  const { context, readJson } = schema('<xs:element name="r"/>');
  const node = readJson('{"r":{"{urn:x}a":"1","value":[{"{urn:x}a":"2"}]}}');
  const write = (options) => context.createMarshaller({ format: 'json', ...options }).marshal(node);
  expect(write({})).toBe(write({ attributePrefix: '@' }));
  expect(readJson(write({})).attribute('a', 'urn:x')).toBe('1');
  expect(write({ attributePrefix: '@' })).toBe('{"r":{"@{urn:x}a":"1","{urn:x}a":[{"value":"2"}]}}');
});

describe('a Map has no entry without a key', () => {
  @XmlRootElement({ name: 'r' })
  class Scores {
    @XmlElement({ type: { key: 'string', value: 'int' } }) scores?: Map<string, number>;
  }
  const complaint = expect.stringContaining('An entry has no key');

  test.each([
    ['json', '{"r":{"scores":{"entry":[{"key":null,"value":3}]}}}'],
    ['xml', `<r ${XSI}><scores><entry><key xsi:nil="true"/><value>3</value></entry></scores></r>`],
  ] as const)('when %s is read', (format, document) => {
    expect(errorOf(() => unmarshal(document, Scores, { format })).message).toEqual(complaint);
  });

  test.each([
    ['xml', null],
    ['json', undefined],
  ] as const)('when %s is written with the key %s', (format, key) => {
    const value = make(Scores, { scores: new Map([[key, 3]]) });
    expect(errorOf(() => marshal(value, { format })).message).toEqual(complaint);
  });
});

describe('null text in an element that other properties share', () => {
  @XmlRootElement({ name: 'r' })
  class Shared {
    @XmlPath('a/text()') @Nullable() text: string | null = null;
    @XmlPath('a/b/text()') inner?: string;
  }

  test('makes it nil if it has nothing else', () => {
    expect(unmarshal(marshal(new Shared()), Shared).text).toBeNull();
    expect(marshal(new Shared())).toContain('xsi:nil="true"/>');
  });

  test.each(['xml', 'json'] as const)('leaves the other content readable in %s', (format) => {
    const written = marshal(make(Shared, { inner: 'x' }), { format });
    expect(unmarshal(written, Shared, { format }).inner).toBe('x');
  });
});
