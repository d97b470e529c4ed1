// A SOAP service as a listener of Node or Express, and as a route of Fastify.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { hideBody, showBody, type FastifySource, type FastifyTarget } from './node-fastify.js';
import { bufferOf, bytesOf, incomingOf, keptBytesOf } from './node.js';
import { answererOf, type ServiceRequest, type SoapService } from './soap-service.js';

/** What Express and Fastify add to a request. They follow the headers of a proxy if they are told to trust it. */
interface Located {
  readonly protocol?: string;
  readonly hostname?: string;
  readonly originalUrl?: string;
}

/** The options of a Fastify route. */
export interface SoapRoute {
  preParsing(request: FastifySource, reply: unknown, payload: Readable, done: () => void): void;
  preValidation(request: FastifySource, reply: unknown, done: () => void): void;
  handler(request: FastifySource, reply: FastifyTarget & { send(body?: unknown): unknown }): Promise<unknown>;
}

/** Mounts a SOAP service: `app.all('/lab', serveSoap(service))`. It is a listener for `http.createServer` too. */
export function soapListener(
  service: SoapService,
): (request: IncomingMessage, response: ServerResponse) => void {
  const answer = answererOf(service);
  return (request, response) => {
    answer(serviceRequestOf(request, request, (bodyLimit) => keptBytesOf(request, { bodyLimit })))
      .then(({ status, headers, body }) => {
        // A middleware may have answered in the meantime, as one for time-outs does.
        if (response.headersSent) return;
        response.writeHead(status, { 'content-length': body?.length ?? 0, ...headers }).end(body);
      })
      .catch((error: Error) => response.destroy(error));
  };
}

/** Mounts a SOAP service: `app.all('/lab', serveSoap(service))`. */
export function soapRoute(service: SoapService): SoapRoute {
  const answer = answererOf(service);
  const payloads = new WeakMap<FastifySource, Readable>();
  return {
    preParsing(request, _reply, payload, done) {
      payloads.set(request, payload);
      hideBody(request);
      done();
    },
    preValidation: showBody,
    async handler(request, reply) {
      const bytes = (bodyLimit: number): Promise<Uint8Array> =>
        bytesOf(request.raw, { bodyLimit }, payloads.get(request));
      const { status, headers, body } = await answer(serviceRequestOf(request.raw, request, bytes));
      reply.code(status);
      for (const [name, value] of Object.entries(headers)) reply.header(name, value);
      return reply.send(body && bufferOf(body));
    },
  };
}

function serviceRequestOf(
  raw: IncomingMessage,
  native: object,
  bytes: ServiceRequest['bytes'],
): ServiceRequest {
  return {
    method: raw.method ?? '',
    native,
    header: incomingOf(raw).header,
    url: () => urlOf(raw, native),
    bytes,
  };
}

function urlOf(
  { headers, socket, url }: IncomingMessage,
  { protocol, hostname, originalUrl }: Located,
): string {
  // `hostname` has no port, but shows whether the framework has taken the proxy's word.
  const forwarded = headers['x-forwarded-host']?.toString().split(',')[0].trim();
  const isTrusted = hostname !== undefined && forwarded?.replace(/:\d+$/, '') === hostname;
  const host = isTrusted ? forwarded : (headers.host ?? headers[':authority']);
  return `${protocol ?? ('encrypted' in socket ? 'https' : 'http')}://${host ?? 'localhost'}${originalUrl ?? url}`;
}
