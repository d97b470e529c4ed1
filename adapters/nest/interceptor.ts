import type { IncomingMessage, ServerResponse } from 'node:http';
import { OxbindError } from 'oxbind';
import { catchError, concatMap, defer, last, of, type Observable } from 'rxjs';
import { incomingOf, nodeProblem, nodeReply, type NodeReply } from '../http/node.js';
import { negotiateReply, type Negotiation } from '../http/negotiation.js';
import { readRequest } from '../http/read.js';
import type { Route } from '../http/route.js';
import type { Platform } from './platform.js';
import type { Routes } from './routes.js';

/** Express extends Node's request and response, and Fastify wraps them. */
type Wrapped<Raw> = Raw | { readonly raw: Raw };

interface Exchange {
  readonly request: Wrapped<IncomingMessage> & { body?: unknown };
  readonly response: Wrapped<ServerResponse>;
  readonly platform: Platform;
}

// Nest 12 is an ES module and Nest 11 is not, so nothing is imported from either.
interface CallHandler {
  handle(): Observable<unknown>;
}

interface ExecutionContext {
  getType(): string;
  getHandler(): unknown;
  switchToHttp(): { getRequest(): Exchange['request']; getResponse(): Exchange['response'] };
}

/** It runs after the guards, and before the pipes and the handler. */
export function interceptorOf(routes: Routes, platform: Platform): object {
  return {
    intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
      const route = context.getType() === 'http' ? routes.of(context.getHandler()) : undefined;
      if (!route) return next.handle();
      const http = context.switchToHttp();
      return serve(route, { request: http.getRequest(), response: http.getResponse(), platform }, next);
    },
  };
}

function serve(
  { body, response: { options } }: Route,
  exchange: Exchange,
  next: CallHandler,
): Observable<unknown> {
  const { request, response, platform } = exchange;
  const incoming = incomingOf(rawOf(request));
  const receive = async (): Promise<Negotiation> => {
    const negotiation = negotiateReply(incoming, options);
    if (body)
      request.body = await readRequest(
        incoming,
        () => platform.bytesOf(request, body.options),
        body.type,
        body.options,
      );
    // Nest has set its own status by now, which that of the route replaces.
    rawOf(response).statusCode = options.status ?? rawOf(response).statusCode;
    return negotiation;
  };
  const answer = async (negotiation: Negotiation, value: unknown): Promise<NodeReply | undefined> =>
    rawOf(response).headersSent ? undefined : nodeReply(negotiation, value, rawOf(response));
  return defer(receive).pipe(
    concatMap((negotiation) =>
      next.handle().pipe(
        last(null, undefined),
        concatMap((value) => answer(negotiation, value)),
      ),
    ),
    catchError((error: unknown) => {
      if (!(error instanceof OxbindError) || rawOf(response).headersSent) throw error;
      return of(nodeProblem(rawOf(request), error, options));
    }),
    concatMap(async (reply) => reply && platform.resultOf(reply, response)),
  );
}

function rawOf<Raw extends object>(wrapped: Wrapped<Raw>): Raw {
  return 'raw' in wrapped ? wrapped.raw : wrapped;
}
