import { createContext, deepFreeze, diff, marshal, modify, setNil, unmarshal, type XmlNode } from 'oxbind';
import { make } from '../support/binding.js';
import {
  Account,
  ACCOUNT_XML,
  chainOf,
  Colour,
  failsWith,
  fullOrder,
  mutableParts,
  Order,
  ORDER_XML,
} from './shop.js';

const JSON_OPTIONS = { format: 'json', frozen: true } as const;

describe.each([
  ['deepFreeze', () => deepFreeze(fullOrder())],
  ['unmarshal', () => unmarshal(ORDER_XML, Order, { frozen: true })],
  [
    'a context',
    () => createContext([Order]).createUnmarshaller({ frozen: true }).unmarshal(ORDER_XML, Order),
  ],
])('an order frozen by %s', (_, frozen) => {
  test('is frozen at every depth, but for bytes and what lies behind an adapter', () => {
    expect([...mutableParts(frozen())].map((part) => part.constructor.name).sort()).toEqual([
      'Colour',
      'Uint8Array',
      'Uint8Array',
    ]);
    expect(marshal(frozen())).toBe(marshal(fullOrder()));
  });

  test.each<(order: Order) => unknown>([
    (order) => order.tags.add('x'),
    (order) => order.sizes!.clear(),
    (order) => order.paid!.setUTCHours(0),
    (order) => order.stamp!.fill(0),
    (order) => ((order.extensions[0] as XmlNode).namespaces = new Map()),
    (order) => setNil(order.billing!),
    (order) => setNil(order.weight!, false),
  ])('refuses %s', (change) => {
    expect(() => change(frozen() as Order)).toThrow(failsWith('FROZEN', 'use modify()'));
  });
});

test('JSON and lists of roots are read frozen too', () => {
  const [order] = unmarshal('[{"order":{"id":1,"line":[{"sku":"a"}]}}]', [Order], JSON_OPTIONS);
  expect(Object.isFrozen(order.lines[0])).toBe(true);
});

test('accessors refuse, and still answer', () => {
  const account = unmarshal(ACCOUNT_XML, Account, { frozen: true }) as Account;
  expect(() => (account.balance = 1)).toThrow(failsWith('FROZEN', 'Account'));
  expect([account.balance, account.hasPin('1234')]).toEqual([5, true]);
});

test('an unmapped object in a transient property is left alone', () => {
  class Connection {}
  const order = deepFreeze(make(Order, { cache: [new Connection()] }));
  expect([Object.isFrozen(order.cache), Object.isFrozen((order.cache as object[])[0])]).toEqual([
    true,
    false,
  ]);
});

test('nor does an undecorated owner make a mapped class of what it merely points to', () => {
  class Plain {
    order = make(Order, { colour: new Colour('#1') });
  }
  expect(Object.isFrozen(deepFreeze(new Plain()).order.colour)).toBe(false);
});

test('a long chain of references is frozen to its end', () => {
  const { first, last } = chainOf(20_000, 'peer');
  deepFreeze(first);
  expect(Object.isFrozen(last)).toBe(true);
});

test('modify gives a changed, frozen copy that keeps ignored properties', () => {
  const before = deepFreeze(Object.assign(fullOrder(), { etag: 'e' }));
  const after = modify(before, (draft) => {
    draft.lines[1].quantity = 9;
    draft.tags.add('v');
  });
  expect(diff(before, after).map(({ path }) => path)).toEqual(['lines[1].quantity', 'tags[2]']);
  expect([after.etag, Object.isFrozen(after.lines[1]), after.lines[0].order === after]).toEqual([
    'e',
    true,
    true,
  ]);
});
