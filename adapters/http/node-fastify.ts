import type { IncomingMessage } from 'node:http';
import { headersFor, type HeaderTarget, type NodeReply } from './node.js';

/** What is needed of a Fastify request. */
export interface FastifySource {
  readonly raw: IncomingMessage;
  headers: unknown;
}

/** What is needed of a Fastify reply. */
export interface FastifyTarget extends HeaderTarget {
  code(status: number): unknown;
  header(name: string, value: string | string[]): unknown;
}

const NO_BODY = { 'content-type': undefined, 'content-length': '0', 'transfer-encoding': undefined };

/**
 * Keeps Fastify from parsing a request's body. Its parsers belong to a whole scope, and a route cannot have its own. So
 * a route takes the body in its last `preParsing` hook and calls this. Right after that hook, Fastify looks once at the
 * method and the headers, and is shown a request with no body. All later code sees the real ones.
 */
export function hideBody(request: FastifySource): void {
  if (['GET', 'HEAD', 'TRACE'].includes(request.raw.method ?? '')) return;
  showOnce(request, 'headers', { ...request.raw.headers, ...NO_BODY });
  // Fastify refuses a QUERY that has no Content-Type.
  if (request.raw.method === 'QUERY') showOnce(request, 'method', 'POST');
}

function showOnce(request: FastifySource, name: string, value: unknown): void {
  const get = (): unknown => (Reflect.deleteProperty(request, name), value);
  Object.defineProperty(request, name, { get, configurable: true });
}

/** A `preValidation` hook that undoes `hideBody`, in case Fastify never read what that left for it. */
export function showBody(request: FastifySource, _reply?: unknown, done?: () => void): void {
  for (const name of ['headers', 'method']) Reflect.deleteProperty(request, name);
  done?.();
}

/** Sets the status and the headers, and gives the payload, which Fastify sends as it is. */
export function payloadOf(reply: NodeReply, target: FastifyTarget): NodeReply['body'] {
  target.code(reply.status);
  for (const [name, value] of headersFor(reply, target)) target.header(name, value);
  return reply.body;
}
