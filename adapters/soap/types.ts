// The types of a client and of a service's handlers, worked out from those that generated code gives each operation.
import type { XmlNode } from 'oxbind';
import type { Given } from '../../src/objects/build/builder-types.js';
import type { SoapFault, SoapFaultOptions } from './errors.js';
import type { CallOptions } from './options.js';

/** Generated code leaves out the members that an operation has nothing for. */
type MemberOf<Operation, Key extends string, Otherwise> = Operation extends {
  readonly [Each in Key]: infer Member;
}
  ? Member
  : Otherwise;

/** As `NoInfer`, which TypeScript has only from 5.4. */
export type NoInferred<T> = [T][T extends unknown ? 0 : never];

type Nothing = Record<never, never>;
type InputOf<Operation> = MemberOf<Operation, 'input', undefined>;
type OutputOf<Operation> = MemberOf<Operation, 'output', void>;
type FaultsOf<Operation> = MemberOf<Operation, 'faults', Nothing>;
type InputHeadersOf<Operation> = MemberOf<Operation, 'inputHeaders', Nothing>;
type OutputHeadersOf<Operation> = MemberOf<Operation, 'outputHeaders', Nothing>;

/** What may be given for a message: a literal as for `create`, or an instance. Without types, that is any value. */
type Payload<Value> = string extends keyof Value ? unknown : Given<Value>;

type GivenHeaders<Headers> = [keyof Headers] extends [never]
  ? Record<string, never>
  : { -readonly [Name in keyof Headers]?: Given<Headers[Name]> | undefined };

/** The request headers of all operations together. */
export type AnyInputHeaders<Operations> = GivenHeaders<{
  [Name in HeaderName<Operations[keyof Operations]>]: HeaderValue<Operations[keyof Operations], Name>;
}>;
type HeaderName<Operation> = Operation extends unknown ? keyof InputHeadersOf<Operation> & string : never;
type HeaderValue<Operation, Name extends string> = Operation extends unknown
  ? MemberOf<InputHeadersOf<Operation>, Name, never>
  : never;

/** The input may be left out if nothing in it is required. */
type CallArguments<Operation, Input = Payload<InputOf<Operation>>> = Nothing extends Input
  ? [input?: Input, options?: CallOptions<GivenHeaders<InputHeadersOf<Operation>>>]
  : undefined extends Input
    ? [input?: Input, options?: CallOptions<GivenHeaders<InputHeadersOf<Operation>>>]
    : [input: Input, options?: CallOptions<GivenHeaders<InputHeadersOf<Operation>>>];

type DeclaredFault<Faults, Name extends keyof Faults = keyof Faults> = {
  [Each in Name]: SoapFault<Each & string, Faults[Each]>;
}[Name];

/** All that a call got back. */
export interface SoapResult<Body = unknown, Headers = object> {
  readonly body: Body;
  /** The SOAP headers that the WSDL declares. */
  readonly headers: Partial<Headers>;
  /** All other header blocks. */
  readonly otherHeaders: readonly XmlNode[];
  readonly status: number;
  readonly httpHeaders: globalThis.Headers;
}

/** Calls one operation. */
export interface SoapMethod<Operation> {
  (...parameters: CallArguments<Operation>): Promise<OutputOf<Operation>>;
  /** The same call, which also gives the headers of the response. */
  withHeaders(
    ...parameters: CallArguments<Operation>
  ): Promise<SoapResult<OutputOf<Operation>, OutputHeadersOf<Operation>>>;
  /** Whether an error is one of the faults that this operation declares. Its `faultName` then narrows its `detail`. */
  isFault(error: unknown): error is DeclaredFault<FaultsOf<Operation>>;
  /** Whether an error is the declared fault of this name. */
  isFault<Name extends keyof FaultsOf<Operation>>(
    error: unknown,
    faultName: Name,
  ): error is DeclaredFault<FaultsOf<Operation>, Name>;
}

/** A method for each operation of a binding. */
export type SoapClient<Operations> = { readonly [Name in keyof Operations]: SoapMethod<Operations[Name]> };

/** What a handler knows of a request besides its body, and what it may add to the response. */
export interface SoapCall<Operation = unknown> {
  /** The SOAP headers that the WSDL declares. */
  readonly headers: Partial<InputHeadersOf<Operation>>;
  /** All other header blocks. */
  readonly otherHeaders: readonly XmlNode[];
  /** Set the declared headers of the response here. */
  readonly responseHeaders: GivenHeaders<OutputHeadersOf<Operation>>;
  /** Add any other header blocks of the response here. */
  readonly otherResponseHeaders: XmlNode[];
  /** With the option `security`: the user whose token was accepted. */
  readonly username: string | undefined;
  /** The request's message ID in WS-Addressing. */
  readonly messageId: string | undefined;
  /** The `Request`, or that of the framework on which the service is mounted. */
  readonly request: unknown;
  httpHeader(name: string): string | undefined;
  /** A fault to throw, as `new SoapFault` makes it, but with its name and its detail checked by the compiler. */
  fault<Name extends keyof FaultsOf<Operation> & string>(
    reason: string,
    options: SoapFaultOptions & {
      readonly faultName: Name;
      readonly detail: Given<FaultsOf<Operation>[Name]>;
    },
  ): SoapFault;
}

type Answer<Output, Value = Payload<Output>> = [Output] extends [void]
  ? void
  : [keyof Output] extends [never]
    ? Value | void
    : Value;

/** A function for each operation of a binding. */
export type SoapHandlers<Operations> = {
  readonly [Name in keyof Operations]: (
    input: InputOf<Operations[Name]>,
    call: SoapCall<Operations[Name]>,
  ) => Answer<OutputOf<Operations[Name]>> | Promise<Answer<OutputOf<Operations[Name]>>>;
};
