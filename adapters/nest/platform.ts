import type { NodeReply } from '../http/node.js';
import type { HttpOptions } from '../http/options.js';
import type { Route } from '../http/route.js';
import type { Routes } from './routes.js';

export interface HttpAdapter {
  getType(): string;
  getInstance(): unknown;
}

/** What is needed of an `INestApplication`. */
export interface NestApplication {
  getHttpAdapter(): HttpAdapter;
  useGlobalInterceptors(...interceptors: object[]): unknown;
}

/** What differs between Express and Fastify. Each keeps its own parsers from the bodies of our routes alone. */
export interface Platform {
  bytesOf(request: object, options: HttpOptions): Promise<Uint8Array>;
  /** Gives what the platform's own `send` does. On Fastify that is to be awaited. */
  send(reply: NodeReply, response: object): unknown;
}

type Methods = Record<string, ((...parts: unknown[]) => unknown) | undefined>;

const VERBS =
  'get post put patch delete all options head search query propfind proppatch mkcol copy move lock unlock'.split(
    ' ',
  );

/**
 * Stands between Nest and the platform while a route of ours is registered, so a wrong one is found when the application
 * starts. `around` calls `register`, with any middleware that is to run just before the handler.
 */
export function watchRoutes(
  adapter: HttpAdapter,
  routes: Routes,
  around: (route: Route, register: (...middleware: unknown[]) => unknown) => unknown,
): void {
  const methods = adapter as unknown as Methods;
  for (const verb of VERBS) {
    const register = methods[verb]?.bind(adapter);
    if (!register) continue;
    methods[verb] = (...parts) => {
      const route = routes.of(parts.at(-1));
      return route
        ? around(route, (...middleware) => register(...parts.slice(0, -1), ...middleware, parts.at(-1)))
        : register(...parts);
    };
  }
}

/** A result that is written only if Nest sends it, which it does not where the handler takes `@Res()`. */
export class PendingReply {
  constructor(readonly write: () => Promise<NodeReply>) {}
}

/** The result of a request whose response has been sent. */
export const ANSWERED = Symbol('answered');

/** Makes Nest's HTTP adapter send a `PendingReply` through the platform. By itself it would send bytes as JSON. */
export function sendPendingReplies(adapter: HttpAdapter, platform: Platform): void {
  const methods = adapter as unknown as Methods;
  const reply = methods.reply?.bind(adapter);
  methods.reply = (response, body, ...rest) => {
    if (body instanceof PendingReply) {
      return body.write().then((ready) => platform.send(ready, response as object));
    }
    return body === ANSWERED ? undefined : reply?.(response, body, ...rest);
  };
}
