// Mappings with every shape that generated code takes, some that it hands back, and hooks that record their calls.
import fc from 'fast-check';
import * as ox from 'oxbind';
import { make } from '../support/binding.js';

const { Decimal, Nullable, QName, simpleType, XmlAttribute, XmlChoice, XmlElement, XmlPath } = ox;

/** What users' code has been asked to do, in order. */
export const calls = [];

const shout = (name) =>
  class extends ox.XmlAdapter<string, { text: string }> {
    valueType = 'string' as const;

    unmarshal(text) {
      calls.push(`${name} read ${text}`);
      if (text.includes('7')) throw new Error('unlucky');
      return { text };
    }

    marshal({ text }) {
      calls.push(`${name} wrote ${text}`);
      return text;
    }
  };

const schema = ox.XmlSchema({ namespace: 'urn:a', elementFormDefault: 'qualified', xmlns: { b: 'urn:b' } });
const Code = simpleType({ base: 'token', pattern: '[a-z]{1,3}' });
const Count = simpleType({ base: 'int', minInclusive: -5, maxInclusive: 90 });
const Colour = simpleType({ base: 'string', enumeration: ['red', 'green'] });

@schema
class Amount {
  @XmlAttribute({ type: Code, required: true }) unit;
  @ox.XmlValue({ type: 'decimal' }) value;
}

@schema
class Remark {
  @ox.XmlValue() text;
}

@schema
class Point {
  @XmlAttribute({ type: 'double' }) x;
  @XmlAttribute({ type: Count, namespace: 'urn:b' }) xy;
  @XmlAttribute({ fixed: 'red', type: Colour }) colour;
}

@schema
class Hooked {
  @ox.XmlTypeAdapter(shout('first')) @XmlAttribute() first;
  @ox.XmlTypeAdapter(shout('second')) @XmlAttribute() second;
  @ox.XmlTypeAdapter(shout('third')) @XmlElement() third;
  @XmlElement({ type: () => [Point] }) point = [];
  #size;

  @XmlElement({ type: 'int' })
  get size() {
    calls.push('get size');
    return this.#size;
  }

  set size(size) {
    calls.push(`set size ${size}`);
    this.#size = size;
  }

  beforeUnmarshal(parent) {
    calls.push(`beforeUnmarshal in ${parent.constructor.name}`);
  }

  afterUnmarshal() {
    calls.push(`afterUnmarshal ${this.#size}`);
  }

  beforeMarshal() {
    calls.push('beforeMarshal');
  }

  afterMarshal() {
    calls.push('afterMarshal');
  }
}

@schema
@ox.XmlSeeAlso(() => [Flower])
class Plant {
  @XmlElement({ type: 'QName' }) kind;
}

@schema
class Flower extends Plant {
  @XmlElement({ type: 'int' }) petals;
}

@schema
@ox.XmlRootElement()
export class Item {
  @XmlAttribute() label;
  @XmlAttribute({ type: 'boolean' }) flag;
  @XmlElement({ required: true }) name;
  @XmlElement({ name: 'names', type: ['token'], maxOccurs: 2 }) aliases = [];
  @XmlElement({ name: 'größe', type: Count }) count;
  @XmlElement({ type: 'double', namespace: 'urn:b' }) ratio;
  @XmlElement({ type: 'long', namespace: '' }) big;
  @XmlElement({ type: 'date' }) day;
  @XmlElement({ type: Colour, defaultValue: 'red' }) colour;
  @Nullable() @XmlElement({ type: 'int' }) nillable;
  @XmlElement({ type: Amount }) amount;
  @XmlElement({ type: Remark }) remark;
  @XmlPath('group/inner/deep/text()') deep;
  @XmlPath('group/at', { type: Point }) at;
  @ox.XmlElementWrapper() @XmlElement({ name: 'point', type: [Point] }) points;
  @XmlChoice({ left: {}, right: { type: Point }, many: { type: ['int'] } }) either;
  @XmlChoice({ say: {}, step: { type: 'int' }, stop: { type: Amount } }) steps = [];
  @XmlElement({ name: 'item', type: () => [Item] }) items = [];
}

/** What generated code reads whole in JSON too, calling users' code. */
@schema
@ox.XmlRootElement()
class Hooks {
  @XmlElement({ type: [Hooked] }) hooked = [];
}

/** An item with what makes generated code run users' code, or hand back. */
@schema
@ox.XmlRootElement()
export class Bundle {
  @XmlElement({ type: Date }) when;
  @XmlPath('about/@tag') tag;
  @XmlElement({ type: [Hooked] }) hooked = [];
  @XmlElement({ type: [Plant] }) plant = [];
  @XmlElement({ type: [Item] }) item = [];
  @ox.XmlAnyElement({ namespaces: ['urn:other'] }) others = [];
}

// Building a model asks a new instance for its initial values, which must not count as a call of either engine.
for (const type of [Bundle, Hooks]) ox.marshal(new type());

const text = fc.oneof(
  fc.stringMatching(/^[a-z 7]{0,14}$/),
  fc.string({ unit: fc.constantFrom(...'ab <>&"\'\t\r\n]é€😀\\'), maxLength: 8 }),
  fc.constant('long '.repeat(30)),
);
const few = (item) => fc.array(item, { maxLength: 3 });
const instance = (type, fields, requiredKeys = []) =>
  fc.record(fields, { requiredKeys }).map((values) => make(type, values));
const keyed = (branches) =>
  fc.oneof(...Object.entries(branches).map(([key, value]) => value.map((each) => ({ [key]: each }))));
const count = fc.integer({ min: -5, max: 90 });
const double = fc.oneof(
  fc.double(),
  fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => digits / 10 ** places),
);
const decimal = fc.stringMatching(/^-?[1-9]\d{0,20}(\.\d{1,4})?$/).map(Decimal.parse);
const amount = instance(Amount, { unit: fc.constantFrom('kg', 'm'), value: decimal }, ['unit', 'value']);
const point = instance(Point, { x: double, xy: count, colour: fc.constant('red') });

const itemOf = (items) =>
  instance(
    Item,
    {
      label: text,
      flag: fc.boolean(),
      name: text,
      aliases: fc.array(fc.constantFrom('a', 'b c'), { maxLength: 2 }),
      count,
      ratio: double,
      big: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      day: fc.constant(ox.XmlDate.parse('2024-02-29')),
      colour: fc.constantFrom('red', 'green'),
      nillable: fc.option(count),
      amount,
      remark: instance(Remark, { text }),
      deep: text,
      at: point,
      points: few(point),
      either: keyed({ left: text, right: point, many: few(count) }),
      steps: few(keyed({ say: text, step: count, stop: amount })),
      items,
    },
    ['name'],
  );

export const item = itemOf(few(itemOf(fc.constant([]))));

const adapted = text.map((each) => ({ text: each }));
const kind = fc.constantFrom('urn:a', 'urn:c').map((namespace) => new QName(namespace, 'n'));

const hooked = few(
  instance(Hooked, { first: adapted, second: adapted, third: adapted, point: few(point), size: count }),
);

export const hooks = instance(Hooks, { hooked });

export const bundle = instance(Bundle, {
  when: fc.constant(new Date(0)),
  tag: text,
  hooked,
  plant: few(fc.oneof(instance(Plant, { kind }), instance(Flower, { kind, petals: count }))),
  item: few(itemOf(fc.constant([]))),
  others: few(fc.constant(new ox.XmlNode(new QName('urn:other', 'name'), { children: ['text'] }))),
});
