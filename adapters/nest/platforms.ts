import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { failOption } from '../http/http-error.js';
import { keepBody, keptBytesOf } from '../http/kept-bodies.js';
import { formatOf } from '../http/media-types.js';
import { hideBody, payloadOf, showBody, type FastifyTarget } from '../http/node-fastify.js';
import { bytesOf, headersFor, incomingOf, type NodeReply } from '../http/node.js';
import type { HttpOptions } from '../http/options.js';
import { problemReply } from '../http/problem.js';
import type { Route } from '../http/route.js';
import type { Routes } from './routes.js';

/** What is needed of an `INestApplication`. */
export interface NestApplication {
  getHttpAdapter(): { getType(): string; getInstance(): unknown };
  useGlobalInterceptors(...interceptors: object[]): unknown;
}

/** What differs between Express and Fastify, once a request has reached Nest. */
export interface Platform {
  bytesOf(request: object, options: HttpOptions): Promise<Uint8Array>;
  /** Sets the status and the headers, and gives what Nest is to send. */
  resultOf(reply: NodeReply, response: object): unknown;
}

type Adapter = ReturnType<NestApplication['getHttpAdapter']>;

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'all', 'options', 'head', 'search'];

/** Keeps the platform's own parsers from the bodies of our routes, and from those alone. */
export function platformOf(application: NestApplication, routes: Routes): Platform {
  const adapter = application.getHttpAdapter();
  const type = adapter.getType();
  if (type === 'express') return onExpress(adapter, routes);
  if (type === 'fastify') return onFastify(adapter, routes);
  return failOption(`oxbind/nest works on Express and on Fastify, not on ${type}`);
}

/** Tells of each route while Nest registers it. A wrong one is thus found when the application starts. */
function watchRoutes(adapter: Adapter, routes: Routes, onChange: (route: Route | undefined) => void): void {
  const methods = adapter as unknown as Record<string, (...parts: unknown[]) => unknown>;
  for (const verb of VERBS) {
    const register = methods[verb];
    methods[verb] = (...parts) => {
      onChange(routes.of(parts.at(-1)));
      const result = register.apply(adapter, parts);
      onChange(undefined);
      return result;
    };
  }
}

interface Layer {
  readonly route?: { readonly path: unknown; readonly stack: readonly { method?: string; handle: object }[] };
  match(path: string): boolean;
}

interface ExpressApplication {
  readonly router: { readonly stack: readonly Layer[] };
  use(
    middleware: (
      request: IncomingMessage & { path: string },
      response: ServerResponse,
      next: () => void,
    ) => void,
  ): void;
}

function onExpress(adapter: Adapter, routes: Routes): Platform {
  const express = adapter.getInstance() as ExpressApplication;
  const prepare = (reply: NodeReply, response: ServerResponse): void => {
    response.statusCode = reply.status;
    for (const [name, value] of headersFor(reply, response)) response.setHeader(name, value);
  };
  watchRoutes(adapter, routes, () => undefined);
  // Nest mounts its JSON parser later, and that passes over a request that has been read.
  express.use((request, response, next) => {
    const isJson = formatOf(request.headers['content-type']) === 'json' && !request.readableEnded;
    const body = isJson ? routeFor(request, express.router.stack, routes)?.body : undefined;
    if (!body) return next();
    bytesOf(request, body.options).then(
      (bytes) => (keepBody(request, response, bytes), next()),
      (error: unknown) => {
        const problem = problemReply(incomingOf(request), error, body.options);
        prepare(problem, response);
        response.end(problem.body);
      },
    );
  });
  return {
    bytesOf: keptBytesOf,
    resultOf(reply, response: ServerResponse) {
      prepare(reply, response);
      // Nest 11 would end the response after a stream has failed, and a part would pass for the whole.
      return typeof reply.body === 'object'
        ? pipeline(reply.body, response).catch(() => undefined)
        : reply.body;
    },
  };
}

/** The route of ours that a request is bound for. Of several versions of a path, each must be ours. */
function routeFor(
  request: IncomingMessage & { path: string },
  layers: readonly Layer[],
  routes: Routes,
): Route | undefined {
  const verb = request.method!.toLowerCase();
  const matching = layers.flatMap((layer) => {
    const { handle } = layer.route?.stack.find(({ method = verb }) => method === verb) ?? {};
    const isOfController = handle && Reflect.hasMetadata('path', handle);
    return isOfController && layer.match(request.path)
      ? { path: layer.route!.path, route: routes.of(handle) }
      : [];
  });
  const [first] = matching;
  return matching.every(({ path, route }) => path !== first.path || route?.body) ? first?.route : undefined;
}

interface FastifyRequest {
  readonly raw: IncomingMessage;
  headers: unknown;
}

interface FastifyApplication {
  addHook(name: 'onRoute', hook: (options: { preParsing?: unknown; preValidation?: unknown }) => void): void;
}

function onFastify(adapter: Adapter, routes: Routes): Platform {
  const payloads = new WeakMap<object, Readable>();
  const putAside = (request: FastifyRequest, _reply: unknown, payload: Readable, done: () => void): void => {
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
    bytesOf: (request: FastifyRequest, options) => bytesOf(request.raw, options, payloads.get(request)),
    resultOf: (reply, response: FastifyTarget) => payloadOf(reply, response),
  };
}
