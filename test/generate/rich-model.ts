/** A model with every kind of mapping, and an arbitrary for its valid objects. */

import fc from 'fast-check';
import {
  createContext,
  Decimal,
  NamedValue,
  Nullable,
  parseXml,
  QName,
  setNil,
  simpleType,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlDate,
  XmlDiscriminatorNode,
  XmlDiscriminatorValue,
  XmlDuration,
  XmlElement,
  XmlElementRef,
  XmlElements,
  XmlElementWrapper,
  XmlEnum,
  XmlFacets,
  XmlID,
  XmlIDREF,
  XmlInverseReference,
  XmlList,
  XmlMixed,
  XmlNamedObjectGraph,
  XmlNullPolicy,
  XmlPath,
  XmlReadOnly,
  XmlRootElement,
  XmlSchema,
  XmlSeeAlso,
  XmlType,
  XmlValue,
  XmlVariableNode,
} from 'oxbind';
import { make } from '../support/binding.js';

const SHOP = {
  namespace: 'urn:shop',
  elementFormDefault: 'qualified',
  xmlns: { s: 'urn:shop', m: 'urn:meta' },
} as const;
const Sku = simpleType({ name: 'Sku', namespace: 'urn:codes', base: 'token', pattern: '[A-Z]{2}-\\d+' });
const Size = simpleType({
  union: ['boolean', 'int', simpleType({ base: 'string', enumeration: ['S', 'M'] })],
});

class Money {
  @XmlValue({ type: 'decimal' }) amount;
  @XmlAttribute({ type: 'string' }) currency;
}

class Count {
  @XmlValue({ type: 'int' }) count;
}

@XmlType({ abstract: true })
@XmlSeeAlso(() => [Card, Transfer])
class Payment {
  @XmlPath('info/note/text()', { type: 'string' }) note;
}

@XmlRootElement({ name: 'card', namespace: 'urn:pay' })
class Card extends Payment {
  @XmlPath('info/last/text()', { type: 'short', required: true }) last;
}

@XmlRootElement({ name: 'transfer', namespace: 'urn:pay' })
class Transfer extends Payment {
  @XmlAttribute({ type: 'string', required: true }) iban;
}

@XmlDiscriminatorNode('@kind')
@XmlDiscriminatorValue('shape')
@XmlSeeAlso(() => [Circle, Square])
class Shape {
  @XmlElement({ type: 'string' }) label;
}

@XmlDiscriminatorValue('circle')
class Circle extends Shape {
  @XmlElement({ type: 'double', required: true }) size;
}

@XmlDiscriminatorValue('square')
class Square extends Shape {
  @XmlElement({ type: 'boolean' }) filled;
  @XmlElement({ type: 'date' }) size;
}

@XmlSeeAlso(() => [Mobile])
class Phone {
  @XmlAttribute({ type: 'string', required: true }) number;
}

class Mobile extends Phone {
  @XmlElement({ type: 'string' }) carrier;
}

@XmlType({ name: '' })
class Part {
  @XmlID() @XmlAttribute({ type: 'string', required: true }) id;
  @XmlIDREF() @XmlAttribute({ type: () => [Part] }) needs;
  @XmlElement({ name: 'part', type: () => [Part] }) parts;
  @XmlInverseReference({ mappedBy: 'parts', type: () => Part }) whole;
}

class Paragraph {
  @XmlMixed() @XmlChoice({ b: { type: 'string' }, price: { type: () => Money } }, { list: true }) content;
}

class Audit {
  @XmlAttribute({ type: 'string', required: true }) by;
  @XmlElement({ type: 'duration', required: true }) took;
}

@XmlSchema(SHOP)
@XmlRootElement({ name: 'order' })
@XmlNamedObjectGraph({
  name: 'summary',
  attributeNodes: [
    'sku',
    'payment',
    'line3',
    { name: 'total', subgraph: 'bare' },
    { name: 'account', subgraph: 'keys' },
  ],
  subgraphs: [
    { name: 'bare', attributeNodes: ['amount'] },
    { name: 'keys', attributeNodes: ['bank'] },
  ],
})
export class Order {
  @XmlAttribute({ type: Sku, required: true }) sku;
  @XmlAttribute({ type: 'long', namespace: 'urn:meta' }) serial;
  @XmlAttribute({ type: 'language', namespace: 'http://www.w3.org/XML/1998/namespace' }) lang;
  @XmlNullPolicy({ emptyNodeRepresentsNull: true, nullRepresentationForXml: 'emptyNode' })
  @XmlAttribute({ type: 'int' })
  rank;
  @XmlAnyAttribute() others;
  @XmlEnum(['new', 'paid']) @XmlElement({ required: true }) status;
  @XmlReadOnly() @XmlElement({ type: 'string' }) password;
  @XmlFacets({ minExclusive: 0, maxInclusive: 99 }) @XmlElement({ type: 'int' }) quantity;
  @Nullable() @XmlElement({ type: () => Money }) total;
  @XmlElement({ type: () => [Count], maxOccurs: 3 }) count;
  @XmlElement({ type: 'date', namespace: 'urn:meta' }) due;
  @XmlElement({ type: 'base64Binary' }) scan;
  @XmlElement({ type: 'QName' }) code;
  @XmlElement({ type: [Size] }) sizes;
  @XmlList() @XmlElement({ type: ['double'] }) weights;
  @XmlNullPolicy({ emptyNodeRepresentsNull: true, nullRepresentationForXml: 'emptyNode' })
  @XmlElement({ type: 'int' })
  floor;
  @XmlElementWrapper({ name: 'tags', nillable: true })
  @XmlElement({ name: 'tag', type: ['string'], nillable: true })
  tags;
  @XmlElementWrapper({ name: 'marks', required: true }) @XmlElement({ name: 'mark', type: ['byte'] }) marks;
  @XmlPath('m:head/m:title/text()', { type: 'string' }) title;
  @XmlPath('m:head/m:title/@level', { type: 'int' }) level;
  @XmlPath('line[1]/text()', { type: 'string' }) line1;
  @XmlPath('line[3]/text()', { type: 'int' }) line3;
  @XmlPath('contact[2]', { type: () => Phone }) secondContact;
  @XmlPath("entry[@key='host']/text()", { type: ['string'] }) hosts;
  @XmlPath("entry[@key='limits']/max/text()", { type: 'int' }) max;
  @XmlPath("phone[@use='work']", { type: () => [Phone] }) workPhones;
  @XmlPath("entry[@key='port']/text()", { type: 'int' }) port;
  @XmlPath('.', { type: () => Audit }) audit;
  @XmlElement({ type: () => Payment }) payment;
  @XmlElementRef({ type: () => [Payment] }) refunds;
  @Nullable() @XmlElement({ type: () => Shape }) shape;
  @XmlChoice(
    {
      iban: { type: 'string' },
      bank: { type: 'string', branch: 'local' },
      digits: { type: ['int'], branch: 'local' },
    },
    { required: true },
  )
  account;
  @XmlElements(
    [
      { name: 'word', type: 'string' },
      { name: 'cost', type: () => Money },
    ],
    { list: true },
  )
  remarks;
  @XmlElement({ type: () => Part }) part;
  @XmlElement({ type: () => Paragraph }) paragraph;
  @XmlElement({ type: 'anyType' }) anything;
  @XmlElement({ type: { key: 'string', value: 'int' } }) stock;
  @XmlPath('prices') @XmlVariableNode({ type: { key: 'string', value: () => Money } }) prices;
  @XmlAnyElement({ list: true, namespaces: ['urn:x', 'urn:y'] }) extensions;
}

export const context = createContext([Order]);

const text = fc.string({ unit: fc.constantFrom('a', 'é', '<', '&', '"', ' ', '𝄞'), maxLength: 3 });
const int = fc.integer({ min: -100, max: 100 });
const few = (item) => fc.array(item, { maxLength: 3 });
const nullable = (item) => fc.option(item, { nil: null, freq: 3 });
const instance = (type, fields, requiredKeys = []) =>
  fc.record(fields, { requiredKeys }).map((values) => make(type, values));

const date = fc
  .constantFrom('2024-02-29', '1999-12-31Z', '2030-01-01+05:30')
  .map((each) => XmlDate.parse(each));
const money = instance(Money, { amount: int.map((each) => Decimal.parse(`${each}.50`)), currency: text });
const payment = fc.oneof(
  instance(Card, { note: text, last: int }, ['last']),
  instance(Transfer, { note: text, iban: text }, ['iban']),
);
const phone = fc.oneof(
  instance(Phone, { number: text }, ['number']),
  instance(Mobile, { number: text, carrier: text }, ['number']),
);
const part = few(fc.boolean()).map((needs) => {
  const whole = make(Part, { id: 'whole' });
  whole.parts = needs.map((does, index) =>
    make(Part, { id: `p${index}`, whole, needs: does ? [whole] : [] }),
  );
  return whole;
});

export const orders = instance(
  Order,
  {
    sku: fc.nat().map((number) => `AB-${number}`),
    serial: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    lang: fc.constantFrom('en', 'de-CH'),
    rank: nullable(int),
    others: few(fc.tuple(fc.constantFrom('{urn:x}extra', '{urn:x}sku'), text)).map(
      (entries) => new Map(entries as never),
    ),
    status: fc.constantFrom('new', 'paid'),
    password: text,
    quantity: fc.integer({ min: 1, max: 99 }),
    total: nullable(
      fc.oneof(
        money,
        text.map((currency) => setNil(make(Money, { currency }))),
      ),
    ),
    count: few(instance(Count, { count: int })),
    due: date,
    scan: fc.uint8Array({ maxLength: 5 }),
    code: fc.constantFrom(new QName('urn:x', 'a'), new QName('urn:shop', 'b')),
    sizes: few(fc.constantFrom<unknown>(true, 1, 42, 'S')),
    weights: few(fc.double()),
    floor: nullable(int),
    tags: nullable(few(nullable(text))),
    marks: few(int),
    title: text,
    level: int,
    line1: text,
    line3: int,
    secondContact: phone,
    hosts: few(text),
    max: int,
    workPhones: few(phone),
    port: int,
    audit: instance(Audit, { by: text, took: fc.constant(XmlDuration.parse('P1DT0.5S')) }, ['by', 'took']),
    payment,
    refunds: few(payment),
    shape: nullable(
      fc.oneof(
        instance(Shape, { label: text }),
        instance(Circle, { label: text, size: fc.double() }, ['size']),
        instance(Square, { filled: fc.boolean(), size: date }),
      ),
    ),
    account: fc.oneof(
      fc.record({ iban: text }),
      fc.record({ bank: text, digits: fc.array(int, { minLength: 1, maxLength: 2 }) }),
    ),
    remarks: few(fc.oneof(text, money)),
    part,
    paragraph: instance(Paragraph, {
      content: few(fc.oneof(text, fc.record({ b: text }), fc.record({ price: money }))),
    }),
    anything: fc.oneof(text, int, date, money, phone),
    stock: few(fc.tuple(text, int)).map((entries) => new Map(entries as never)),
    prices: few(fc.tuple(fc.constantFrom('net', 'gross'), money)).map((entries) => new Map(entries as never)),
    extensions: few(
      fc.constantFrom<unknown>(
        parseXml('<x:status xmlns:x="urn:x" a="1">t<b/></x:status>'),
        new NamedValue('{urn:y}n', 5),
      ),
    ),
  },
  ['sku', 'status', 'marks', 'account'],
);
