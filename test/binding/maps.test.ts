import Ajv from 'ajv/dist/2020';
import {
  AnnoxAnnotationHelper,
  AsJsonObject,
  fromPlain,
  marshal,
  Nullable,
  toPlain,
  copy,
  create,
  createContext,
  Decimal,
  equals,
  XmlAttribute,
  XmlElement,
  XmlPath,
  XmlRootElement,
  XmlVariableNode,
} from 'oxbind';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

class Price {
  @XmlAttribute({ type: 'decimal' }) net?: Decimal;
}
const entry = (key, ...values) =>
  `<entry><key>${key}</key>${values.map((value) => `<value>${value}</value>`).join('')}</entry>`;

@XmlRootElement()
class Stock {
  @XmlElement({ type: { record: 'int' } }) counts?: Record<string, number>;
  @XmlElement({ type: { key: 'int', value: ['string'] } }) shelves?: Map<number, string[]>;
  @XmlElement({ type: { record: { record: Price } } }) prices?: Record<string, Record<string, Price>>;
  @XmlPath('tags') @XmlVariableNode({ type: { record: ['string'] } }) tags?: Record<string, string[]>;
}

test('a record is mapped as a Map is', () => {
  expectBinding(make(Stock, { counts: { 'a b': 1 } }), `<stock><counts>${entry('a b', 1)}</counts></stock>`, {
    counts: { entry: [{ key: 'a b', value: 1 }] },
  });
  const { counts } = fromXml(`<stock><counts>${entry('__proto__', 1)}</counts></stock>`, Stock);
  expect([Object.entries(counts), Object.getPrototypeOf(counts)]).toEqual([
    [['__proto__', 1]],
    Object.prototype,
  ]);
  expect(errorOf(() => toXml(make(Stock, { counts: new Map() }))).message).toMatch(
    /Stock.counts: Expected a plain object/,
  );
});

test('a Map holds lists, empty ones too', () => {
  const stock = make(Stock, {
    shelves: new Map([
      [1, ['a', 'b']],
      [2, []],
    ]),
  });
  expectBinding(stock, `<stock><shelves>${entry(1, 'a', 'b')}${entry(2)}</shelves></stock>`, {
    shelves: {
      entry: [
        { key: 1, value: ['a', 'b'] },
        { key: 2, value: [] },
      ],
    },
  });
});

test('under @XmlVariableNode, a list repeats its element', () => {
  expectBinding(
    make(Stock, { tags: { size: ['s', 'm'], cut: ['slim'] } }),
    '<stock><tags><size>s</size><size>m</size><cut>slim</cut></tags></stock>',
    { tags: { size: ['s', 'm'], cut: 'slim' } },
  );
  expect(errorOf(() => toXml(make(Stock, { tags: { size: [] } }))).message).toMatch(
    /an empty one, which has no element/,
  );
});

test('the object functions see into records and lists', () => {
  const stock = create(Stock, {
    prices: { eu: { tea: { net: '1.50' } } },
    shelves: [[1, ['a']]],
    tags: { size: ['s'] },
  });
  expect(stock.prices.eu.tea).toStrictEqual(make(Price, { net: Decimal.parse('1.50') }));
  const copied = copy(stock);
  expect([
    equals(copied, stock),
    copied.prices.eu.tea === stock.prices.eu.tea,
    equals(fromXml(toXml(stock), Stock), stock),
  ]).toEqual([true, false, true]);
  copied.prices.eu.tea.net = Decimal.parse('2');
  expect(equals(copied, stock)).toBe(false);
  expect(errorOf(() => create(Stock, { counts: { a: 'x' } })).path).toBe('counts.a');
});

test('an .ann.xml file states them', () => {
  const file = `<class xmlns="http://annox.dev.java.net" xmlns:o="http://annox.dev.java.net/oxbind"><o:XmlRootElement/>
    <field name="a"><o:XmlElement type="Record&lt;string, int>"/></field>
    <field name="b"><o:XmlElement type="Map&lt;int, List&lt;string>>"/></field></class>`;
  class Pair {}
  const context = createContext([Pair], { annotationHelper: new AnnoxAnnotationHelper([[Pair, file]]) });
  const read = context
    .createUnmarshaller()
    .unmarshal(`<pair><a>${entry('k', 1)}</a><b>${entry(1, 'x')}</b></pair>`);
  expect(read).toEqual({ a: { k: 1 }, b: new Map([[1, ['x']]]) });
});

test('an enum is a type', () => {
  enum Status {
    Open = 'open',
  }
  enum Level {
    Low,
    High,
  }
  @XmlRootElement()
  class Task {
    @XmlAttribute({ type: Status }) status = Status.Open;
    @XmlElement({ type: () => [Level] }) levels = [Level.High];
  }
  expectBinding(new Task(), '<task status="open"><levels>High</levels></task>', {
    status: 'open',
    levels: ['High'],
  });
  expect(toPlain(new Task())).toEqual({ status: 'open', levels: [Level.High] });
  expect(fromPlain({ levels: [Level.Low] }, Task).levels).toEqual([Level.Low]);
  expect(errorOf(() => fromPlain({ levels: [7] }, Task)).code).toBe('INVALID_VALUE');
  expect(errorOf(() => fromXml('<task status="shut"/>', Task)).message).toMatch(/"open".*"shut"/);
});

test('a mixin takes the class of its items', () => {
  function Paged(Item) {
    @XmlRootElement()
    class Page {
      @XmlElement({ name: 'item', type: [Item] }) items = [];
    }
    return Page;
  }
  class PricePage extends Paged(Price) {}
  const page = make(PricePage, { items: [make(Price, { net: Decimal.parse('1') })] });
  expectBinding(page, '<page><item net="1"/></page>', { item: [{ net: 1 }] }, { declaredType: PricePage });
});

describe('@AsJsonObject', () => {
  @XmlRootElement()
  class Shop {
    @AsJsonObject() @XmlElement({ type: { key: 'int', value: ['string'] } }) shelves?: Map<number, string[]>;
    @AsJsonObject() @Nullable({ items: true }) @XmlElement({ type: { record: 'int' } }) counts?: Record<
      string,
      number | null
    >;
    @AsJsonObject() @XmlElement({ type: { record: { record: Price } } }) prices?: Record<
      string,
      Record<string, Price>
    >;
  }
  const shop = create(Shop, {
    shelves: [
      [1, ['a']],
      [2, []],
    ],
    counts: { 'a "b"': 1, entry: null },
    prices: { eu: { tea: { net: '1.5' } }, us: {} },
  });
  const json = {
    shelves: { 1: ['a'], 2: [] },
    counts: { 'a "b"': 1, entry: null },
    prices: { eu: { tea: { net: 1.5 } }, us: {} },
  };

  test.each([{}, { validate: true }, { wrapperAsArrayName: true, marshalEmptyCollections: false }])(
    'makes a Map one object, with any keys: %j',
    (options) => {
      expect([toJson(shop, options), fromJson(json, Shop, options), fromXml(toXml(shop), Shop)]).toEqual([
        json,
        shop,
        shop,
      ]);
    },
  );

  test('has its JSON Schema', () => {
    const accepts = new Ajv({ strict: false }).compile(
      createContext([Shop]).generateJsonSchema(Shop, { includeRoot: false }),
    );
    expect([json, { counts: { a: 'x' } }, { shelves: { 1: 'a' } }].map((each) => accepts(each))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('reports a wrong key or value at its place, and a wrong use', () => {
    expect(errorOf(() => fromJson({ shelves: { x: [] } }, Shop)).path).toMatch(/shelves.x$/);
    expect(errorOf(() => fromJson({ counts: { a: 'x' } }, Shop)).path).toMatch(/counts.a$/);
    class Wrong {
      @AsJsonObject() tags = ['a'];
    }
    expect(errorOf(() => createContext([Wrong])).message).toBe(
      'Wrong.tags: @AsJsonObject is for a Map or a record',
    );
  });
});

test('a record is an object in plain data', () => {
  const plain = {
    counts: { $type: 1 },
    prices: { eu: { tea: { net: '1.50' } }, us: {} },
    tags: { size: ['s', 'm'] },
  };
  const stock = create(Stock, plain);
  expect([toPlain(stock), fromPlain(plain, Stock), fromPlain(plain, Stock, { validate: true })]).toEqual([
    plain,
    stock,
    stock,
  ]);
  const accepts = new Ajv({ strict: false }).compile(
    createContext([Stock]).generateJsonSchema(Stock, { jsonShape: 'plain' }),
  );
  expect([plain, { counts: { a: 'x' } }].map((each) => accepts(each))).toEqual([true, false]);
});

test('declaredType takes a list of a class', () => {
  const options = { declaredType: [Price], format: 'json', includeRoot: false } as const;
  expect(marshal([{ net: '1.50' }], options)).toBe('[{"net":1.50}]');
  expect(errorOf(() => marshal({ net: '1' }, options)).message).toMatch(
    /Expected an array, as declaredType says/,
  );
  const unmarshaller = createContext([Stock]).createUnmarshaller({ declaredType: [Stock] });
  expect(unmarshaller.unmarshal(marshal([{}, {}], { declaredType: [Stock] }))).toStrictEqual([
    new Stock(),
    new Stock(),
  ]);
});
