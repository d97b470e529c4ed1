import {
  builder,
  create,
  Decimal,
  diff,
  marshal,
  NamedValue,
  NonNull,
  XmlChoice,
  XmlElement,
  XmlType,
  type Exclusive,
} from 'oxbind';
import { singular } from '../../src/objects/build/methods.js';
import { errorOf, make } from '../support/binding.js';
import {
  Account,
  Address,
  Card,
  Contact,
  failsWith,
  fullOrder,
  Line,
  Measure,
  Order,
  Route,
  sharedParts,
  UkAddress,
  UsAddress,
} from './shop.js';

const xml = (value) => marshal(value, { fragment: true });

describe('builder', () => {
  test('builds nested objects and lists, with their parent pointers', () => {
    const order = builder(Order)
      .withId(1)
      .addLine()
      .withSku('a')
      .end()
      .addLines({ sku: 'b' }, make(Line, { sku: 'c' }))
      .withBilling()
      .withCity('C')
      .end()
      .addTag('t')
      .addCode('c')
      .addSize('box', { value: 3 })
      .build();
    expect(xml(order)).toBe(
      '<order id="1"><billing><city>C</city></billing><line sku="a"/><line sku="b"/><line sku="c"/><codes><code>c</code></codes><tag>t</tag>' +
        '<sizes><entry><key>box</key><value>3</value></entry></sizes></order>',
    );
    expect(order.lines.map((line) => line instanceof Line && line.order === order)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('adds each branch of a repeated choice, in order', () => {
    const order = builder(Order)
      .withId(1)
      .addStop()
      .withCity('C')
      .end()
      .addRemark('r', 's')
      .addStop(UkAddress)
      .end()
      .build();
    expect(order.events).toStrictEqual([
      { stop: make(Address, { city: 'C' }) },
      { remark: 'r' },
      { remark: 's' },
      { stop: new UkAddress() },
    ]);
  });

  test('a branch replaces the other branches, and joins its own', () => {
    const order = builder(Order).withId(1).withCard().withNumber('1').end();
    expect(order.build().payment).toEqual({ card: make(Card, { number: '1' }) });
    expect(order.withIban('I').withBic('B').build().payment).toEqual({ iban: 'I', bic: 'B' });
  });

  test('adds to a branch that holds a list', () => {
    class Reply {
      @XmlChoice({ ok: { type: 'boolean' }, errors: { type: ['string'] } }) result?: Exclusive<
        { ok: boolean } | { errors: string[] }
      >;
    }
    expect(builder(Reply).withOk(true).addError('a').addErrors('b').build().result).toEqual({
      errors: ['a', 'b'],
    });
  });

  test('adds bare values by class, or by element name', () => {
    const route = builder(Route).addPart('Go ').addPart(Address).end() as never as Record<
      string,
      (value?) => typeof route
    >;
    const built = route.addTo().withCity('B').end().addB('now').build();
    expect(xml(built)).toBe('<route>Go <from/><to><city>B</city></to><b>now</b></route>');
    expect(built.parts[3]).toEqual(new NamedValue('b', 'now'));
  });

  test('reaches private fields and accessors', () => {
    const draft = builder(Account)['withPin']('1');
    const account = draft.withBalance(2).addOwner('a').addOwner('b').withEtag('e').build();
    expect([account.balance, account.owners, account.etag, account.hasPin('1')]).toEqual([
      2,
      ['a', 'b'],
      'e',
      true,
    ]);
  });

  test('refuses what is missing, all at once and by path', () => {
    const error = errorOf(() => builder(Order).addLine().end().withBic('B').build());
    expect(error.code).toBe('VALIDATION_FAILED');
    expect(error.problems.map(({ path, message }) => `${path}: ${message}`)).toEqual([
      'id: Order.id is required, but is not set',
      'payment: Order.payment has bic, and so needs iban',
      'lines[0].sku: Line.sku is required, but is not set',
    ]);
  });

  test('refuses too few items, a forbidden null and two branches', () => {
    class Team {
      @XmlElement({ type: ['string'], minOccurs: 2 }) members: string[] = [];
      @NonNull() @XmlElement() name?: string;
    }
    expect(() => builder(Team).addMember('a').build()).toThrow('needs at least 2 items, but has 1');
    expect(() => create(Team, { members: ['a', 'b'], name: null as never })).toThrow(
      failsWith('NULL_NOT_ALLOWED', 'Team.name'),
    );
    expect(() => create(Order, { id: 1, payment: { iban: 'I', card: {} } as never })).toThrow(
      failsWith('CHOICE_CONFLICT', 'iban and card'),
    );
    expect(() => create(Contact, { email: 'e', phone: 'p' })).toThrow(
      failsWith('CHOICE_CONFLICT', 'Contact.email cannot be set together with phone'),
    );
  });

  test('each build is a new object, and the lists of the caller are left alone', () => {
    const codes = ['a'];
    const draft = builder(Order).withId(1).withCodes(codes).addCode('b').addLine().withSku('a').end();
    const [first, second] = [draft.build(), draft.withId(2).build()];
    expect([first.id, second.id, codes]).toEqual([1, 2, ['a']]);
    expect(sharedParts(first, second)).toEqual([]);
  });

  test('takes an instance as it is, but never changes it through a nested builder', () => {
    const address = make(Address, { city: 'C' });
    const draft = builder(Order).withId(1).withBilling(address);
    expect(draft.build().billing).toBe(address);
    expect(draft.withBilling().withStreet('S').end().build().billing).toEqual({ street: 'S', city: 'C' });
    expect(address.street).toBeUndefined();
  });

  test('with copyValues it copies when a value is passed, and IDREFs follow', () => {
    const line = make(Line, { sku: 'a' });
    const draft = builder(Order, { copyValues: true })
      .withId(1)
      .addLine(line)
      .addLine()
      .withSku('b')
      .withReplaces(line)
      .end();
    line.sku = 'changed';
    const { lines } = draft.build();
    expect([lines[0].sku, line.order]).toEqual(['a', undefined]);
    expect(lines[1].replaces).toBe(lines[0]);
  });

  test('starts from a copy as the runtime class', () => {
    const order = fullOrder();
    const built = builder(order).withBilling().withStreet('S').end().build();
    expect(diff(order, built).map(({ path }) => path)).toEqual(['billing.street']);
    expect(sharedParts(order, built)).toEqual([]);
    expect(built.lines[0].replaces).toBe(built.lines[1]);
    expect(xml(builder(order).build())).toBe(xml(order));
  });

  test('starts from a copy as a given class, narrower or wider', () => {
    const us = make(UsAddress, { city: 'C', zip: 'Z' });
    expect(builder(Address, { from: us }).build()).toStrictEqual(make(Address, { city: 'C' }));
    expect(
      builder(UsAddress, { from: make(Address, { city: 'C' }) })
        .withZip('Z')
        .build(),
    ).toStrictEqual(us);
  });

  test('starts from a part', () => {
    expect(xml(builder(fullOrder(), { only: { id: true, lines: { sku: true } } }).build())).toBe(
      '<order id="7"><line sku="a"/><line sku="b"/></order>',
    );
    expect(builder(Order, { from: fullOrder(), except: { lines: true } }).build().lines).toEqual([]);
  });

  test('builds frozen, and can go on', () => {
    const draft = builder(Order).withId(1).addLine().withSku('a').end();
    expect(Object.isFrozen(draft.build({ frozen: true }).lines[0])).toBe(true);
    expect(draft.addTag('t').build().tags.size).toBe(1);
  });

  test('says what is wrong with a call', () => {
    @XmlType({ abstract: true })
    class Shape {}
    const loose = builder(Order) as never as Record<string, (...values) => Record<string, () => unknown>>;
    expect(() => builder(Shape)).toThrow(failsWith('UNKNOWN_TYPE', 'Shape is abstract'));
    expect(() => builder('Order')).toThrow(failsWith('INVALID_OPTION', 'with a context'));
    expect(() => builder(Order, { only: {} })).toThrow(
      failsWith('INVALID_OPTION', 'an object to start from'),
    );
    expect(() => loose.withNote()).toThrow(failsWith('INVALID_OPTION', 'Order.note has no one class'));
    expect(() => loose.withBilling(Card)).toThrow(failsWith('UNKNOWN_TYPE', 'Card is not a subclass'));
    expect(() => loose.withCodes('abc')).toThrow(failsWith('INVALID_VALUE', 'Order.codes holds a list'));
    expect(() => loose.addLine().build()).toThrow(failsWith('INVALID_OPTION', 'call end() first'));
    expect(() => loose.end()).toThrow(failsWith('INVALID_OPTION', 'call build()'));
  });

  test('names one item', () => {
    const names = ['lines', 'entries', 'addresses', 'boxes', 'batches', 'status', 'address', 'axis', 'item'];
    expect(names.map(singular)).toEqual([
      'line',
      'entry',
      'address',
      'box',
      'batch',
      'status',
      'address',
      'axis',
      'item',
    ]);
  });
});

describe('create', () => {
  test('makes instances of plain objects, at any depth', () => {
    const first = { sku: 'a', price: Decimal.parse('1.50') };
    const order = create(Order, {
      id: 1,
      lines: [first, { sku: 'b', replaces: first }],
      tags: ['t'],
      sizes: [['box', { value: 3 }]],
      payment: { card: { number: '1' } },
    });
    expect(order.payment).toStrictEqual({ card: make(Card, { number: '1' }) });
    expect([order.tags, order.sizes]).toStrictEqual([
      new Set('t'),
      new Map([['box', make(Measure, { value: 3 })]]),
    ]);
    expect(order.lines[1].replaces).toBe(order.lines[0]);
    expect(order.lines[0].order).toBe(order);
  });

  test('freezes on request', () => {
    expect(Object.isFrozen(create(Order, { id: 1, billing: {} }, { frozen: true }).billing)).toBe(true);
  });

  test('refuses an unknown name, __proto__ too', () => {
    expect(() => create(Order, { id: 1, biling: {} } as never)).toThrow(
      failsWith('UNKNOWN_PROPERTY', 'Did you mean "billing"'),
    );
    expect(() => create(Order, JSON.parse('{"id":1,"__proto__":{}}'))).toThrow(
      failsWith('UNKNOWN_PROPERTY', '__proto__'),
    );
    expect(() => create(Order, { id: 1, payment: { cash: 1 } as never })).toThrow(
      failsWith('UNKNOWN_PROPERTY', 'no branch "cash"'),
    );
  });
});

test('the entries of a Map must be pairs', () => {
  expect(() => create(Order, { id: 1, sizes: [1] as never })).toThrow(
    failsWith('INVALID_VALUE', '[key, value]'),
  );
});
