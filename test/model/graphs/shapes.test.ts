import {
  createContext,
  marshal,
  unmarshal,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlChoice,
  XmlElement,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlMixed,
  XmlNamedObjectGraph,
  XmlNullPolicy,
  XmlPath,
  XmlRegistry,
  XmlRootElement,
  XmlVariableNode,
  type OneOf,
} from 'oxbind';
import { errorOf, fromJson, fromXml, make, toJson, toXml } from '../../support/binding.js';

@XmlNamedObjectGraph({ name: 'brief', attributeNodes: ['label'] })
class Part {
  label?: string;
  secret?: string;
}
const part = make(Part, { label: 'a', secret: 's' });
const brief = make(Part, { label: 'a' });

@XmlRootElement()
class Box {
  @XmlElement({ type: { set: Part } }) set?: Set<Part>;
  @XmlElement({ type: { key: 'string', value: Part } }) map?: Map<string, Part>;
  @XmlPath('named') @XmlVariableNode({ type: { key: 'string', value: Part } }) named?: Map<string, Part>;
  @XmlPath('.', { type: Part }) merged?: Part;
  @XmlPath('deep/down/text()') deep?: string;
  @XmlChoice({ note: {}, part: { type: Part } }, { list: true }) picks?: OneOf<{
    note: string;
    part: Part;
  }>[];
  @XmlElement({ type: 'anyType' }) anything?: unknown;
}

/** Writing with the graph is writing `expected`, and reading with it gives `expected`. */
function expectCut(values, objectGraph, expected) {
  const [box, cut] = [make(Box, { deep: 'left out', ...values }), make(Box, expected)];
  expect(toXml(box, { objectGraph })).toBe(toXml(cut));
  expect(toJson(box, { objectGraph })).toEqual(toJson(cut));
  expect(fromXml(toXml(box), Box, { objectGraph })).toEqual(cut);
  expect(fromJson(toJson(box), Box, { objectGraph })).toEqual(cut);
}

test.each([
  ['set', (item) => new Set([item])],
  ['map', (item) => new Map([['k', item]])],
  ['named', (item) => new Map([['k', item]])],
  ['merged', (item) => item],
  ['anything', (item) => item],
])('a subgraph reaches the objects in %s', (name, hold) => {
  for (const subgraph of [{ label: true }, 'brief']) {
    expectCut({ [name]: hold(part) }, { [name]: subgraph }, { [name]: hold(brief) });
  }
});

describe('a keyed choice', () => {
  const picks = [{ note: 'n' }, { part }];

  test('is cut down by its keys', () => {
    expectCut({ picks }, { picks: { part: { label: true } } }, { picks: [{ part: brief }] });
    expectCut({ picks }, { picks: { note: true } }, { picks: [{ note: 'n' }] });
    const built = createContext([Box]).createObjectGraph(Box);
    built.addSubgraph('picks').addSubgraph('part').addAttributeNodes('label');
    expectCut({ picks }, built, { picks: [{ part: brief }] });
  });

  test('passes the name of a graph on to every branch', () => {
    expectCut({ picks }, { picks: 'brief' }, { picks: [{ note: 'n' }, { part: brief }] });
  });

  test('lists its keys when one is wrong', () => {
    expect(() => toXml(new Box(), { objectGraph: { picks: { label: true } } })).toThrow(
      'Known: note and part.',
    );
  });
});

test('a root that only its type key describes is guarded too', () => {
  @XmlRegistry({ elements: [{ name: 'thing' }] })
  class Elements {}
  const unmarshaller = createContext([Elements, Part]).createUnmarshaller({
    format: 'json',
    objectGraph: 'brief',
  });
  expect(unmarshaller.unmarshal('{"thing":{"type":"part","label":"a","secret":"s"}}')).toEqual(brief);
});

test('a graph on reading guards every kind of property', () => {
  @XmlRootElement()
  class Everything {
    @XmlAttribute() kept?: string;
    @XmlAttribute() attribute?: string;
    @XmlAnyAttribute() others?: Map<string, string>;
    @XmlElementWrapper({ nillable: true }) @XmlElement({ type: ['string'] }) wrapped?: string[];
    @XmlElementWrapper({ nillable: true }) @XmlElement({ type: ['string'] }) nil?: string[] | null;
    @XmlPath('group/@a') grouped?: string;
    @XmlPath('group/text()') text?: string;
    @XmlNullPolicy({ absentNodeRepresentsNull: true }) absent?: string | null;
    @XmlMixed() @XmlAnyElement() content?: unknown[];
  }
  const xml =
    '<everything kept="k" attribute="a" other="o"><wrapped/><nil xsi:nil="true"/><group a="g">t</group>text<any/></everything>';
  const whole = fromXml(xml, Everything);
  expect(Object.values(whole)).not.toContain(undefined);
  const options = { objectGraph: { kept: true }, attributePrefix: '@' };
  expect(fromXml(xml, Everything, options)).toEqual({ kept: 'k' });
  expect(fromJson(toJson(whole, { attributePrefix: '@' }), Everything, options)).toEqual({ kept: 'k' });
  expect(toXml(whole, options)).toBe('<everything kept="k"/>');
  expect(toJson(whole, options)).toEqual({ '@kept': 'k' });
});

describe('recursion', () => {
  @XmlRootElement()
  @XmlNamedObjectGraph({ name: 'tree', attributeNodes: ['name', { name: 'reports', subgraph: 'tree' }] })
  @XmlNamedObjectGraph({
    name: 'local',
    attributeNodes: ['name', { name: 'reports', subgraph: 'below' }],
    subgraphs: [{ name: 'below', attributeNodes: ['name', { name: 'reports', subgraph: 'below' }] }],
  })
  class Person {
    @XmlAttribute() name?: string;
    @XmlElement({ type: () => Person }) boss?: Person;
    @XmlElement({ type: () => [Person] }) reports?: Person[];
  }
  const [a, b, c] = ['a', 'b', 'c'].map((name) => make(Person, { name }));
  Object.assign(a, { reports: [b] });
  Object.assign(b, { boss: a, reports: [c] });
  Object.assign(c, { boss: b });

  const literal = { name: true };
  Object.assign(literal, { reports: literal });
  const built = createContext([Person]).createObjectGraph(Person).addAttributeNodes('name');
  built.addSubgraph('reports', built);
  const graphs = Object.entries({ named: 'tree', local: 'local', literal, built });

  test.each(graphs)('a recursive graph (%s) goes to any depth, and cuts the cycle', (_, objectGraph) => {
    expect(errorOf(() => marshal(a)).code).toBe('CYCLE');
    expect(toJson(a, { objectGraph })).toEqual({
      name: 'a',
      reports: [{ name: 'b', reports: [{ name: 'c' }] }],
    });
  });

  test.each(graphs)('a recursive graph (%s) that follows a cycle is told of it', (_, objectGraph) => {
    const loop = make(Person, { reports: [] });
    loop.reports!.push(loop);
    expect(errorOf(() => marshal(loop, { objectGraph })).code).toBe('CYCLE');
  });

  test('a finite graph may go round a cycle', () => {
    expect(toJson(a, { objectGraph: { reports: { boss: { name: true } } } })).toEqual({
      reports: [{ boss: { name: 'a' } }],
    });
  });
});

test('a reference to an object that the graph leaves out stays unset', () => {
  class Target {
    @XmlID() @XmlAttribute() id?: string;
  }
  @XmlRootElement()
  class Links {
    @XmlElement({ type: Target }) target?: Target;
    @XmlIDREF() @XmlAttribute({ type: Target }) to?: Target;
  }
  const xml = '<links to="t"><target id="t"/></links>';
  expect(unmarshal(xml, Links, { objectGraph: { to: true } })).toEqual({});
  const whole = unmarshal(xml, Links, { objectGraph: { to: true, target: true } });
  expect([whole.to?.id, whole.to === whole.target]).toEqual(['t', true]);
});

test('validation asks only for what the graph selects, under a choice too', () => {
  class Card {
    @XmlElement({ required: true }) number?: string;
    @XmlElement({ required: true }) holder?: string;
  }
  @XmlRootElement()
  class Payment {
    @XmlChoice({ iban: {}, card: { type: Card } }, { required: true }) by?: OneOf<{
      iban: string;
      card: Card;
    }>;
  }
  const options = { validate: true, objectGraph: { by: { card: { number: true } } } };
  const xml = '<payment><card><number>1</number></card></payment>';
  expect(fromXml(xml, Payment, options)).toEqual({ by: { card: { number: '1' } } });
  expect(errorOf(() => fromXml('<payment><card/></payment>', Payment, options)).code).toBe(
    'VALIDATION_FAILED',
  );
  expect(toXml(make(Payment, { by: { iban: 'i' } }), options)).toBe('<payment/>');
});
