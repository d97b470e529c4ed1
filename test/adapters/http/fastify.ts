import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import { oxbind, problemHandler } from 'oxbind/fastify';
import { announce, defaults, HOST, OPENAPI, report, routes } from './service.js';

const app = Fastify();
const route = oxbind(defaults);

app.register(swagger, { openapi: OPENAPI });
app.register(async (scope) => {
  scope.addHook('onRequest', async (_request, reply) => void reply.header('vary', 'Origin'));
  scope.setErrorHandler(problemHandler(defaults));
  scope.post('/orders/plain', async (request) => request.body);
  scope.get('/report', async () => report());
  scope.get('/openapi', async () => app.swagger());
  for (const [method, path, options, handler] of routes) scope[method](path, route(options, handler));
});

app.listen({ host: HOST, port: 0 }).then(() => announce(app.server));
