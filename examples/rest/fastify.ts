import swagger from '@fastify/swagger';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { oxbind, problemHandler } from 'oxbind/fastify';
import { addOrder, allOrders, announce, findOrder, host, Order, port } from './orders.js';

type ById = FastifyRequest<{ Params: { id: string } }>;

const route = oxbind({ validate: true });

async function orderRoutes(app: FastifyInstance): Promise<void> {
  app.post(
    '/orders',
    route({ body: { type: Order, objectGraph: 'input' }, response: { type: Order, status: 201 } }, addOrder),
  );
  app.get('/orders', route({ response: { type: [Order], objectGraph: 'summary' } }, allOrders));
  app.get(
    '/orders/:id',
    route({ response: Order }, (_, request: ById) => findOrder(request.params.id)),
  );
}

const app = Fastify();
app.setErrorHandler(problemHandler());
app.register(swagger, { openapi: { openapi: '3.1.0', info: { title: 'Orders', version: '1' } } });
app.register(orderRoutes);
app.get('/openapi.json', () => app.swagger());

app.listen({ host, port }).then(() => announce(app.server.address()));
