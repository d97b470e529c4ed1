// Compiled by types.test.ts, and never run.
import {
  createContext,
  marshal,
  NamedValue,
  narrowGraph,
  parseFields,
  unmarshal,
  type BindingOptions,
  type Decimal,
  type GraphLiteral,
  type GraphOption,
  type OneOf,
} from 'oxbind';

declare class Card {
  number: string;
  holder?: string;
}
declare class GoldCard extends Card {
  lounge: boolean;
}
declare class Order {
  id: number;
  total: Decimal;
  placed: Date;
  tags: string[];
  card?: Card | null;
  cards: readonly (Card | null)[];
  set: Set<Card>;
  map: Map<string, Card>;
  payment: OneOf<{ iban: string; card: Card }>[];
  parent?: Order;
  extra: unknown;
  describe(): string;
}
declare const order: Order;
const number = { number: true };

marshal(order, {
  objectGraph: { id: true, total: true, tags: false, card: 'brief', extra: { anything: true } },
});
marshal(order, { objectGraph: { card: number, cards: number, set: number, map: number } });
marshal([order], {
  objectGraph: { payment: { iban: true, card: number }, parent: { parent: { id: true } } },
});
marshal(order, { objectGraph: narrowGraph('summary', parseFields('id')) });
export const read: Order = unmarshal('', Order, { objectGraph: { id: true } });

// @ts-expect-error an unknown property beside a known one
marshal(order, { objectGraph: { id: true, idd: true } });
// @ts-expect-error in a list of roots
marshal([order], { objectGraph: { length: true } });
// @ts-expect-error in a named root
marshal(new NamedValue('o', order), { objectGraph: { value: true } });
// @ts-expect-error on reading
unmarshal('', Order, { objectGraph: { idd: true } });
// @ts-expect-error on reading a list
unmarshal('', [Order], { objectGraph: { idd: true } });
// @ts-expect-error through null
marshal(order, { objectGraph: { card: { numbr: true } } });
// @ts-expect-error through an array
marshal(order, { objectGraph: { cards: { length: true } } });
// @ts-expect-error through a Set
marshal(order, { objectGraph: { set: { size: true } } });
// @ts-expect-error through a Map
marshal(order, { objectGraph: { map: { size: true } } });
// @ts-expect-error through a choice
marshal(order, { objectGraph: { payment: { card: { iban: true } } } });
// @ts-expect-error a method
marshal(order, { objectGraph: { describe: true } });
// @ts-expect-error a simple value has no subgraph
marshal(order, { objectGraph: { total: {} } });
// @ts-expect-error nor has a Date
marshal(order, { objectGraph: { placed: 'brief' } });

export const literal: GraphLiteral<Order> = { id: true };
export const loose: GraphOption = literal;

// Options whose root type is not known still pass, as adapters need.
declare const options: BindingOptions;
marshal(order, options);
unmarshal('', Order, options);
marshal(order as unknown, { ...options, objectGraph: loose });
export function send<T extends object>(value: T, type: new () => T, objectGraph: GraphOption<T>): T {
  marshal(value, options);
  return unmarshal(marshal(value, { objectGraph }), type, options);
}

const context = createContext([Order]);
const graph = context.createObjectGraph(Order).addAttributeNodes('id');
graph.addSubgraph('map').addAttributeNodes('number');
graph.addSubgraph('card', GoldCard).addAttributeNodes('lounge');
graph.addSubgraph('parent', graph);
context.createObjectGraph('shop.Order').addSubgraph('anything').addAttributeNodes('at all');
context.createMarshaller({ objectGraph: graph });
marshal(order, { objectGraph: graph });
// @ts-expect-error an unknown property
graph.addAttributeNodes('idd');
// @ts-expect-error the property of a subclass
graph.addSubgraph('card').addAttributeNodes('lounge');
