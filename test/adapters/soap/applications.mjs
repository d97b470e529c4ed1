// Serves lab.wsdl inside an application of each framework, among the parsers and routes that such an application has.
// It prints the endpoints by name, as JSON, and ends when its standard input does.
import { once } from 'node:events';
import { createServer } from 'node:http';
import fastifyCompress from '@fastify/compress';
import { getRequestListener } from '@hono/node-server';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import compression from 'compression';
import express5 from 'express';
import express4 from 'express-4';
import fastify from 'fastify';
import { Hono } from 'hono';
import * as onExpress from 'oxbind/express';
import * as onFastify from 'oxbind/fastify';
import * as onNest from 'oxbind/nest';
import { loadWsdl } from 'oxbind/node';
import { createService, SoapFault } from 'oxbind/soap';

const HOST = '127.0.0.1';
const { bindings } = await loadWsdl(process.argv[2]);
const service = createService(
  [bindings.LabBinding, bindings.Lab12Binding],
  {
    echo({ text }, call) {
      if (!text) throw new SoapFault('Refused', { faultName: 'refusedFault', detail: { code: 42 } });
      return { said: `${text} ${call.httpHeader('X-Tenant')}` };
    },
    notify() {},
    reverse: ({ data }) => ({ reversed: data.toReversed() }),
  },
  { bodyLimit: 2_000_000 },
);

async function listen(listener) {
  const server = createServer(listener).listen(0, HOST);
  await once(server, 'listening');
  return `http://${HOST}:${server.address().port}`;
}

function withExpress(express, ...parsers) {
  const router = express.Router().all('/lab', onExpress.serveSoap(service));
  return listen(
    express()
      .use(compression(), express.json(), ...parsers)
      .use('/soap', router),
  );
}

async function withNest(usesOxbind, ...adapter) {
  class Application {}
  Module({})(Application);
  const app = await NestFactory.create(Application, ...adapter, { logger: false });
  if (usesOxbind) onNest.useOxbind(app);
  onNest.serveSoap(app, '/soap/lab', service);
  await app.listen(0, HOST);
  return app.getUrl();
}

async function withFastify() {
  const app = fastify();
  await app.register(fastifyCompress);
  app.addContentTypeParser('text/xml', { parseAs: 'string' }, (_request, text, done) => done(null, text));
  app.register(async (inner) => inner.all('/lab', onFastify.serveSoap(service)), { prefix: '/soap' });
  return app.listen({ port: 0, host: HOST });
}

const hono = new Hono().all('/soap/lab', (context) => service(context.req.raw));
const origins = {
  'node:http': await listen(onExpress.serveSoap(service)),
  'Express 4': await withExpress(express4),
  'Express 5': await withExpress(express5),
  'Express behind a raw parser': await withExpress(express5, express5.raw({ type: '*/*', limit: '5mb' })),
  Fastify: await withFastify(),
  'Nest on Express': await withNest(false),
  'Nest on Express, with useOxbind': await withNest(true),
  'Nest on Fastify': await withNest(false, new FastifyAdapter()),
  'Nest on Fastify, with useOxbind': await withNest(true, new FastifyAdapter()),
  Hono: await listen(getRequestListener(hono.fetch)),
};
console.log(JSON.stringify(origins));
process.stdin.resume().on('end', () => process.exit());
