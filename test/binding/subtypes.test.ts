import {
  AnnoxAnnotationHelper,
  createContext,
  createDynamicContext,
  marshal,
  NamedValue,
  parseXml,
  unmarshal,
  XmlAttribute,
  XmlClassExtractor,
  XmlDiscriminatorNode,
  XmlDiscriminatorValue,
  XmlElement,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
  XmlValue,
  create,
} from 'oxbind';
import Ajv from 'ajv/dist/2020';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

describe('a discriminator', () => {
  @XmlType({ abstract: true })
  @XmlDiscriminatorNode('@payment-kind')
  @XmlSeeAlso(() => [Card])
  abstract class Payment {
    amount = 0;
    constructor() {
      if (new.target === Payment) throw new Error('Payment was instantiated');
    }
  }
  @XmlDiscriminatorValue('card')
  class Card extends Payment {
    number = '';
  }
  @XmlRootElement()
  class Order {
    @XmlElement({ type: Payment }) pay?: Payment;
  }
  const written = (pay) => toXml({ pay }, { declaredType: Order });

  test('makes a plain row its subtype, in both formats and in create', () => {
    const row = { paymentKind: 'card', amount: 1, number: '12' };
    expect(written(row)).toBe(
      '<order><pay payment-kind="card"><amount>1</amount><number>12</number></pay></order>',
    );
    expect(toJson({ pay: row }, { declaredType: Order })).toEqual({
      pay: { 'payment-kind': 'card', amount: 1, number: '12' },
    });
    expect(create(Order, { pay: row }).pay).toStrictEqual(make(Card, { amount: 1, number: '12' }));
  });

  test('a row with a wrong one, or with none for an abstract class, is refused', () => {
    expect(errorOf(() => written({ paymentKind: 'cart' })).message).toMatch(
      /"cart" is not known here. Did you mean "card"/,
    );
    expect(errorOf(() => written({ amount: 1 })).message).toMatch(
      /Payment is abstract; give the object a key "payment-kind", with "card"/,
    );
  });

  test('an abstract class is never instantiated, though its fields are found', () => {
    expect(
      fromXml('<order><pay payment-kind="card"><amount>2</amount></pay></order>', Order).pay.amount,
    ).toBe(2);
    for (const read of [() => fromXml('<order><pay/></order>', Order), () => fromJson({ pay: {} }, Order)]) {
      expect(errorOf(read)).toMatchObject({
        code: 'UNKNOWN_TYPE',
        message: expect.stringMatching(/concrete type \(card\)/),
        path: expect.stringContaining('pay'),
      });
    }
    expect(errorOf(() => fromXml('<order><pay/></order>', Order, { validate: true })).problems).toHaveLength(
      1,
    );
  });
});

describe('@XmlClassExtractor', () => {
  @XmlClassExtractor((row) => ('street' in row ? Address : row.country === 44 ? Phone : undefined))
  @XmlSeeAlso(() => [Address, Phone])
  class Contact {
    @XmlAttribute() label?: string;
  }
  class Address extends Contact {
    @XmlElement({ name: 'street-name', required: true }) street?: string;
  }
  class Phone extends Contact {
    @XmlAttribute({ type: 'int' }) country?: number;
  }
  @XmlRootElement()
  class Book {
    @XmlElement({ name: 'contact', type: [Contact] }) contacts: Contact[] = [];
  }
  const contacts = [
    make(Address, { street: 'A' }),
    make(Phone, { country: 44 }),
    make(Contact, { label: 'l' }),
  ];
  const book = make(Book, { contacts });
  const xml =
    '<book><contact><street-name>A</street-name></contact><contact country="44"/><contact label="l"/></book>';
  const json = { contact: [{ 'street-name': 'A' }, { country: 44 }, { label: 'l' }] };
  const context = createContext([Book]);

  test.each([{}, { validate: true }])(
    'picks the class by children and attributes, with no xsi:type: %j',
    (options) => {
      expectBinding(book, xml, json, options);
      expect(fromXml(xml, Book, options)).toStrictEqual(book);
      expect(fromJson(json, Book, options)).toStrictEqual(book);
    },
  );

  test('works on a tree of nodes and on a stream', async () => {
    const unmarshaller = context.createUnmarshaller({ validate: true });
    expect(unmarshaller.unmarshal(parseXml(xml))).toStrictEqual(book);
    const records = [];
    for await (const record of unmarshaller.stream([...xml], { path: '/book/contact' })) records.push(record);
    expect(records).toStrictEqual(contacts);
  });

  test('picks the class of a row, whose nulls count as unset', () => {
    const rows = [{ street: 'A', country: null }, { street: null, country: 44 }, { label: 'l' }];
    expect(toXml({ contacts: rows }, { declaredType: Book })).toBe(xml);
    expect(create(Book, { contacts: rows })).toStrictEqual(book);
  });

  test('the generated schemas take what is written', () => {
    const xsd = context.generateXsd().map(({ text }) => text);
    expect(() =>
      createDynamicContext({ xsd }).createUnmarshaller({ validate: true }).unmarshal(xml),
    ).not.toThrow();
    const schema = context.generateJsonSchema(Book, { includeRoot: false });
    expect(new Ajv({ strict: false }).validate(schema, json)).toBe(true);
  });

  test('an instance that would come back as another class is refused', () => {
    const error = errorOf(() => toXml(make(Book, { contacts: [make(Phone, { country: 1 })] })));
    expect(error.message).toMatch(/takes this Phone for a Contact, so it could not be read back/);
  });

  test('a malformed element keeps its own error', () => {
    expect(errorOf(() => unmarshal('<book><contact>\n<a></contact></book>', Book))).toMatchObject({
      code: 'MALFORMED_XML',
      line: 2,
    });
  });

  test('stands in an .ann.xml file, and its failure has a place', () => {
    class Shape {}
    class Circle extends Shape {
      radius = 0;
    }
    const pick = (row) => (row.radius.toFixed() ? Circle : Shape);
    const file = `<class xmlns="http://annox.dev.java.net" xmlns:o="http://annox.dev.java.net/org.eclipse.persistence.oxm.annotations">
      <o:XmlRootElement/><o:XmlClassExtractor value="pick"/></class>`;
    const annotationHelper = new AnnoxAnnotationHelper([[Shape, file]], { registry: { pick } });
    const unmarshaller = createContext([Shape, Circle], { annotationHelper }).createUnmarshaller();
    expect(unmarshaller.unmarshal('<shape><radius>2</radius></shape>')).toStrictEqual(
      make(Circle, { radius: 2 }),
    );
    expect(errorOf(() => unmarshaller.unmarshal('<shape/>'))).toMatchObject({
      code: 'UNKNOWN_TYPE',
      path: '/shape',
      cause: expect.any(Error),
    });
  });
});

describe('an object of another class', () => {
  class Amount {
    @XmlAttribute() currency = 'EUR';
    @XmlValue({ type: 'int' }) value = 1;
  }
  class Gross extends Amount {}
  class Payable extends Amount {}
  class Outsider {
    @XmlValue({ type: 'int' }) value = 1;
    @XmlAttribute({ name: 'code' }) currency = 'EUR';
  }
  class Taxed extends Amount {
    @XmlAttribute() rate = 21;
  }
  class Total {
    @XmlElement({ type: Gross }) gross?: Gross;
    @XmlElement({ type: Payable }) payable?: Payable;
    @XmlElement({ type: Taxed }) taxed?: Taxed;
  }
  const total = (payable) => new NamedValue('total', make(Total, { payable }));

  test.each([Gross, Amount, Outsider])('with the same shape is written as the declared type: %p', (type) => {
    expect(marshal(total(new type()), { fragment: true, validate: true })).toBe(
      '<total><payable currency="EUR">1</payable></total>',
    );
    expect(toJson(total(new type()))).toEqual({ payable: { currency: 'EUR', value: 1 } });
  });

  test('with more to it is refused, since that would be lost', () => {
    expect(errorOf(() => marshal(total(new Taxed()))).message).toMatch(
      /Expected an instance of Payable, but found an instance of Taxed/,
    );
  });
});
