// What the frameworks' adapters know of a SOAP service. They reach it without a `Request` and a `Response`, which on
// Node cost more than a small call does, and without loading any of the code for SOAP.
import { fail } from '../../src/errors/oxbind-error.js';
import { describeValue } from '../../src/errors/wording.js';
import type { Incoming, Reply } from './messages.js';

/** A handler of the fetch API. `serveSoap` mounts it on Express, Fastify or Nest. */
export type SoapService = (request: Request) => Promise<Response>;

/** A request to a service, whichever framework received it. */
export interface ServiceRequest extends Pick<Incoming, 'header'> {
  readonly method: string;
  /** The framework's own request. */
  readonly native: unknown;
  /** The absolute URL that the client asked for. */
  url(): string;
  bytes(bodyLimit: number): Promise<Uint8Array>;
}

export interface ServiceReply extends Reply {
  readonly body: Uint8Array | undefined;
}

/** It never rejects: every failure is answered with a fault. */
export type Answerer = (request: ServiceRequest) => Promise<ServiceReply>;

const ANSWERER = Symbol('oxbind.soapAnswerer');

export function withAnswerer(service: SoapService, answer: Answerer): SoapService {
  return Object.assign(service, { [ANSWERER]: answer });
}

export function answererOf(service: SoapService): Answerer {
  const answer = (service as { [ANSWERER]?: Answerer } | undefined)?.[ANSWERER];
  return (
    answer ?? fail('INVALID_OPTION', `Expected what createService gives, but found ${describeValue(service)}`)
  );
}
