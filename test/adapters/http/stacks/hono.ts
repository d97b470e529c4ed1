import { readFileSync } from 'node:fs';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { basicAuth } from 'hono/basic-auth';
import { bodyLimit } from 'hono/body-limit';
import { compress } from 'hono/compress';
import { cors } from 'hono/cors';
import { HTTPException } from 'hono/http-exception';
import { validator } from 'hono/validator';
import { problem, readBody, respond } from 'oxbind/fetch';
import { announce, HOST } from '../service.js';
import { BODY_LIMIT, defaults, FILE, manyNotes, Note, note, raise } from './shared.js';

const busy = () => new Response(null, { status: 429, headers: { 'retry-after': '7' } });
const appWith = (send) =>
  new Hono()
    .use(
      cors({ origin: (origin) => origin }),
      compress(),
      basicAuth({ username: 'user', password: 'sample' }),
    )
    .get('/many', (c) => send(c, manyNotes()))
    .get('/accepted', (c) =>
      send(c, note(), {
        status: 202,
        headers: [
          ['set-cookie', 'a=1'],
          ['set-cookie', 'b=2'],
        ],
      }),
    )
    .get('/busy', () => raise(new HTTPException(429, { message: 'Slow down', res: busy() })))
    .get('/missing', () => raise(new HTTPException(404, { message: 'No such note' })))
    .get('/crash', () => raise(new Error('Broken')))
    .get('/moved', (c) => raise(new HTTPException(302, { res: c.redirect('/elsewhere') })))
    .on('GET', ['/file', '/piped'], (c) => c.text(readFileSync(FILE, 'utf8')));

const own = appWith((c, value, init) => c.json(value, init)).post(
  '/echo',
  bodyLimit({ maxSize: BODY_LIMIT }),
  validator('json', (body) => body),
  (c) => c.json(c.req.valid('json')),
);
const bound = appWith((c, value, init) => respond(c.req.raw, value, { ...defaults, ...init }))
  .post('/echo', async ({ req: { raw } }) => respond(raw, await readBody(raw, Note, defaults), defaults))
  .onError((error, c) => problem(c.req.raw, error, defaults));

const { fetch } = new Hono().route('/own', own).route('/bound', bound);
const server = serve({ fetch, hostname: HOST, port: 0 }, () => announce(server));
