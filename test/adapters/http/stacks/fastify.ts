import { createReadStream } from 'node:fs';
import auth from '@fastify/auth';
import basicAuth from '@fastify/basic-auth';
import compress from '@fastify/compress';
import cors from '@fastify/cors';
import Fastify from 'fastify';
import httpError from 'http-errors';
import { oxbind, problemHandler } from 'oxbind/fastify';
import { announce, HOST } from '../service.js';
import { BODY_LIMIT, defaults, FILE, isKnown, manyNotes, Note, note, raise } from './shared.js';

const app = Fastify({ bodyLimit: BODY_LIMIT });
const route = oxbind(defaults);

function addRoutes(scope, make) {
  const add = (method, url, options, handler, more = {}) =>
    scope.route({ method, url, ...make(options, handler), ...more });
  scope.addHook('onRequest', scope.auth([scope.basicAuth]));
  add('POST', '/echo', { body: Note }, (body) => body);
  add('QUERY', '/echo', { body: Note }, (body) => body);
  add('GET', '/count', {}, () => 5);
  add('GET', '/many', {}, manyNotes);
  add(
    'GET',
    '/accepted',
    {},
    (_, __, reply) => (reply.code(202).header('set-cookie', ['a=1', 'b=2']), note()),
  );
  add('GET', '/busy', {}, () => raise(httpError(429, 'Slow down', { headers: { 'retry-after': '7' } })));
  add('GET', '/missing', {}, (_, __, reply) => (reply.code(404), raise(new Error('No such note'))));
  add('GET', '/crash', {}, () => raise(new Error('Broken')));
  add('GET', '/moved', {}, (_, __, reply) => void reply.redirect('/elsewhere'));
  add('GET', '/file', {}, (_, __, reply) => void reply.type('text/plain').send(createReadStream(FILE)));
  add('GET', '/piped', {}, () => createReadStream(FILE));
  add('GET', '/refused', {}, () => note(), {
    preHandler: scope.auth([async () => raise(new Error('Not for you'))]),
  });
  const querystring = { type: 'object', properties: { page: { type: 'integer' } } };
  add('GET', '/page', {}, () => note(), { schema: { querystring } });
}

app.register(cors, { origin: true });
app.register(compress);
app.register(auth);
app.register(basicAuth, {
  authenticate: true,
  validate: async (_user, _password, { headers }) =>
    void (isKnown(headers.authorization) || raise(new Error('Unknown'))),
});
app.register(
  async (scope) =>
    addRoutes(scope, (_, handler) => ({
      handler: (request, reply) => handler(request.body, request, reply),
    })),
  { prefix: '/own' },
);
app.register(async (scope) => addRoutes(scope.setErrorHandler(problemHandler(defaults)), route), {
  prefix: '/bound',
});

app.listen({ host: HOST, port: 0 }).then(() => announce(app.server));
