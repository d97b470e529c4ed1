import {
  copy,
  Decimal,
  diff,
  equals,
  hashCode,
  Ignored,
  marshal,
  NamedValue,
  parseXml,
  QName,
  setNil,
  TypedValue,
  unmarshal,
  XmlElement,
  XmlNode,
  type Locator,
} from 'oxbind';
import { make } from '../support/binding.js';
import {
  Account,
  ACCOUNT_XML,
  Address,
  chainOf,
  Colour,
  fullOrder,
  Link,
  Measure,
  Order,
  ORDER_XML,
  Route,
  UsAddress,
} from './shop.js';

function expectEqual(a: unknown, b: unknown, options = {}) {
  expect(diff(a, b, options)).toEqual([]);
  expect([equals(a, b, options), equals(b, a, options)]).toEqual([true, true]);
  expect(hashCode(a, options)).toBe(hashCode(b, options));
}

const paths = (a: unknown, b: unknown) =>
  diff(a, b).map(({ path, aspect }) => (aspect === 'value' ? path : `${path} ${aspect}`));

describe('equals, hashCode and diff', () => {
  test('a document equals itself, and what is read back from it', () => {
    expectEqual(fullOrder(), fullOrder());
    expectEqual(unmarshal(marshal(fullOrder(), { indent: true }), Order), fullOrder());
  });

  test.each<[string, (order: Order) => unknown]>([
    ['id', (order) => order.id++],
    ['insured', (order) => (order.insured = true)],
    ['others["{urn:x}kind"]', (order) => order.others!.set('{urn:x}kind', 'k:slow')],
    ['paid', (order) => order.paid!.setTime(0)],
    ['stamp', (order) => (order.stamp![2] = 9)],
    ['billing', (order) => (order.billing = make(Address, { city: 'Sampleton' }))],
    ['billing.zip', (order) => ((order.billing as UsAddress).zip = '1')],
    ['lines[0].price', (order) => (order.lines[0].price = Decimal.parse('1.5'))],
    ['lines[0].replaces', (order) => (order.lines[0].replaces = order.lines[0])],
    ['lines[1].quantity', (order) => (order.lines[1].quantity = 3)],
    ['codes[1]', (order) => order.codes!.push('d')],
    ['tags[2]', (order) => order.tags.add('v')],
    ['sizes["box"].value', (order) => (order.sizes!.get('box')!.value = 4)],
    ['payment.bic', (order) => (order.payment = { iban: 'XX00', bic: 'B' })],
    ['events[1].stop.city', (order) => (order.events[1].stop!.city = 'X')],
    ['colour', (order) => order.colour!.paint('#000000')],
    ['settings[0].name', (order) => (order.settings![0].name = 'fold')],
    ['extensions[0].children[0]', (order) => ((order.extensions[0] as XmlNode).children[0] = 'other')],
    ['secret', (order) => (order.secret = '')],
  ])('a change of %s is seen', (path, change) => {
    const changed = fullOrder();
    change(changed);
    expect(paths(fullOrder(), changed)).toEqual([path]);
    expect([equals(fullOrder(), changed), equals(changed, fullOrder())]).toEqual([false, false]);
    expect(hashCode(changed)).not.toBe(hashCode(fullOrder()));
  });

  test.each([
    [' xsiType', 'xs:token', 'xs:normalizedString'],
    ['anything', 'xs:hexBinary">0A0B', 'xs:base64Binary">Cgs='],
    ['weight nil', ' xsi:nil="true"', ''],
  ])('what the document says is seen: "%s"', (path, from, to) => {
    expect(paths(fullOrder(), unmarshal(ORDER_XML.replace(from, to), Order))).toEqual([path]);
  });

  test('a prefix counts only where a value uses it', () => {
    const rebound = unmarshal(ORDER_XML.replace('urn:k', 'urn:other'), Order);
    expect(paths(fullOrder(), rebound)).toEqual([' namespaces', 'extensions[0] namespaces']);
    expectEqual(
      parseXml('<p:a xmlns:p="urn:p" x="1" y="2">ab</p:a>'),
      new XmlNode(new QName('urn:p', 'a'), {
        attributes: parseXml('<a y="2" x="1"/>').attributes,
        children: ['a', '', 'b'],
      }),
    );
  });

  test('a prefix that is no longer used does not count', () => {
    const order = fullOrder();
    order.others!.set('{urn:x}kind', 'plain');
    expectEqual(unmarshal(marshal(order), Order), order);
  });

  test('a difference has both values', () => {
    expect(diff(make(Order, { id: 1, note: null }), make(Order, { id: 2 }))).toEqual([
      { path: 'id', aspect: 'value', left: 1, right: 2 },
      { path: 'note', aspect: 'value', left: null, right: undefined },
    ]);
  });

  test('what no document shows does not count', () => {
    const loose = {
      insured: null,
      others: new Map(),
      lines: undefined,
      payment: {},
      cache: 1,
      etag: 'e',
      weight: new Measure(),
    };
    expectEqual(make(Order, loose as never), make(Order, { weight: setNil(new Measure(), false) }));
    expectEqual(make(Order, { anything: new TypedValue('string', 'a') }), make(Order, { anything: 'a' }));
    expect(equals(make(Order, { codes: [] }), new Order())).toBe(false);
  });

  test('an element name counts however it is held', () => {
    const address = make(Address, { city: 'B' });
    const route = make(Route, {
      parts: [
        'a',
        'b',
        new NamedValue('to', address),
        new NamedValue('from', address),
        new NamedValue('b', 'x'),
      ],
    });
    expectEqual(unmarshal(marshal(route), Route), route);
    const of = (part: Route['parts'][0]) => make(Route, { parts: [part] });
    expect(paths(of(address), of(new NamedValue('to', address)))).toEqual(['parts[0] elementName']);
    expect(equals(of('x'), of(new NamedValue('b', 'x')))).toBe(false);
    expectEqual(new NamedValue('route', route), route);
    expect(equals(new NamedValue('trip', route), route)).toBe(false);
  });

  test('private fields and accessors count', () => {
    const other = unmarshal(
      ACCOUNT_XML.replace('1234', '1').replace('>5', '>6').replace('e1', 'e2'),
      Account,
    );
    expect(paths(unmarshal(ACCOUNT_XML, Account), other).sort()).toEqual(['balance', 'pin']);
  });

  test('an undecorated class is compared by all its fields', () => {
    class Plain {
      declare inner?: object;
    }
    class Inner {
      text = 'a';
    }
    const [a, b] = [make(Plain, { inner: new Inner() }), make(Plain, { inner: make(Inner, { text: 'b' }) })];
    expect(paths(a, b)).toEqual(['inner.text']);
    expectEqual(a, copy(a));
  });

  test('Sets and Maps have no order, and match their members by value', () => {
    const links = (...ids: string[]) => new Set(ids.map((id) => make(Link, { id })));
    expectEqual(links('a', 'b', 'a'), links('b', 'a', 'a'));
    expect(equals(links('a', 'b', 'a'), links('b', 'a', 'b'))).toBe(false);
    expectEqual(
      new Map<unknown, number>([
        [new Date(1), 1],
        ['k', 2],
      ]),
      new Map<unknown, number>([
        ['k', 2],
        [new Date(1), 1],
      ]),
    );
    expect(equals(new Map([[1, 1]]), new Map([['1', 1]]))).toBe(false);
  });

  test('simple values', () => {
    expectEqual([NaN, 0, new Date(NaN), Buffer.from([1])], [NaN, -0, new Date(NaN), new Uint8Array([1])]);
    for (const [a, b] of [
      [1, 1n],
      ['', null],
      [[undefined], []],
      [{}, []],
      [new URL('urn:a'), new URL('urn:b')],
    ]) {
      expect(equals(a, b)).toBe(false);
    }
    expect(equals(make(Order, { colour: new Colour('#A') }), make(Order, { colour: new Colour('#a') }))).toBe(
      true,
    );
  });

  test('a property that only equals ignores stays out of the hash too', () => {
    class Stamp {
      @Ignored('equals') @XmlElement() at?: string;
      @Ignored('hashCode') @XmlElement() by?: string;
    }
    expectEqual(make(Stamp, { at: 'a' }), make(Stamp, { at: 'b' }));
    expect(hashCode(make(Stamp, { by: 'a' }))).toBe(hashCode(new Stamp()));
    expect(equals(make(Stamp, { by: 'a' }), new Stamp())).toBe(false);
  });

  test('rings of different lengths that unfold alike are equal', () => {
    const [a, b, c] = [new Link(), new Link(), new Link()];
    [a.next, b.next, c.next] = [a, c, b];
    [a.group, b.group, c.group] = [new Set([a]), new Set([b]), new Set([b])];
    expectEqual(a, b);
  });

  test.each(['next', 'peer', 'group'] as const)('a long chain of %s is followed to its end', (by) => {
    const [a, b] = [chainOf(5000, by), chainOf(5000, by)];
    expect([equals(a.first, b.first), hashCode(a.first) === hashCode(b.first)]).toEqual([true, true]);
    b.last.next = new Link();
    expect(equals(a.first, b.first)).toBe(false);
  });

  test('much sharing does not multiply the work', () => {
    const tower = () => Array.from({ length: 100 }).reduce((below) => [below, below], 1);
    expectEqual(tower(), tower());
  });

  test('a strategy decides by locator, in Sets too', () => {
    const isFolded = (value: unknown, { property }: Locator) =>
      typeof value === 'string' && (property === 'city' || property === 'tags');
    const equal = {
      equals: (a: unknown, b: unknown, at: Locator) =>
        isFolded(a, at) ? String(a).toLowerCase() === String(b).toLowerCase() : undefined,
    };
    const hash = {
      hashCode: (value: unknown, at: Locator) =>
        isFolded(value, at) ? hashCode(String(value).toLowerCase()) : undefined,
    };
    const order = (city: string, tags: string) =>
      make(Order, { billing: make(Address, { city }), tags: new Set(tags) });
    expectEqual(order('A', 'xY'), order('a', 'yX'), { strategy: { ...equal, ...hash } });
    expect(equals(order('A', 'xY'), order('a', 'yX'), { strategy: equal })).toBe(true);
    expect(equals(order('A', 'xY'), order('b', 'yX'), { strategy: equal })).toBe(false);
  });
});

test('a hole in a list is an undefined item, to equals and hashCode alike', () => {
  const [holed, filled] = [new Array(2), [undefined, undefined]];
  expect([equals(holed, filled), hashCode(holed)]).toEqual([true, hashCode(filled)]);
});
