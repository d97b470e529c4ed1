import type { IncomingMessage, ServerResponse } from 'node:http';
import { formatOf } from '../http/media-types.js';
import {
  bufferOf,
  bytesOf,
  keepBody,
  keptBytesOf,
  nodeProblem,
  sendByExpress,
  type NodeReply,
} from '../http/node.js';
import type { Route } from '../http/route.js';
import { watchRoutes, type HttpAdapter, type Platform } from './platform.js';
import type { Routes } from './routes.js';

type ExpressRequest = IncomingMessage & { readonly path: string; rawBody?: Buffer };
type ExpressResponse = Parameters<typeof sendByExpress>[1];

interface Layer {
  readonly route?: { readonly path: unknown; readonly stack: readonly { method?: string; handle: object }[] };
  match(path: string): boolean;
}

interface ExpressApplication {
  readonly router: { readonly stack: readonly Layer[] };
  use(middleware: (request: ExpressRequest, response: ServerResponse, next: () => void) => void): void;
}

/**
 * Nest's JSON parser runs before any route, but passes over a request that has been read. So JSON for our routes is read
 * ahead of it. With `keepsRawBody` XML is too, since a guard may check its signature. Otherwise XML waits for the guards.
 */
export function onExpress(adapter: HttpAdapter, routes: Routes, keepsRawBody: boolean): Platform {
  const express = adapter.getInstance() as ExpressApplication;
  const refusals = new WeakMap<object, NodeReply>();
  express.use((request, response, next) => {
    const format = formatOf(request.headers['content-type']);
    const isDue = (format === 'json' || (format === 'xml' && keepsRawBody)) && !request.readableEnded;
    const body = isDue ? routeFor(request, express.router.stack, routes)?.body : undefined;
    if (!body) return next();
    const keep = (bytes: Uint8Array): void => {
      keepBody(request, response, bytes);
      if (keepsRawBody) request.rawBody = bufferOf(bytes);
    };
    // A refusal waits for the middleware that follows, such as CORS. Without these headers, no parser tries the rest.
    const refuse = (error: unknown): void => {
      refusals.set(request, nodeProblem(request, error, body.options));
      delete request.headers['content-length'];
      delete request.headers['transfer-encoding'];
    };
    void bytesOf(request, body.options).then(keep, refuse).finally(next);
  });
  const sendRefusal = (request: object, response: ExpressResponse, next: () => void): void => {
    const refusal = refusals.get(request);
    if (refusal) sendByExpress(refusal, response);
    else next();
  };
  watchRoutes(adapter, routes, ({ body }, register) => (body ? register(sendRefusal) : register()));
  return { bytesOf: keptBytesOf, send: sendByExpress };
}

/** The route of ours that a request is bound for. Of several versions of a path, each must be ours. */
function routeFor(request: ExpressRequest, layers: readonly Layer[], routes: Routes): Route | undefined {
  const verb = request.method?.toLowerCase();
  const matching = layers.flatMap((layer) => {
    const { handle } = layer.route?.stack.findLast(({ method = verb }) => method === verb) ?? {};
    const isOfController = handle && Reflect.hasMetadata('path', handle);
    return isOfController && layer.match(request.path)
      ? { path: layer.route?.path, route: routes.of(handle) }
      : [];
  });
  const [first] = matching;
  return matching.every(({ path, route }) => path !== first.path || route?.body) ? first?.route : undefined;
}
