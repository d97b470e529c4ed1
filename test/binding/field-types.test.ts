import Big from 'decimal.js';
import {
  annotate,
  AnnotationHelper,
  copy,
  createContext,
  Decimal,
  diff,
  equals,
  fromPlain,
  hashCode,
  marshal,
  merge,
  OxmAnnotationHelper,
  simpleType,
  toPlain,
  toString,
  unmarshal,
  XmlAttribute,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlList,
  XmlRootElement,
  XmlSchemaType,
  XmlValue,
  XmlVariableNode,
  XmlTransient,
} from 'oxbind';
import { errorOf, expectBinding, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

/** What the compiler emits for fields that any library decorates. */
function emit(type, fields) {
  for (const [name, emitted] of Object.entries(fields)) {
    Reflect.defineMetadata('design:type', emitted, type.prototype, name);
  }
}

describe("types that were emitted for another library's decorators", () => {
  class Address {
    city;
  }
  class Entity {
    id;
  }
  class User extends Entity {
    admin;
    born;
    address;
    tags;
    balance;
    constructor(public age?: number) {
      super();
    }
  }
  emit(Entity, { id: Number });
  emit(User, { admin: Boolean, born: Date, address: Address, tags: Array, balance: Big });
  Reflect.defineMetadata('design:paramtypes', [Number], User);
  annotate(User, { class: XmlRootElement() });
  const xml =
    '<user><id>1</id><age>30</age><admin>false</admin><born>2000-01-02T00:00:00Z</born><address><city>c</city></address>' +
    '<tags>t</tags><balance>0.00000001</balance></user>';
  const user = make(User, {
    id: 1,
    age: 30,
    admin: false,
    born: new Date('2000-01-02'),
    address: make(Address, { city: 'c' }),
    tags: ['t'],
    balance: new Big('1e-8'),
  });

  test('hold for own and inherited fields and for parameter properties', () => {
    expectBinding(user, xml, {
      id: 1,
      age: 30,
      admin: false,
      born: '2000-01-02T00:00:00Z',
      address: { city: 'c' },
      tags: ['t'],
      balance: 1e-8,
    });
  });

  test('hold for a parameter that the constructor changes before it stores it', () => {
    class Scores {
      readonly names;
      readonly best;
      constructor(names, best) {
        this.names = Object.freeze([...names]);
        this.best = Math.abs(best);
      }
    }
    Reflect.defineMetadata('design:paramtypes', [Array, Number], Scores);
    annotate(Scores, { class: XmlRootElement() });
    const text = '<scores><names>a</names><names>b</names><best>3</best></scores>';
    expectBinding(new Scores(['a', 'b'], 3), text, { names: ['a', 'b'], best: 3 });
  });

  test('hold under any helper', () => {
    class Nothing extends AnnotationHelper {
      override getAnnotations = () => [];
    }
    const oxm = `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm"><java-types><java-type name="User">
      <java-attributes><xml-element java-attribute="admin"/></java-attributes></java-type></java-types></xml-bindings>`;
    for (const annotationHelper of [new Nothing(), new OxmAnnotationHelper(oxm, { registry: { User } })]) {
      const unmarshaller = createContext([User], { annotationHelper }).createUnmarshaller({
        declaredType: User,
      });
      expect(unmarshaller.unmarshal(xml)).toEqual(user);
    }
  });

  test("still take the strings that an ORM puts into a number's or a Date's field", () => {
    const row = make(User, { age: '12345678901234567890.10', born: '2000-01-02' });
    expect(toXml(row)).toBe('<user><age>12345678901234567890.10</age><born>2000-01-02</born></user>');
    expect(marshal(row, { format: 'json' })).toBe(
      '{"user":{"age":12345678901234567890.10,"born":"2000-01-02"}}',
    );
    expect(toPlain(make(User, { age: '1.5', born: '2000-01-02' }))).toEqual({ age: 1.5, born: '2000-01-02' });
    expect(fromPlain(toPlain(user), User)).toEqual(user);
  });

  test.each([
    ['12345678901234567890.10', '12345678901234567890.10'],
    ['9007199254740993', '9007199254740993'],
    [new Big('0.12345678901234567891'), '0.12345678901234567891'],
    ['19.90', 19.9],
    [1e21, 1e21],
  ])("do not round %s in a number's field on the way through plain data", (age, expected) => {
    const plain = { format: 'json', jsonShape: 'plain' };
    expect(toPlain(make(User, { age })).age).toBe(expected);
    expect(unmarshal(marshal(make(User, { age }), plain), User, plain).age).toBe(expected);
    expect(fromPlain(JSON.parse(marshal(make(User, { age }), plain)), User, { validate: true }).age).toBe(
      expected,
    );
  });

  test('say nothing if they cannot be mapped', () => {
    class ObjectId {
      bytes = new Uint8Array(12);
      toJSON() {}
    }
    class Broken {
      options = {};
    }
    class Row {
      a;
      b;
      c;
      d;
      e;
    }
    emit(Row, { a: Promise, b: Object, c: Map, d: ObjectId, e: Broken });
    const read = fromJson({ a: '1', b: '2', c: '3', d: '4', e: '5' }, Row);
    expect(Object.values(read)).toEqual(['1', '2', '3', '4', '5']);
  });
});

describe('a type that is only a guess', () => {
  @XmlRootElement()
  class Note {
    count;
    @XmlAttribute() done;
  }

  test('writes a number or a boolean', () => {
    const note = make(Note, { count: 3, done: true });
    expect([toXml(note), toJson(note)]).toEqual([
      '<note done="true"><count>3</count></note>',
      { done: true, count: 3 },
    ]);
    expect(fromJson(toJson(note), Note)).toEqual({ count: '3', done: 'true' });
  });

  test('names the field and the fix for an object', () => {
    const reading = errorOf(() => fromXml('<note><count> <a>1</a> </count></note>', Note));
    expect([reading.path, reading.message]).toEqual([
      '/note/count',
      expect.stringMatching(/type of Note.count.*give it a `type`/),
    ]);
    expect(errorOf(() => toXml(make(Note, { count: {} }))).message).toMatch(
      /^Note.count: Nothing tells the type.*give it a `type`/,
    );
  });

  test('is an error under strictTypes', () => {
    class Fine {
      count = 0;
      @XmlElement({ type: 'string' }) name?: string;
    }
    class Tagged {
      tags = [];
    }
    const { problems } = errorOf(() => createContext([Note, Fine, Tagged], { strictTypes: true }));
    expect(problems.map(({ message }) => message.split(':')[0])).toEqual([
      'Note.count',
      'Note.done',
      'Tagged.tags',
    ]);
  });
});

test('text is joined across a skipped element only for a string', () => {
  class Size {
    @XmlValue({ type: 'int' }) value?: number;
  }
  @XmlRootElement()
  class Item {
    @XmlElement({ type: 'int' }) n?: number;
    @XmlElement({ type: 'string' }) s?: string;
    @XmlElement({ type: Size }) size?: Size;
  }
  expect(fromXml('<item><n> <b/>12<b/></n><s>1<b>x</b>2</s></item>', Item)).toEqual({ n: 12, s: '12' });
  for (const name of ['n', 'size']) {
    expect(errorOf(() => fromXml(`<item><${name}>1<b>x</b>2</${name}></item>`, Item))).toMatchObject({
      code: 'INVALID_VALUE',
      path: `/item/${name}`,
    });
  }
});

describe('the values of an ORM', () => {
  @XmlRootElement()
  class Line {
    @XmlElement({ type: 'decimal' }) price?: Decimal;
    @XmlAttribute({ type: 'long' }) id?: bigint;
    @XmlElement({ type: simpleType({ base: 'long', pattern: '\\d{3}' }) }) code?: bigint;
    @XmlList() @XmlElement({ type: ['decimal'] }) rates?: Decimal[];
    @XmlSchemaType('decimal') @XmlElement({ type: String }) text?: string;
    @XmlElement({ type: 'int' }) count?: number;
  }

  test('a decimal with only the members that Prisma asks for is written too', () => {
    class Fee {
      @XmlValue({ type: 'decimal' }) value;
    }
    annotate(Fee, { class: XmlRootElement() });
    expect(toXml(make(Fee, { value: { d: [1, 5000000], e: 0, s: 1, toFixed: () => '1.5' } }))).toBe(
      '<fee>1.5</fee>',
    );
  });

  test('decimal.js values are copied, merged, compared and printed as values', () => {
    class Fee {
      @XmlElement({ type: Big }) net = new Big('1.5');
      @XmlElement({ type: 'decimal' }) tax = new Big('0.25');
    }
    const fee = new Fee();
    for (const other of [copy(fee), merge(fee, new Fee()), new Fee()]) {
      expect(toString(other)).toBe('Fee { net: 1.5, tax: 0.25 }');
      expect([equals(fee, other), hashCode(other)]).toEqual([true, hashCode(fee)]);
    }
    const changed = make(Fee, { net: new Big(2), tax: new Big(3) });
    expect(diff(fee, changed).map(({ path }) => path)).toEqual(['net', 'tax']);
  });

  test('numeric strings and decimal.js values are written exactly', () => {
    const line = make(Line, {
      price: '19.90',
      id: '9007199254740993',
      code: '7',
      rates: ['1.0', new Big('1e-7')],
      text: new Big('1e21'),
    });
    expect(toXml(line, { validate: true })).toBe(
      '<line id="9007199254740993"><price>19.90</price><code>007</code><rates>1.0 0.0000001</rates><text>1000000000000000000000</text></line>',
    );
    expect(marshal(line, { format: 'json' })).toMatch(
      /^{"line":{"id":9007199254740993,"price":19.90,"code":7,/,
    );
  });

  test.each([
    { price: '1,5' },
    { price: '' },
    { price: new Big(NaN) },
    { price: new Big('1e999999') },
    { id: '1.5' },
    { count: '1' },
  ])('%j is refused', (values) => {
    expect(errorOf(() => toXml(make(Line, values))).code).toBe('INVALID_VALUE');
  });
});

test('a class that maps only text can be an attribute, an ID or the items of a list', () => {
  class Sku {
    @XmlValue({ type: 'int' }) readonly number: number;
    constructor(number: number) {
      if (!(number > 0)) throw new Error('not positive');
      this.number = number;
      Object.freeze(this);
    }
  }
  class Product {
    @XmlID() @XmlElement({ type: Sku }) sku?: Sku;
    @XmlAttribute({ type: [Sku] }) replaces?: Sku[];
  }
  @XmlRootElement()
  class Shelf {
    @XmlIDREF() @XmlAttribute({ type: Product }) best?: Product;
    @XmlElement({ type: Product }) product?: Product;
  }
  const product = make(Product, { sku: new Sku(7), replaces: [new Sku(1), new Sku(2)] });
  const xml = '<shelf best="7"><product replaces="1 2"><sku>7</sku></product></shelf>';
  expectBinding(make(Shelf, { product, best: product }), xml, {
    best: '7',
    product: { replaces: '1 2', sku: 7 },
  });
  expect(errorOf(() => fromXml(xml.replace('1 2', '0'), Shelf))).toMatchObject({
    path: '/shelf/product/@replaces',
    message: expect.stringMatching(/not positive/),
  });
});

test('the constructor of a variable node is given its name', () => {
  class Setting {
    readonly key: string;
    @XmlValue() readonly value: string;
    constructor(key: string, value: string) {
      this.key = key.trim();
      this.value = value;
      Object.freeze(this);
    }
  }
  annotate(Setting, { properties: { key: XmlTransient() } });
  @XmlRootElement()
  class Settings {
    @XmlVariableNode({ attributeName: 'key', type: [Setting] }) all: Setting[] = [];
  }
  expectBinding(make(Settings, { all: [new Setting('host', 'h')] }), '<settings><host>h</host></settings>', {
    host: 'h',
  });
});
