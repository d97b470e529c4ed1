import type { RouteDefaults } from './http/route.js';
import { interceptorOf } from './nest/interceptor.js';
import { platformOf, type NestApplication } from './nest/platforms.js';
import { Routes } from './nest/routes.js';
import { describeOperations } from './nest/swagger.js';
import { failOption } from './http/http-error.js';

export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export type { RouteDefaults, RouteOptions } from './http/route.js';
export { OxbindRoute } from './nest/routes.js';

const routesByApplication = new WeakMap<NestApplication, Routes>();

/** Makes each `@OxbindRoute` of an application work, with these defaults. Call it before `listen` or `init`. */
export function useOxbind(application: NestApplication, defaults: RouteDefaults = {}): void {
  const routes = new Routes(defaults);
  routesByApplication.set(application, routes);
  application.useGlobalInterceptors(interceptorOf(routes, platformOf(application, routes)));
}

/** Fills in each `@OxbindRoute` in a document from `SwaggerModule.createDocument`, which becomes OpenAPI 3.1. */
export function describeRoutes<Document extends object>(
  application: NestApplication,
  document: Document,
): Document {
  const routes = routesByApplication.get(application) ?? failOption('Call useOxbind before describeRoutes');
  describeOperations(routes, document);
  return document;
}
