// What is particular to one framework. http-contract.test.ts has what they share.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import express from 'express';
import { XmlAttribute, XmlRootElement } from 'oxbind';
import { keepBody, oxbind } from 'oxbind/express';
import { OxbindRoute } from 'oxbind/nest';
import { samplesOf } from '../docs/samples.js';
import { Project, repository } from '../support/project.js';

@XmlRootElement()
class Note {
  @XmlAttribute({ type: 'long' }) id?: bigint;
}

const json = '{"note":{"id":9007199254740993}}';

test('oxbind/fetch bundles for a platform that is not Node', () => {
  const entryPoints = [join(repository, 'adapters/fetch.ts')];
  const { metafile } = buildSync({
    entryPoints,
    bundle: true,
    platform: 'browser',
    write: false,
    metafile: true,
  });
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
});

test.each([
  [{ body: Note, vaildate: true }, /Did you mean "validate"/],
  [{ indnet: 2 }, /Did you mean "indent"/],
  [{ body: Note, objectGraph: { id: true } }, /put them in body or in response/],
  [{ body: { objectGraph: { id: true } } }, /Expected a class/],
  [{ response: { type: Note, objectGraph: 'brief' } }, /Unknown object graph "brief"/],
  [{ body: 'Note' }, /needs the option context/],
  [{ body: Note, bodyLimit: '1mb' }, /number of bytes/],
  [{ fields: 5 }, /fields must be the name of a query parameter/],
  [{ onError: 'log' }, /onError must be a function/],
  [{ bodyLimt: 5 }, /Did you mean "bodyLimit"/],
  [{ response: { status: 99 } }, /status must be from 200 to 599/],
  [{ produces: ['text/html'] }, /XML or JSON media types/],
])('a wrong route is refused when it is made (%#)', (options, message) => {
  expect(() => oxbind()(options as object, () => undefined)).toThrow(message);
});

describe('Express', () => {
  const errors = [];
  const route = oxbind({ onError: (error) => errors.push(String(error)) });
  const echo = route({ body: Note }, (note) => note);
  const app = express()
    .post('/kept', express.json({ verify: keepBody }), echo)
    .post('/raw', express.raw({ type: '*/*' }), echo)
    .post('/parsed', express.json(), echo)
    .post(
      '/own',
      route({}, (_body, _request, response) => response.status(202).send('own')),
    )
    .post(
      '/status',
      route({ response: { status: 201 } }, (_body, _request, response) => (response.status(200), new Note())),
    )
    .post(
      '/thrown',
      route({}, () => Promise.reject(new RangeError('mine'))),
    )
    .use((error, _request, response, next) =>
      error instanceof RangeError ? response.status(409).send(error.message) : next(error),
    );
  let server;
  beforeAll(() => once((server = app.listen(0, '127.0.0.1')), 'listening'));
  afterAll(() => void server.close().closeAllConnections());

  async function post(path) {
    const init = { method: 'POST', body: json, headers: { 'content-type': 'application/json' } };
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
    return [response.status, await response.text()];
  }

  test.each([
    ['/kept', 200, json],
    ['/raw', 200, json],
    ['/own', 202, 'own'],
    ['/status', 200, '{"note":{}}'],
    ['/thrown', 409, 'mine'],
  ])('%s', async (path, status, body) => expect(await post(path)).toEqual([status, body]));

  test('a body that has lost its digits is not used, and the log names the fix', async () => {
    expect((await post('/parsed'))[0]).toBe(500);
    expect(errors).toEqual([expect.stringContaining('{ verify: keepBody }')]);
  });
});

test('Fastify keeps its hooks, its validation of the query and its error handler', () => {
  const project = new Project({
    'main.js': `
      import Fastify from 'fastify';
      import { XmlRootElement } from 'oxbind';
      import { oxbind, problemHandler } from 'oxbind/fastify';
      class Note { text = ''; }
      XmlRootElement()(Note);
      const seen = [];
      const app = Fastify().setErrorHandler(problemHandler());
      app.addHook('preHandler', async ({ headers, body }) => void seen.push(headers['content-type'], body instanceof Note));
      const schema = { querystring: { type: 'object', properties: { n: { type: 'integer' } } } };
      app.post('/', { ...oxbind()({ body: Note }, (note) => note), schema });
      app.post('/plain', async () => 'plain');
      for (const url of ['/?n=1', '/?n=x', '/plain']) {
        const headers = { 'content-type': 'text/xml', accept: 'application/json' };
        seen.push((await app.inject({ method: 'POST', url, headers, body: '<note><text>a</text></note>' })).json());
      }
      console.log(JSON.stringify(seen));`,
  });
  try {
    expect(JSON.parse(project.node(['main.js']))).toMatchObject([
      'text/xml',
      true,
      { note: { text: 'a' } },
      { status: 400, detail: 'querystring/n must be integer' },
      { status: 415 },
    ]);
  } finally {
    project.remove();
  }
});

test.each(['express', 'fastify'])(
  'Nest on %s runs guards first, and reads the class of @Body()',
  (platform) => {
    const project = new Project({
      'main.js': `
      import { Body, Controller, Module, Post, UseGuards } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { ${platform === 'express' ? 'Express' : 'Fastify'}Adapter as Adapter } from '@nestjs/platform-${platform}';
      import { XmlRootElement } from 'oxbind';
      import { OxbindRoute, useOxbind } from 'oxbind/nest';
      class Note { text = ''; }
      XmlRootElement()(Note);
      class Notes { add(note) { return note instanceof Note ? note : undefined; } }
      const guard = { canActivate: (context) => 'authorization' in context.switchToHttp().getRequest().headers };
      Reflect.defineMetadata('design:paramtypes', [Note], Notes.prototype, 'add');
      Body()(Notes.prototype, 'add', 0);
      const descriptor = Object.getOwnPropertyDescriptor(Notes.prototype, 'add');
      Reflect.decorate([OxbindRoute(), UseGuards(guard), Post()], Notes.prototype, 'add', descriptor);
      Controller('notes')(Notes);
      class Service {}
      Module({ controllers: [Notes] })(Service);
      const app = await NestFactory.create(Service, new Adapter(), { logger: false });
      app.setGlobalPrefix('api');
      useOxbind(app);
      const { port } = (await app.listen(0, '127.0.0.1')).address();
      const post = (body, more) => fetch('http://127.0.0.1:' + port + '/api/notes', { method: 'POST', body, headers: { 'content-type': 'application/json', ...more } });
      const accepted = await post('{"note":{"text":"a"}}', { authorization: 'sample' });
      console.log((await post('{')).status, accepted.status, await accepted.text());
      process.exit();`,
    });
    try {
      expect(project.node(['main.js']).trim()).toBe('403 201 {"note":{"text":"a"}}');
    } finally {
      project.remove();
    }
  },
);

// The other samples of that page are compiled with standard decorators, which Nest does not take.
test('the Nest sample of the docs compiles and serves', () => {
  const project = new Project({
    ...samplesOf(readFileSync(join(repository, 'docs/rest.md'), 'utf8')).files,
    'main.js': `
      import { app } from './app.mjs';
      const { port } = (await app.listen(0, '127.0.0.1')).address();
      const headers = { 'content-type': 'text/xml', accept: 'application/json' };
      const post = (body) => fetch('http://127.0.0.1:' + port + '/orders', { method: 'POST', headers, body });
      console.log((await post('<order/>')).status, await (await post('<order><item>Tea</item><price>1.50</price></order>')).text());
      console.log((await post('<order><item>' + 'a'.repeat(41) + '</item></order>')).status);
      process.exit();`,
  });
  try {
    expect(
      project.compile(['app.mts'], { experimentalDecorators: true, emitDecoratorMetadata: true }),
    ).toEqual([]);
    expect(project.node(['main.js']).trim()).toBe('422 {"order":{"item":"Tea","price":1.50}}\n400');
  } finally {
    project.remove();
  }
});

test('Nest is told when the class of @Body() cannot be known', () => {
  class Notes {
    add() {}
  }
  Reflect.defineMetadata('__routeArguments__', { '3:0': { index: 0 } }, Notes, 'add');
  Reflect.defineMetadata('design:paramtypes', [Array], Notes.prototype, 'add');
  expect(() => OxbindRoute()(Notes.prototype, 'add', { value: Notes.prototype.add })).toThrow(
    /@Body\(\) of Notes.add is not known/,
  );
});
