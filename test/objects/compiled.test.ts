import { annotate, copy, deepFreeze, marshal, unmarshal, XmlElement, XmlTransient } from 'oxbind';
import { make } from '../support/binding.js';
import { Account, ACCOUNT_XML, Address, fullOrder, Order, sharedParts } from './shop.js';

// A class that is copied often gets code of its own, and the objects of a large graph are numbered.
const MANY = 700;
const many = <T>(one: (index: number) => T, length = MANY) =>
  Array.from({ length }, (_, index) => one(index));

function sharing() {
  const orders = many((id) =>
    make(Order, { id, billing: make(Address, { city: `c${id}` }), codes: [`k${id}`] }),
  );
  orders.forEach((order, index) =>
    Object.assign(order, { shipping: orders[index >> 1].billing, cache: orders[index >> 1].codes }),
  );
  return orders;
}

const keepsSharing = (orders: readonly Order[]) =>
  orders.every(
    (order, index) =>
      order.shipping === orders[index >> 1].billing && order.cache === orders[index >> 1].codes,
  );

test('the last copy of a class is as the first', () => {
  for (const one of [
    fullOrder,
    () => copy(fullOrder(), { strategy: { copy: () => undefined } }),
    () => unmarshal(ACCOUNT_XML, Account),
  ]) {
    const originals = many<object>(one, 30);
    const copies = copy(originals);
    expect(marshal(copies.at(-1))).toBe(marshal(copies[0]));
    expect(sharedParts(originals, copies)).toEqual([]);
  }
});

test('a large graph keeps its sharing on every copy, frozen or not, and shows no trace', () => {
  for (const orders of [sharing(), deepFreeze(sharing()) as Order[]]) {
    const [first, second] = [copy(orders), copy(orders)];
    expect([keepsSharing(first), keepsSharing(second), keepsSharing(copy(first))]).toEqual([
      true,
      true,
      true,
    ]);
    expect(sharedParts([orders, first], second)).toEqual([]);
    expect(second.at(-1)).toStrictEqual(sharing().at(-1));
    expect(Reflect.ownKeys(orders.at(-1)!.billing!)).toEqual(['street', 'city']);
  }
});

test('a copy within a copy, or one that fails, does not disturb the others', () => {
  const orders = sharing();
  class Meddler {
    @XmlTransient() fails = false;
    @XmlElement() get text() {
      if (this.fails) throw new Error('no');
      return String(keepsSharing(copy(orders)));
    }
  }
  const [before, , after] = copy([orders, new Meddler(), [...orders]] as const);
  expect(before.every((order, index) => order === after[index])).toBe(true);
  expect(() => copy([orders, make(Meddler, { fails: true })])).toThrow('no');
  expect(keepsSharing(copy(orders))).toBe(true);
});

test('a property name is only ever data', () => {
  const names = ['"]; throw 1; //', '\u2028`${x}`', 'constructor', '__proto__'];
  class Odd {}
  annotate(Odd, {
    properties: Object.fromEntries(names.map((name, index) => [name, XmlElement({ name: `e${index}` })])),
  });
  const xml = '<odd><e0>a</e0><e1>b</e1><e2>c</e2><e3>d</e3></odd>';
  const copies = copy(many(() => unmarshal(xml, Odd, { declaredType: Odd }), 30));
  expect(Object.entries(copies.at(-1)!)).toEqual(names.map((name, index) => [name, 'abcd'[index]]));
});

describe('where code generation is forbidden', () => {
  /** How often a fresh oxbind tries to generate code while `duplicate` copies a large graph, which must succeed. */
  function attemptsOf(duplicate) {
    jest.resetModules();
    const fresh = jest.requireActual('oxbind');
    class Item {
      @fresh.XmlElement({ type: () => Item }) twin?: Item;
    }
    class Box {
      @fresh.XmlElement({ type: [Item] }) items = many(() => new Item());
    }
    const box = new Box();
    box.items.forEach((item, index) => (item.twin = box.items[index >> 1]));
    const { prototype } = Function;
    const forbid = jest.spyOn(globalThis, 'Function').mockImplementation(() => {
      throw new EvalError('forbidden');
    });
    forbid.prototype = prototype;
    try {
      const { items } = duplicate(fresh, box);
      expect(items.filter((item) => !box.items.includes(item))).toHaveLength(MANY);
      expect(items[5].twin).toBeInstanceOf(Item);
      expect(items[0].twin).toBe(items[0]);
      return forbid.mock.calls.length;
    } finally {
      forbid.mockRestore();
    }
  }

  test.each([
    ['copy', ({ copy }, box, options) => copy(box, options)],
    ['copyTo', ({ copyTo }, box, options) => copyTo(box, new box.constructor(), options)],
    ['merge', ({ merge }, box, options) => merge(box, {}, options)],
    [
      'builder',
      ({ builder }, box, options) =>
        builder(box, { copyValues: true, ...options })
          .withItems(box.items)
          .build(),
    ],
  ])('%s tries once, or with codeGeneration off never', (_, duplicate) => {
    expect(attemptsOf(duplicate)).toBe(1);
    expect(attemptsOf((fresh, box) => duplicate(fresh, box, { codeGeneration: false }))).toBe(0);
  });
});
