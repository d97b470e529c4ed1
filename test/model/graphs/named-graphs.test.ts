import {
  annotate,
  createContext,
  XmlElement,
  XmlNamedObjectGraph,
  XmlRootElement,
  XmlTransient,
  XmlType,
} from 'oxbind';
import { errorOf, make, toJson } from '../../support/binding.js';
import { Address, Mailbox } from './library.js';

function problemsOf(...graphs) {
  @XmlRootElement()
  class Shop {
    name?: string;
    @XmlElement({ type: Address }) address?: Address;
  }
  annotate(Shop, { class: graphs.map((graph) => XmlNamedObjectGraph({ name: 'g', ...graph })) });
  const error = errorOf(() => createContext([Shop, Mailbox]));
  expect(error.code).toBe('INVALID_MAPPING');
  return error.problems.map(({ message }) => message.replace('Shop: object graph "g": ', ''));
}

const viaSubgraph = { attributeNodes: [{ name: 'address', subgraph: 's' }] };

test.each([
  [{ attributeNodes: ['nmae'] }, 'Unknown property "nmae". Did you mean "name"? Known: name and address.'],
  [viaSubgraph, 'Unknown object graph "s" in "address". Known: none.'],
  [
    { ...viaSubgraph, subgraphs: [{ name: 's', attributeNodes: ['zip'] }] },
    'Unknown property "zip" in "address". Known: street, town and county.',
  ],
  [
    { ...viaSubgraph, subgraphs: [{ name: 's', type: Mailbox }] },
    'The graph in "address" is for a type that cannot occur there',
  ],
  [
    { subgraphs: [{ name: 'unused', type: Mailbox, attributeNodes: ['zip'] }] },
    'Unknown property "zip". Known: use and value.',
  ],
  [{ subgraphs: [{}] }, 'a subgraph needs a name'],
  [{ subclassSubgraphs: [{ type: Address }] }, 'each of subclassSubgraphs needs a type that extends Shop'],
  [{ attributeNodes: 'name' }, 'attributeNodes must be an array, not "name"'],
  [
    { attributeNodes: [{ value: 'name' }] },
    'an attribute node has no option "value". Known: name and subgraph.',
  ],
])('the context refuses the graph %j', (graph, message) => {
  expect(problemsOf(graph)).toEqual([message]);
});

test('two graphs cannot share a name', () => {
  expect(problemsOf({}, {})).toEqual(['two graphs have this name']);
});

test('the faults of graphs come with those of the mapping', () => {
  @XmlType({ propOrder: ['missing'] })
  @XmlNamedObjectGraph({ name: 'g', attributeNodes: ['one', 'two'] })
  class Broken {}
  expect(errorOf(() => createContext([Broken])).problems).toHaveLength(3);
});

test('a property that cannot be mapped is not also called unknown', () => {
  @XmlNamedObjectGraph({ name: 'g', attributeNodes: ['data'] })
  class Broken {
    data = {};
  }
  expect(errorOf(() => createContext([Broken])).problems).toHaveLength(1);
});

test('a graph is named after its class by default, and may mention a subclass outside the context', () => {
  @XmlRootElement()
  @XmlNamedObjectGraph({
    attributeNodes: ['a'],
    subclassSubgraphs: [{ type: () => Sub, attributeNodes: ['c'] }],
  })
  class Base {
    a = '1';
    b = '2';
  }
  class Sub extends Base {
    c = '3';
  }
  expect(toJson(make(Base), { objectGraph: 'Base' })).toEqual({ a: '1' });
  expect(toJson(make(Sub), { objectGraph: 'Base', declaredType: Sub })).toEqual({ a: '1', c: '3' });
});

test('the graphs of a transient base class serve its subclasses', () => {
  @XmlTransient()
  @XmlNamedObjectGraph({ name: 'key', attributeNodes: ['id'] })
  class Entity {
    id = '1';
    version = '2';
  }
  @XmlRootElement()
  @XmlNamedObjectGraph({ name: 'key', attributeNodes: ['sku'] })
  class Product extends Entity {
    sku = 's';
  }
  expect(toJson(new Product(), { objectGraph: 'key' })).toEqual({ id: '1', sku: 's' });
});
