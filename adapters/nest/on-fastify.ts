import type { Readable } from 'node:stream';
import { hideBody, payloadOf, showBody, type FastifySource } from '../http/node-fastify.js';
import { bytesOf } from '../http/node.js';
import type { Route } from '../http/route.js';
import { watchRoutes, type HttpAdapter, type Platform } from './platform.js';
import type { Routes } from './routes.js';

interface FastifyApplication {
  addHook(name: 'onRoute', hook: (options: { preParsing?: unknown; preValidation?: unknown }) => void): void;
}

export function onFastify(adapter: HttpAdapter, routes: Routes): Platform {
  const payloads = new WeakMap<object, Readable>();
  const putAside = (request: FastifySource, _reply: unknown, payload: Readable, done: () => void): void => {
    payloads.set(request, payload);
    hideBody(request);
    done();
  };
  // The handler that Fastify is given may be a wrapper without the metadata.
  let current: Route | undefined;
  watchRoutes(adapter, routes, (route) => (current = route));
  (adapter.getInstance() as FastifyApplication).addHook('onRoute', (options) => {
    if (!current?.body) return;
    options.preParsing = [options.preParsing ?? [], putAside].flat();
    options.preValidation = [showBody, options.preValidation ?? []].flat();
  });
  return {
    bytesOf: (request: FastifySource, options) => bytesOf(request.raw, options, payloads.get(request)),
    resultOf: payloadOf,
  };
}
