// `@OxbindRoute` marks a controller's method, and `useOxbind` makes the marked methods read and write XML and JSON. An
// interceptor around all others does the binding, and result.ts undoes what a serialiser has done to the classes.
// For each platform, a little code keeps Nest's own parsers away from those bodies.
import type { RouteDefaults } from './http/route.js';
import { soapListener, soapRoute } from './http/soap-mounts.js';
import type { SoapService } from './http/soap-service.js';
import { INNERMOST, outermostOf } from './nest/interceptor.js';
import { onExpress } from './nest/on-express.js';
import { onFastify } from './nest/on-fastify.js';
import {
  sendPendingReplies,
  type HttpAdapter,
  type NestApplication,
  type Platform,
} from './nest/platform.js';
import { watchClassTransformer } from './nest/exposed-context.js';
import { interceptLast, Routes } from './nest/routes.js';
import { describeOperations } from './nest/swagger.js';
import { fail } from '../src/errors/oxbind-error.js';

export { oneOf, type OneOf } from './http/body-types.js';
export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export type { RouteDefaults, RouteOptions } from './http/route.js';
export { OxbindRoute } from './nest/routes.js';

/** Members of Nest's application that its interface leaves out. */
interface Internals {
  readonly config: { getGlobalInterceptors(): object[] };
  readonly appOptions?: { readonly rawBody?: boolean };
  readonly isInitialized?: boolean;
}

const routesByApplication = new WeakMap<NestApplication, Routes>();

/** Makes each `@OxbindRoute` of an application work, with these defaults. Call it before `listen` or `init`. */
export function useOxbind(application: NestApplication, defaults: RouteDefaults = {}): void {
  const { config, appOptions, isInitialized } = application as NestApplication & Internals;
  if (isInitialized) fail('INVALID_OPTION', 'Call useOxbind before listen or init');
  const routes = new Routes(defaults);
  routesByApplication.set(application, routes);
  const adapter = application.getHttpAdapter();
  const platform = platformOf(adapter, routes, appOptions?.rawBody === true);
  sendPendingReplies(adapter, platform);
  // `useGlobalInterceptors` would put ours inside any that are there already, such as each APP_INTERCEPTOR.
  config.getGlobalInterceptors().unshift(outermostOf(routes, platform));
  interceptLast(INNERMOST);
  watchClassTransformer();
}

/** Fills in each `@OxbindRoute` in a document from `SwaggerModule.createDocument`, in that document's version of OpenAPI. */
export function describeRoutes<Document extends object>(
  application: NestApplication,
  document: Document,
): Document {
  const routes =
    routesByApplication.get(application) ?? fail('INVALID_OPTION', 'Call useOxbind before describeRoutes');
  describeOperations(routes, document);
  return document;
}

/** Mounts a SOAP service at a path, beside the controllers, so their guards do not apply. Call it before `listen` or `init`. */
export function serveSoap(application: NestApplication, path: string, service: SoapService): void {
  if ((application as NestApplication & Internals).isInitialized) {
    fail('INVALID_OPTION', 'Call serveSoap before listen or init');
  }
  const adapter = application.getHttpAdapter();
  const server = adapter.getInstance() as { all(path: string, handler: object): unknown };
  server.all(path, adapter.getType() === 'fastify' ? soapRoute(service) : soapListener(service));
}

function platformOf(adapter: HttpAdapter, routes: Routes, keepsRawBody: boolean): Platform {
  const type = adapter.getType();
  if (type === 'express') return onExpress(adapter, routes, keepsRawBody);
  if (type === 'fastify') return onFastify(adapter, routes, keepsRawBody);
  return fail('INVALID_OPTION', `oxbind/nest works on Express and on Fastify, not on ${type}`);
}
