import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { formatOf } from '../http/media-types.js';
import { bytesOf, keepBody, keptBytesOf, nodeProblem, setHead, type NodeReply } from '../http/node.js';
import type { Route } from '../http/route.js';
import { watchRoutes, type HttpAdapter, type Platform } from './platform.js';
import type { Routes } from './routes.js';

type ExpressRequest = IncomingMessage & { readonly path: string };

interface Layer {
  readonly route?: { readonly path: unknown; readonly stack: readonly { method?: string; handle: object }[] };
  match(path: string): boolean;
}

interface ExpressApplication {
  readonly router: { readonly stack: readonly Layer[] };
  use(middleware: (request: ExpressRequest, response: ServerResponse, next: () => void) => void): void;
}

export function onExpress(adapter: HttpAdapter, routes: Routes): Platform {
  watchRoutes(adapter, routes, () => undefined);
  readJsonFirst(adapter.getInstance() as ExpressApplication, routes);
  return { bytesOf: keptBytesOf, resultOf };
}

/** Nest mounts its JSON parser later, and that passes over a request that has been read. */
function readJsonFirst(express: ExpressApplication, routes: Routes): void {
  express.use((request, response, next) => {
    const isJson = formatOf(request.headers['content-type']) === 'json' && !request.readableEnded;
    const body = isJson ? routeFor(request, express.router.stack, routes)?.body : undefined;
    if (!body) return next();
    bytesOf(request, body.options).then(
      (bytes) => {
        keepBody(request, response, bytes);
        next();
      },
      (error: unknown) => {
        const problem = nodeProblem(request, error, body.options);
        setHead(problem, response);
        response.end(problem.body);
      },
    );
  });
}

function resultOf(reply: NodeReply, response: ServerResponse): unknown {
  setHead(reply, response);
  // Nest 11 would end the response after a stream has failed, and a part would pass for the whole.
  if (reply.body instanceof Readable) return pipeline(reply.body, response).catch(() => undefined);
  // Here Nest sends any object as JSON, a Buffer too.
  return reply.body?.toString();
}

/** The route of ours that a request is bound for. Of several versions of a path, each must be ours. */
function routeFor(request: ExpressRequest, layers: readonly Layer[], routes: Routes): Route | undefined {
  const verb = request.method?.toLowerCase();
  const matching = layers.flatMap((layer) => {
    const { handle } = layer.route?.stack.find(({ method = verb }) => method === verb) ?? {};
    const isOfController = handle && Reflect.hasMetadata('path', handle);
    return isOfController && layer.match(request.path)
      ? { path: layer.route?.path, route: routes.of(handle) }
      : [];
  });
  const [first] = matching;
  return matching.every(({ path, route }) => path !== first.path || route?.body) ? first?.route : undefined;
}
