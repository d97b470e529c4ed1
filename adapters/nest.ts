// `@OxbindRoute` marks a controller's method, and `useOxbind` makes the marked methods read and write XML and JSON. An
// interceptor does the binding. For each platform, a little code keeps Nest's own parsers away from those bodies.
import type { RouteDefaults } from './http/route.js';
import { interceptorOf } from './nest/interceptor.js';
import { onExpress } from './nest/on-express.js';
import { onFastify } from './nest/on-fastify.js';
import type { HttpAdapter, NestApplication, Platform } from './nest/platform.js';
import { Routes } from './nest/routes.js';
import { describeOperations } from './nest/swagger.js';
import { fail } from '../src/errors/oxbind-error.js';

export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export type { RouteDefaults, RouteOptions } from './http/route.js';
export { OxbindRoute } from './nest/routes.js';

const routesByApplication = new WeakMap<NestApplication, Routes>();

/** Makes each `@OxbindRoute` of an application work, with these defaults. Call it before `listen` or `init`. */
export function useOxbind(application: NestApplication, defaults: RouteDefaults = {}): void {
  const routes = new Routes(defaults);
  routesByApplication.set(application, routes);
  application.useGlobalInterceptors(interceptorOf(routes, platformOf(application.getHttpAdapter(), routes)));
}

/** Fills in each `@OxbindRoute` in a document from `SwaggerModule.createDocument`, which becomes OpenAPI 3.1. */
export function describeRoutes<Document extends object>(
  application: NestApplication,
  document: Document,
): Document {
  const routes =
    routesByApplication.get(application) ?? fail('INVALID_OPTION', 'Call useOxbind before describeRoutes');
  describeOperations(routes, document);
  return document;
}

function platformOf(adapter: HttpAdapter, routes: Routes): Platform {
  const type = adapter.getType();
  if (type === 'express') return onExpress(adapter, routes);
  if (type === 'fastify') return onFastify(adapter, routes);
  return fail('INVALID_OPTION', `oxbind/nest works on Express and on Fastify, not on ${type}`);
}
