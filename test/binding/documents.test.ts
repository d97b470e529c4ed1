import {
  createContext,
  marshal,
  NamedValue,
  parseXml,
  unmarshal,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
} from 'oxbind';
import { errorOf, make, toXml } from '../support/binding.js';
import { inOrder, json, Line, order, Order } from '../support/orders.js';

describe('bad input names the cause and the place', () => {
  test.each([
    [inOrder('\n <total>abc</total>'), 'INVALID_VALUE', '"abc"', 2, 2, '/order/total'],
    [inOrder('<total/>'), 'INVALID_VALUE', '""', 1, 25, '/order/total'],
    [inOrder('<line/>\n<line qty="1.5"/>'), 'INVALID_VALUE', '"1.5"', 2, 1, '/order/line[2]/@qty'],
    [inOrder('<total>1</total>\n<total>2</total>'), 'UNEXPECTED_CONTENT', '"total"', 2, 1, '/order/total[2]'],
    ['<invoice/>', 'UNEXPECTED_ROOT', '"invoice"', 1, 1, '/invoice'],
    ['\n<order xmlns="urn:old"/>', 'UNEXPECTED_ROOT', 'namespaces differ', 2, 1, '/order'],
    ['<html><body>502</body></html>', 'UNEXPECTED_ROOT', 'HTML page', 1, 1, '/html'],
  ])('%j', (xml, code, mention, line, column, path) => {
    expect(errorOf(() => unmarshal(xml, Order))).toMatchObject({
      code,
      message: expect.stringContaining(mention),
      line,
      column,
      path,
    });
  });

  test.each([
    ['{"order":\n{"total":"abc"}}', 'INVALID_VALUE', '"abc"', 2, '/order/total'],
    ['{"order":{"line":[{},\n{"qty":{}}]}}', 'INVALID_VALUE', 'an object', 2, '/order/line[2]/qty'],
    ['{"order":{"line":[7]}}', 'INVALID_VALUE', 'Expected an object', 1, '/order/line'],
    ['{"order":{"total":[1,2]}}', 'INVALID_VALUE', 'an array', 1, '/order/total'],
    ['{"total":1,"line":[]}', 'UNEXPECTED_ROOT', 'includeRoot: false', 1, '/'],
    ['{"total":1}', 'UNEXPECTED_ROOT', 'includeRoot: false', 1, '/total'],
    ['{"order":null}', 'UNEXPECTED_ROOT', 'null', 1, '/order'],
    ['[{"order":{}}]', 'UNEXPECTED_ROOT', 'an array', 1, '/'],
  ])('%j', (text, code, mention, line, path) => {
    expect(errorOf(() => unmarshal(text, Order, json))).toMatchObject({
      code,
      message: expect.stringContaining(mention),
      line,
      path,
    });
  });

  test.each(['<order xmlns="urn:shop"><line/>', '', `${inOrder('')}<more/>`])('%j is malformed', (xml) => {
    expect(errorOf(() => unmarshal(xml, Order))).toMatchObject({ code: 'MALFORMED_XML', line: 1 });
  });

  test.each([undefined, null, 5, new Map()])('%p is no document', (input) => {
    for (const options of [{}, json]) {
      expect(errorOf(() => unmarshal(input, Order, options)).code).toBe('INVALID_OPTION');
    }
  });
});

describe('unknown content', () => {
  const xml = '<order xmlns="urn:shop" extra="1">stray<totl>1</totl><total unit="x">2<b/></total></order>';

  test('is skipped by default', () => expect(unmarshal(xml, Order).total).toBe(2));

  test('can be reported', () => {
    const problems = [];
    const onUnknown = ({ path }) => problems.push(path);
    unmarshal(xml, Order, { onUnknown });
    unmarshal('{"order":{"__proto__":{"a":1},"line":[{"x":1}]}}', Order, { ...json, onUnknown });
    expect(problems).toEqual([
      '/order/@extra',
      '/order',
      '/order/totl',
      '/order/total/@unit',
      '/order/total/b',
      '/order/__proto__',
      '/order/line/x',
    ]);
  });

  test('can be refused, with a likely spelling', () => {
    expect(errorOf(() => unmarshal(inOrder('<totl/>'), Order, { onUnknown: 'error' })).message).toContain(
      'Did you mean "{urn:shop}total"?',
    );
  });
});

test('text, bytes in any encoding and parsed nodes read alike', () => {
  const xml = marshal(order, { fragment: true, indent: 2 });
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;
  const inputs = [
    `\uFEFF${xml.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le'),
    Buffer.from(declared('windows-1252').replace('–', '\x96').replace('€', '\x80'), 'latin1'),
    `\n ${declared('UTF-8')}`,
    parseXml(xml),
  ];
  for (const input of inputs) expect(unmarshal(input, Order)).toEqual(order);
});

describe('lists of roots', () => {
  const orders = [make(Order, { total: 1 }), make(Order, { total: 2 })];

  test.each([{}, { fragment: true }, json, { ...json, includeRoot: false }])(
    'read back under %j',
    (options) => {
      for (const list of [orders, orders.slice(1), []]) {
        expect(unmarshal(marshal(list, options), [Order], options)).toEqual(list);
        expect(
          unmarshal(marshal(new NamedValue('orders', list), { ...options, fragment: false }), [Order], {
            ...options,
            fragment: false,
          }),
        ).toEqual(list);
      }
    },
  );

  test('have one element around them in XML', () => {
    expect(parseXml(marshal(orders)).name.localName).toBe('list');
    expect(errorOf(() => unmarshal('<html><body/></html>', [Order])).code).toBe('UNEXPECTED_ROOT');
  });
});

test('a class with no root element reads under any name, and needs one to be written', () => {
  const line = unmarshal('<item qty="1"/>', Line);
  expect(toXml(line)).toBe('<item qty="1"/>');
  expect(errorOf(() => marshal(new Line())).message).toContain('@XmlRootElement');
  expect(unmarshal(marshal(make(Line, { qty: 2 }), json), Line, json).qty).toBe(2);
  expect(
    unmarshal('<other xmlns="urn:shop"><total>1</total></other>', Order, { declaredType: Order }).total,
  ).toBe(1);
});

test('an attribute and an element of one name are told apart in JSON', () => {
  @XmlRootElement()
  class Menu {
    @XmlAttribute() name = 'a';
    @XmlElement({ name: 'name' }) title = 'e';
  }
  expect(marshal(new Menu(), json)).toBe('{"menu":{"@name":"a","name":"e"}}');
  expect(unmarshal('{"menu":{"name":"x"}}', Menu, json)).toEqual({ name: 'a', title: 'x' });
  expect(marshal(new Menu(), { ...json, attributePrefix: '@' })).toBe('{"menu":{"@name":"a","name":"e"}}');
});

test.each([
  [{ includeroot: false }, 'Did you mean "includeRoot"?'],
  [{ format: 'yaml' }, '"xml" or "json"'],
  [{ indent: '<' }, 'white space'],
  [{ limits: { depth: 1 } }, 'maxDepth'],
])('the options %j are refused', (options, mention) => {
  const context = createContext([Order]);
  for (const action of [() => context.createMarshaller(options), () => context.createUnmarshaller(options)]) {
    expect(errorOf(action)).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining(mention),
    });
  }
});

test.each(['xml', 'json'])(
  'depth is limited in %s, and a raised limit never shows a RangeError',
  (format) => {
    @XmlRootElement()
    class N {
      @XmlElement({ type: () => N }) n;
    }
    const nested = (depth) =>
      format === 'xml'
        ? '<n>'.repeat(depth) + '</n>'.repeat(depth)
        : `${'{"n":'.repeat(depth)}{}${'}'.repeat(depth)}`;
    expect(marshal(unmarshal(nested(500), N, { format }), { format })).toContain('n');
    expect(errorOf(() => unmarshal(nested(600), N, { format })).message).toContain('maxDepth');
    expect(
      errorOf(() => unmarshal(nested(100_000), N, { format, limits: { maxDepth: Infinity } })).code,
    ).toBe('LIMIT_EXCEEDED');
  },
);
