import Big from 'decimal.js';
import {
  builder,
  create,
  createDynamicContext,
  Decimal,
  XmlAttribute,
  XmlChoice,
  XmlDate,
  XmlDateTime,
  XmlElement,
  XmlTime,
  XmlValue,
} from 'oxbind';
import { errorOf, make } from '../support/binding.js';

class Sku {
  @XmlValue({ type: 'string' }) code?: string;
}
class Amount {
  @XmlValue({ type: 'decimal' }) value?: Decimal;
  @XmlAttribute({ type: 'string' }) currency?: string;
}
class Line {
  @XmlAttribute({ type: Sku }) sku?: Sku;
  @XmlElement({ type: Amount, required: true }) price?: Amount;
  @XmlElement({ type: 'long' }) serial?: bigint;
}
class Bill {
  @XmlElement({ type: 'date' }) issued?: XmlDate;
  @XmlElement({ type: 'dateTime' }) sent?: XmlDateTime;
  @XmlElement({ type: Date }) paid?: Date;
  @XmlAttribute({ type: ['decimal'] }) rates?: Decimal[];
  @XmlElement({ type: [Line], maxOccurs: 2 }) lines: Line[] = [];
  @XmlChoice({ due: { type: 'date' }, parts: { type: [Amount], maxOccurs: 1 } }) terms?;
}
const amount = (text) => make(Amount, { value: Decimal.parse(text) });

test('create converts bare values, text and the values of an ORM', () => {
  const lines = [
    { sku: 'a', price: '1.50', serial: '9007199254740993' },
    { price: new Big('2'), serial: 7 },
  ];
  const bill = create(Bill, {
    issued: '2026-03-01',
    sent: new Date(0),
    paid: '1970-01-01T00:00:01Z',
    rates: ['0.10'],
    lines,
    terms: { due: '2026-04-01' },
  });
  expect(bill).toStrictEqual(
    make(Bill, {
      issued: XmlDate.parse('2026-03-01'),
      sent: XmlDateTime.parse('1970-01-01T00:00:00Z'),
      paid: new Date(1000),
      rates: [Decimal.parse('0.10')],
      lines: [
        make(Line, { sku: make(Sku, { code: 'a' }), price: amount('1.50'), serial: 9007199254740993n }),
        make(Line, { price: amount('2'), serial: 7n }),
      ],
      terms: { due: XmlDate.parse('2026-04-01') },
    }),
  );
  expect([String(bill.issued), String(bill.lines[0].price.value), bill.lines[0].price.value.scale]).toEqual([
    '2026-03-01',
    '1.50',
    2,
  ]);
  expect(builder(Bill).withIssued('2026-03-01').addLine().withPrice('1.50').end().build()).toStrictEqual(
    create(Bill, { issued: '2026-03-01', lines: [{ price: '1.50' }] }),
  );
});

test('one error lists every wrong value with its path', () => {
  const values = {
    issued: new Date(),
    sent: 'soon',
    rates: ['x'],
    lines: [{ price: 1.5, seral: 1 }, 'line', {}],
  };
  const { problems } = errorOf(() => create(Bill, values));
  expect(Object.fromEntries(problems.map(({ path, message }) => [path, message]))).toEqual({
    issued: expect.stringMatching(/^Bill.issued: .*XmlDate.fromDate\(date, timeZone\)/),
    sent: expect.stringMatching(/^Bill.sent: Expected a real date and time.*"soon"/),
    'rates[0]': expect.stringMatching(/Expected a decimal number.*"x"/),
    lines: 'Bill.lines takes at most 2 items, but has 3',
    'lines[0].seral': expect.stringMatching(/Did you mean "serial"/),
    'lines[0].price.value': 'Amount.value: Expected a Decimal, but found the number 1.5',
    'lines[1]': 'Bill.lines: Expected an instance of Line, but found "line"',
    'lines[2].price': 'Line.price is required, but is not set',
  });
});

test('build heeds maxOccurs and checks values', () => {
  const line = { price: '1' };
  const { problems } = errorOf(() =>
    builder(Bill).withIssued('1 March').addLine(line, line, line).addPart('1', '2').build(),
  );
  expect(problems.map(({ path }) => path)).toEqual(['issued', 'lines', 'terms']);
});

test('the strings of mixed content do not count against maxOccurs', () => {
  const context = createDynamicContext({
    xsd: `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="p"><complexType mixed="true">
      <sequence><element name="b" type="int" minOccurs="0"/></sequence></complexType></element></schema>`,
  });
  const rebuild = (xml) => builder(context.createUnmarshaller().unmarshal(xml)).build();
  expect(rebuild('<p>a<b>1</b>c</p>').content).toHaveLength(3);
  expect(() => rebuild('<p>a<b>1</b>c<b>2</b></p>')).toThrow('takes at most 1 item, but has 2');
});

test('null leaves a property of a schema unset, unless it is nillable', () => {
  const context = createDynamicContext({
    xsd: `<schema xmlns="http://www.w3.org/2001/XMLSchema"><complexType name="Row"><sequence>
      <element name="id" type="int"/><element name="note" type="string" minOccurs="0"/>
      <element name="tag" type="string" minOccurs="0" maxOccurs="9"/><element name="end" type="date" nillable="true"/></sequence></complexType></schema>`,
  });
  expect({ ...create('Row', { id: 1, note: null, tag: null, end: null }, { context }) }).toStrictEqual({
    id: 1,
    tag: [],
    end: null,
  });
  expect(errorOf(() => create('Row', { id: null, end: null }, { context })).message).toMatch(
    /Row.id is required/,
  );
  expect(create(Bill, { lines: null, issued: null })).toEqual({ lines: [], issued: null });
});

test('fromDate takes a time zone', () => {
  const midnight = new Date('2026-02-28T23:00:00Z');
  const texts = (date, zone) =>
    [XmlDate, XmlTime, XmlDateTime].map((type) => String(type.fromDate(date, zone)));
  expect(texts(midnight, undefined)).toEqual(['2026-02-28', '23:00:00Z', '2026-02-28T23:00:00Z']);
  expect(texts(midnight, 'Europe/Brussels')).toEqual([
    '2026-03-01',
    '00:00:00+01:00',
    '2026-03-01T00:00:00+01:00',
  ]);
  expect(texts(new Date('2026-07-01T00:00:00.5Z'), 'America/St_Johns')[2]).toBe(
    '2026-06-30T21:30:00.500-02:30',
  );
  expect([texts(midnight, '+05:45')[2], texts(midnight, 'UTC')[2]]).toEqual([
    '2026-03-01T04:45:00+05:45',
    '2026-02-28T23:00:00Z',
  ]);
  expect(texts(new Date(2026, 2, 1), 'local')[0]).toBe('2026-03-01');
  expect([midnight, midnight].map(XmlDate.fromDate).join()).toBe('2026-02-28,2026-02-28');
  expect(errorOf(() => texts(midnight, 'Brussels'))).toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringContaining('"Brussels"'),
  });
});
