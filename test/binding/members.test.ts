import {
  createContext,
  Decimal,
  XmlAccessorOrder,
  XmlAccessorType,
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlLocation,
  XmlReadOnly,
  XmlRootElement,
  XmlTransient,
  XmlType,
  XmlVariableNode,
  XmlWriteOnly,
  annotate,
  marshal,
  unmarshal,
  Nullable,
} from 'oxbind';
import { errorOf, expectBinding, fromXml, make, toXml } from '../support/binding.js';

test('undecorated fields are elements, typed by their initial values', () => {
  class Part {
    code;
  }
  @XmlRootElement()
  class URLList {
    name;
    count = 0;
    done = false;
    price = Decimal.parse('0');
    part = new Part();
    tags = [];
    _private = 'x';
    handler = () => 1;
    @XmlTransient() cache = {};
  }
  const read = fromXml(
    '<urlList><name>007</name><count>2</count><done>1</done><price>1.50</price><part><code>c</code></part><tags>a</tags></urlList>',
    URLList,
  );
  expect(read).toMatchObject({
    name: '007',
    count: 2,
    done: true,
    price: Decimal.parse('1.50'),
    part: { code: 'c' },
    tags: ['a'],
  });
  expect(toXml(read)).toBe(
    '<urlList><name>007</name><count>2</count><done>true</done><price>1.50</price><part><code>c</code></part><tags>a</tags></urlList>',
  );
});

test.each([
  ['publicMember', '<a>1</a><b>2</b><marked>3</marked>'],
  ['field', '<a>1</a><_b>2</_b><marked>3</marked>'],
  ['property', '<marked>3</marked><b>2</b>'],
  ['none', '<marked>3</marked>'],
])('the accessor type %s', (accessorType, content) => {
  @XmlRootElement()
  @XmlAccessorType(accessorType)
  @XmlType({ propOrder: accessorType === 'publicMember' ? ['a', 'b'] : [] })
  class Thing {
    a = '1';
    _b = '2';
    @XmlElement() marked = '3';
    get b() {
      return this._b;
    }
    set b(value) {
      this._b = value;
    }
    get computed() {
      return 'never';
    }
  }
  expect(toXml(new Thing())).toBe(`<thing>${content}</thing>`);
});

test('accessors and private fields are mapped in source order, and a setter gets a whole list once', () => {
  const calls = [];
  @XmlRootElement()
  class Thing {
    @XmlElement() first = '';
    @XmlElement({ type: ['int'] })
    get sizes() {
      return this.#sizes;
    }
    set sizes(sizes) {
      calls.push((this.#sizes = sizes));
    }
    #sizes = [];
    @XmlElement() #secret = '';
    @XmlElement() accessor last = '';
    @XmlAttribute({ type: 'int' })
    get count() {
      return this.#sizes.length + this.#secret.length;
    }
  }
  const xml =
    '<thing count="3"><first>f</first><sizes>1</sizes><sizes>2</sizes><secret>s</secret><last>l</last></thing>';
  expect(toXml(fromXml(xml.replace('"3"', '"9"'), Thing))).toBe(xml);
  expect(calls).toEqual([[1, 2]]);
});

test('propOrder comes first, and the accessor order settles the rest', () => {
  @XmlRootElement()
  @XmlType({ propOrder: ['z'] })
  @XmlAccessorOrder('alphabetical')
  class Thing {
    b = 'b';
    a = 'a';
    z = 'z';
  }
  expect(toXml(new Thing())).toBe('<thing><z>z</z><a>a</a><b>b</b></thing>');
});

test('a factory makes instances of a class whose constructor needs arguments', () => {
  @XmlRootElement()
  @XmlType({ factory: () => new Tag('') })
  class Tag {
    name;
    constructor(name) {
      this.name = name.trim();
    }
  }
  expectBinding(new Tag('a'), '<tag><name>a</name></tag>', { name: 'a' });
});

test('a list that is read replaces the initial one, which an absent list leaves alone', () => {
  @XmlRootElement()
  class Thing {
    tags = ['default'];
  }
  expect(fromXml('<thing><tags>a</tags></thing>', Thing).tags).toEqual(['a']);
  expect(fromXml('<thing/>', Thing).tags).toEqual(['default']);
});

test('an empty wrapper is an empty list, and an absent one is none', () => {
  @XmlRootElement()
  class Shelf {
    @XmlElementWrapper() @XmlElement({ name: 'book', type: ['string'] }) books;
  }
  expectBinding(make(Shelf, { books: [] }), '<shelf><books/></shelf>', { books: { book: [] } });
  expectBinding(make(Shelf), '<shelf/>', {});
  expectBinding(
    make(Shelf, { books: ['a'] }),
    '<shelf><books><book>a</book></books></shelf>',
    { books: ['a'] },
    { wrapperAsArrayName: true },
  );
});

test('Sets are lists, and Maps are lists of entries', () => {
  @XmlRootElement()
  class Stock {
    @XmlElement({ type: { set: 'int' } }) bin;
    @XmlElement({ type: { key: 'string', value: 'int' } }) counts;
  }
  expectBinding(
    make(Stock, { bin: new Set([1, 2]), counts: new Map([['a', 3]]) }),
    '<stock><bin>1</bin><bin>2</bin><counts><entry><key>a</key><value>3</value></entry></counts></stock>',
    { bin: [1, 2], counts: { entry: [{ key: 'a', value: 3 }] } },
  );
  const twice = '<entry><key>a</key></entry>'.repeat(2);
  expect(errorOf(() => fromXml(`<stock><counts>${twice}</counts></stock>`, Stock)).message).toContain(
    'Two entries have the key "a"',
  );
});

describe('variable nodes', () => {
  test('take their names from a property of each item', () => {
    class Message {
      @XmlTransient() key;
      text;
    }
    @XmlRootElement()
    class Bundle {
      title;
      @XmlVariableNode({ attributeName: 'key', type: [Message] }) messages;
    }
    const messages = [make(Message, { key: 'hello', text: 'Hi' })];
    expectBinding(
      make(Bundle, { title: 't', messages }),
      '<bundle><title>t</title><hello><text>Hi</text></hello></bundle>',
      { title: 't', hello: { text: 'Hi' } },
    );
    const clashing = make(Bundle, { messages: [make(Message, { key: 'title' })] });
    expect(errorOf(() => marshal(clashing, { format: 'json' })).code).toBe('KEY_CLASH');
    expect(errorOf(() => marshal(clashing)).code).toBe('INVALID_VALUE');
  });

  test('or from the keys of a Map, where __proto__ is a key like any other', () => {
    @XmlRootElement()
    class Rates {
      @Nullable({ items: true }) @XmlVariableNode({ type: { key: 'string', value: 'int' } }) rates;
    }
    expectBinding(
      make(Rates, {
        rates: new Map([
          ['EUR', 1],
          ['__proto__', 2],
          ['XXX', null],
        ]),
      }),
      '<rates><EUR>1</EUR><__proto__>2</__proto__><XXX xsi:nil="true"/></rates>',
      JSON.parse('{"EUR":1,"__proto__":2,"XXX":null}'),
    );
  });
});

test('read-only properties are not written, and write-only ones not read', () => {
  @XmlRootElement()
  class Login {
    @XmlReadOnly() password;
    @XmlWriteOnly() role = 'guest';
  }
  const login = fromXml('<login><password>p</password><role>admin</role></login>', Login, {
    onUnknown: 'error',
  });
  expect(login).toEqual({ password: 'p', role: 'guest' });
  expect(toXml(login)).toBe('<login><role>guest</role></login>');
});

test('a location is filled in both formats', () => {
  class Line {
    @XmlLocation() place;
  }
  @XmlRootElement()
  class Order {
    @XmlElement({ type: [Line] }) line;
  }
  const place = { line: 2, column: 3, path: '/order/line[2]' };
  expect(unmarshal('<order><line/>\n  <line/></order>', Order).line[1].place).toEqual(place);
  expect(unmarshal('{"order":{"line":[{},\n  {}]}}', Order, { format: 'json' }).line[1].place).toEqual(place);
});

test('names that every object inherits are plain data', () => {
  const properties = Object.fromEntries(
    ['__proto__', 'constructor', 'toString'].map((name) => [name, XmlElement()]),
  );
  const Odd = annotate(class Odd {}, { class: XmlRootElement(), properties });
  const context = createContext([Odd]);
  expect(marshal(new Odd(), { fragment: true })).toBe('<odd/>');
  const json = '{"odd":{"__proto__":"a","constructor":"b"}}';
  const odd = context.createUnmarshaller({ format: 'json' }).unmarshal(json, Odd);
  expect(Object.getPrototypeOf(odd)).toBe(Odd.prototype);
  expect(marshal(odd, { format: 'json' })).toBe(json);
});

test('callbacks and the listener run around each object', () => {
  const log = [];
  class Child {
    name;
    beforeUnmarshal(parent) {
      log.push(`before ${this.name} in ${parent.constructor.name}`);
    }
    afterUnmarshal() {
      log.push(`after ${this.name}`);
    }
    beforeMarshal() {
      this.name += '!';
    }
    afterMarshal() {
      log.push('written');
    }
  }
  @XmlRootElement()
  class Parent {
    @XmlElement({ type: Child }) child;
  }
  const note = (event) => (object) => log.push(`${event} ${object.constructor.name}`);
  const listener = { afterUnmarshal: note('heard'), beforeMarshal: note('writing') };
  const parent = fromXml('<parent><child><name>c</name></child></parent>', Parent, { listener });
  expect(toXml(parent, { listener })).toContain('c!');
  expect(log).toEqual([
    'before undefined in Parent',
    'after c',
    'heard Child',
    'heard Parent',
    'writing Parent',
    'writing Child',
    'written',
  ]);
});

test('a design:type of Function, as for a class under `import type`, says nothing', () => {
  class Thing {}
  Reflect.defineMetadata('design:type', Function, Thing.prototype, 'size');
  XmlElement({ type: 'int' })(Thing.prototype, 'size');
  expect(fromXml('<thing><size>1</size></thing>', Thing).size).toBe(1);
});
