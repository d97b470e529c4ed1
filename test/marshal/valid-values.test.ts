import fc from 'fast-check';
import { createDynamicContext, Decimal, setNil, XmlDate, XmlDateTime, XmlTime } from 'oxbind';
import { errorOf, XSI } from '../support/binding.js';

/** A context for an element `r` with this content, and ways to write and read it that both engines must agree on. */
function schema(elements, attributes = '') {
  const context = createDynamicContext({
    xsd: `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType>
      <sequence>${elements}</sequence>${attributes}</complexType></element></schema>`,
  });
  const marshal = (value, options) =>
    context.createMarshaller({ fragment: true, declaredType: 'R', ...options }).marshal(value);
  const write = (value, options = {}) => {
    const text = marshal(value, { ...options, codeGeneration: false });
    if (!('format' in options)) expect(marshal(new Array(1000).fill(value), options)).toBe(text.repeat(1000));
    return text.replaceAll(` ${XSI}`, '');
  };
  const read = (text, options = {}) =>
    context.createUnmarshaller(options).unmarshal(text.replace(/^<r/, `<r ${XSI}`)) as Record<
      string,
      unknown
    >;
  return { context, marshal, write, read };
}

const typed = (content) => `<element name="v"><simpleType>${content}</simpleType></element>`;
const restricted = (base, facet, ...values) =>
  `<restriction base="${base}">${values.map((value) => `<${facet} value="${value}"/>`).join('')}</restriction>`;
const withText = (base, more = '') =>
  `<element name="v" ${more}><complexType><simpleContent><extension base="${base}"><attribute name="a"/></extension></simpleContent></complexType></element>`;

test.each([
  ['dateTime', '.*\\+00:00', XmlDateTime.parse('2026-03-04T10:00:00Z'), '2026-03-04T10:00:00+00:00'],
  ['dateTime', '.*\\.\\d{3}Z', XmlDateTime.parse('2026-03-04T10:00:00Z'), '2026-03-04T10:00:00.000Z'],
  ['dateTime', '.*:\\d\\d', XmlDateTime.parse('2026-03-04T10:00:00.000'), '2026-03-04T10:00:00'],
  [
    'dateTime',
    '.*\\.\\d{6}-03:00',
    XmlDateTime.parse('2026-03-04T10:00:00.5-03:00'),
    '2026-03-04T10:00:00.500000-03:00',
  ],
  ['dateTime', '.*Z', XmlDateTime.parse('2026-01-01T00:30:07.123456+01:00'), '2025-12-31T23:30:07.123456Z'],
  ['time', '.*\\.\\dZ', XmlTime.parse('10:00:00+05:30'), '04:30:00.0Z'],
  ['date', '.*Z', XmlDate.parse('2026-03-04-00:00'), '2026-03-04Z'],
])('a %s takes the form that the pattern %s wants', (base, pattern, v, text) => {
  const { write } = schema(typed(restricted(base, 'pattern', pattern)));
  expect(write({ v }, { validate: true })).toBe(`<r><v>${text}</v></r>`);
  expect(write({ v })).toBe(`<r><v>${text}</v></r>`);
});

test.each(['2026-03-04T10:00:00', '2026-03-04T10:00:00.5Z'])('%s is not changed to fit a pattern', (text) => {
  const { write } = schema(typed(restricted('dateTime', 'pattern', '.*:\\d\\dZ')));
  expect(write({ v: XmlDateTime.parse(text) })).toBe(`<r><v>${text}</v></r>`);
});

describe("the schema's own form", () => {
  test.each([
    ['int', '01', '1'],
    ['double', '1.0E2', '100'],
    ['decimal', '1.50', '1.5'],
    ['hexBinary', 'ff', 'FF'],
    ['dateTime', '2026-03-04T10:00:00+00:00', '2026-03-04T11:00:00+01:00'],
  ])('of the %s %s is written, whether it is enumerated or fixed', (base, own, other) => {
    const { write, read } = schema(
      `${typed(restricted(base, 'enumeration', own))}<element name="f" type="${base}" fixed="${own}"/>` +
        withText(base, `fixed="${own}"`).replace('"v"', '"t"'),
      `<attribute name="a" type="${base}" fixed="${own}"/>`,
    );
    const document = (text) => `<r a="${text}"><v>${text}</v><f>${text}</f><t>${text}</t></r>`;
    expect(write(read(document(other)))).toBe(document(own));
  });

  test('is written beside the names of a fixed list, which take their prefixes from the document', () => {
    const { write, read } = schema(
      `<element name="v" fixed="4.0 p:a ff" xmlns:p="urn:p"><simpleType><list><simpleType>
        <union memberTypes="float hexBinary QName"/></simpleType></list></simpleType></element>`,
    );
    expect(write(read('<r><v xmlns:q="urn:p">4 q:a FF</v></r>'))).toMatch(/>4.0 q:a ff</);
  });

  test('leaves JSON its numbers', () => {
    const code = `<simpleType>${restricted('int', 'enumeration', '01')}</simpleType>`;
    const { write } = schema(
      `<element name="c">${code}</element>${typed(`<union memberTypes="date">${code}</union>`)}`,
    );
    expect(write({ c: 1, v: 1 })).toBe('<r><c>01</c><v>01</v></r>');
    expect(write({ c: 1, v: 1 }, { format: 'json' })).toBe('{"r":{"c":1,"v":1}}');
  });

  test('does not hide another value', () => {
    expect(schema('<element name="v" type="int" fixed="01"/>').write({ v: 2 })).toBe('<r><v>2</v></r>');
  });
});

describe('a fixed value that is unset', () => {
  const { write, read } = schema(
    `<element name="code" type="string" fixed="0013"/><element name="maybe" type="int" fixed="1" minOccurs="0"/>
     <element name="twice" type="boolean" fixed="1" minOccurs="2" maxOccurs="3"/>${withText('decimal', 'fixed="1.0"')}`,
    '<attribute name="version" type="float" use="required" fixed="2.0"/><attribute name="extra" fixed="x"/>',
  );

  test('is written if it is required', () => {
    const xml = '<r version="2.0"><code>0013</code><twice>1</twice><twice>1</twice><v>1.0</v></r>';
    expect(write({})).toBe(xml);
    expect(write({ twice: [] }, { validate: true })).toBe(xml);
    expect(read(write({}, { format: 'json' }), { format: 'json', validate: true })).toEqual(read(xml));
  });

  test('is not written into a nil element, or past an object graph', () => {
    expect(write(setNil({}))).toBe('<r version="2.0" xsi:nil="true"/>');
    expect(write({}, { objectGraph: { code: true } })).toBe('<r><code>0013</code></r>');
  });

  test('is written in the branch of a choice that is set, and in no other', () => {
    const { write, read } = schema(
      `<choice><sequence><element name="kind" type="string" fixed="A"/><element name="a" type="int"/></sequence>
       <element name="b" type="string" fixed="B"/></choice>`,
    );
    expect(write(read('<r><a>1</a></r>'))).toBe('<r><kind>A</kind><a>1</a></r>');
    expect(write({})).toBe('<r/>');
  });
});

describe('what is written reads back', () => {
  test('an empty value under a default is a space where that is the same, and else refused', () => {
    const token = schema('<element name="v" type="token" default="x"/>');
    expect(token.read(token.write({ v: '' })).v).toBe('');
    for (const [element, v] of [
      ['<element name="v" type="string" default="x"/>', ''],
      [withText('string', 'default="x"'), { value: '' }],
    ]) {
      const { marshal } = schema(element);
      const values = [...new Array(1000).fill({}), { v }];
      expect(errorOf(() => marshal(values, {}))).toMatchObject({
        message: expect.stringContaining('stands for its default "x"'),
        path: '/r[1001]/v',
      });
    }
  });

  test('simple content with no value is refused, unless its type has an empty one', () => {
    const { marshal, write, read } = schema(withText('decimal', 'nillable="true"'));
    const values = [...new Array(1000).fill({}), { v: { a: '1' } }];
    expect(errorOf(() => marshal(values, {}))).toMatchObject({ code: 'MISSING_CONTENT', path: '/r[1001]/v' });
    expect(read(write({ v: setNil({ a: '1' }) })).v).toEqual({ a: '1' });
    expect(schema(withText('string')).write({ v: { a: '1' } })).toBe('<r><v a="1"/></r>');
  });

  test('xsi:nil on an element that is not nillable is kept', () => {
    const { write, read } = schema(
      `<element name="n" type="int"/><element name="l" type="int" maxOccurs="9"/>${withText('int')}
       <choice><element name="x" type="int"/><element name="y" type="int"/></choice>`,
    );
    const xml = '<r><n xsi:nil="true"/><l>1</l><l xsi:nil="true"/><v xsi:nil="true"/><y xsi:nil="true"/></r>';
    expect(write(read(xml))).toBe(xml);
    expect(write({ n: null })).toBe('<r/>');
  });

  test.each(['decimal double', 'double decimal', 'integer decimal float'])(
    'a number in a union of %s',
    (members) => {
      const { context, marshal, read } = schema(typed(`<union memberTypes="${members}"/>`));
      const numeral = fc.stringMatching(/^-?[0-9]{1,20}(\.[0-9]{1,20})?([eE]-?[0-9]{1,2})?$/);
      const property = fc.property(numeral, fc.constantFrom('xml', 'json'), (text, format) => {
        const value = read(`<r><v>${text}</v></r>`);
        const again = context.createUnmarshaller({ format }).unmarshal(marshal(value, { format }));
        expect(again).toEqual(value);
        expect((again as typeof value).v instanceof Decimal).toBe(value.v instanceof Decimal);
      });
      fc.assert(property, {
        seed: 18,
        numRuns: 150,
        examples: [
          ['1.50e3', 'xml'],
          ['1.50e3', 'json'],
          ['1.50', 'json'],
        ],
      });
    },
  );
});
