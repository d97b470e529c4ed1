import type { BindingOptions, QName, XmlNode } from 'oxbind';
import type { SoapBinding } from '../../src/context/soap-binding.js';
import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  OBJECT,
  STRING,
  type OptionRule,
} from '../../src/errors/option-rules.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { describeValue } from '../../src/errors/wording.js';
import { BINDING_OPTION_RULES } from '../../src/settings/options.js';
import type { SoapOperation } from '../../src/wsdl/description.js';
import { ADDRESSING } from './addressing.js';
import { NAMES, NODES } from './errors.js';
import { PartBinder } from './parts.js';
import { SECURITY, type Credentials, type TokenCheck } from './security.js';

type Awaitable<Value> = Value | Promise<Value>;

/** What both a client and a service take. */
export interface MessageOptions extends Pick<
  BindingOptions,
  'limits' | 'onUnknown' | 'namespacePrefixes' | 'codeGeneration'
> {
  /** Checks requests, responses or with `true` both against the schemas. */
  readonly validate?: boolean | 'request' | 'response';
  /** The most bytes that a message may have when it is received. Default: 10 MB. */
  readonly bodyLimit?: number;
  /** Header blocks that your own code deals with, so that they may say `mustUnderstand`. */
  readonly understands?: readonly (QName | string)[];
}

/** A message as it goes over HTTP. */
export interface WireMessage {
  readonly operation: string;
  /** A hook may change the headers of a request. */
  readonly httpHeaders: Headers;
  readonly body: Uint8Array;
}

/** Sees a message, and may give another body in its place. A string is encoded as UTF-8. */
export type WireHook<Message> = (message: Message) => Awaitable<Uint8Array | string | void>;

/** The options of one call. They add to those of its client. */
export interface CallOptions<SoapHeaders = Record<string, unknown>> {
  /** The SOAP headers that the WSDL declares, by the names of their parts. */
  readonly headers?: SoapHeaders;
  /** Any other header blocks. */
  readonly otherHeaders?: readonly XmlNode[];
  readonly httpHeaders?: RequestInit['headers'];
  /** The most milliseconds from sending the request to the end of the response. Default: 60,000. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  /** With `addressing`: the request's message ID. Default: a new UUID. */
  readonly messageId?: string;
}

/** The options of `createClient`. */
export interface ClientOptions<SoapHeaders = Record<string, unknown>>
  extends MessageOptions, Omit<CallOptions<SoapHeaders>, 'signal' | 'messageId'> {
  /** Default: the address in the WSDL. */
  readonly endpoint?: string | URL;
  /** Sends the requests, for a proxy or a client certificate. Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Sends binary values as attachments. Responses are read in either form. */
  readonly mtom?: boolean;
  /** Sends the headers of WS-Addressing. Default: whether the binding has `UsingAddressing`. */
  readonly addressing?: boolean;
  /** Sends a UsernameToken of WS-Security. */
  readonly security?: Credentials;
  /** Sees each request just before it is sent. */
  readonly onRequest?: WireHook<WireMessage>;
  /** Sees each response before it is read. */
  readonly onResponse?: WireHook<WireMessage & { readonly status: number }>;
}

/** The options of `createService`. */
export interface ServiceOptions extends MessageOptions {
  /** The address that `?wsdl` gives. Default: that of the request for it. */
  readonly address?: string | URL;
  /** `false` gives out no WSDL. */
  readonly wsdl?: boolean;
  /** Whether responses send binary values as attachments. Default: if the request did. */
  readonly mtom?: boolean;
  /** Demands a UsernameToken of WS-Security in every request. */
  readonly security?: TokenCheck;
  /** Told of each error that the client hears of only as an internal one. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

const POSITIVE: OptionRule = ['a number above 0', (value) => typeof value === 'number' && value > 0];
const ADDRESS: OptionRule = ['a URL', (value) => typeof value === 'string' || value instanceof URL];
const { limits, onUnknown, namespacePrefixes, codeGeneration } = BINDING_OPTION_RULES;

const MESSAGE_RULES: Record<keyof MessageOptions, OptionRule> = {
  limits,
  onUnknown,
  namespacePrefixes,
  codeGeneration,
  validate: [
    'true, false, "request" or "response"',
    (value) => [true, false, 'request', 'response'].includes(value as string),
  ],
  bodyLimit: POSITIVE,
  understands: NAMES,
};

const SHARED_CALL_RULES = { headers: OBJECT, otherHeaders: NODES, httpHeaders: OBJECT, timeout: POSITIVE };

export const CALL_RULES: Record<keyof CallOptions, OptionRule> = {
  ...SHARED_CALL_RULES,
  signal: ['an AbortSignal', (value) => FUNCTION[1]((value as AbortSignal | null)?.throwIfAborted)],
  messageId: STRING,
};

const CLIENT_RULES: Record<keyof ClientOptions, OptionRule> = {
  ...MESSAGE_RULES,
  ...SHARED_CALL_RULES,
  endpoint: ADDRESS,
  fetch: FUNCTION,
  mtom: BOOLEAN,
  addressing: BOOLEAN,
  security: OBJECT,
  onRequest: FUNCTION,
  onResponse: FUNCTION,
};

const SERVICE_RULES: Record<keyof ServiceOptions, OptionRule> = {
  ...MESSAGE_RULES,
  address: ADDRESS,
  wsdl: BOOLEAN,
  mtom: BOOLEAN,
  security: OBJECT,
  onError: FUNCTION,
};

export function checkClientOptions(options: ClientOptions<unknown>): void {
  checkOptions(options, CLIENT_RULES);
  if (!options.security) return;
  // The usual check would show a wrong password in its message.
  const { username, password, ...rest } = options.security;
  if (typeof username !== 'string' || typeof password !== 'string') {
    fail('INVALID_OPTION', 'The option security needs a username and a password, each a string');
  }
  const passwordType: OptionRule = ['"text" or "digest"', (value) => value === 'text' || value === 'digest'];
  checkOptions(rest, { passwordType, timestamp: BOOLEAN });
}

export function checkServiceOptions(options: ServiceOptions): void {
  checkOptions(options, SERVICE_RULES);
  const { security } = options;
  if (!security) return;
  checkOptions(security, { passwordOf: FUNCTION, verify: FUNCTION, maxAge: POSITIVE });
  if (!security.passwordOf && !security.verify) {
    fail('INVALID_OPTION', 'The option security needs passwordOf or verify');
  }
}

export function operationsOf(binding: SoapBinding<unknown>): [string, SoapOperation][] {
  if (!binding?.context || !binding.operations) {
    const expected = 'Expected one of the `bindings` that loadWsdl or generated code gives';
    fail('INVALID_OPTION', `${expected}, but found ${describeValue(binding)}`);
  }
  return Object.entries(binding.operations);
}

export function binderFor(
  { context }: SoapBinding<unknown>,
  { validate, limits, onUnknown, namespacePrefixes, codeGeneration }: MessageOptions,
  direction: 'request' | 'response',
): PartBinder {
  const options = { limits, onUnknown, namespacePrefixes, codeGeneration };
  return new PartBinder(context, { ...options, validate: validate === true || validate === direction });
}

/** Which header blocks may say `mustUnderstand`, besides those that the WSDL declares. */
export function understoodBy({
  understands = [],
  security,
}: ClientOptions<unknown> | ServiceOptions): (name: QName) => boolean {
  const names = new Set([...understands, ...(security ? [SECURITY] : [])].map(String));
  return (name) => name.namespace === ADDRESSING || names.has(name.toString());
}

/** `what` is a phrase such as "The endpoint". */
export function httpUrlOf(address: string | URL, what: string): URL {
  const url = URL.canParse(String(address)) ? new URL(address) : undefined;
  if (url?.username || url?.password) {
    fail('INVALID_OPTION', `${what} cannot hold a user name or password; send an Authorization header`);
  }
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  return fail(
    'INVALID_OPTION',
    `${what} must be an http or https URL, not ${describeValue(String(address))}`,
  );
}
