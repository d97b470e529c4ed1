import Ajv from 'ajv';
import {
  createContext,
  createDynamicContext,
  Documentation,
  generateTypeScript,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlFacets,
  XmlRootElement,
  XmlValue,
} from 'oxbind';
import { schema as xsd } from '../../node/support.js';
import { errorOf } from '../../support/binding.js';

class Price {
  @XmlAttribute({ required: true }) currency;
  @XmlValue({ type: 'int' }) amount;
}

@Documentation('What was bought')
@XmlRootElement({ name: 'order', namespace: 'urn:shop' })
class Order {
  @XmlFacets({ minExclusive: 0, maxInclusive: 9 }) @XmlAttribute({ type: 'int' }) id;
  @Documentation('With tax') @XmlElement({ type: Price }) price;
  @XmlElement({ nillable: true }) note;
  @XmlElementWrapper({ name: 'tags' }) @XmlElement({ name: 'tag', type: ['string'] }) tags;
}

const describeOrder = (options) => createContext([Order]).generateJsonSchema(Order, options);

test('XML is described by xml objects', () => {
  const { components, ...root } = describeOrder({ target: 'openapi-3.1', format: 'xml' });
  expect(root).toEqual({
    $ref: '#/components/schemas/Order-xml',
    xml: { name: 'order', namespace: 'urn:shop' },
  });
  expect(components.schemas).toMatchObject({
    'Order-xml': {
      description: 'What was bought',
      properties: {
        id: { xml: { name: 'id', attribute: true } },
        price: { description: 'With tax', xml: { name: 'price' } },
        tags: { type: 'array', xml: { name: 'tags', wrapped: true }, items: { xml: { name: 'tag' } } },
      },
    },
    'Price-xml': {
      required: ['currency'],
      properties: { amount: { type: 'integer', xml: { 'x-text': true } } },
    },
  });
  expect(errorOf(() => describeOrder({ format: 'xml' })).message).toContain('openapi-3.1');
});

test('OpenAPI 3.0 has its own words for null, bounds and what stands beside a reference', () => {
  const { properties } = describeOrder({ target: 'openapi-3.0' }).components.schemas.Order;
  expect(properties).toMatchObject({
    id: { maximum: 9 },
    note: { type: 'string', nullable: true },
    price: { allOf: [{ $ref: '#/components/schemas/Price' }], description: 'With tax' },
  });
  expect(typeof properties.id.exclusiveMinimum).not.toBe('number');
  expect([null, 'a', 1].map((note) => new Ajv().validate(properties.note, note))).toEqual([
    true,
    true,
    false,
  ]);
});

describe("a schema's documentation", () => {
  const note = (text) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
  const element = (name) => `<xs:element name="${name}" type="xs:string">${note(`Of ${name}`)}</xs:element>`;
  const types = xsd(`
    <xs:complexType name="Base"><xs:sequence>${element('owner')}</xs:sequence></xs:complexType>
    <xs:complexType name="Box">${note('A box')}<xs:complexContent><xs:extension base="Base">
      <xs:choice maxOccurs="unbounded">${element('left')}${element('right')}</xs:choice>
    </xs:extension></xs:complexContent></xs:complexType>`);

  test.each([{}, { format: 'xml' }])('is in OpenAPI with %j, and in no other dialect', (options) => {
    const context = createDynamicContext({ xsd: types });
    const { components } = context.generateJsonSchema('Box', { ...options, target: 'openapi-3.1' });
    expect(Object.values(components.schemas)[0]).toMatchObject({
      description: 'A box',
      properties: {
        owner: { description: 'Of owner' },
        left: { description: 'Of left' },
        right: { description: 'Of right' },
      },
    });
    expect(JSON.stringify(context.generateJsonSchema('Box'))).not.toContain('description');
  });

  test('is left out if an included file has gone', () => {
    const files = [types];
    const context = createDynamicContext({
      xsd: xsd('<xs:include schemaLocation="types.xsd"/>'),
      resolver: () => files.pop(),
    });
    expect(
      context.generateJsonSchema('Box', { target: 'openapi-3.1' }).components.schemas.Box,
    ).not.toHaveProperty('description');
  });

  test('is kept by generated code on request', () => {
    const codeWith = (features) =>
      generateTypeScript({ xsd: types, features })
        .map(({ text }) => text)
        .join();
    expect(codeWith(['documentation']).match(/@Documentation\(.*?\)/g)).toEqual([
      "@Documentation('Of owner')",
      "@Documentation('A box')",
    ]);
    expect(codeWith([])).not.toContain('Documentation');
  });
});
