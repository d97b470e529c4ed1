import type { IncomingMessage, ServerResponse } from 'node:http';
import { OxbindError } from 'oxbind';
import { catchError, concatMap, defer, last, map, NEVER, tap, type Observable } from 'rxjs';
import { bodies, streams } from '../class-transformer/executor.js';
import { negotiateReply, type Negotiation } from '../http/negotiation.js';
import { incomingOf, isReadyMade, nodeProblem, nodeReply, type NodeReply } from '../http/node.js';
import type { ReplyOptions } from '../http/options.js';
import { readRequest } from '../http/read.js';
import { isStreamed } from '../http/records.js';
import type { Route } from '../http/route.js';
import { ANSWERED, PendingReply, type Platform } from './platform.js';
import { resultToWrite } from './result.js';
import type { Routes } from './routes.js';

/** Express extends Node's request and response, and Fastify wraps them. */
type Wrapped<Raw> = Raw | { readonly raw: Raw };

interface Exchange {
  readonly request: Wrapped<IncomingMessage> & { body?: unknown };
  readonly response: Wrapped<ServerResponse>;
  readonly platform: Platform;
  /** Whether Nest does something else with the result than send it. */
  readonly isResultForNest: boolean;
}

// Nest 12 is an ES module and Nest 11 is not, so nothing is imported from either.
interface CallHandler {
  handle(): Observable<unknown>;
}

interface ExecutionContext {
  getType(): string;
  getHandler(): object;
  switchToHttp(): { getRequest(): Exchange['request']; getResponse(): Exchange['response'] };
}

/** The metadata of `@Redirect`, `@Render` and `@Sse`. */
const OTHER_USES = ['__redirect__', '__renderTemplate__', '__sse__'];

/** What each request's handler has returned. */
const results = new WeakMap<object, unknown>();

/** The interceptor nearest to the handler. It notes the result, so that it can be found in what the others make of it. */
export const INNERMOST = {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (context.getType() !== 'http') return next.handle();
    return next.handle().pipe(
      tap((result) => {
        results.set(context.switchToHttp().getRequest(), result);
        if (isStreamed(result) && !(result instanceof Set)) streams.set(result, () => result);
      }),
    );
  },
};

/** The interceptor around all others. It reads the body after the guards, and writes what the others have left. */
export function outermostOf(routes: Routes, platform: Platform): object {
  return {
    intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
      const handler = context.getHandler();
      const route = context.getType() === 'http' ? routes.of(handler) : undefined;
      if (!route) return next.handle();
      const http = context.switchToHttp();
      const isResultForNest = OTHER_USES.some((key) => Reflect.getMetadata(key, handler));
      return serve(
        route,
        { request: http.getRequest(), response: http.getResponse(), platform, isResultForNest },
        next,
      );
    },
  };
}

function serve(
  { body, response: { options } }: Route,
  exchange: Exchange,
  next: CallHandler,
): Observable<unknown> {
  const { request, response, platform, isResultForNest } = exchange;
  const incoming = incomingOf(rawOf(request));
  const receive = async (): Promise<Negotiation | undefined> => {
    const negotiation = isResultForNest ? undefined : negotiateReply(incoming, options);
    if (body) {
      request.body = await readRequest(
        incoming,
        () => platform.bytesOf(request, body.options),
        body.type,
        body.options,
      );
      if (typeof request.body === 'object' && request.body !== null) bodies.add(request.body);
    }
    // Nest has set its own status by now, which that of the route replaces.
    rawOf(response).statusCode = options.status ?? rawOf(response).statusCode;
    return negotiation;
  };
  const problemOf = (error: unknown): NodeReply => {
    if (!(error instanceof OxbindError) || rawOf(response).headersSent) throw error;
    return nodeProblem(rawOf(request), error, options);
  };
  const write = async (negotiation: Negotiation, final: unknown): Promise<NodeReply> =>
    nodeReply(...resultToWrite(negotiation, final, results.get(request)), rawOf(response));
  const answer = (negotiation: Negotiation): Observable<unknown> =>
    next.handle().pipe(
      last(null, undefined),
      map((final) =>
        isForNest(final, results.get(request), options)
          ? final
          : new PendingReply(() => write(negotiation, final).catch(problemOf)),
      ),
    );
  return defer(receive).pipe(
    concatMap((negotiation) => (negotiation ? answer(negotiation) : next.handle())),
    catchError((error: unknown) => {
      // Nest would drop a result where the handler takes `@Res()`, or redirect with it, so the problem is sent from here.
      const sent = Promise.resolve(platform.send(problemOf(error), response));
      return isResultForNest ? NEVER : sent.then(() => ANSWERED);
    }),
  );
}

/** Whether the result is a body already: text, bytes or a `StreamableFile`. Nest's serialiser may have wrapped a stream. */
function isForNest(final: unknown, returned: unknown, options: ReplyOptions): boolean {
  const isFile = typeof (final as { getStream?: unknown } | undefined)?.getStream === 'function';
  return isFile || isReadyMade(final, options) || (isReadyMade(returned, options) && isStreamed(final));
}

function rawOf<Raw extends object>(wrapped: Wrapped<Raw>): Raw {
  return 'raw' in wrapped ? wrapped.raw : wrapped;
}
