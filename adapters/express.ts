import { pipeline } from 'node:stream';
import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import { OxbindError } from 'oxbind';
import { keptBytesOf } from './http/kept-bodies.js';
import { headersFor, incomingOf, nodeReply, type NodeReply } from './http/node.js';
import type { BodyType, HttpOptions } from './http/options.js';
import { problemReply } from './http/problem.js';
import { readRequest } from './http/read.js';
import { planReply } from './http/respond.js';
import {
  resolveRoute,
  type BodyOf,
  type ResultOf,
  type Route,
  type RouteDefaults,
  type RouteOptions,
} from './http/route.js';

export { HttpError, type HttpErrorOptions } from './http/http-error.js';
export { keepBody } from './http/kept-bodies.js';
export type { RouteDefaults, RouteOptions } from './http/route.js';

/** Makes an Express handler of one that is given the body as an instance, and returns what to answer. */
export type RouteMaker = <
  const Body extends BodyType | undefined = undefined,
  const Result extends BodyType | undefined = undefined,
>(
  options: RouteOptions<Body, Result>,
  handler: (
    body: BodyOf<Body>,
    request: Request,
    response: Response,
  ) => Awaitable<ResultOf<NoInfer<Result>> | Response>,
) => RequestHandler;

type Awaitable<Value> = Value | PromiseLike<Value>;
type Handler = (body: unknown, request: Request, response: Response) => unknown;

/** The function that makes routes with these defaults. */
export function oxbind(defaults: RouteDefaults = {}): RouteMaker {
  return (options, handler) => {
    const route = resolveRoute(defaults, options as RouteOptions);
    return (request, response, next) => {
      serve(route, handler as Handler, request, response)
        .catch((error: unknown) => {
          if (!(error instanceof OxbindError) || response.headersSent) throw error;
          send(problemReply(incomingOf(request), error, route.response.options), response);
        })
        .catch((error: unknown) => next(error || new Error('The handler failed with no error')));
    };
  };
}

/** An error handler that answers every other error with problem details too. Mount it last. */
export function problems(options: HttpOptions = {}): ErrorRequestHandler {
  return (error, request, response, next) =>
    response.headersSent ? next(error) : send(problemReply(incomingOf(request), error, options), response);
}

async function serve(
  { body, response: { options } }: Route,
  handler: Handler,
  request: Request,
  response: Response,
): Promise<void> {
  const incoming = incomingOf(request);
  const plan = planReply(incoming, options);
  if (body) {
    request.body = await readRequest(
      incoming,
      () => keptBytesOf(request, body.options),
      body.type,
      body.options,
    );
  }
  if (options.status !== undefined) response.status(options.status);
  const value = await handler(body && request.body, request, response);
  if (value !== response && !response.headersSent) send(await nodeReply(plan, value, response), response);
}

function send(reply: NodeReply, response: Response): void {
  response.status(reply.status);
  for (const [name, value] of headersFor(reply, response)) response.setHeader(name, value);
  if (typeof reply.body !== 'object') response.send(reply.body);
  // A failure has been reported by now, and pipeline destroys the response, so that a part cannot pass for the whole.
  else pipeline(reply.body, response, () => undefined);
}
