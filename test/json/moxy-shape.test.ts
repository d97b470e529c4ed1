import { createDynamicContext } from 'oxbind';
import { jsonShapeOf } from '../../src/model/json/shape.js';
import { validatorOf } from '../generate/schema-support.js';
import { errorOf, XSD, XSI } from '../support/binding.js';

const element = (name, type = 'xs:string', more = '') =>
  `<xs:element name="${name}" type="${type}" ${more}/>`;
const sequence = (content, more = '') => `<xs:sequence ${more}>${content}</xs:sequence>`;
const repeated = (content) => sequence(content, 'maxOccurs="unbounded"');
const contextOf = (content, types = '') =>
  createDynamicContext({
    xsd: `<xs:schema ${XSD}><xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${types}</xs:schema>`,
  });

/** Asserts that some XML gives this JSON, which passes its schema and gives the same XML again. */
function expectThroughJson(context, xml, json, shape = {}) {
  const options = { format: 'json', validate: true, ...shape };
  const xmlOf = (value) => context.createMarshaller().marshal(value);
  const value = context.createUnmarshaller().unmarshal(xml);
  const text = context.createMarshaller(options).marshal(value);
  expect(JSON.parse(text)).toEqual({ r: json });
  expect(validatorOf(context.generateJsonSchema('R', shape))({ r: json })).toBe(true);
  for (const input of [text, JSON.parse(text)]) {
    expect(xmlOf(context.createUnmarshaller(options).unmarshal(input))).toBe(xmlOf(value));
  }
}

describe('keys that clash are told apart', () => {
  it('an attribute from an element', () => {
    const context = contextOf(`${sequence(element('id', 'xs:int'))}<xs:attribute name="id"/>`);
    expectThroughJson(context, '<r id="a"><id>1</id></r>', { '@id': 'a', id: 1 });
  });

  it('the text from an attribute', () => {
    const context = contextOf(
      '<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="value"/></xs:extension></xs:simpleContent>',
    );
    expectThroughJson(context, '<r value="a">1</r>', { value: 'a', '#text': 1 });
  });

  it('the name of a type from an attribute', () => {
    const context = contextOf(
      sequence(element('a', 'A')),
      `<xs:complexType name="A"/><xs:complexType name="B"><xs:complexContent>
        <xs:extension base="A"><xs:attribute name="type"/></xs:extension></xs:complexContent></xs:complexType>`,
    );
    expectThroughJson(context, `<r ${XSI}><a xsi:type="B" type="x"/></r>`, {
      a: { 'xsi:type': 'B', type: 'x' },
    });
  });
});

describe('the items of a repeated sequence', () => {
  const parties = contextOf(repeated(element('party') + element('account', 'xs:string', 'minOccurs="0"')));

  it('are put back in order where only one order fits', () => {
    expectThroughJson(
      parties,
      '<r><party>A</party><account>1</account><party>B</party><account>2</account></r>',
      {
        party: ['A', 'B'],
        account: ['1', '2'],
      },
    );
  });

  it('are refused where they could pair in several ways', () => {
    const json = { r: { party: ['A', 'B'], account: ['1'] } };
    const error = errorOf(() => parties.createUnmarshaller({ format: 'json' }).unmarshal(json));
    expect([error.code, error.path]).toEqual(['AMBIGUOUS_ORDER', '/r']);
    expect(error.message).toContain("jsonShape: 'plain'");
  });
});

test('numbersAsStrings quotes what JSON.parse could round, and the schema follows', () => {
  const context = contextOf(
    sequence(element('a', 'xs:decimal') + element('b', 'xs:long') + element('c', 'xs:int')),
  );
  const shape = { numbersAsStrings: true };
  const json = { a: '1.50', b: '9007199254740993', c: 1 };
  expectThroughJson(context, '<r><a>1.50</a><b>9007199254740993</b><c>1</c></r>', json, shape);
  expect(validatorOf(context.generateJsonSchema('R', shape))({ r: { ...json, a: 1.5 } })).toBe(false);
});

test('the prefix of an xsi:type in wildcard content stays declared', () => {
  const context = contextOf(sequence('<xs:any processContents="lax"/>'));
  const value = context.createUnmarshaller().unmarshal(`<r ${XSI} ${XSD}><n xsi:type="xs:int">1</n></r>`);
  const json = context.createMarshaller({ format: 'json' }).marshal(value);
  const again = context.createUnmarshaller({ format: 'json' }).unmarshal(json);
  expect(context.createMarshaller({ validate: true }).marshal(again)).toContain(XSD);
});

test('only the shapes that were used lately are kept', () => {
  const { model } = contextOf('');
  const [usual, once] = ['@', '$'].map((attributePrefix) => jsonShapeOf(model, { attributePrefix }));
  for (let index = 0; index < 100; index++) {
    jsonShapeOf(model, { attributePrefix: `p${index}` });
    expect(jsonShapeOf(model, { attributePrefix: '@' })).toBe(usual);
  }
  expect(jsonShapeOf(model, { attributePrefix: '$' })).not.toBe(once);
});
