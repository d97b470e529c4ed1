import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { problem, readBody, respond } from 'oxbind/fetch';
import { addOrder, allOrders, announce, findOrder, host, Order, port } from './orders.js';

const app = new Hono();

app.post('/orders', async (c) => {
  const order = await readBody(c.req.raw, Order, { validate: true, objectGraph: 'input' });
  return respond(c.req.raw, addOrder(order), { status: 201 });
});
app.get('/orders', (c) => respond(c.req.raw, allOrders(), { declaredType: Order, objectGraph: 'summary' }));
app.get('/orders/:id', (c) => respond(c.req.raw, findOrder(c.req.param('id'))));
app.onError((error, c) => problem(c.req.raw, error));

serve({ fetch: app.fetch, hostname: host, port }, announce);
