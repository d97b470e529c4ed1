import {
  createContext,
  marshal,
  parseFields,
  unmarshal,
  XmlElement,
  XmlNamedObjectGraph,
  XmlRootElement,
  XmlSeeAlso,
} from 'oxbind';
import { errorOf, fromJson, make, toJson, toXml } from '../../support/binding.js';
import { Address, Mailbox, Reader, READER } from './library.js';

const reader = unmarshal(READER, Reader);

function builtCard(type: typeof Reader | string) {
  const graph = createContext([Reader]).createObjectGraph(type).addAttributeNodes('name');
  graph.addSubgraph('home').addAttributeNodes('town', 'county');
  graph.addSubgraph('mailboxes').addAttributeNodes('value');
  return graph;
}

describe.each([
  ['a name', 'reader card'],
  ['an ObjectGraph for a class', builtCard(Reader)],
  ['an ObjectGraph for a type name', builtCard('Reader')],
  ['a literal', { name: true, id: false, home: { town: true, county: true }, mailboxes: 'bare' }],
  ['fields', parseFields('name, home(town,county), mailboxes(value)')],
])('a graph given as %s', (_, objectGraph) => {
  const selected = make(Reader, {
    name: 'Sam Sample',
    home: make(Address, { town: 'Exampleton', county: 'Testshire' }),
    mailboxes: ['sam@example.org', 'desk@example.org'].map((value) => make(Mailbox, { value })),
  });

  test('cuts XML down', () => {
    expect(toXml(reader, { objectGraph })).toBe(
      '<reader><name>Sam Sample</name><home><town>Exampleton</town><county>Testshire</county></home>' +
        '<mailboxes><mailbox>sam@example.org</mailbox><mailbox>desk@example.org</mailbox></mailboxes></reader>',
    );
  });

  test('cuts JSON down, to a scalar where only the value is left', () => {
    expect(toJson(reader, { objectGraph, wrapperAsArrayName: true })).toEqual({
      name: 'Sam Sample',
      home: { town: 'Exampleton', county: 'Testshire' },
      mailboxes: ['sam@example.org', 'desk@example.org'],
    });
  });

  test('leaves the other properties unset on reading, and does not call them unknown', () => {
    expect(unmarshal(READER, Reader, { objectGraph, onUnknown: 'error' })).toStrictEqual(selected);
    expect(fromJson(toJson(reader), Reader, { objectGraph, onUnknown: 'error' })).toStrictEqual(selected);
  });
});

test('a node with no subgraph takes the whole value', () => {
  expect(toJson(reader, { objectGraph: 'post' })).toEqual({ id: 7, work: toJson(reader).work });
});

test('a graph applies to each root of a list', () => {
  expect(toJson([reader, reader], { objectGraph: { id: true } })).toEqual([{ id: 7 }, { id: 7 }]);
  expect(fromJson([toJson(reader)], [Reader], { objectGraph: { id: true } })).toEqual([{ id: 7 }]);
});

test('what a graph leaves out is not even converted', () => {
  expect(
    unmarshal('<reader id="x"><name>A</name></reader>', Reader, { objectGraph: { name: true } }),
  ).toEqual({ name: 'A' });
});

test('a literal is read afresh by each call', () => {
  const objectGraph = { id: true, name: false };
  expect(toJson(reader, { objectGraph })).toEqual({ id: 7 });
  objectGraph.name = true;
  expect(toJson(reader, { objectGraph })).toEqual({ id: 7, name: 'Sam Sample' });
});

describe('an ObjectGraph', () => {
  const context = createContext([Reader]);

  test('can grow after it was used', () => {
    const objectGraph = context.createObjectGraph(Reader);
    const home = objectGraph.addSubgraph('home');
    expect(toJson(reader, { objectGraph })).toEqual({ home: {} });
    home.addAttributeNodes('town');
    expect(toJson(reader, { objectGraph })).toEqual({ home: { town: 'Exampleton' } });
  });

  test('keeps one subgraph for a property, which a plain node does not widen', () => {
    const objectGraph = context.createObjectGraph(Reader).addAttributeNodes('home');
    const home = objectGraph.addSubgraph('home').addAttributeNodes('town');
    expect(objectGraph.addAttributeNodes('home').addSubgraph('home')).toBe(home);
    expect(toJson(reader, { objectGraph })).toEqual({ home: { town: 'Exampleton' } });
  });

  test('refuses a wrong name at once, and stays as it was', () => {
    const objectGraph = context.createObjectGraph('Reader');
    expect(() => objectGraph.addAttributeNodes('id', 'nmae')).toThrow(
      'Unknown property "nmae". Did you mean "name"?',
    );
    expect(() => objectGraph.addSubgraph('hoem')).toThrow('Did you mean "home"?');
    expect(() => objectGraph.addSubgraph('name')).toThrow('"name" has no properties to choose from');
    expect(() => objectGraph.addSubgraph('home', Mailbox)).toThrow('is for a type that cannot occur there');
    expect(toJson(reader, { objectGraph })).toEqual({});
  });

  test('is refused for another type', () => {
    expect(() => marshal(reader, { objectGraph: context.createObjectGraph(Address) })).toThrow(
      'made for another type',
    );
  });
});

describe('inheritance', () => {
  @XmlSeeAlso(() => [Book, Disc])
  @XmlNamedObjectGraph({
    name: 'short',
    subclassSubgraphs: [
      { type: () => Book, attributeNodes: ['title'] },
      { type: () => Disc, attributeNodes: ['album'] },
    ],
  })
  @XmlNamedObjectGraph({ name: 'shelf', attributeNodes: ['code'] })
  @XmlRootElement()
  class Loan {
    code?: string;
  }
  @XmlNamedObjectGraph({ name: 'shelf', attributeNodes: ['author'] })
  class Book extends Loan {
    title?: string;
    author?: string;
  }
  class Disc extends Loan {
    album?: string;
    label?: string;
  }
  @XmlRootElement()
  @XmlNamedObjectGraph({ name: 'short', attributeNodes: [{ name: 'loan', subgraph: 'short' }] })
  @XmlNamedObjectGraph({
    name: 'local',
    attributeNodes: [{ name: 'loan', subgraph: 'each' }],
    subgraphs: [
      { name: 'each', type: Book, attributeNodes: ['title'] },
      { name: 'each', type: Disc, attributeNodes: ['album'] },
    ],
  })
  class Account {
    @XmlElement({ type: [Loan] }) loan: Loan[] = [];
  }
  const loans = [
    make(Book, { code: 'b', title: 'Tides', author: 'A' }),
    make(Disc, { code: 'd', album: 'Hum', label: 'L' }),
  ];
  const account = make(Account, { loan: loans });
  const built = createContext([Account]).createObjectGraph(Account);
  built.addSubgraph('loan', Loan);
  built.addSubgraph('loan', Book).addAttributeNodes('title');
  built.addSubgraph('loan', Disc).addAttributeNodes('album');

  test.each([
    ['subclass subgraphs', 'short'],
    ['local subgraphs with types', 'local'],
    ['an ObjectGraph', built],
    ['fields', parseFields('loan(title,album)')],
  ])('%s choose by subclass, and the type markers stay', (_, objectGraph) => {
    expect(toXml(account, { objectGraph })).toBe(
      '<account><loan xsi:type="book"><title>Tides</title></loan><loan xsi:type="disc"><album>Hum</album></loan></account>',
    );
    expect(toJson(account, { objectGraph })).toEqual({
      loan: [
        { type: 'book', title: 'Tides' },
        { type: 'disc', album: 'Hum' },
      ],
    });
    expect(unmarshal(marshal(account), Account, { objectGraph }).loan).toStrictEqual([
      make(Book, { title: 'Tides' }),
      make(Disc, { album: 'Hum' }),
    ]);
  });

  test("a subclass inherits a graph, and its own of that name adds to the base's", () => {
    expect(toJson(loans, { objectGraph: 'shelf' })).toEqual([
      { type: 'book', code: 'b', author: 'A' },
      { type: 'disc', code: 'd' },
    ]);
  });

  test('a list of roots may name the property of one subclass', () => {
    expect(toJson(loans, { objectGraph: { title: true } })).toEqual([
      { type: 'book', title: 'Tides' },
      { type: 'disc' },
    ]);
  });

  test('declaredType leaves out the type key, with a graph or without', () => {
    const options = { declaredType: Book };
    expect(toJson(loans[0], { objectGraph: 'short' })).toEqual({ type: 'book', title: 'Tides' });
    expect(toJson(loans[0], options)).toEqual({ code: 'b', title: 'Tides', author: 'A' });
    expect(toJson(loans[0], { ...options, objectGraph: 'short' })).toEqual({ title: 'Tides' });
    const objectGraph = createContext([Loan]).createObjectGraph(Book).addAttributeNodes('title');
    expect(toJson(loans[0], { ...options, objectGraph })).toEqual({ title: 'Tides' });
  });
});

test.each([
  [
    'reader cart',
    'Unknown object graph "reader cart". Did you mean "reader card"? Known: post and reader card.',
  ],
  [
    { home: { twon: true } },
    'Unknown property "twon" in "home". Did you mean "town"? Known: street, town and county.',
  ],
  [{ mailboxes: 'full' }, 'Unknown object graph "full" in "mailboxes". Known: bare.'],
  [{ name: { length: true } }, 'The property "name" has no properties to choose from'],
  [
    { name: 1 },
    '"name" in an object graph must be true, false, a graph name or a nested literal, not the number 1',
  ],
  [
    ['name'],
    'Expected the name of an object graph, a literal such as { name: true }, or an ObjectGraph, not an array',
  ],
])('the graph %j is refused in both directions', (objectGraph, message) => {
  for (const action of [() => toXml(reader, { objectGraph }), () => fromJson({}, Reader, { objectGraph })]) {
    const { code, problems } = errorOf(action);
    expect([code, problems[0].message]).toEqual(['INVALID_GRAPH', message]);
  }
});

test('with declaredType, a wrong graph is refused when the marshaller is made', () => {
  expect(() =>
    createContext([Reader]).createMarshaller({ declaredType: Reader, objectGraph: 'none' }),
  ).toThrow('Unknown object graph');
});
