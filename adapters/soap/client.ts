import { OxbindError, type Problem, type QName } from 'oxbind';
import type { SoapBinding } from '../../src/context/soap-binding.js';
import { isBytes } from '../../src/datatypes/codecs/binary.js';
import { checkOptions } from '../../src/errors/option-rules.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { quote } from '../../src/errors/wording.js';
import type { SoapOperation } from '../../src/wsdl/description.js';
import { isSpace } from '../../src/xml/chars.js';
import { parseMediaType, type MediaType } from '../http/media-types.js';
import { bodyLimitOf } from '../http/options.js';
import { checkRelation, newMessageId, requestBlocks } from './addressing.js';
import { SoapCallError, SoapFault, type ReceivedResponse } from './errors.js';
import { readFault } from './faults.js';
import { HeaderBlocks } from './header-blocks.js';
import {
  binderFor,
  CALL_RULES,
  checkClientOptions,
  httpUrlOf,
  operationsOf,
  understoodBy,
} from './options.js';
import type { CallOptions, ClientOptions } from './options.js';
import { bodyParts, byPartName, headerParts, type PartBinder } from './parts.js';
import { EnvelopeReader } from './read-envelope.js';
import { securityBlock } from './security.js';
import { post, problemOf, type HttpRequest, type HttpResponse } from './transport.js';
import type { AnyInputHeaders, NoInferred, SoapClient, SoapResult } from './types.js';
import { actionForHttp, VERSIONS, type Version } from './versions.js';
import { writeEnvelope } from './write-envelope.js';

const DEFAULT_TIMEOUT = 60_000;
const LONGEST_BODY_START = 500;

/** A client with a method for each operation of a binding. It keeps no state between calls, and never retries one. */
export function createClient<Operations>(
  binding: SoapBinding<Operations>,
  options: ClientOptions<AnyInputHeaders<NoInferred<Operations>>> = {},
): SoapClient<Operations> {
  const operations = operationsOf(binding);
  const caller = new Caller(binding, options);
  const methods = operations.map(([name, operation]) => {
    const withHeaders = (input: unknown, own?: CallOptions): Promise<SoapResult> =>
      caller.call(name, operation, input, own);
    const isFault = (error: unknown, faultName?: string): boolean =>
      error instanceof SoapFault &&
      (faultName === undefined || error.faultName === faultName) &&
      (operation.faults ?? []).some((fault) => fault.name === error.faultName);
    const method = async (input: unknown, own?: CallOptions): Promise<unknown> =>
      (await withHeaders(input, own)).body;
    return [name, Object.assign(method, { withHeaders, isFault })];
  });
  return Object.fromEntries(methods) as SoapClient<Operations>;
}

class Caller {
  readonly #version: Version;
  readonly #url: URL;
  readonly #requests: PartBinder;
  readonly #responses: PartBinder;
  readonly #headers: ReadonlyMap<string, unknown>;
  readonly #httpHeaders: Readonly<Record<string, string>>;
  readonly #understands: (name: QName) => boolean;
  readonly #usesAddressing: boolean;

  constructor(
    binding: SoapBinding<unknown>,
    private readonly options: ClientOptions<unknown>,
  ) {
    checkClientOptions(options);
    const { endpoint = binding.address, headers = {}, addressing = binding.addressing } = options;
    if (endpoint === undefined) {
      fail('INVALID_OPTION', `The WSDL gives no address for ${quote(binding.name)}; pass an endpoint`);
    }
    const declared = operationsOf(binding).flatMap(([, { input }]) => input.headers ?? []);
    this.#version = VERSIONS[binding.soapVersion];
    this.#url = httpUrlOf(
      endpoint,
      options.endpoint ? 'The endpoint' : 'With no endpoint, the address in the WSDL',
    );
    this.#requests = binderFor(binding, options, 'request');
    this.#responses = binderFor(binding, options, 'response');
    this.#headers = byPartName(headers, declared, 'header');
    this.#httpHeaders = httpHeadersOf(options);
    this.#understands = understoodBy(options);
    this.#usesAddressing = addressing ?? false;
  }

  async call(
    name: string,
    operation: SoapOperation,
    input: unknown,
    own: CallOptions = {},
  ): Promise<SoapResult> {
    checkOptions(own, CALL_RULES);
    const { onRequest, onResponse } = this.options;
    const messageId = this.#usesAddressing ? (own.messageId ?? newMessageId()) : undefined;
    let request = await this.#requestFor(name, operation, input, { ...own, messageId });
    if (onRequest) {
      const httpHeaders = new Headers(request.headers);
      const body = bodyFrom(await onRequest({ operation: name, httpHeaders, body: request.body }));
      request = { ...request, headers: Object.fromEntries(httpHeaders), body: body ?? request.body };
    }
    const received = await post(request);
    const replaced = onResponse && (await onResponse({ operation: name, ...received }));
    const response = { ...received, body: bodyFrom(replaced) ?? received.body };
    const mediaType = mediaTypeOf(response, typeof replaced === 'string');
    try {
      return this.#read(operation, response, mediaType, messageId);
    } catch (error) {
      if (!(error instanceof OxbindError) || error instanceof SoapFault) throw error;
      throw unusable(request, summaryOf(response, mediaType), error);
    }
  }

  async #requestFor(
    name: string,
    operation: SoapOperation,
    input: unknown,
    own: CallOptions,
  ): Promise<HttpRequest> {
    const { security, otherHeaders = [], mtom = false, timeout = DEFAULT_TIMEOUT, bodyLimit } = this.options;
    const [version, url] = [this.#version, this.#url];
    const { action, body, headers = [] } = operation.input;
    // WS-Addressing wants the action of HTTP to be its own, or empty.
    const soapAction = own.messageId !== undefined && operation.soapAction ? action : operation.soapAction;
    const blocks = [
      ...(own.messageId === undefined
        ? []
        : requestBlocks(action, url.href, own.messageId, !operation.output)),
      ...(security ? [await securityBlock(security, version)] : []),
      ...otherHeaders,
      ...(own.otherHeaders ?? []),
    ];
    const parts = { headers: headerParts(headers, own.headers, this.#headers), body: bodyParts(body, input) };
    const { contentType, bytes } = writeEnvelope(
      { version, mtom, soapAction, blocks, ...parts },
      this.#requests,
    );
    return {
      operation: name,
      url,
      headers: {
        'content-type': contentType,
        accept: `${version.mediaType}, multipart/related, */*;q=0.1`,
        ...(version.number === '1.1' && { soapaction: `"${actionForHttp(soapAction)}"` }),
        ...this.#httpHeaders,
        ...httpHeadersOf(own),
      },
      body: bytes,
      timeout: own.timeout ?? timeout,
      signal: own.signal,
      bodyLimit: bodyLimitOf({ bodyLimit }),
      fetch: this.options.fetch ?? fetch,
    };
  }

  #read(
    operation: SoapOperation,
    response: HttpResponse,
    mediaType?: MediaType,
    messageId?: string,
  ): SoapResult {
    const { output, faults: declared = [], style } = operation;
    const { status, httpHeaders, body: bytes } = response;
    const isSuccess = status >= 200 && status < 300;
    if (status >= 300 && status < 400) failRedirect(httpHeaders);
    if (bytes.every(isSpace)) {
      if (!isSuccess || (output && output.body.length > 0)) fail('HTTP_ERROR', 'Expected a SOAP envelope');
      return { body: undefined, headers: {}, otherHeaders: [], status, httpHeaders };
    }
    const binder = this.#responses;
    const reader = openEnvelope(
      response,
      mediaType,
      bodyLimitOf({ bodyLimit: this.options.bodyLimit }),
      binder,
    );
    const { version = failForeignRoot(reader.root) } = reader;
    const blocks = new HeaderBlocks(reader.readHeader(version), version);
    // A fault may come in the other version, as that for a version mismatch must.
    if (reader.bodyElement === version.names.Fault.toString()) {
      throw readFault(
        reader.readFault(),
        { version, binder, declared },
        blocks.all,
        summaryOf(response, mediaType),
      );
    }
    if (!isSuccess) fail('HTTP_ERROR', 'Expected a Fault with that status');
    if (version !== this.#version) {
      fail(
        'UNEXPECTED_ROOT',
        `Expected an envelope of SOAP ${this.#version.number}, not of ${version.number}`,
      );
    }
    const headers = output?.headers ?? [];
    const [unknown] = blocks.notUnderstood(headers, this.#understands);
    if (unknown) {
      fail(
        'UNEXPECTED_CONTENT',
        `The header ${unknown} must be understood; if your code does, list it in understands`,
      );
    }
    if (messageId !== undefined) checkRelation(blocks, messageId);
    const body =
      output && (style === 'rpc' ? reader.readRpcResponse(output.body[0]) : reader.readBody(output.body));
    return { body, ...blocks.bind(headers, binder), status, httpHeaders };
  }
}

function openEnvelope(
  { body: bytes }: HttpResponse,
  mediaType: MediaType | undefined,
  bodyLimit: number,
  binder: PartBinder,
): EnvelopeReader {
  // Some services label an envelope as HTML, so only the body can tell.
  if (/^\s*<(!doctype\s+)?html/i.test(String.fromCharCode(...bytes.subarray(0, 40)))) {
    fail('HTTP_ERROR', 'Expected a SOAP envelope, but found an HTML page');
  }
  return new EnvelopeReader({ bytes, mediaType, bodyLimit }, binder);
}

function failForeignRoot(root: QName): never {
  return fail('UNEXPECTED_ROOT', `Expected a SOAP envelope, but found the element ${root}`);
}

function failRedirect(headers: Headers): never {
  const rule = 'only a few 307s and 308s within the same origin are';
  return fail(
    'HTTP_ERROR',
    `The redirect to ${quote(headers.get('location') ?? '')} is not followed; ${rule}`,
  );
}

function httpHeadersOf({ httpHeaders }: Pick<CallOptions, 'httpHeaders'>): Record<string, string> {
  try {
    return httpHeaders ? Object.fromEntries(new Headers(httpHeaders)) : {};
  } catch {
    // The platform's message shows the value, which may be a secret.
    return fail('INVALID_OPTION', 'The option httpHeaders has a name or a value that HTTP does not allow');
  }
}

/** What a hook gave, if that is a body. */
function bodyFrom(result: unknown): Uint8Array | undefined {
  return typeof result === 'string' ? new TextEncoder().encode(result) : isBytes(result) ? result : undefined;
}

function mediaTypeOf({ httpHeaders }: HttpResponse, isUtf8: boolean): MediaType | undefined {
  const stated = parseMediaType(httpHeaders.get('content-type') ?? '');
  if (!isUtf8) return stated;
  return {
    essence: stated?.essence ?? '',
    parameters: new Map([...(stated?.parameters ?? []), ['charset', 'utf-8']]),
  };
}

function summaryOf(
  { status, httpHeaders, body }: HttpResponse,
  mediaType: MediaType | undefined,
): ReceivedResponse {
  const start = body.subarray(0, 4 * LONGEST_BODY_START);
  let text: string;
  try {
    text = new TextDecoder(mediaType?.parameters.get('charset')).decode(start);
  } catch {
    text = new TextDecoder().decode(start);
  }
  return { status, httpHeaders, bodyStart: text.slice(0, LONGEST_BODY_START) };
}

/** The error for a response that cannot be used: its status, what is wrong, and how its body begins. */
function unusable(request: HttpRequest, response: ReceivedResponse, error: OxbindError): SoapCallError {
  const start = response.bodyStart.replace(/\s+/g, ' ').trim();
  const body = start ? `a body that begins ${JSON.stringify(start)}` : 'an empty body';
  // With a failing status, what the body lacks as XML is beside the point.
  const code = response.status >= 300 ? 'HTTP_ERROR' : error.code;
  const lead: Problem = problemOf(request, `got the status ${response.status} and ${body}`, code);
  const [only, second] = error.problems;
  const problems = second
    ? [lead, ...error.problems]
    : [{ ...only, code, message: `${lead.message}. ${only.message}` }];
  return new SoapCallError(502, problems, { code, cause: error, response });
}
