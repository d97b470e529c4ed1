// One call of a service, from the bytes of its request to its response or its fault.
import { OxbindError, type QName, type XmlNode } from 'oxbind';
import { quote } from '../../src/errors/wording.js';
import { refusal } from '../http/blame.js';
import { HttpError } from '../http/http-error.js';
import { formatOf, parseMediaType, type MediaType } from '../http/media-types.js';
import type { ServiceReply, ServiceRequest } from '../http/soap-service.js';
import { RequestAddressing } from './addressing.js';
import { hasAction, type Dispatcher, type ServedOperation } from './dispatch.js';
import { SoapFault } from './errors.js';
import { declaredPartOf, mustUnderstandFault, statusOf, versionMismatchFault, writeFault } from './faults.js';
import { HeaderBlocks } from './header-blocks.js';
import type { ServiceOptions } from './options.js';
import { bodyParts, headerParts, type PartBinder } from './parts.js';
import { EnvelopeReader, isMultipart } from './read-envelope.js';
import { securityReplyBlocks, type Authenticator } from './security.js';
import type { SoapCall } from './types.js';
import { VERSIONS, type Version } from './versions.js';
import { writeEnvelope, type Outgoing } from './write-envelope.js';

/** What all calls of one service share. */
export interface ServiceSetup {
  /** One for each version that it speaks. */
  readonly dispatchers: readonly Dispatcher[];
  readonly requests: PartBinder;
  readonly responses: PartBinder;
  readonly authenticator: Authenticator | undefined;
  readonly understands: (name: QName) => boolean;
  readonly bodyLimit: number;
  readonly options: ServiceOptions;
}

interface AcceptedRequest {
  readonly operation: ServedOperation;
  readonly input: unknown;
  readonly call: SoapCall;
}

const ACCEPTED: ServiceReply = { status: 202, headers: {}, body: undefined };

/** Its fields hold what is known of the request so far, since a fault at any step is shaped by that. */
export class Exchange {
  readonly #mediaType: MediaType | undefined;
  #version: Version;
  #operation: ServedOperation | undefined = undefined;
  #addressing: RequestAddressing | undefined = undefined;
  #securityBlocks: XmlNode[] = [];

  constructor(
    private readonly setup: ServiceSetup,
    private readonly request: ServiceRequest,
  ) {
    const mediaType = (this.#mediaType = parseMediaType(request.header('content-type') ?? ''));
    const { dispatchers } = setup;
    this.#version = (
      dispatchers.find(({ version }) => version.mediaType === mediaType?.essence) ?? dispatchers[0]
    ).version;
  }

  async answer(): Promise<ServiceReply> {
    try {
      const { operation, input, call } = await this.#accept();
      if (!operation.handle) throw new SoapFault(`The operation ${quote(operation.name)} is not implemented`);
      return this.#reply(operation, await operation.handle(input, call), call);
    } catch (error) {
      return this.refuse(error);
    }
  }

  /** The fault for any error. Only a handler's own SoapFault, or an HttpError below 500, shows its words. */
  refuse(error: unknown): ServiceReply {
    let unexpected = error;
    try {
      // A fault that a handler got from another service is not meant for our client.
      if (error instanceof SoapFault && !error.response) return this.#faultReply(error);
      if (error instanceof HttpError && error.status < 500) {
        const reply = this.#faultReply(new SoapFault(error.message, { faultCode: 'Sender' }));
        return { ...reply, status: error.status, headers: { ...error.headers, ...reply.headers } };
      }
    } catch (failure) {
      unexpected = failure;
    }
    report(unexpected, this.setup.options);
    return this.#faultReply(new SoapFault('Internal error'));
  }

  async #accept(): Promise<AcceptedRequest> {
    const { requests, authenticator, bodyLimit } = this.setup;
    const mediaType = this.#mediaType;
    if (!isMultipart(mediaType) && formatOf(mediaType?.essence) !== 'xml') this.#refuseMediaType();
    const bytes = await this.request.bytes(bodyLimit);
    const reader = blamingSender(() => new EnvelopeReader({ bytes, mediaType, bodyLimit }, requests));
    const dispatcher = this.#dispatcherFor(reader);
    const blocks = new HeaderBlocks(
      blamingSender(() => reader.readHeader(this.#version)),
      this.#version,
    );
    const action = (this.#addressing = RequestAddressing.of(blocks))?.action ?? this.#httpAction();
    const found = (this.#operation = dispatcher.find(reader.bodyElement, action));
    const unknown = blocks.notUnderstood(
      found ? (found.input.headers ?? []) : dispatcher.headers,
      this.setup.understands,
    );
    if (unknown.length > 0) throw mustUnderstandFault(unknown, this.#version);
    const username = authenticator && (await authenticator.authenticate(blocks));
    if (authenticator) this.#securityBlocks = securityReplyBlocks(blocks);
    const operation = found ?? dispatcher.refuse(reader.bodyElement, action);
    this.#addressing?.check(!operation.output);
    if (this.#addressing && action && !hasAction(operation, action)) this.#addressing.refuseAction();
    dispatcher.checkAction(operation, this.#httpAction());
    const input = blamingSender(() => reader.readBody(operation.input.body));
    const { headers, otherHeaders } = blamingSender(() =>
      blocks.bind(operation.input.headers ?? [], requests),
    );
    const call: SoapCall = {
      headers,
      otherHeaders,
      responseHeaders: {},
      otherResponseHeaders: [],
      username,
      messageId: this.#addressing?.messageId,
      request: this.request.native,
      httpHeader: (name) => this.request.header(name.toLowerCase()),
      fault: (reason, options) => new SoapFault(reason, options),
    };
    return { operation, input, call };
  }

  #refuseMediaType(): never {
    const found = quote(this.request.header('content-type') ?? '');
    throw new HttpError(415, `Expected the Content-Type ${this.#version.mediaType}, but found ${found}`);
  }

  #dispatcherFor({ version, root }: EnvelopeReader): Dispatcher {
    const { dispatchers } = this.setup;
    const dispatcher = dispatchers.find((each) => each.version === version);
    // Even a service of SOAP 1.2 alone tells a client of 1.1 so in 1.1, which is all that it can read.
    if (dispatcher || version === VERSIONS['1.1']) this.#version = version ?? this.#version;
    if (dispatcher) return dispatcher;
    if (root.localName !== 'Envelope' && this.#version.number === '1.1') {
      throw new SoapFault(`Expected a SOAP Envelope, but found ${root}`, { faultCode: 'Sender' });
    }
    throw versionMismatchFault(
      root,
      dispatchers.map((each) => each.version),
    );
  }

  #httpAction(): string | undefined {
    const parameters = this.#mediaType?.parameters;
    const inner = parseMediaType(parameters?.get('start-info') ?? '')?.parameters;
    const stated =
      this.#version.number === '1.2' ? (parameters?.get('action') ?? inner?.get('action')) : undefined;
    return stated ?? this.request.header('soapaction')?.trim().replace(/^"|"$/g, '');
  }

  #reply({ output }: ServedOperation, result: unknown, call: SoapCall): ServiceReply {
    if (!output || this.#addressing?.wantsNoReply) return ACCEPTED;
    return this.#write(200, {
      blocks: [...(this.#addressing?.replyBlocks(output.action) ?? []), ...call.otherResponseHeaders],
      headers: headerParts(output.headers ?? [], call.responseHeaders),
      body: bodyParts(output.body, result),
      mtom: this.setup.options.mtom ?? isMultipart(this.#mediaType),
    });
  }

  #faultReply(fault: SoapFault): ServiceReply {
    const scope = {
      version: this.#version,
      binder: this.setup.responses,
      declared: this.#operation?.faults ?? [],
    };
    const action = declaredPartOf(fault, scope.declared)?.action;
    return this.#write(statusOf(fault, this.#version), {
      blocks: [...(this.#addressing?.faultBlocks(fault, action) ?? []), ...fault.headers],
      headers: [],
      body: (writer) => writeFault(writer, fault, scope),
      mtom: false,
    });
  }

  #write(status: number, { blocks, headers, body, mtom }: Omit<Outgoing, 'version'>): ServiceReply {
    const { contentType, bytes } = writeEnvelope(
      { version: this.#version, mtom, blocks: [...this.#securityBlocks, ...blocks], headers, body },
      this.setup.responses,
    );
    return { status, headers: { 'content-type': contentType }, body: bytes };
  }
}

/** Runs a step of reading. What is wrong with the message becomes a fault, in words that are meant for a client. */
function blamingSender<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof OxbindError) || cause instanceof SoapFault || cause.code === 'INVALID_MAPPING') {
      throw cause;
    }
    throw new SoapFault(refusal(cause).message, { faultCode: 'Sender', cause });
  }
}

function report(error: unknown, { onError = console.error }: ServiceOptions): void {
  try {
    onError(error);
  } catch (failure) {
    console.error(error, failure);
  }
}
