// One service, as a table that each framework's server mounts.
import { setTimeout } from 'node:timers/promises';
import { Decimal, XmlAttribute, XmlElement, XmlFacets, XmlRootElement, XmlSeeAlso } from 'oxbind';
import { HttpError } from 'oxbind/fetch';

@XmlRootElement({ name: 'order' })
@XmlSeeAlso(() => [RushEntity])
export class OrderEntity {
  @XmlAttribute({ type: 'long' }) id?: bigint;
  @XmlElement({ type: 'string', required: true }) name?: string;
  @XmlFacets({ minInclusive: 1 }) @XmlElement({ type: 'int' }) quantity?: number;
  @XmlElement({ type: 'decimal' }) price?: Decimal;
  @XmlElement({ type: 'string' }) secret?: string;
}

class RushEntity extends OrderEntity {
  @XmlElement({ type: 'int' }) hours = 2;
}

const state = { errors: [] as string[], calls: 0, openStreams: 0 };
export const defaults = { onError: (error) => void state.errors.push(String(error)) };

/** What the server has seen since it was last asked. */
export function report() {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return { ...state, errors: state.errors.splice(0), memory: heapUsed + external };
}

const order = (id, more = {}) =>
  Object.assign(new OrderEntity(), {
    id: BigInt(id),
    name: 'Sample',
    quantity: 2,
    secret: 'hidden',
    ...more,
  });

async function* orders(count, faultAt = -1) {
  state.openStreams++;
  try {
    for (let id = 0; id < count; id++) {
      yield order(id, id === faultAt ? { quantity: 'many' } : {});
      if (id % 1000 === 0) await setTimeout(10);
    }
  } finally {
    state.openStreams--;
  }
}

/** It never waits, so only the adapter can let other requests in. */
function* ordersAtHand(count) {
  for (let id = 0; id < count; id++) yield order(id);
}

/** It yields, so that requests overlap. */
async function echo(body) {
  state.calls++;
  await setTimeout(0);
  if (![body].flat().every((item) => item instanceof OrderEntity)) throw new Error('Not an instance');
  return body;
}

function raise(error): never {
  throw error;
}

const visible = { id: true, name: true, quantity: true };
const list = { response: { type: [OrderEntity], objectGraph: visible } };

export const routes: [method: 'get' | 'post', path: string, options: object, handler: (body) => unknown][] = [
  ['post', '/echo', { body: OrderEntity, response: OrderEntity }, echo],
  ['post', '/orders/:id', { body: OrderEntity, validate: true, response: { status: 201 } }, echo],
  ['post', '/guarded', { body: { type: OrderEntity, objectGraph: { name: true } } }, echo],
  ['post', '/small', { body: OrderEntity, bodyLimit: 1000 }, echo],
  ['post', '/batch', { body: [OrderEntity], response: [OrderEntity], includeRoot: false }, echo],
  ['post', '/xml-only', { body: OrderEntity, format: 'xml' }, echo],
  ['get', '/order', { response: { objectGraph: visible } }, () => order(7)],
  ['get', '/orders', list, () => [order(1), order(2)]],
  ['get', '/stream', list, () => orders(3000)],
  ['get', '/download', list, () => ordersAtHand(500_000)],
  ['get', '/untyped-stream', { response: { objectGraph: visible } }, () => orders(3)],
  ['get', '/endless', {}, () => orders(Infinity)],
  ['get', '/broken-stream', list, () => orders(3000, 2500)],
  ['get', '/rush', {}, () => new RushEntity()],
  ['get', '/declared-rush', { response: OrderEntity }, () => new RushEntity()],
  ['get', '/nothing', {}, () => undefined],
  ['get', '/missing', {}, () => raise(new HttpError(404, 'There is no order <8>'))],
  ['get', '/unwritable', {}, () => order(1, { quantity: 'many' })],
  ['get', '/wrong-graph', { response: { objectGraph: 'nowhere' } }, () => order(1)],
  ['get', '/crash', {}, () => raise(new Error(`OrderEntity failed in ${__filename}`))],
];

export const OPENAPI = { openapi: '3.1.0', info: { title: 'Sample', version: '1' } };
export const HOST = '127.0.0.1';

export function announce(server) {
  process.send!(server.address().port);
  process.once('disconnect', () => process.exit());
}
