import { OxbindError, QName, XmlNode, type ErrorCode, type Problem } from 'oxbind';
import { checkOptions, STRING, type OptionRule } from '../../src/errors/option-rules.js';
import { listOf } from '../../src/errors/wording.js';
import { HttpError } from '../http/http-error.js';

/** The codes of SOAP 1.2. SOAP 1.1 calls the first two `Client` and `Server`. */
export const FAULT_CODES = [
  'Sender',
  'Receiver',
  'MustUnderstand',
  'VersionMismatch',
  'DataEncodingUnknown',
] as const;

export type FaultCode = (typeof FAULT_CODES)[number];

/** The HTTP response that a call got. */
export interface ReceivedResponse {
  readonly status: number;
  readonly httpHeaders: Headers;
  /** The first 500 characters of its body. */
  readonly bodyStart: string;
}

/** What a `SoapFault` carries besides its reason. */
export interface SoapFaultOptions<Name extends string | undefined = string | undefined, Detail = unknown> {
  /** The name of a fault that the operation declares. */
  readonly faultName?: Name;
  /** With `faultName`: the value of that fault's element. Without: an `XmlNode`, or an array of them. */
  readonly detail?: Detail;
  /** Who is at fault. Default: `Receiver`. */
  readonly faultCode?: FaultCode;
  /** Codes of your own, each more exact than the one before, as `QName`s or `{uri}local`. */
  readonly subcodes?: readonly (QName | string)[];
  /** The URI of the node at which it arose. */
  readonly actor?: string;
  /** Header blocks of the message that carries it. */
  readonly headers?: readonly XmlNode[];
  /** For your own logs. It is never sent. */
  readonly cause?: unknown;
}

export const NODES: OptionRule = [
  'an array of XmlNodes',
  (value) => Array.isArray(value) && value.every((each) => each instanceof XmlNode),
];

export const NAMES: OptionRule = [
  'an array of QNames, or of names as {uri}local',
  (value) => Array.isArray(value) && value.every((each) => each instanceof QName || typeof each === 'string'),
];

const ANYTHING: OptionRule = ['anything', () => true];

const FAULT_RULES: Record<keyof SoapFaultOptions, OptionRule> = {
  faultName: STRING,
  detail: ANYTHING,
  faultCode: [listOf(FAULT_CODES), (value) => FAULT_CODES.includes(value as FaultCode)],
  subcodes: NAMES,
  actor: STRING,
  headers: NODES,
  cause: ANYTHING,
};

/** A fault, which a handler throws and a client catches. Its `message` is the fault's reason. */
export class SoapFault<
  Name extends string | undefined = string | undefined,
  Detail = unknown,
> extends OxbindError {
  /** The name under which the operation declares it, if it does. */
  readonly faultName: Name;
  /** The bound value of a declared fault. For any other that was received, the `XmlNode`s in its detail. */
  readonly detail: Detail;
  /** `undefined` if a SOAP 1.1 service sent only a code of its own, which is then the first of `subcodes`. */
  readonly faultCode: FaultCode | undefined;
  readonly subcodes: readonly QName[];
  readonly actor: string | undefined;
  readonly headers: readonly XmlNode[];
  /** Set on a fault that a client received. */
  readonly response: ReceivedResponse | undefined;

  constructor(reason: string, options?: SoapFaultOptions<Name, Detail>);
  /** @internal For a fault that was received. */
  constructor(reason: string, options: SoapFaultOptions<Name, Detail>, response: ReceivedResponse);
  constructor(reason: string, options: SoapFaultOptions<Name, Detail> = {}, response?: ReceivedResponse) {
    checkOptions(options, FAULT_RULES);
    super({ code: 'SOAP_FAULT', message: String(reason) }, { cause: options.cause });
    this.faultName = options.faultName as Name;
    this.detail = options.detail as Detail;
    this.faultCode = options.faultCode ?? (response ? undefined : 'Receiver');
    this.subcodes = (options.subcodes ?? []).map((code) =>
      typeof code === 'string' ? QName.parse(code) : code,
    );
    this.actor = options.actor;
    this.headers = options.headers ?? [];
    this.response = response;
  }
}

/**
 * A call that got no answer, or one that is neither its result nor a fault. Its `status` is what your own server
 * should answer with, 502 or 504; that of the service is in `response`.
 */
export class SoapCallError extends HttpError {
  /** `undefined` if none came. */
  readonly response: ReceivedResponse | undefined;

  /** @internal */
  constructor(
    status: 502 | 504,
    problems: readonly Problem[],
    options: { readonly code?: ErrorCode; readonly cause?: unknown; readonly response?: ReceivedResponse },
  ) {
    super(status, problems, { code: options.code ?? problems[0].code, cause: options.cause });
    this.response = options.response;
  }
}
