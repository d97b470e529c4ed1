// The mappings of moxy-features.test.ts, stated by decorators and by .ann.xml files. Each must give the document that
// MOXy gives for the oxm.xml. Those of a property in several places are in binding/several-paths.test.ts.
import {
  AnnotationHelper,
  AnnoxAnnotationHelper,
  createContext,
  XmlAdapter,
  XmlAnyElement,
  XmlAttribute,
  XmlClassExtractor,
  XmlElement,
  XmlElementRef,
  XmlRegistry,
  XmlRootElement,
  XmlSchema,
  XmlSchemaType,
  XmlTypeAdapter,
} from 'oxbind';
import { field, file } from '../annotations/annox/support.js';
import { make } from '../support/binding.js';

@XmlRootElement()
class Item {
  @XmlAttribute({ type: 'string' }) sku;
}

class Sku extends XmlAdapter<Item, string> {
  marshal = (sku) => make(Item, { sku });
  unmarshal = (item) => item.sku.toUpperCase();
}

@XmlRootElement()
class Cart {
  @XmlElementRef({ type: [Item] }) @XmlTypeAdapter(Sku) items;
}

@XmlRootElement()
class Basket {
  @XmlAnyElement({ list: true }) @XmlTypeAdapter(Sku) items;
}

@XmlRootElement()
class Stock {
  @XmlElement({ type: 'int' }) @XmlSchemaType('string') code;
  @XmlElement({ type: 'boolean' }) @XmlSchemaType('string') sold;
}

const Names = {
  transformRootElementName: (name) => name.toUpperCase(),
  transformElementName: (name) => `e_${name}`,
  transformAttributeName: (name) => `a_${name}`,
};

@XmlSchema({ namingStrategy: Names })
@XmlRootElement()
class SalesOrder {
  @XmlAttribute({ type: 'string' }) orderId;
  @XmlElement({ type: 'string' }) shipTo;
  @XmlElement({ name: 'payer', type: 'string' }) billTo;
}

const Kind = (row) => (row.wings === undefined ? Pet : Bird);

@XmlClassExtractor(Kind)
class Pet {
  @XmlAttribute({ type: 'string' }) name;
}

class Bird extends Pet {
  @XmlAttribute({ type: 'string' }) wings;
}

@XmlRootElement()
class Zoo {
  @XmlElement({ name: 'pet', type: [Pet] }) pets;
}

class RemarkType {
  @XmlAttribute({ type: 'string' }) by;
}

@XmlRegistry({ elements: [{ name: 'remark', type: RemarkType }] })
class Factory {}

const ROOT = '<x:XmlRootElement/>';
const ATTRIBUTE = '<x:XmlAttribute/>';
const ADAPTER = '<a:XmlJavaTypeAdapter value="shop.Sku"/>';
const asString = (type) => `<x:XmlElement type="${type}"/><x:XmlSchemaType name="string"/>`;
const FILES = new Map<unknown, string>([
  [Item, ROOT + field('sku', ATTRIBUTE)],
  [Cart, ROOT + field('items', `<x:XmlElementRef type="Item[]"/>${ADAPTER}`)],
  [Basket, ROOT + field('items', `<x:XmlAnyElement list="true"/>${ADAPTER}`)],
  [Stock, ROOT + field('code', asString('java.lang.Integer')) + field('sold', asString('java.lang.Boolean'))],
  [
    SalesOrder,
    `${ROOT}<m:XmlNameTransformer value="shop.Names"/>${field('orderId', ATTRIBUTE)}
    ${field('shipTo', '<x:XmlElement/>')}${field('billTo', '<x:XmlElement name="payer"/>')}`,
  ],
  [Pet, `<m:XmlClassExtractor value="shop.Kind"/>${field('name', ATTRIBUTE)}`],
  [Bird, field('wings', ATTRIBUTE)],
  [Zoo, ROOT + field('pets', '<x:XmlElement name="pet" type="Pet[]"/>')],
  [RemarkType, field('by', ATTRIBUTE)],
  [Factory, '<x:XmlRegistry/><method name="createRemark"><x:XmlElementDecl name="remark"/></method>'],
]);

const byFiles = () =>
  new AnnoxAnnotationHelper(
    [...FILES].map(([type, content]) => [type, file(content)]),
    { registry: { Sku, Names, Kind } },
  );
const ITEMS = '<item sku="A"/><item sku="B"/>';

describe.each([
  ['decorators', () => new AnnotationHelper()],
  ['.ann.xml files', byFiles],
])('with %s', (_, helper) => {
  test.each([
    ['an adapter on a reference', `<cart>${ITEMS}</cart>`, make(Cart, { items: ['A', 'B'] })],
    ['an adapter on a wildcard', `<basket>${ITEMS}</basket>`, make(Basket, { items: ['A', 'B'] })],
    [
      'a number and a boolean as strings',
      '<stock><code>7</code><sold>true</sold></stock>',
      make(Stock, { code: 7, sold: true }),
    ],
    [
      'a name transformer',
      '<SALESORDER a_orderId="1"><e_shipTo>x</e_shipTo><payer>y</payer></SALESORDER>',
      make(SalesOrder, { orderId: '1', shipTo: 'x', billTo: 'y' }),
    ],
    [
      'a class extractor',
      '<zoo><pet name="a"/><pet name="b" wings="2"/></zoo>',
      make(Zoo, { pets: [make(Pet, { name: 'a' }), make(Bird, { name: 'b', wings: '2' })] }),
    ],
    ['an element declaration', '<remark by="x"/>', make(RemarkType, { by: 'x' })],
  ])('%s gives the same document', (_, xml, value) => {
    const context = createContext([...FILES.keys()], { annotationHelper: helper() });
    expect(context.createUnmarshaller({ validate: true }).unmarshal(xml)).toStrictEqual(value);
    expect(context.createMarshaller({ fragment: true }).marshal(value)).toBe(xml);
  });

  test('a number as a string is a string in JSON', () => {
    const context = createContext([Stock], { annotationHelper: helper() });
    const json = context.createMarshaller({ format: 'json' }).marshal(make(Stock, { code: 7, sold: true }));
    expect(json).toBe('{"stock":{"code":"7","sold":"true"}}');
  });
});
