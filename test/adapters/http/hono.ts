import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { problem, readBody, respond } from 'oxbind/fetch';
import { announce, defaults, HOST, report, routes } from './service.js';

const app = new Hono();
const sideOf = (side) => (side?.constructor === Object ? side : { type: side });

app.post('/orders/plain', async (c) => c.json(await c.req.json()));
app.get('/report', (c) => c.json(report()));
app.onError((error, c) => problem(c.req.raw, error, defaults));
for (const [method, path, options, handler] of routes) {
  const { body, response, validate, ...shared } = { ...defaults, ...options } as Record<string, never>;
  const { type, ...reading } = { ...shared, validate, ...sideOf(body) };
  const { type: result, ...writing } = { ...shared, ...sideOf(response), headers: { vary: 'Origin' } };
  app[method](path, async ({ req: { raw } }) => {
    const value = await handler(type && (await readBody(raw, type, reading)));
    return respond(raw, value, { ...writing, declaredType: [result].flat()[0] });
  });
}

const server = serve({ fetch: app.fetch, hostname: HOST, port: 0 }, () => announce(server));
