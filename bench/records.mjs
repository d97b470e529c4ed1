// The record workloads: mapped classes, and seeded sample data for them.
import {
  annotate,
  simpleType,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlRootElement,
  XmlSchema,
} from 'oxbind';

export const NAMESPACE = 'urn:example:orders';

/** Gives a document of about 4 MB. */
export const ORDER_COUNT = 5400;
export const READING_COUNT = 26_000;

const STATUSES = ['open', 'paid', 'shipped'];
const Status = simpleType({ base: 'string', enumeration: STATUSES });
const Text = simpleType({ base: 'string', minLength: 1, maxLength: 70 });
const Country = simpleType({ base: 'string', pattern: '[A-Z]{2}' });
const Quantity = simpleType({ base: 'int', minInclusive: 1 });

const schema = XmlSchema({ namespace: NAMESPACE, elementFormDefault: 'qualified' });
const element = (type) => XmlElement({ type, required: true });
const attribute = (type) => XmlAttribute({ type, required: true });

export class Address {}
annotate(Address, {
  class: schema,
  properties: {
    street: element(Text),
    city: element(Text),
    postcode: element(Text),
    country: element(Country),
  },
});

export class Customer {}
annotate(Customer, {
  class: schema,
  properties: { name: element(Text), email: element('string'), address: element(() => Address) },
});

export class Line {}
annotate(Line, {
  class: schema,
  properties: {
    sku: attribute('string'),
    description: element(Text),
    quantity: element(Quantity),
    price: element('double'),
  },
});

export class Order {}
annotate(Order, {
  class: schema,
  properties: {
    id: attribute('int'),
    status: attribute(Status),
    reference: element('string'),
    express: element('boolean'),
    customer: element(() => Customer),
    lines: [XmlElementWrapper({ name: 'lines' }), XmlElement({ name: 'line', type: () => [Line] })],
    note: XmlElement({ type: 'string' }),
  },
});

export class Orders {}
annotate(Orders, {
  class: [schema, XmlRootElement({ name: 'orders' })],
  properties: { orders: XmlElement({ name: 'order', type: () => [Order] }) },
});

export class Reading {}
annotate(Reading, {
  class: schema,
  properties: {
    id: attribute('int'),
    station: attribute(Text),
    sensor: attribute('string'),
    latitude: attribute('double'),
    longitude: attribute('double'),
    level: attribute('double'),
    unit: attribute('string'),
    samples: attribute(Quantity),
    checked: attribute('boolean'),
  },
});

export class Readings {}
annotate(Readings, {
  class: [schema, XmlRootElement({ name: 'readings' })],
  properties: { readings: XmlElement({ name: 'reading', type: () => [Reading] }) },
});

const ASCII_WORDS = 'sample example north garden steel paper river market yellow station field copper'.split(
  ' ',
);
const OTHER_WORDS = 'Beispiel Größe château São Łódź mañana образец δείγμα 見本 €uro paper river'.split(' ');

/** Orders with one to six lines each. With `accents`, most of their text has characters outside ASCII. */
export function makeOrders(count = ORDER_COUNT, { accents = false } = {}) {
  const { below, words } = sampler(accents ? OTHER_WORDS : ASCII_WORDS);
  const line = () =>
    make(Line, {
      sku: `SKU-${10_000 + below(90_000)}`,
      description: words(2 + below(3)).join(below(20) === 0 ? ' & ' : ' '),
      quantity: 1 + below(40),
      price: (100 + below(50_000)) / 100,
    });
  const address = () =>
    make(Address, {
      street: `${1 + below(200)} ${words(2).join(' ')}`,
      city: words(1)[0],
      postcode: String(10_000 + below(90_000)),
      country: ['DE', 'FR', 'GB', 'JP'][below(4)],
    });
  const order = (_, index) =>
    make(Order, {
      id: index + 1,
      status: STATUSES[below(3)],
      reference: `PO-2026-${100_000 + below(900_000)}`,
      express: below(4) === 0,
      customer: make(Customer, {
        name: words(2).join(' '),
        email: `buyer${index}@example.com`,
        address: address(),
      }),
      lines: Array.from({ length: 1 + below(6) }, line),
      ...(below(3) === 0 && { note: words(6 + below(6)).join(' ') }),
    });
  return make(Orders, { orders: Array.from({ length: count }, order) });
}

/** Records that are all attributes. */
export function makeReadings(count = READING_COUNT) {
  const { below, words } = sampler(ASCII_WORDS);
  const reading = (_, index) =>
    make(Reading, {
      id: index + 1,
      station: words(2).join(' '),
      sensor: `S-${1000 + below(9000)}`,
      latitude: (below(18_000_000) - 9_000_000) / 100_000,
      longitude: (below(36_000_000) - 18_000_000) / 100_000,
      level: below(10_000) / 10,
      unit: ['mm', 'hPa', 'ppm'][below(3)],
      samples: 1 + below(500),
      checked: below(2) === 0,
    });
  return make(Readings, { readings: Array.from({ length: count }, reading) });
}

function make(type, values) {
  return Object.assign(new type(), values);
}

function sampler(vocabulary) {
  let state = 1;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  return {
    below,
    words: (count) => Array.from({ length: count }, () => vocabulary[below(vocabulary.length)]),
  };
}
