import {
  AnnotationHelper,
  copy,
  copyExcept,
  copyOnly,
  copyTo,
  createContext,
  deepFreeze,
  diff,
  equals,
  marshal,
  NamedValue,
  parseXml,
  unmarshal,
  XmlElement,
  XmlTransient,
  type Locator,
} from 'oxbind';
import { make } from '../support/binding.js';
import {
  Account,
  ACCOUNT_XML,
  Address,
  Card,
  chainOf,
  Colour,
  ColourAdapter,
  failsWith,
  fullOrder,
  Line,
  Link,
  Order,
  Route,
  sharedParts,
  UkAddress,
  UsAddress,
} from './shop.js';

describe('copy', () => {
  test('marshals to the same document, and shares nothing mutable', () => {
    const order = fullOrder();
    const copied = copy(order);
    expect(marshal(copied)).toBe(marshal(order));
    expect(marshal(copied)).toMatch(/xsi:type="\w+:token"/);
    expect(copied).toStrictEqual(order);
    expect(sharedParts(order, copied)).toEqual([]);
  });

  test('keeps shared references, IDREFs and parent pointers', () => {
    const order = fullOrder();
    order.shipping = order.billing;
    const copied = copy(order);
    expect(copied.billing).toBeInstanceOf(UsAddress);
    expect(copied.shipping).toBe(copied.billing);
    expect(copied.lines[0].replaces).toBe(copied.lines[1]);
    expect(copied.lines[0].order).toBe(copied);
  });

  test('copies, shares or unsets what lies outside', () => {
    const order = fullOrder();
    const [line] = order.lines;
    const copied = copy(line);
    expect(copied.order).not.toBe(order);
    expect(copied.order!.lines[0]).toBe(copied);
    expect(copy(line, { outside: 'share' }).replaces).toBe(order.lines[1]);
    expect(copy(line, { outside: 'unset' })).toEqual({ sku: 'a', price: line.price });
  });

  test('keeps element names, in roots, lists of roots and mixed content', () => {
    const route = unmarshal('<route>Go <to><city>B</city></to> <b>now</b></route>', Route);
    for (const value of [route, [route, route], new NamedValue('trip', route)]) {
      expect(marshal(copy(value), { fragment: true })).toBe(marshal(value, { fragment: true }));
      expect(sharedParts(value, copy(value))).toEqual([]);
    }
  });

  test('keeps the place and the namespaces of a node', () => {
    const node = parseXml('<a xmlns:p="urn:p">\n<b/></a>');
    expect(copy(node).elements()[0].line).toBe(2);
    expect(copy(node).resolvePrefix('p')).toBe('urn:p');
  });

  test('copies through adapters what it cannot look into', () => {
    class Palette {
      @XmlElement({ type: [ColourAdapter] }) list: Colour[] = [new Colour('#1')];
      @XmlElement({ type: { key: 'string', value: ColourAdapter } }) named = new Map([
        ['a', new Colour('#2')],
      ]);
    }
    const palette = new Palette();
    palette.list[0].paint('#3');
    const copied = copy(palette);
    expect(equals(copied, palette)).toBe(true);
    copied.list[0].paint('#4');
    copied.named.get('a')!.paint('#5');
    expect(diff(palette, copied).map(({ path }) => path)).toEqual(['list[0]', 'named["a"]']);
  });

  test('reaches private fields and accessors, and leaves ignored ones as a new instance has them', () => {
    const copied = copy(unmarshal(ACCOUNT_XML, Account));
    expect([copied.hasPin('1234'), copied.balance, copied.owners, copied.etag]).toEqual([
      true,
      5,
      ['Sample'],
      'none',
    ]);
    expect(copy(make(Order, { etag: 'e' })).etag).toBeUndefined();
  });

  test('copies transient data, and shares what no mapping describes', () => {
    class Logger {}
    const cache = {
      logger: new Logger(),
      url: new URL('urn:x'),
      card: new Card(),
      ['__proto__']: [Buffer.from('a')],
    };
    const copied = copy(make(Order, { cache })).cache as typeof cache;
    expect(copied).toEqual(cache);
    expect(Object.entries(copied).map(([key, value]) => value === cache[key as 'url'])).toEqual([
      true,
      true,
      false,
      false,
    ]);
    copied['__proto__'][0][0] = 0;
    expect(cache['__proto__'][0].toString()).toBe('a');
  });

  test('does not bring back an initial value that was unset', () => {
    class Counter {
      @XmlElement({ type: 'int' }) count?: number = 5;
    }
    expect(copy(make(Counter, { count: undefined })).count).toBeUndefined();
  });

  test('keeps subclasses that the mapping of the root does not know', () => {
    class Proxied extends Address {}
    class Abroad extends Address {
      @XmlElement({ type: () => Card }) pass?: Card = new Card();
    }
    const order = make(Order, { billing: new Proxied(), shipping: new Abroad() });
    expect(copy(order)).toStrictEqual(order);
    expect(sharedParts(order, copy(order))).toEqual([]);
  });

  test('follows a context for classes that only its helper maps', () => {
    class Wall {
      colour?: Colour;
    }
    class Helper extends AnnotationHelper {
      override getAnnotations(element: Parameters<AnnotationHelper['getAnnotations']>[0]) {
        return element.property === 'colour' ? [XmlElement({ type: ColourAdapter }).annotation] : [];
      }
    }
    const context = createContext([Wall], { annotationHelper: new Helper() });
    const wall = make(Wall, { colour: new Colour('#abc') });
    const copied = copy(wall, { context });
    expect(copied.colour).not.toBe(wall.colour);
    expect(copied.colour!.hex).toBe('#abc');
  });

  test.each(['next', 'peer', 'group'] as const)('takes a long ring of %s', (by) => {
    const { first, last } = chainOf(20_000, by);
    last.peer = first;
    let link = copy(first);
    const start = link;
    while (link.id !== last.id) link = by === 'group' ? [...link.group!][0] : link[by]!;
    expect(link.peer === start && link !== last).toBe(true);
  });

  test('takes plain data of any depth, and data that contains itself', () => {
    const ring: unknown[] = [];
    let deep: unknown[] = ring;
    for (let level = 0; level < 50_000; level++) deep = [deep];
    ring.push(deep);
    let copied = copy(deep);
    const start = copied;
    for (let level = 0; level <= 50_000; level++) copied = copied[0] as unknown[];
    expect(copied === start && start !== deep).toBe(true);
  });

  test('thaws what is frozen', () => {
    const copied = copy(deepFreeze(fullOrder())) as Order;
    copied.tags.add('v');
    copied.paid!.setTime(0);
    copied.stamp!.fill(0);
    expect(Object.isFrozen(copied.lines[0])).toBe(false);
  });

  test('narrows to the declared classes', () => {
    const order = fullOrder();
    order.events = [{ stop: make(UkAddress, { city: 'C', postcode: 'P' }) }];
    const copied = copy(order, { narrow: true });
    expect(copied.billing).toStrictEqual(make(Address, { city: 'Sampleton' }));
    expect(copied.events[0].stop).toStrictEqual(make(Address, { city: 'C' }));
    expect(copied.lines[0].replaces).toBe(copied.lines[1]);
  });

  test('asks a strategy, with a locator', () => {
    const copied = copy(fullOrder(), {
      strategy: {
        shouldBeSet: ({ path }: Locator) => (path === 'id' || path === 'tags' ? 'unset' : undefined),
        copy: (value, { path, key }) => (key === 'sku' ? `${path}=${value}` : undefined),
      },
    });
    expect([copied.id, copied.tags]).toEqual([undefined, new Set()]);
    expect(copied.lines.map(({ sku }) => sku)).toEqual(['lines[0].sku=a', 'lines[1].sku=b']);
  });

  test('refuses wrong options', () => {
    expect(() => copy({}, { narow: true } as never)).toThrow(
      failsWith('INVALID_OPTION', 'Did you mean "narrow"'),
    );
    expect(() => copy({}, { context: {} as never })).toThrow(
      failsWith('INVALID_OPTION', 'must be a context'),
    );
    expect(() => copy({}, { strategy: { cpy() {} } as never })).toThrow(
      failsWith('INVALID_OPTION', 'shouldBeSet or copy'),
    );
  });
});

describe('copyTo', () => {
  test('overwrites the target, and makes it the parent', () => {
    const order = fullOrder();
    const target = make(Order, { insured: false, etag: 'mine' });
    expect(copyTo(order, target)).toBe(target);
    expect(diff(order, target)).toEqual([]);
    expect([target.etag, target.lines[0].order === target]).toEqual(['mine', true]);
    expect(sharedParts(order, target)).toEqual([]);
  });

  test('copies what the classes have in common, and leaves what a strategy says', () => {
    const strategy = {
      shouldBeSet: (_: Locator, isSet: boolean) => (isSet ? 'set' : 'leave') as 'set' | 'leave',
    };
    const target = make(UkAddress, { street: 'S', postcode: 'P' });
    copyTo(make(UsAddress, { city: 'C', zip: 'Z' }), target, { strategy });
    expect(target).toStrictEqual(make(UkAddress, { street: 'S', city: 'C', postcode: 'P' }));
  });

  test('refuses an unrelated or a frozen target', () => {
    expect(() => copyTo(new Card(), new Address())).toThrow(failsWith('UNKNOWN_TYPE', 'Card and Address'));
    expect(() => copyTo(new Card(), deepFreeze(new Card()))).toThrow(failsWith('FROZEN', 'Card'));
  });

  test('leaves the target whole if a setter throws', () => {
    class Strict extends Address {
      @XmlElement() set floor(_: string | undefined) {
        throw new Error('no');
      }
      get floor() {
        return this.city;
      }
      @XmlTransient() unused?: string;
    }
    class Source extends Strict {
      override get floor() {
        return 'high';
      }
    }
    const target = make(Strict, { city: 'old' });
    expect(() => copyTo(Object.assign(new Source(), { city: 'new' }), target)).toThrow('no');
    expect(target.city).toBe('old');
  });
});

describe('partial copies', () => {
  test('copyOnly unsets all else, but keeps parents and the names of variable nodes', () => {
    const copied = copyOnly(fullOrder(), {
      id: true,
      lines: { sku: true, replaces: true },
      settings: { text: true },
      events: { stop: true },
    });
    expect(marshal(copied, { fragment: true })).toBe(
      '<order id="7"><line sku="a" replaces="b"/><line sku="b"/><stop><city>Midway</city></stop><settings><wrap>yes</wrap></settings></order>',
    );
    expect(copied.lines[0].order).toBe(copied);
    expect(copied.lines[0].replaces).toBe(copied.lines[1]);
  });

  test('copyExcept unsets only where the graph ends', () => {
    const order = fullOrder();
    const copied = copyExcept(order, {
      tags: true,
      lines: { price: true },
      payment: { iban: true },
      sizes: { unit: true },
    });
    expect(diff(order, copied).map(({ path }) => path)).toEqual([
      'lines[0].price',
      'tags',
      'sizes["box"].unit',
      'payment',
    ]);
    expect(copied.tags).toEqual(new Set());
  });

  test('no backing field carries what is left out', () => {
    const account = unmarshal(ACCOUNT_XML, Account);
    expect(copyOnly(account, { balance: true })._owners).toEqual([]);
    expect(copyExcept(account, { owners: true })._owners).toEqual([]);
  });

  test('one object under two selections gives two copies', () => {
    const address = make(Address, { street: 'S', city: 'C' });
    const copied = copyOnly(make(Order, { billing: address, shipping: address }), {
      billing: { city: true },
      shipping: true,
    });
    expect([copied.billing, copied.shipping]).toEqual([{ city: 'C' }, address]);
  });

  test('a graph that contains itself ends on a ring', () => {
    const { first, last } = chainOf(3, 'next');
    last.next = first;
    const graph: Record<string, unknown> = { id: true };
    graph.next = graph;
    const copied = copyExcept<Link>(first, graph);
    expect([copied.next!.id, copied.next!.next!.next === copied]).toEqual([undefined, true]);
  });

  test('a list of roots is copied item by item, and an unknown name is refused', () => {
    expect(copyOnly([make(Line, { sku: 'a', quantity: 1 })], { sku: true })).toEqual([{ sku: 'a' }]);
    expect(() => copyOnly(new Line(), { skew: true } as never)).toThrow(failsWith('INVALID_GRAPH', 'skew'));
  });
});
