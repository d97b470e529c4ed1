import type { SoapBinding } from '../../src/context/soap-binding.js';
import { OBJECT } from '../../src/errors/option-rules.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { describeValue } from '../../src/errors/wording.js';
import { requestBytes } from '../http/body-bytes.js';
import { chunksOf } from '../http/chunks.js';
import { incomingOf } from '../http/fetch-messages.js';
import { HttpError } from '../http/http-error.js';
import { bodyLimitOf } from '../http/options.js';
import {
  withAnswerer,
  type Answerer,
  type ServiceReply,
  type ServiceRequest,
  type SoapService,
} from '../http/soap-service.js';
import { Dispatcher } from './dispatch.js';
import { Exchange, type ServiceSetup } from './exchange.js';
import { binderFor, checkServiceOptions, httpUrlOf, understoodBy, type ServiceOptions } from './options.js';
import { publishedDocument } from './published-wsdl.js';
import { Authenticator } from './security.js';
import type { NoInferred, SoapHandlers } from './types.js';

/**
 * A fetch handler that serves a binding, with a handler for each of its operations. Give it the bindings for SOAP 1.1
 * and 1.2 together to serve both at one address.
 */
export function createService<Operations>(
  binding: SoapBinding<Operations> | readonly SoapBinding<Operations>[],
  handlers: SoapHandlers<NoInferred<Operations>>,
  options: ServiceOptions = {},
): SoapService {
  const bindings = (Array.isArray(binding) ? binding : [binding]) as readonly SoapBinding<unknown>[];
  const setup = setupOf(bindings, handlers, options);
  const address = options.address === undefined ? undefined : httpUrlOf(options.address, 'The address');
  const answer: Answerer = async (request) => {
    const exchange = new Exchange(setup, request);
    if (request.method === 'POST') return exchange.answer();
    try {
      return documentReply(request, options.wsdl === false ? [] : bindings, address);
    } catch (error) {
      return exchange.refuse(error);
    }
  };
  return withAnswerer(async (request) => {
    const { status, headers, body } = await answer(serviceRequestOf(request));
    return new Response(request.method === 'HEAD' ? null : (body as Uint8Array<ArrayBuffer>), {
      status,
      headers,
    });
  }, answer);
}

function setupOf(
  bindings: readonly SoapBinding<unknown>[],
  handlers: object,
  options: ServiceOptions,
): ServiceSetup {
  checkServiceOptions(options);
  if (!OBJECT[1](handlers)) {
    fail('INVALID_OPTION', `The handlers must be an object, not ${describeValue(handlers)}`);
  }
  const dispatchers = bindings.map((binding) => new Dispatcher(binding, handlers));
  const [first] = bindings;
  const versions = new Set(dispatchers.map(({ version }) => version));
  if (
    !first ||
    versions.size < bindings.length ||
    bindings.some(({ context }) => context !== first.context)
  ) {
    fail('INVALID_OPTION', 'A service takes one binding, or one for each version of SOAP from the same WSDL');
  }
  const { security, bodyLimit } = options;
  return {
    dispatchers,
    requests: binderFor(first, options, 'request'),
    responses: binderFor(first, options, 'response'),
    authenticator: security && new Authenticator(security),
    understands: understoodBy(options),
    bodyLimit: bodyLimitOf({ bodyLimit }),
    options,
  };
}

/** The answer to any request but a POST. */
function documentReply(
  request: ServiceRequest,
  bindings: readonly SoapBinding<unknown>[],
  address?: URL,
): ServiceReply {
  if (!URL.canParse(request.url())) throw new HttpError(400, 'The request has no valid Host');
  const url = new URL(request.url());
  const query = url.search.slice(1).toLowerCase().replace(/=$/, '');
  if (!/^(GET|HEAD)$/.test(request.method) || !/^(wsdl|xsd)\b/.test(query)) {
    throw new HttpError(405, 'A SOAP request must be a POST', { headers: { allow: 'POST' } });
  }
  const { origin, pathname } = address ?? url;
  const text = bindings.length > 0 ? publishedDocument(bindings, query, origin + pathname) : undefined;
  if (text === undefined) throw new HttpError(404, 'This service does not give out that document');
  return {
    status: 200,
    headers: { 'content-type': 'text/xml; charset=utf-8' },
    body: new TextEncoder().encode(text),
  };
}

function serviceRequestOf(request: Request): ServiceRequest {
  const incoming = incomingOf(request);
  return {
    method: request.method,
    native: request,
    header: incoming.header,
    url: () => request.url,
    bytes(bodyLimit) {
      if (request.bodyUsed) fail('INVALID_OPTION', 'The body has been read already');
      return requestBytes(incoming, () => chunksOf(request.body ?? new Blob([]).stream()), bodyLimit);
    },
  };
}
