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
  /** Sets the status and the headers, and gives what Nest is to send. */
  resultOf(reply: NodeReply, response: object): unknown;
}

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'all', 'options', 'head', 'search'];

/** Tells of each route while Nest registers it. A wrong one is thus found when the application starts. */
export function watchRoutes(
  adapter: HttpAdapter,
  routes: Routes,
  onChange: (route: Route | undefined) => void,
): void {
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
