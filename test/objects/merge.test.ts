import {
  copy,
  deepFreeze,
  diff,
  isNil,
  marshal,
  merge,
  NamedValue,
  observe,
  parseXml,
  setNil,
  unmarshal,
  XmlElements,
  type MergeStrategy,
} from 'oxbind';
import { make } from '../support/binding.js';
import {
  Account,
  ACCOUNT_XML,
  Address,
  Card,
  chainOf,
  Contact,
  failsWith,
  fullOrder,
  Line,
  Measure,
  Order,
  sharedParts,
  UkAddress,
  UsAddress,
} from './shop.js';

const order = (values: Partial<Order>) => make(Order, values);

describe('merge', () => {
  test('the left side wins wherever it is set, with 0, false, "" and null too', () => {
    const left = order({ id: 0, insured: false, secret: '', note: null, codes: [] });
    const right = order({ id: 1, insured: true, secret: 's', note: 'n', codes: ['c'], tags: new Set('t') });
    expect(merge(left, right)).toStrictEqual(order({ ...left, tags: new Set('t') }));
  });

  test('unset stays unset, whatever the default or the initial value', () => {
    expect(merge(new Order(), new Order())).toStrictEqual(new Order());
    const account = make(Account, { balance: undefined });
    expect(merge(account, copy(account)).balance).toBeUndefined();
  });

  test('an empty side changes nothing, and the result shares nothing', () => {
    const full = fullOrder();
    for (const merged of [
      merge(full, new Order()),
      merge(new Order(), full),
      merge(full, {}),
      merge(full, fullOrder()),
    ]) {
      expect(marshal(merged)).toBe(marshal(full));
      expect(sharedParts(merged, full)).toEqual([]);
      expect(merged.lines[0].order).toBe(merged);
      expect(merged.lines[0].replaces).toBe(merged.lines[1]);
    }
  });

  test('private fields and accessors are merged', () => {
    const merged = merge(
      unmarshal('<account><balance>9</balance></account>', Account),
      unmarshal(ACCOUNT_XML, Account),
    );
    expect([merged.hasPin('1234'), merged.balance, merged.owners, merged.etag]).toEqual([
      true,
      9,
      ['Sample'],
      'none',
    ]);
  });

  test('nested objects are merged, and a shared one is not changed by that', () => {
    const address = make(Address, { street: 'S', city: 'old' });
    const merged = merge(
      order({ billing: make(Address, { city: 'new' }) }),
      order({ billing: address, shipping: address }),
    );
    expect([merged.billing, merged.shipping]).toEqual([{ street: 'S', city: 'new' }, address]);
  });

  test('the result has the more derived class, or between siblings the left one', () => {
    const [base, us] = [make(Address, { city: 'C' }), make(UsAddress, { street: 'S', zip: 'Z' })];
    for (const merged of [merge(base, us), merge(us, base)]) {
      expect(merged).toStrictEqual(make(UsAddress, { street: 'S', city: 'C', zip: 'Z' }));
    }
    expect(merge<Address>(make(UkAddress, { postcode: 'P' }), us)).toStrictEqual(
      make(UkAddress, { street: 'S', postcode: 'P' }),
    );
    expect(() => merge<object>(new Card(), us)).toThrow(
      failsWith('UNKNOWN_TYPE', 'no mapped base class in common'),
    );
  });

  test('never sets two branches of a choice', () => {
    const [bank, card] = [
      order({ payment: { iban: 'old', bic: 'B' } }),
      order({ payment: { card: make(Card, { number: '1' }) } }),
    ];
    expect(merge(card, bank).payment).toEqual(card.payment);
    expect(merge(order({ payment: { iban: 'new' } }), bank).payment).toEqual({ iban: 'new', bic: 'B' });
    expect(merge(order({ payment: { card: make(Card, { holder: 'H' }) } }), card).payment).toEqual({
      card: { number: '1', holder: 'H' },
    });
  });

  test('nor of one that only the content model states', () => {
    const [mail, phone] = [
      make(Contact, { email: 'e' }),
      make(Contact, { phone: 'p', hours: 'h', name: 'n' }),
    ];
    expect(merge(mail, phone)).toEqual({ email: 'e', name: 'n' });
    expect(merge(make(Contact, { hours: 'x' }), phone)).toEqual({ ...phone, hours: 'x' });
  });

  test('objects under different element names are not blended', () => {
    class Trip {
      @XmlElements([
        { name: 'from', type: Address },
        { name: 'to', type: Address },
      ])
      end?: Address | NamedValue;
    }
    const read = (xml: string) => unmarshal(`<trip>${xml}</trip>`, Trip, { declaredType: Trip });
    const right = read('<to><city>C</city></to>');
    expect(
      diff(merge(read('<from><street>S</street></from>'), right), read('<from><street>S</street></from>')),
    ).toEqual([]);
    expect(
      diff(
        merge(read('<to><street>S</street></to>'), right),
        read('<to><street>S</street><city>C</city></to>'),
      ),
    ).toEqual([]);
  });

  test('a nil element takes no content, and content makes it no longer nil', () => {
    const [nil, five] = [setNil(make(Measure, { unit: 'kg' })), make(Measure, { value: 5 })];
    expect([merge(nil, five), isNil(merge(nil, five))]).toEqual([{ unit: 'kg' }, true]);
    expect([merge(five, nil), isNil(merge(five, nil))]).toEqual([{ unit: 'kg', value: 5 }, false]);
  });

  test.each([
    [undefined, 'aab'],
    ['right', 'bc'],
    ['concat', 'aabbc'],
    ['union', 'aabc'],
  ] as const)('lists combine by %s', (lists, expected) => {
    const of = (skus: string) => order({ lines: [...skus].map((sku) => make(Line, { sku })) });
    const merged = merge(of('aab'), of('bc'), { strategy: { lists } });
    expect(merged.lines.map(({ sku }) => sku).join('')).toBe(expected);
  });

  test('the rule for lists may depend on the place; wildcard attributes are united', () => {
    const of = (key: string) =>
      order({
        codes: [key],
        tags: new Set(key),
        others: new Map([
          [key, key],
          ['both', key],
        ]),
      });
    const merged = merge(of('a'), of('b'), {
      strategy: { lists: ({ path }) => (path === 'tags' ? 'union' : undefined) },
    });
    expect([merged.codes, merged.tags]).toEqual([['a'], new Set('ab')]);
    expect(Object.fromEntries(merged.others!)).toEqual({ a: 'a', b: 'b', both: 'a' });
    expect(() => merge(of('a'), of('b'), { strategy: { lists: 'both' as never } })).toThrow(
      failsWith('INVALID_OPTION', '"both"'),
    );
  });

  test('a strategy sets, unsets or leaves', () => {
    const strategy: MergeStrategy = {
      shouldBeSet: ({ path }) => (({ id: 'leave', note: 'unset', insured: 'set' }) as const)[path],
      merge: (left, right, { path }) =>
        path === 'secret' ? `${left}${right}` : path === 'insured' ? false : undefined,
    };
    const into = order({ id: 9, note: 'target', etag: 'mine', codes: ['gone'] });
    merge(order({ id: 1, note: 'n', secret: 'a', etag: 'e' }), order({ secret: 'b' }), { into, strategy });
    expect(into).toStrictEqual(order({ id: 9, insured: false, secret: 'ab', etag: 'mine' }));
  });

  test('a strategy cannot bring in a second branch by leaving one', () => {
    const into = make(Contact, { phone: 'p' });
    merge(make(Contact, { email: 'e' }), into, {
      into,
      strategy: { shouldBeSet: (_, isSet) => (isSet ? 'set' : 'leave') },
    });
    expect(into).toEqual({ email: 'e' });
  });

  test('a patch changes the target in place, and only where it speaks', () => {
    const stored = fullOrder();
    const { billing, lines, place, sizes } = stored;
    const changed: unknown[] = [];
    const stop = observe(stored, ({ property }) => changed.push(property));
    const patch = unmarshal(
      '<order id="8"><billing><street>S</street></billing><iban>XX00</iban></order>',
      Order,
    );
    expect(merge(patch, stored, { into: stored })).toBe(stored);
    stop();
    expect(diff(fullOrder(), stored).map(({ path }) => path)).toEqual(['id', 'billing.street']);
    expect([
      stored.billing === billing,
      stored.lines === lines,
      stored.place === place,
      stored.sizes === sizes,
    ]).toEqual([true, true, true, true]);
    expect(changed).toEqual(['id']);
  });

  test('items that a patch adds get the target as their parent', () => {
    const stored = fullOrder();
    const [first] = stored.lines;
    const patch = unmarshal('<order><line sku="c"/></order>', Order);
    merge(patch, stored, { into: stored, strategy: { lists: 'concat' } });
    expect(stored.lines.map((line) => line.order === stored)).toEqual([true, true, true]);
    expect([stored.lines[0] === patch.lines[0], stored.lines[1] === first]).toEqual([false, true]);
  });

  test('a plain object is a patch with no initial values', () => {
    const merged = merge({ owners: ['Other'] }, unmarshal(ACCOUNT_XML, Account));
    expect([merged.owners, merged.balance]).toEqual([['Other'], 5]);
    expect(() => merge({ ownrs: [] } as never, new Account())).toThrow(
      failsWith('UNKNOWN_PROPERTY', 'Did you mean "owners"'),
    );
  });

  test('a veto, or a frozen target, leaves all as it was', () => {
    const stored = fullOrder();
    observe(stored, {
      beforeChange: (change) =>
        change.property !== 'secret' && change.kind === 'set' && change.newValue !== 7,
    });
    const patch = order({ id: 8, billing: make(Address, { city: 'X' }), secret: 'x' });
    expect(() => merge(patch, stored, { into: stored })).toThrow(failsWith('VETOED', 'Order.secret'));
    expect(diff(stored, fullOrder())).toEqual([]);
    expect(() => merge(patch, stored, { into: deepFreeze(new Order()) })).toThrow(
      failsWith('FROZEN', 'Order'),
    );
  });

  test('named values, nodes and lists of roots are merged too', () => {
    const [street, city] = [make(Address, { street: 'S' }), make(Address, { city: 'C' })];
    expect(merge(new NamedValue('to', street), new NamedValue('to', city))).toEqual(
      new NamedValue('to', { street: 'S', city: 'C' }),
    );
    expect(merge(new NamedValue('from', street), new NamedValue('to', city))).toEqual(
      new NamedValue('from', street),
    );
    expect(merge(new NamedValue('n', 0), new NamedValue('n', 1)).value).toBe(0);
    expect(String(merge(parseXml('<a>1</a>'), parseXml('<a>2</a>')))).toBe('<a>1</a>');
    expect(merge([street], [city], { strategy: { lists: 'concat' } })).toStrictEqual([street, city]);
  });

  test('long rings are merged', () => {
    const [a, b] = [chainOf(10_000, 'next'), chainOf(10_000, 'next')];
    [a.last.next, b.last.next, a.last.id] = [a.first, b.first, undefined];
    expect(diff(merge(a.first, b.first), b.first)).toEqual([]);
  });
});
