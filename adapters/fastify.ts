// The entry point `oxbind/fastify`. It translates Fastify's requests and replies to those of http/, which does the
// work.

import type {
  FastifyReply,
  FastifyRequest,
  FastifySchema,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
  RouteGenericInterface,
  RouteShorthandOptionsWithHandler,
} from 'fastify';
import { OxbindError } from 'oxbind';
import { hideBody, payloadOf, showBody } from './http/node-fastify.js';
import { bytesOf, incomingOf, isReadyMade, nodeProblem, nodeReply, watchForAnswer } from './http/node.js';
import { describeRoute, type OpenApiDocument } from './http/openapi.js';
import type { BodyType } from './http/body-types.js';
import { checkHttpOptions, type HttpOptions } from './http/options.js';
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
export type { RouteDefaults, RouteOptions } from './http/route.js';
export { soapRoute as serveSoap } from './http/soap-mounts.js';

/**
 * Makes the options of a Fastify route, with a handler that is given the body as an instance, and returns what to
 * answer. To type its params or query, annotate the handler's `request`.
 */
export type RouteMaker = <
  const Body extends BodyType | undefined = undefined,
  const Result extends BodyType | undefined = undefined,
  Generic extends RouteGenericInterface = RouteGenericInterface,
>(
  options: RouteOptions<Body, Result>,
  handler: (
    body: BodyOf<Body>,
    request: FastifyRequest<Generic>,
    reply: FastifyReply,
  ) => Answer<NoInfer<Result>, FastifyReply>,
) => RouteShorthandOptionsWithHandler<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  Generic
>;

type Handler = (body: unknown, request: FastifyRequest, reply: FastifyReply) => unknown;
type ErrorHandler = (error: unknown, request: FastifyRequest, reply: FastifyReply) => void;

/** What @fastify/swagger gives the transform of a route. */
interface SwaggerArguments {
  readonly schema?: FastifySchema & { readonly hide?: boolean };
  readonly url: string;
  readonly openapiObject?: OpenApiDocument;
}

/** The function that makes routes with these defaults. Errors go to the request's logger, unless `onError` is set. */
export function oxbind(defaults: RouteDefaults = {}): RouteMaker {
  return (options, handler) => {
    const route = resolveRoute(defaults, options as RouteOptions);
    return fastifyRoute(route, handler as Handler) as never;
  };
}

/** For `setErrorHandler`: answers every other error with problem details too, with the status and headers that Fastify would give it. */
export function problemHandler(defaults: RouteDefaults = {}): ErrorHandler {
  checkHttpOptions(defaults);
  return (error, request, reply) => {
    const problem = nodeProblem(request.raw, error, logging(defaults, request), {
      status: reply.statusCode,
      isFastify: true,
    });
    void reply.send(payloadOf(problem, reply));
  };
}

function fastifyRoute(route: Route, handler: Handler): RouteShorthandOptionsWithHandler {
  const { body, response } = route;
  const answer = problemHandler(response.options);
  return {
    config: { swaggerTransform: (given: SwaggerArguments) => documented(route, given) },
    async preParsing(request, _reply, payload) {
      if (!body) return;
      const bytes = (): Promise<Uint8Array> => bytesOf(request.raw, body.options, payload);
      request.body = await readRequest(incomingOf(request.raw), bytes, body.type, body.options);
      hideBody(request);
    },
    preValidation: showBody,
    async handler(request, reply) {
      // The application may have put a preValidation of its own in the place of ours.
      showBody(request);
      const negotiation = negotiateReply(incomingOf(request.raw), logging(response.options, request));
      if (negotiation.options.status !== undefined) reply.code(negotiation.options.status);
      const hasAnswered = watchForAnswer(reply, reply.raw, ['send', 'sendFile', 'download', 'view']);
      const value = await handler(body && request.body, request, reply);
      if (reply.sent || hasAnswered()) return reply;
      if (isReadyMade(value, response.options)) return reply.send(value);
      return reply.send(payloadOf(await nodeReply(negotiation, value, reply.raw), reply));
    },
    errorHandler(error, request, reply) {
      if (!(error instanceof OxbindError)) throw error;
      answer(error, request, reply);
    },
  };
}

/** Fastify's logger is off by default, and then has no level. */
function logging<Options extends HttpOptions>(options: Options, { log }: FastifyRequest): Options {
  return log.level ? { onError: (err: unknown) => log.error({ err }), ...options } : options;
}

/** Only the documentation sees this schema: Fastify's validator would change instances, and its serializer drop them. */
function documented(route: Route, { schema, url, openapiObject }: SwaggerArguments): object {
  if (!openapiObject || schema?.hide) return { schema, url };
  const { body, successes, problem, fields } = describeRoute(route, openapiObject);
  const query = schema?.querystring as { properties?: object } | undefined;
  // The type null is how @fastify/swagger is told of a response with no content.
  const responses = Object.entries(successes).map(([status, each]) => [
    status,
    each.content ? each : { ...each, type: 'null' },
  ]);
  const parameter = fields && { [fields.name]: { type: 'string', description: fields.description } };
  return {
    url,
    schema: {
      ...schema,
      ...(body && { body: { content: body } }),
      ...(parameter &&
        (!query || query.properties) && {
          querystring: { type: 'object', ...query, properties: { ...parameter, ...query?.properties } },
        }),
      response: {
        ...(Object.fromEntries(responses) as object),
        '4xx': problem,
        ...(schema?.response as object),
      },
    },
  };
}
