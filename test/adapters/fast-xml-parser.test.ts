import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import {
  Decimal,
  marshal,
  unmarshal,
  XmlAttribute,
  XmlChoice,
  XmlElement,
  XmlMixed,
  XmlRootElement,
  XmlSchema,
  XmlValue,
} from 'oxbind';
import { fromTree, toTree } from 'oxbind/fast-xml-parser';
import { errorOf } from '../support/binding.js';

class Price {
  @XmlAttribute() currency;
  @XmlValue({ type: Decimal }) amount;
}

@XmlRootElement()
@XmlSchema({ namespace: 'urn:shop', elementFormDefault: 'qualified', xmlns: { s: 'urn:shop' } })
class Order {
  @XmlAttribute({ type: 'long' }) id;
  zip;
  @XmlElement({ type: [Price] }) price;
  @XmlElement({ type: ['string'] }) tag;
}

const xml = `<?xml version="1.0"?><!-- note --><order xmlns="urn:shop" id="9007199254740993"><zip>007</zip>
  <price currency="EUR">1.50</price><price>2</price><tag><![CDATA[a<b]]></tag></order>`;
const order = unmarshal(xml, Order);
const exact = { ignoreAttributes: false, parseTagValue: false };

const shapes = [
  {},
  { preserveOrder: true },
  { attributeNamePrefix: '', attributesGroupName: '$', textNodeName: '_' },
  { attributeNamePrefix: '$', textNodeName: '$text' },
  { preserveOrder: true, attributeNamePrefix: '', attributesGroupName: '$' },
  { cdataPropName: '#cdata', commentPropName: '#comment' },
  { preserveOrder: true, cdataPropName: '#cdata', commentPropName: '#comment', attributeNamePrefix: '' },
];

test.each(shapes)('a tree of the shape %j gives the same object as the document', (shape) => {
  expect(fromTree(new XMLParser({ ...exact, ...shape }).parse(xml), Order, shape)).toEqual(order);
});

test.each(shapes)(
  'an object gives the tree of the shape %j that the parser would, and the builder takes it',
  (shape) => {
    const tree = toTree(order, shape);
    const options = { ...exact, ...shape };
    expect(tree).toEqual(
      JSON.parse(JSON.stringify(new XMLParser(options).parse(marshal(order, { fragment: true })))),
    );
    expect(unmarshal(new XMLBuilder(options).build(tree), Order)).toEqual(order);
  },
);

test.each(shapes)('a tree of the shape %j may have everything in arrays', (shape) => {
  const tree = new XMLParser({ ...exact, ...shape, isArray: () => true }).parse(xml);
  expect(fromTree(tree, Order, shape)).toEqual(order);
});

test('false stands for no name, as it does for the parser', () => {
  const shape = { attributesGroupName: false, cdataPropName: false, commentPropName: false } as const;
  expect(fromTree(new XMLParser({ ...exact, ...shape }).parse(xml), Order, shape)).toEqual(order);
  expect(toTree(order, shape)).toEqual(toTree(order));
});

describe('references', () => {
  const orderWith = (text, more = '') =>
    `<order xmlns="urn:shop"><zip>${text}</zip><price currency="${text}">1</price>${more}</order>`;
  const expectSame = (document, shape) =>
    expect(fromTree(new XMLParser({ ...exact, ...shape }).parse(document), Order, shape)).toEqual(
      unmarshal(document, Order),
    );

  test.each(shapes)('are decoded in a tree of the shape %j', (shape) =>
    expectSame(orderWith('caf&#233; &#x1F600; &lt;'), shape),
  );

  test.each([{ htmlEntities: true }, { processEntities: false, cdataPropName: '#cdata' }])(
    'are decoded just once under %j',
    (shape) =>
      expectSame(orderWith('&#233; &amp;#233; &amp;lt;', '<tag><![CDATA[&#233;&amp;]]></tag>'), shape),
  );

  test('are not sought in what toTree has made', () => {
    const literal = unmarshal(orderWith('&amp;#233;'), Order);
    expect(fromTree(toTree(literal), Order)).toEqual(literal);
  });
});

test('a tree from the default options needs its namespaces named, and has numbers', () => {
  const tree = new XMLParser().parse(xml);
  expect(errorOf(() => fromTree(tree, Order)).code).toBe('UNEXPECTED_ROOT');
  expect(fromTree(tree, Order, { namespaces: { '': 'urn:shop' } }).price[1].amount).toEqual(
    Decimal.parse('2'),
  );
});

test('a number that may have lost digits is refused', () => {
  expect(
    errorOf(() => fromTree({ order: { '@_xmlns': 'urn:shop', '@_id': 2 ** 60 } }, Order)).message,
  ).toContain('parseTagValue');
});

test('mixed content needs preserveOrder', () => {
  @XmlRootElement()
  class P {
    @XmlMixed() @XmlChoice({ b: {} }) content = ['x', { b: 'y' }, 'z'];
  }
  expect(fromTree(toTree(new P(), { preserveOrder: true }), P)).toEqual(new P());
  expect(errorOf(() => toTree(new P())).message).toContain('preserveOrder');
});

test.each([null, 'text', {}, [1]])('%j is no tree', (tree) => {
  expect(errorOf(() => fromTree(tree, Order)).message).toMatch(/Expected|no root/);
});
