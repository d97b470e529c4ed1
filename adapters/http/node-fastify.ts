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
  header(name: string, value: string): unknown;
}

const NO_BODY = { 'content-type': undefined, 'content-length': '0', 'transfer-encoding': undefined };
const headersBefore = new WeakMap<FastifySource, unknown>();

/**
 * Fastify's parsers belong to a whole scope, and a route cannot have its own. So that those of other routes stay as
 * they are, a route reads its body in `preParsing`, and Fastify is shown a request with none until `preValidation`.
 */
export function hideBody(request: FastifySource): void {
  const { headers, raw } = request;
  headersBefore.set(request, headers === raw.headers ? undefined : headers);
  request.headers = NO_BODY;
}

export function showBody(request: FastifySource, _reply?: unknown, done?: () => void): void {
  if (headersBefore.has(request)) request.headers = headersBefore.get(request);
  headersBefore.delete(request);
  done?.();
}

/** Sets the status and the headers, and gives the payload, which Fastify sends as it is. */
export function payloadOf(reply: NodeReply, target: FastifyTarget): NodeReply['body'] {
  target.code(reply.status);
  for (const [name, value] of headersFor(reply, target)) target.header(name, value);
  return reply.body;
}
