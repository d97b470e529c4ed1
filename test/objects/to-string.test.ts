import { toString, unmarshal } from 'oxbind';
import { make } from '../support/binding.js';
import { chainOf, fullOrder, Order, Route } from './shop.js';

test('prints every kind of value, and no ignored, transient or unset property', () => {
  const order = fullOrder();
  order.extensions = [];
  expect(toString(order)).toBe(
    'Order { id: 7, others: Map { "{urn:x}kind" => "k:rush" }, note: "Sample", placed: 2024-02-29, paid: 2024-03-01T10:00:00.000Z, ' +
      'stamp: bytes(010203), billing: UsAddress { city: "Sampleton", zip: "00001" }, ' +
      'lines: [Line { sku: "a", price: 1.50, replaces: Line#b }, Line { sku: "b", quantity: 2 }], codes: ["c"], tags: Set { "t", "u" }, ' +
      'sizes: Map { "box" => Measure { unit: "cm", value: 3 } }, payment: { iban: "XX00" }, ' +
      'events: [{ remark: "first" }, { stop: Address { city: "Midway" } }], weight: Measure (nil) { unit: "kg" }, colour: "#ff0000", ' +
      'anything: hexBinary(bytes(0a0b)), settings: [Setting { name: "wrap", text: "yes" }] }',
  );
});

test('prints the keys of a Map as values, and asks a strategy only about what they lead to', () => {
  const map = new Map<unknown, number>([
    [new Date(0), 1],
    [make(Order, { id: 1 }), 2],
  ]);
  expect(toString(map)).toBe('Map { 1970-01-01T00:00:00.000Z => 1, Order { id: 1 } => 2 }');
  const strategy = { print: (_, { key }) => (key === 'pin' ? '***' : undefined) };
  expect(toString(new Map([['pin', 1]]), { strategy })).toBe('Map { "pin" => *** }');
});

test('shows element names, and stays on one line', () => {
  expect(toString(unmarshal('<route>a\n<to/><b>c</b></route>', Route))).toBe(
    'Route { parts: ["a\\n", <to> Address {}, <b> "c"] }',
  );
});

test('names an object that it has printed already', () => {
  const { first, last } = chainOf(2, 'next');
  last.next = first;
  expect(toString(first)).toBe('Link { id: "n0", next: Link { id: "n1", next: (same as the root) } }');
});

test('takes a long chain', () => {
  expect(toString(chainOf(10_000, 'next').first)).toContain('"n9999"');
});

test('asks a strategy', () => {
  const strategy = { print: (_, { path }) => (path === 'payment.iban' ? '***' : undefined) };
  expect(toString(make(Order, { payment: { iban: 'XX00' } }), { strategy })).toBe(
    'Order { payment: { iban: *** } }',
  );
});
