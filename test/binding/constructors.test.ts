import {
  annotate,
  AnnoxAnnotationHelper,
  builder,
  copy,
  create,
  createContext,
  elementNameOf,
  equals,
  marshal,
  merge,
  unmarshal,
  XmlAttribute,
  XmlConstructor,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlInverseReference,
  XmlPath,
  XmlRootElement,
  XmlValue,
  XmlWriteOnly,
} from 'oxbind';
import { errorOf, expectBinding, fromJson, fromXml, toXml } from '../support/binding.js';

@XmlRootElement()
class Money {
  @XmlValue({ type: 'int' }) readonly cents: number;
  @XmlAttribute() readonly currency: string;

  constructor(cents: number, currency: string) {
    if (currency.length !== 3) throw new RangeError(`${currency} is no currency`);
    this.cents = cents;
    this.currency = currency;
    Object.freeze(this);
  }
}

@XmlRootElement()
class Basket {
  @XmlElement({ name: 'price', type: [Money] }) readonly prices: readonly Money[];
  @XmlAttribute() note?: string;
  #total: number;

  constructor({ prices }: { prices: readonly Money[] }) {
    this.prices = prices;
    this.#total = prices.reduce((sum, { cents }) => sum + cents, 0);
  }

  get total() {
    return this.#total;
  }
}

/** A class from JavaScript source, so that the test decides what that looks like. */
function classFrom(source) {
  const type = new Function(`return ${source}`)();
  return annotate(type, { class: XmlRootElement({ name: 'p' }) });
}

test('a constructor that validates and freezes is given the values read', () => {
  expectBinding(new Money(5, 'EUR'), '<money currency="EUR">5</money>', { currency: 'EUR', value: 5 });
  expect(Object.isFrozen(fromXml('<money currency="EUR">5</money>', Money))).toBe(true);
});

test('a props object takes what it names, an absent list is empty, and the rest is assigned', () => {
  const xml = '<basket note="n"><price currency="EUR">5</price><price currency="EUR">2</price></basket>';
  const basket = fromXml(xml, Basket);
  expect([basket.total, basket.note, toXml(basket)]).toEqual([7, 'n', xml]);
  expect(fromJson({}, Basket).prices).toEqual([]);
});

test("a constructor's failure has its place and its cause, in both formats", () => {
  const error = errorOf(() => fromXml('<basket><price currency="E">5</price></basket>', Basket));
  expect(error).toMatchObject({
    code: 'INVALID_VALUE',
    path: '/basket/price',
    cause: expect.any(RangeError),
  });
  expect(error.message).toMatch(/^Cannot make Money from these values: E is no currency/);
  expect(error.problems[0].fault).not.toMatch(/Money|currency/);
  expect(errorOf(() => fromJson({ price: [{ value: 5 }] }, Basket))).toMatchObject({
    code: 'INVALID_VALUE',
    path: expect.stringContaining('price'),
  });
  expect(errorOf(() => fromXml('<money currency="E">5</money>', Money, { validate: true })).message).toMatch(
    /E is no currency/,
  );
});

test.each([
  ['parameters in another order', 'class { constructor(b, a) { a.length; this.a = a; this.b = b; } }'],
  [
    'minified source',
    'class{a;b;constructor(e,t){if(!e)throw new Error("x");this.a=e,this.b=t,Object.freeze(this)}}',
  ],
  [
    'comments, strings and patterns with brackets',
    `class { /* constructor(z) { */ m() { return "}" + '{' + /[})]\\//.source + \`\${1}}\`; }
     constructor(a, // the first (
       b = ")") { if (!/^[(x]/.test(a)) throw new Error(); this.a = a
       this.b = b } }`,
  ],
  [
    'values that it changes',
    'class { constructor(a, b) { this.a = a.trim(); this.b = b.trim(); Object.freeze(this); } }',
  ],
  [
    'private fields behind getters',
    'class { #a; constructor(x, y) { this.#a = x; this._b = y; } get a() { return this.#a; } get b() { return this._b; } }',
  ],
  ['a props object', 'class { constructor(p) { this.a = p.first; this.b = p.b; } }'],
  [
    'a props object that is destructured',
    'class { constructor(p) { const { a, second: b } = p; this.a = a; this.b = b; Object.freeze(this); } }',
  ],
  ['Object.assign', 'class { a; b; constructor(p) { Object.assign(this, p); Object.freeze(this); } }'],
  [
    'a props field',
    'class { constructor(props) { this.props = props; } get a() { return this.props.a; } get b() { return this.props.b; } }',
  ],
  ['a value beside a props object', 'class { constructor(a, { b }) { this.a = a; this.b = b; } }'],
  [
    'arguments passed to a base',
    'class extends (class { constructor(e) { e.length; this.a = e; } }) { constructor(t, n) { super(n); this.b = t; } }',
  ],
  [
    'a constructor that is inherited',
    'class extends (class { constructor(a) { a.length; this.a = a; } }) { b; }',
  ],
  [
    'a mixin',
    'class extends (class { constructor(a) { a.length; this.a = a; } }) { constructor(...all) { super(...all); this.b = ""; } }',
  ],
  [
    'fields that a compiler defines by calls',
    'class { constructor(e, t) { Reflect.set(this, "a", e); Reflect.set(this, "b", t); e.length; } }',
  ],
  ['assignments joined by commas', 'class{constructor(e,t){e.length,this.a=e,this.b=t}}'],
  [
    'parameters of other names, which it changes',
    'class { constructor(x, y) { this.a = x.trim(); this.b = String(y); Object.freeze(this); } }',
  ],
  [
    'a loop over a props object',
    'class { a; b; constructor(p) { for (const [k, v] of Object.entries(p)) this[k] = v; Object.freeze(this); } }',
  ],
  [
    'a base that keeps the props',
    `class extends (class extends (class { props; constructor(props, a) { this.props = props; this.a = a; } }) {}) {
     get b() { return this.props.b; } }`,
  ],
  [
    'a base that has some of the getters',
    `class extends (class { constructor(props) { this.props = props; } get a() { return this.props.a; } }) {
     get b() { return this.props.b; } }`,
  ],
  ['a function', 'function P(a, b) { a.length; this.a = a; this.b = b; }'],
])('reads a class with %s', (_, source) => {
  const type = classFrom(source);
  const xml = '<p><a>x</a><b>y</b></p>';
  for (const read of [fromXml(xml, type), fromJson({ a: 'x', b: 'y' }, type)]) {
    expect([read instanceof type, read.a, read.b, toXml(read), toXml(copy(read))]).toEqual([
      true,
      'x',
      'y',
      xml,
      xml,
    ]);
  }
});

test('a value that the constructor works out from a parameter of another name is never changed by reading', () => {
  const source = (last) => `class { constructor(raw) { this.a = raw.concat('!'); ${last} } }`;
  expect(fromXml('<p><a>x!</a></p>', classFrom(source(''))).a).toBe('x!');
  const frozen = classFrom(source('Object.freeze(this);'));
  expect(errorOf(() => fromXml('<p><a>x!</a></p>', frozen)).message).toMatch(/cannot be set once/);
});

test('literal initial values and defaults tell types, though no instance can be looked at', () => {
  const type = classFrom(
    'class { on = true; tags = []; constructor(name, count = 1) { this.name = name.trim(); this.count = count; } }',
  );
  const read = fromXml('<p><on>false</on><tags>t</tags><name>n</name><count>3</count></p>', type);
  expect({ ...read }).toEqual({ on: false, tags: ['t'], name: 'n', count: 3 });
});

describe('a class that also works without arguments', () => {
  const source =
    'class { #twice; constructor(n = 0) { if (n < 0) throw new Error("negative"); this.n = n; this.#twice = 2 * n; } twice() { return this.#twice; } }';

  test('has its constructor check and use the values', () => {
    const type = classFrom(source);
    expect(fromXml('<p><n>2</n></p>', type).twice()).toBe(4);
    expect(errorOf(() => fromXml('<p><n>-1</n></p>', type)).message).toMatch(/negative/);
  });

  test('is still shown empty to a listener', () => {
    const seen = [];
    fromXml('<p><n>2</n></p>', classFrom(source), { listener: { beforeUnmarshal: ({ n }) => seen.push(n) } });
    expect(seen).toEqual([0]);
  });

  test.each([
    ['text that it converts', 'class { constructor(a) { this.a = a === undefined ? 0 : a * 100; } }'],
    [
      'an entity to copy from',
      'class { a = 0; constructor(entity) { if (entity) this.a = entity.address.a; } }',
    ],
  ])('is not given a value where it expects %s', (_, other) => {
    expect(fromXml('<p><a>5</a></p>', classFrom(other)).a).toBe(5);
  });

  test('keeps a private value out of documents', () => {
    const type = classFrom(
      'class { #key; constructor(name, key) { this.name = name; this.#key = key; } get key() { return this.#key; } }',
    );
    expect(toXml(new type('n', 'secret'))).toBe('<p><name>n</name></p>');
  });
});

test('writing needs no instance to be made, and reading says what is missing', () => {
  const type = classFrom('class { constructor(clock, name) { this.name = name; this._at = clock.now(); } }');
  expect(toXml(new type(Date, 'n'))).toBe('<p><name>n</name></p>');
  expect(errorOf(() => fromXml('<p><name>n</name></p>', type)).message).toMatch(
    /Not every parameter.*@XmlConstructor/,
  );
});

test('a frozen object refuses a value that its constructor did not take or work out', () => {
  const type = classFrom(
    'class { constructor(a = 0) { this.a = a; this.next = a + 1; Object.freeze(this); } }',
  );
  expect(fromXml('<p><a>1</a><next>2</next></p>', type).next).toBe(2);
  expect(errorOf(() => fromXml('<p><a>1</a><next>5</next></p>', type)).message).toMatch(
    /next cannot be set once its object is made/,
  );
});

describe('@XmlConstructor', () => {
  const source =
    'class Range { constructor(...ends) { [this.low, this.high] = ends.map((end) => end.trim()); } }';
  const properties = { low: XmlAttribute(), high: XmlAttribute(), width: [XmlWriteOnly(), XmlElement()] };

  test('names the parameters, or gives a factory', () => {
    for (const optionsFor of [
      () => ({ parameters: ['low', 'high'] }),
      (type) => ({ factory: ({ low, high }) => new type(low, high) }),
    ]) {
      const type = classFrom(source);
      annotate(type, { class: XmlConstructor(optionsFor(type)), properties });
      expectBinding(new type('a', 'b'), '<p low="a" high="b"/>', { low: 'a', high: 'b' });
    }
  });

  test('stands in an .ann.xml file', () => {
    const type = classFrom(source);
    const file = `<class xmlns="http://annox.dev.java.net" xmlns:o="http://annox.dev.java.net/oxbind">
      <o:XmlRootElement/><o:XmlConstructor parameters="low high"/>
      <field name="low"><o:XmlAttribute/></field><field name="high"><o:XmlAttribute/></field></class>`;
    const context = createContext([type], { annotationHelper: new AnnoxAnnotationHelper([[type, file]]) });
    expect(context.createUnmarshaller().unmarshal('<range low=" a" high="b"/>')).toEqual(new type('a', 'b'));
  });

  test.each([
    [{ parameters: ['lo'] }, /"lo" in @XmlConstructor is not a property. Did you mean "low"/],
    [{ parameters: [], props: true }, /takes one of parameters, props and factory/],
  ])('refuses %j', (options, message) => {
    const type = annotate(classFrom(source), { class: XmlConstructor(options), properties });
    expect(errorOf(() => createContext([type])).message).toMatch(message);
  });
});

test('references, parents, callbacks and merged objects all see the real instance', () => {
  const parents = [];
  class Person {
    @XmlID() @XmlAttribute() readonly id: string;
    @XmlIDREF() @XmlAttribute({ type: () => Person }) readonly boss?: Person;
    @XmlIDREF() @XmlAttribute({ type: () => Person }) deputy?: Person;
    @XmlInverseReference({ type: () => Team }) team?: Team;
    constructor(id: string, boss?: Person) {
      this.id = id.trim();
      this.boss = boss;
    }
    afterUnmarshal(parent) {
      parents.push(parent);
    }
  }
  @XmlRootElement()
  class Team {
    @XmlElement({ name: 'person', type: [Person] }) readonly people: Person[];
    @XmlPath('.', { type: Money }) readonly budget: Money;
    constructor(people: Person[], budget: Money) {
      this.people = people.slice();
      this.budget = budget;
      Object.freeze(this);
    }
  }
  const read = fromXml(
    '<team currency="EUR"><person id="a" deputy="b"/><person id="b" boss="a"/>5</team>',
    Team,
  );
  for (const team of [read, copy(read)]) {
    const [a, b] = team.people;
    expect([a.deputy === b, b.boss === a, a.team === team, Object.isFrozen(team.budget)]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  }
  expect(parents.map((parent) => parent === read)).toEqual([true, true]);
});

test('a frozen object remembers the name of its element', () => {
  const money = unmarshal('<fee currency="EUR">5</fee>', Money, { declaredType: Money });
  expect([String(elementNameOf(money)), marshal(money, { fragment: true })]).toEqual([
    'fee',
    '<fee currency="EUR">5</fee>',
  ]);
});

test('the object functions go through the constructor', () => {
  const basket = create(Basket, { prices: [{ cents: 5, currency: 'EUR' }] });
  const built = builder(basket).addPrice().withCents(2).withCurrency('EUR').end().build();
  expect([basket.total, copy(basket).total, built.total, merge(basket, built).prices[0].cents]).toEqual([
    5, 5, 7, 5,
  ]);
  expect([Object.isFrozen(built.prices[1]), equals(copy(basket), basket)]).toEqual([true, true]);
  expect(builder(new Money(1, 'EUR')).withCents(2).build()).toEqual(new Money(2, 'EUR'));
  expect(errorOf(() => create(Money, { cents: 1, currency: 'E' })).message).toMatch(/E is no currency/);
});
