// The entry point `oxbind/express`. It translates Express's requests and responses to those of http/, which does the
// work.

import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import { OxbindError } from 'oxbind';
import {
  incomingOf,
  keptBytesOf,
  nodeProblem,
  nodeReply,
  sendByExpress,
  watchForAnswer,
} from './http/node.js';
import type { BodyType } from './http/body-types.js';
import { checkHttpOptions } from './http/options.js';
import { negotiateReply } from './http/negotiation.js';
import { readRequest } from './http/read.js';
import {
  resolveRoute,
  type Answer,
  type BodyOf,
  type Route,
  type RouteDefaults,
  type RouteOptions,
} from './http/route.js';

export { oneOf, type OneOf } from './http/body-types.js';
export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export { keepBody } from './http/node.js';
export type { RouteDefaults, RouteOptions } from './http/route.js';
export { soapListener as serveSoap } from './http/soap-mounts.js';

/** Makes an Express handler of one that is given the body as an instance, and returns what to answer. */
export type RouteMaker = <
  const Body extends BodyType | undefined = undefined,
  const Result extends BodyType | undefined = undefined,
>(
  options: RouteOptions<Body, Result>,
  handler: (body: BodyOf<Body>, request: Request, response: Response) => Answer<NoInfer<Result>, Response>,
) => RequestHandler;

type Handler = (body: unknown, request: Request, response: Response) => unknown;

/** The function that makes routes with these defaults. */
export function oxbind(defaults: RouteDefaults = {}): RouteMaker {
  return (options, handler) => {
    const route = resolveRoute(defaults, options as RouteOptions);
    return (request, response, next) => {
      serve(route, handler as Handler, request, response)
        .catch((error: unknown) => {
          if (!(error instanceof OxbindError) || response.headersSent) throw error;
          sendByExpress(nodeProblem(request, error, route.response.options), response);
        })
        .catch((error: unknown) => next(error || new Error('The handler failed with no error')));
    };
  };
}

/** An error handler that answers every other error with problem details too, with the status and headers that Express would give it. Mount it last. */
export function problemHandler(defaults: RouteDefaults = {}): ErrorRequestHandler {
  checkHttpOptions(defaults);
  return (error, request, response, next) =>
    response.headersSent
      ? next(error)
      : sendByExpress(nodeProblem(request, error, defaults, { status: response.statusCode }), response);
}

async function serve(
  { body, response: { options } }: Route,
  handler: Handler,
  request: Request,
  response: Response,
): Promise<void> {
  const incoming = incomingOf(request);
  const negotiation = negotiateReply(incoming, options);
  if (body) {
    const bytes = (): Promise<Uint8Array> => keptBytesOf(request, body.options);
    request.body = await readRequest(incoming, bytes, body.type, body.options);
  }
  if (options.status !== undefined) response.status(options.status);
  const hasAnswered = watchForAnswer(response, response, ['sendFile', 'sendfile', 'download', 'render']);
  const value = await handler(body && request.body, request, response);
  if (value !== response && !hasAnswered()) {
    sendByExpress(await nodeReply(negotiation, value, response), response);
  }
}
