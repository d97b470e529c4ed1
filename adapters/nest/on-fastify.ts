import type { Readable } from 'node:stream';
import {
  hideBody,
  payloadOf,
  showBody,
  type FastifySource,
  type FastifyTarget,
} from '../http/node-fastify.js';
import { bufferOf, bytesOf, nodeProblem, type NodeReply } from '../http/node.js';
import type { HttpOptions } from '../http/options.js';
import { watchRoutes, type HttpAdapter, type Platform } from './platform.js';
import type { Routes } from './routes.js';

type Request = FastifySource & { rawBody?: Buffer };
type Reply = FastifyTarget & { send(payload: unknown): unknown };

interface FastifyApplication {
  addHook(name: 'onRoute', hook: (options: { preParsing?: unknown; preValidation?: unknown }) => void): void;
}

/** With `keepsRawBody` a body is read at once, since a guard may check its signature. Otherwise it waits for the guards. */
export function onFastify(adapter: HttpAdapter, routes: Routes, keepsRawBody: boolean): Platform {
  const payloads = new WeakMap<object, Readable>();
  const putAside =
    (options: HttpOptions) =>
    (request: Request, reply: Reply, payload: Readable, done: () => void): void => {
      const proceed = (): void => (hideBody(request), done());
      payloads.set(request, payload);
      if (!keepsRawBody) return proceed();
      bytesOf(request.raw, options, payload).then(
        (bytes) => {
          request.rawBody = bufferOf(bytes);
          proceed();
        },
        (error: unknown) => void send(nodeProblem(request.raw, error, options), reply),
      );
    };
  // The handler that Fastify is given may be a wrapper without the metadata.
  let registering: HttpOptions | undefined;
  watchRoutes(adapter, routes, ({ body }, register) => {
    registering = body?.options;
    try {
      return register();
    } finally {
      registering = undefined;
    }
  });
  (adapter.getInstance() as FastifyApplication).addHook('onRoute', (options) => {
    if (!registering) return;
    options.preParsing = [options.preParsing ?? [], putAside(registering)].flat();
    options.preValidation = [showBody, options.preValidation ?? []].flat();
  });
  return {
    bytesOf: async (request: Request, options) =>
      request.rawBody ?? bytesOf(request.raw, options, payloads.get(request)),
    send,
  };
}

function send(reply: NodeReply, target: Reply): unknown {
  return target.send(payloadOf(reply, target));
}
