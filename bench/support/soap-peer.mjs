// One client or server of the SOAP benchmark, in a process of its own: soap-peer.mjs LIBRARY ROLE ORDERS [ENDPOINT]
// It sends a message when it is ready. Then it answers each message with the processor time that it has used so far,
// in milliseconds; a client first makes as many calls as the message says.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { envelopeOf, ordersOf } from './soap-messages.mjs';

const WSDL = fileURLToPath(new URL('../mappings/orders.wsdl', import.meta.url));
const HEADERS = { 'content-type': 'text/xml; charset=utf-8' };
const [library, role, count, endpoint] = process.argv.slice(2);
const response = Buffer.from(envelopeOf('submitResponse', Number(count)));
const submit = ({ order }) => ({ order });

/** A client with no `endpoint` has its transport replaced by one that answers at once. */
const LIBRARIES = {
  async oxbind() {
    const [{ Decimal, XmlDateTime }, { loadWsdl }, { createClient, createService }, { serveSoap }] =
      await Promise.all(
        ['oxbind', 'oxbind/node', 'oxbind/soap', 'oxbind/express'].map((name) => import(name)),
      );
    const { OrdersBinding } = (await loadWsdl(WSDL)).bindings;
    return {
      client() {
        const fetch = async () => ({ status: 200, headers: new Headers(HEADERS), body: streamOf(response) });
        const client = createClient(OrdersBinding, endpoint ? { endpoint } : { fetch });
        const order = ordersOf(
          Number(count),
          (text) => XmlDateTime.parse(text),
          (text) => Decimal.parse(text),
        );
        return () => client.submit({ order });
      },
      serve: (server) => server.on('request', serveSoap(createService(OrdersBinding, { submit }))),
    };
  },
  async 'node-soap'() {
    const { default: soap } = await import('soap');
    return {
      async client() {
        const request = async () => ({ status: 200, headers: HEADERS, data: response.toString() });
        const client = await soap.createClientAsync(WSDL, endpoint ? { endpoint } : { request });
        const order = ordersOf(Number(count), String, Number);
        return async () => (await client.submitAsync({ order }, { forever: true }))[0];
      },
      serve: (server) =>
        new Promise((ready) => {
          const services = { OrdersService: { OrdersPort: { submit } } };
          soap.listen(server, '/orders', services, readFileSync(WSDL, 'utf8'), ready);
        }),
    };
  },
  /** What the clients call: it reads nothing, and always gives the same bytes. */
  canned: () => ({
    serve: (server) =>
      server.on('request', (request, reply) =>
        request.resume().on('end', () => reply.writeHead(200, HEADERS).end(response)),
      ),
  }),
};

/** As much of a ReadableStream as a client uses. A real one costs what belongs to the transport. */
function streamOf(bytes) {
  const steps = [{ done: true }, { value: bytes }];
  return { getReader: () => ({ read: async () => steps.pop() }) };
}

const peer = await LIBRARIES[library]();
let call;
if (role === 'server') {
  const server = createServer({ keepAliveTimeout: 600_000 });
  await peer.serve(server);
  server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}/orders`));
} else {
  call = await peer.client();
  const { order } = await call();
  assert.deepEqual(
    [order.length, order.at(-1).line[1].quantity],
    [Number(count), 2],
    `${library} read other values`,
  );
  process.send('ready');
}
process.on('disconnect', () => process.exit());
process.on('message', async (calls) => {
  for (let done = 0; done < calls; done++) await call();
  const { user, system } = process.cpuUsage();
  process.send((user + system) / 1000);
});
