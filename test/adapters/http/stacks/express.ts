import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import compression from 'compression';
import cors from 'cors';
import httpError from 'http-errors';
import { oxbind, problemHandler } from 'oxbind/express';
import { announce, HOST } from '../service.js';
import { BODY_LIMIT, defaults, FILE, isKnown, manyNotes, Note, note, raise } from './shared.js';

const express = createRequire(__filename)(process.argv[2]);
const route = oxbind(defaults);
const [own, bound] = [express.Router().use(express.json({ limit: BODY_LIMIT })), express.Router()];

function twice(method, path, options, handler) {
  bound[method](path, route(options, handler));
  own[method](path, (request, response) => {
    const value = handler(request.body, request, response);
    if (value !== undefined) response.json(value);
  });
}

twice('post', '/echo', { body: Note }, (body) => body);
twice('get', '/many', {}, manyNotes);
twice(
  'get',
  '/accepted',
  {},
  (_, __, response) => (response.status(202).cookie('a', '1').cookie('b', '2'), note()),
);
twice('get', '/busy', {}, () => raise(httpError(429, 'Slow down', { headers: { 'retry-after': '7' } })));
twice('get', '/missing', {}, (_, __, response) => (response.status(404), raise(new Error('No such note'))));
twice('get', '/crash', {}, () => raise(new Error('Broken')));
twice('get', '/moved', {}, (_, __, response) => void response.redirect('/elsewhere'));
twice('get', '/file', {}, (_, __, response) => void response.sendFile(FILE, { dotfiles: 'allow' }));
twice('get', '/piped', {}, (_, __, response) => void createReadStream(FILE).pipe(response));

const challenge = () => httpError(401, { headers: { 'www-authenticate': 'Basic' } });
const server = express()
  .set('env', 'test')
  .use(cors({ origin: true }), compression())
  .use((request, _response, next) => next(isKnown(request.headers.authorization) ? undefined : challenge()))
  .use('/own', own)
  .use('/bound', bound, problemHandler(defaults))
  .listen(0, HOST, () => announce(server));
