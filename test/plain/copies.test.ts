import { inspect } from 'node:util';
import {
  copy,
  createDynamicContext,
  Decimal,
  isNil,
  marshal,
  NamedValue,
  QName,
  setNil,
  toPlain,
  XmlAttribute,
  XmlDate,
  XmlElement,
  XmlRootElement,
  XmlSeeAlso,
} from 'oxbind';
import { errorOf, make, toXml, XSI } from '../support/binding.js';

const context = createDynamicContext({
  xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="order"><xs:complexType><xs:sequence>
      <xs:element name="to" type="Address" minOccurs="0"/>
      <xs:element ref="party" minOccurs="0" maxOccurs="unbounded"/>
      <xs:element name="price" type="Price" nillable="true" minOccurs="0"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="Address"><xs:sequence><xs:element name="city" type="xs:string"/></xs:sequence></xs:complexType>
    ${extension('UsAddress', 'Address', 'zip', 'state')}
    ${extension('UsOffice', 'UsAddress', 'suite')}
    ${extension('AuAddress', 'Address', 'state')}
    <xs:element name="party" type="Party"/>
    <xs:element name="buyer" type="Party" substitutionGroup="party"/>
    <xs:element name="bank" type="Bank" substitutionGroup="party"/>
    <xs:complexType name="Party"><xs:attribute name="name"/></xs:complexType>
    ${extension('Bank', 'Party', 'bic')}
    <xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:decimal">
      <xs:attribute name="currency"/></xs:extension></xs:simpleContent></xs:complexType>
  </xs:schema>`,
});

function extension(name, base, ...elements) {
  const content = elements.map((each) => `<xs:element name="${each}" type="xs:string" minOccurs="0"/>`);
  return `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}">
    <xs:sequence>${content.join('')}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
}

const read = (content) => context.createUnmarshaller().unmarshal(`<order ${XSI}>${content}</order>`);
const write = (value, options = {}) =>
  context
    .createMarshaller({ fragment: true, validate: true, ...options })
    .marshal(value)
    .replaceAll(` ${XSI}`, '');

class Shape {
  @XmlAttribute() colour?: string = undefined;
}
class Circle extends Shape {
  @XmlAttribute({ type: 'int' }) radius?: number = undefined;
}
@XmlRootElement()
@XmlSeeAlso([Circle])
class Drawing {
  @XmlElement({ type: Shape }) shape = new Shape();
}

describe('a spread copy', () => {
  const FORMATS = [{}, { format: 'json' }, { format: 'json', jsonShape: 'plain' }];

  it.each([
    ['the declared type', '<to><city>A</city></to>'],
    ['a subtype', '<to xsi:type="UsAddress"><city>A</city><zip>1</zip></to>'],
    ['a subtype of a subtype', '<to xsi:type="UsOffice"><city>A</city><suite>1</suite></to>'],
    ['a subtype with none of its own properties set', '<to xsi:type="UsAddress"><city>A</city></to>'],
    ['a subtype whose keys fit another too', '<to xsi:type="AuAddress"><city>A</city><state>NT</state></to>'],
    ['a substitute with none of its own properties set', '<bank name="C"/>'],
    ['substitutes', '<party name="A"/><buyer name="B"/><bank name="C"><bic>X</bic></bank>'],
    ['nil with attributes', '<price xsi:nil="true" currency="EUR"/>'],
  ])('of %s is written as the original is', (_, content) => {
    const order = read(content);
    const spread = {
      ...order,
      to: order.to && { ...order.to },
      party: order.party.map((party) => ({ ...party })),
      price: order.price && { ...order.price },
    };
    const declaredType = order.constructor;
    for (const format of FORMATS) {
      for (const validate of [true, false]) {
        expect(write(spread, { ...format, validate, declaredType })).toBe(
          write(order, { ...format, declaredType }),
        );
      }
    }
    expect(write(copy(Object.assign(order, spread)))).toBe(write(read(content)));
  });

  it('keeps the name of a root that shares its class with another', () => {
    const buyer = context.createUnmarshaller().unmarshal('<buyer name="A"/>');
    expect(write({ ...buyer, name: 'B' }, { declaredType: 'Party' })).toBe('<buyer name="B"/>');
  });

  it('keeps a name and nil through copy', () => {
    const { party, price } = copy(read('<buyer/><price xsi:nil="true" currency="EUR"/>'));
    const order = Object.assign(read(''), { party: [{ ...party[0] }], price: { ...price } });
    expect(write(order)).toBe(write(read('<buyer/><price xsi:nil="true" currency="EUR"/>')));
  });

  it('stops being nil when it gets content, or is told to', () => {
    const order = read('<price xsi:nil="true" currency="EUR"/>');
    expect(isNil({ ...order.price })).toBe(true);
    expect(isNil({ ...setNil({ ...order.price }, false) })).toBe(false);
    order.price = { ...order.price, value: Decimal.parse('1.50') };
    expect(write(order)).toBe('<order><price currency="EUR">1.50</price></order>');
  });

  it('is refused, with advice, if nothing but its keys is left and they fit several subtypes', () => {
    const order = read('<to xsi:type="AuAddress"><city>A</city><state>NT</state></to>');
    order.to = structuredClone(order.to);
    const { code, path, message } = errorOf(() => write(order, { validate: false }));
    expect({ code, path }).toEqual({ code: 'UNKNOWN_TYPE', path: '/order/to' });
    expect(message).toMatch(/UsAddress or .*AuAddress; use an instance .* copy\(\)/);
  });

  it('keeps a subtype whose own fields are unset', () => {
    const drawing = make(Drawing, { shape: { ...new Circle(), colour: 'red' } });
    expect(toXml(drawing)).toBe('<drawing><shape xsi:type="circle" colour="red"/></drawing>');
  });

  it("takes a row's null for no sign of a subtype", () => {
    const drawing = make(Drawing, { shape: { colour: 'red', radius: null } as Shape });
    expect(toXml(drawing)).toBe('<drawing><shape colour="red"/></drawing>');
  });
});

describe('unknownKeys', () => {
  const drawing = make(Drawing, { shape: { color: 'red' } as Shape });

  it('passes over a slip by default', () => {
    expect(toXml(drawing)).toBe('<drawing><shape/></drawing>');
  });

  it.each([
    () => marshal(drawing, { unknownKeys: 'error' }),
    () => marshal(drawing, { unknownKeys: 'error', format: 'json' }),
    () => toPlain(drawing, { unknownKeys: 'error' }),
  ])('refuses it on request, and suggests the property', (action) => {
    const error = errorOf(action);
    expect(error.code).toBe('UNKNOWN_PROPERTY');
    expect(error.message).toContain('Shape has no property "color". Did you mean "colour"?');
  });

  it("accepts a subtype's keys, and checks a root too", () => {
    const options = { unknownKeys: 'error', declaredType: Drawing };
    expect(toXml({ shape: { radius: 1 } }, options)).toContain('radius="1"');
    expect(errorOf(() => toXml({ shap: {} }, options)).code).toBe('UNKNOWN_PROPERTY');
  });
});

it('a spread of a NamedValue is refused, and not written as an empty element', () => {
  const order = read('<buyer name="A"/>');
  order.to = { ...new NamedValue('to', { city: 'Salem' }) };
  for (const options of [{}, { format: 'json' }, { format: 'json', jsonShape: 'plain' }]) {
    expect(errorOf(() => context.createMarshaller(options).marshal(order)).message).toContain(
      'new NamedValue',
    );
  }
});

describe('in tests and logs', () => {
  const values = [Decimal.parse('1.50'), XmlDate.parse('2024-02-29'), new QName('urn:a', 'b')];

  it('a value shows its class', () => {
    expect(inspect(values)).toBe('[ Decimal(1.50), XmlDate(2024-02-29), QName({urn:a}b) ]');
    expect(values[0]).toMatchInlineSnapshot(`Decimal(1.50)`);
    expect(() => expect(values[0]).toEqual('1.50')).toThrow(/Decimal\(1\.50\)/);
    expect(JSON.stringify(values)).toBe('["1.50","2024-02-29","{urn:a}b"]');
  });

  it('toEqual compares values by their text, and passes over a name and nil', () => {
    expect(values[0]).toEqual(Decimal.parse('1.50'));
    expect(values[0]).not.toEqual(Decimal.parse('1.5'));
    expect(read('<buyer name="A"/>')).toEqual(read('<party name="A"/>'));
    expect(read('<buyer name="A"/>')).toStrictEqual(read('<buyer name="A"/>'));
    expect(read('<buyer name="A"/>')).not.toStrictEqual(read('<party name="A"/>'));
  });
});
