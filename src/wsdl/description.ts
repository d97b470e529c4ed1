// What the SOAP client and server need to know of a WSDL. It is plain data, and generated code holds it as literals,
// so a later release must go on reading every form of it.

/** The version of SOAP that a binding speaks. */
export type SoapVersion = '1.1' | '1.2';

/** One element of a message: a child of the Body or the Header, or the detail of a fault. */
export interface SoapPart {
  /** The key that holds its value: the name of the part, or of the fault. */
  readonly name: string;
  /** The element's name in a message, as `{uri}local`. */
  readonly element: string;
  /** The global element that binds it, where no schema declares `element`, as for the wrapper of the rpc style. */
  readonly declaration?: string;
}

/** What an operation sends in one direction. */
export interface SoapMessage {
  /** Its action in WS-Addressing. */
  readonly action: string;
  /** The children of the Body, in order. */
  readonly body: readonly SoapPart[];
  readonly headers?: readonly SoapPart[];
}

/** A fault that an operation declares. */
export interface SoapFaultPart extends SoapPart {
  /** Its action in WS-Addressing. */
  readonly action: string;
}

/** One operation of a binding. */
export interface SoapOperation {
  readonly style: 'document' | 'rpc';
  readonly soapAction: string;
  readonly input: SoapMessage;
  /** A one-way operation has none. */
  readonly output?: SoapMessage;
  readonly faults?: readonly SoapFaultPart[];
}

/** A SOAP binding of a WSDL, apart from the classes of its messages. */
export interface BindingDescription {
  readonly name: string;
  /** The target namespace of the WSDL that declares it. */
  readonly namespace: string;
  readonly portType: string;
  readonly soapVersion: SoapVersion;
  /** The address of its first port, if a service has one. */
  readonly address?: string;
  /** Whether the WSDL marks it with `UsingAddressing`. */
  readonly addressing?: boolean;
  readonly operations: Readonly<Record<string, SoapOperation>>;
}

/**
 * The text of a WSDL and of all that it imports, by the query that a service answers with each: `wsdl` for the
 * first, and then such as `wsdl=1` and `xsd=2`. They refer to each other by those queries, as in `?xsd=2`.
 */
export type WsdlDocuments = Readonly<Record<string, string>>;

export function declarationOf({ element, declaration }: SoapPart): string {
  return declaration ?? element;
}

export function partsOf({ input, output, faults = [] }: SoapOperation): SoapPart[] {
  const messages = output ? [input, output] : [input];
  return [...messages.flatMap(({ body, headers = [] }) => [...body, ...headers]), ...faults];
}
