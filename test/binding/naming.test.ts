import {
  AnnoxAnnotationHelper,
  createContext,
  XmlAttribute,
  XmlChoice,
  XmlElement,
  XmlElementWrapper,
  XmlPath,
  XmlRootElement,
  XmlSchema,
  XmlSeeAlso,
  XmlTransient,
} from 'oxbind';
import { errorOf, expectBinding, make } from '../support/binding.js';

@XmlSeeAlso(() => [GiftCard])
class PaymentMeans {}

class GiftCard extends PaymentMeans {
  cardURLText = 'u';
}

@XmlRootElement()
class PurchaseOrder {
  @XmlAttribute() orderID = 'a';
  addressLine2 = 'b';
  @XmlElement({ name: 'keptAsIs' }) stated = 'c';
  @XmlPath('someInfo/text()') byPath = 'd';
  @XmlElementWrapper() @XmlElement({ name: 'tag' }) allTags = ['e'];
  @XmlChoice({ byPost: {}, byHand: {} }) delivery = { byPost: 'f' };
  @XmlElement({ type: PaymentMeans }) paidWith = new GiftCard();
  @XmlTransient() passwordHash = 'hidden';
  _cacheKey = 'hidden';
}

function written(namingStrategy) {
  const context = createContext([PurchaseOrder], { namingStrategy });
  const xml = context.createMarshaller({ fragment: true }).marshal(new PurchaseOrder());
  const changed = context.createUnmarshaller({ validate: true }).unmarshal(xml.replace('>b<', '>B<'));
  expect(changed).toEqual(make(PurchaseOrder, { addressLine2: 'B' }));
  return xml.replace(/ xmlns:xsi="[^"]*"/, '');
}

test('a strategy names elements, attributes, roots and types, and leaves stated names and hidden fields alone', () => {
  expect(written('kebab-case')).toBe(
    '<purchase-order order-id="a"><address-line2>b</address-line2><keptAsIs>c</keptAsIs><someInfo>d</someInfo>' +
      '<all-tags><tag>e</tag></all-tags><by-post>f</by-post>' +
      '<paid-with xsi:type="gift-card"><card-url-text>u</card-url-text></paid-with></purchase-order>',
  );
});

test.each([
  ['snake_case', '<purchase_order order_id="a"><address_line2>'],
  ['PascalCase', '<PurchaseOrder OrderID="a"><AddressLine2>'],
  [
    (name, kind) => (kind === 'element' ? undefined : `${kind}.${name}`),
    '<root.PurchaseOrder attribute.orderID="a"><addressLine2>',
  ],
  [{ transformAttributeName: (name) => name.toUpperCase() }, '<purchaseOrder ORDERID="a"><addressLine2>'],
])('the strategy %p', (strategy, start) => {
  expect(written(strategy).slice(0, start.length)).toBe(start);
});

test("a schema's strategy wins over the context's, and holds for JSON and for the entries of a Map", () => {
  @XmlSchema({ namingStrategy: 'PascalCase' })
  @XmlRootElement()
  class Stock {
    @XmlElement({ type: { key: 'string', value: 'int' } }) byShelf = new Map([['a', 1]]);
  }
  const xml = '<Stock><ByShelf><Entry><Key>a</Key><Value>1</Value></Entry></ByShelf></Stock>';
  expectBinding(new Stock(), xml, { ByShelf: { Entry: [{ Key: 'a', Value: 1 }] } });
  const context = createContext([Stock], { namingStrategy: 'snake_case' });
  expect(context.createMarshaller({ fragment: true }).marshal(new Stock())).toBe(xml);
});

test.each(['kebab-case', 'Dashes'])('an .ann.xml file states the strategy %s', (strategy) => {
  class OrderLine {
    unitPrice = 1;
  }
  const file = `<class xmlns="http://annox.dev.java.net" xmlns:o="http://annox.dev.java.net/oxbind">
    <o:XmlRootElement/><o:XmlSchema namingStrategy="${strategy}"/></class>`;
  const Dashes = (name) => name.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  const annotationHelper = new AnnoxAnnotationHelper([[OrderLine, file]], { registry: { Dashes } });
  const context = createContext([OrderLine], { annotationHelper });
  expect(context.createMarshaller({ fragment: true }).marshal(new OrderLine())).toBe(
    '<order-line><unit-price>1</unit-price></order-line>',
  );
});

test('a wrong strategy, a wrong name from it and a clash are errors', () => {
  @XmlSchema({ namingStrategy: 'kebab' })
  class Wrong {}
  class Twins {
    userId = '';
    userID = '';
  }
  const message = (type, namingStrategy) => errorOf(() => createContext([type], { namingStrategy })).message;
  expect(message(Twins, 'kebab')).toMatch(/namingStrategy.*"kebab-case"/);
  expect(message(Wrong, undefined)).toMatch(/^Wrong: namingStrategy of @XmlSchema must be "kebab-case"/);
  expect(message(Twins, 'kebab-case')).toBe(
    'Twins.userID: the element user-id is mapped by Twins.userId as well',
  );
  expect(message(Twins, (name) => `${name}!`)).toMatch(/Twins.userId: "userId!" is not an XML name/);
  expect(message(Twins, (name) => name.nope())).toMatch(
    /Twins.userId: the naming strategy failed on "userId"/,
  );
});
