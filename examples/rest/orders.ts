// The model and the store that each service in this folder shares.
import { Decimal, XmlAttribute, XmlElement, XmlFacets, XmlNamedObjectGraph, XmlRootElement } from 'oxbind';
import { HttpError } from 'oxbind/fetch';

@XmlRootElement({ name: 'order' })
@XmlNamedObjectGraph({ name: 'input', attributeNodes: ['item', 'quantity', 'price'] })
@XmlNamedObjectGraph({ name: 'summary', attributeNodes: ['id', 'item'] })
export class Order {
  @XmlAttribute({ type: 'int' }) id?: number;
  @XmlElement({ type: 'string', required: true }) item?: string;

  @XmlFacets({ minInclusive: 1 })
  @XmlElement({ type: 'int', required: true })
  quantity?: number;

  @XmlElement({ type: 'decimal' }) price?: Decimal;
}

const orders = new Map<number, Order>();

export function addOrder(order: Order): Order {
  order.id = orders.size + 1;
  orders.set(order.id, order);
  return order;
}

export function findOrder(id: unknown): Order {
  const order = orders.get(Number(id));
  if (!order) throw new HttpError(404, `There is no order ${id}`);
  return order;
}

/** An iterator is streamed. */
export function allOrders(): IterableIterator<Order> {
  return orders.values();
}

export const host = '127.0.0.1';
export const port = Number(process.env.PORT ?? 3000);

export function announce(address: unknown): void {
  console.log(`Listening on http://${host}:${(address as { port: number }).port}`);
}
