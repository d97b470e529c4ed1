import { createRequire } from 'node:module';
import { oxbind, problemHandler } from 'oxbind/express';
import { announce, defaults, HOST, report, routes } from './service.js';

const express = createRequire(__filename)(process.argv[2]);
const app = express();
const route = oxbind(defaults);

app.use((_request, response, next) => (response.vary('Origin'), next()));
app.post('/orders/plain', express.json(), (request, response) => response.json(request.body));
app.get('/report', (_request, response) => response.json(report()));
for (const [method, path, options, handler] of routes) app[method](path, route(options, handler));
app.use(problemHandler(defaults));

const server = app.listen(0, HOST, () => announce(server));
