import express from 'express';
import { oxbind, problemHandler } from 'oxbind/express';
import { addOrder, allOrders, announce, findOrder, host, Order, port } from './orders.js';

const app = express();
const route = oxbind({ validate: true });

app.post(
  '/orders',
  route({ body: { type: Order, objectGraph: 'input' }, response: { type: Order, status: 201 } }, addOrder),
);
app.get('/orders', route({ response: { type: [Order], objectGraph: 'summary' } }, allOrders));
app.get(
  '/orders/:id',
  route({ response: Order }, (_, request) => findOrder(request.params.id)),
);
app.use(problemHandler());

const server = app.listen(port, host, () => announce(server.address()));
