// SOAP 1.1 and 1.2 over HTTP. A binding from a WSDL goes in, and a client or a service comes out. This layer reads and
// writes only what is around a message: the envelope, its standard headers and MIME. The binding's context does the rest.
export type { SoapBinding } from '../src/context/soap-binding.js';
export type { SoapService } from './http/soap-service.js';
export { createClient } from './soap/client.js';
export { SoapCallError, SoapFault, type SoapFaultOptions } from './soap/errors.js';
export type { CallOptions, ClientOptions, ServiceOptions } from './soap/options.js';
export { createService } from './soap/service.js';
export type { SoapCall, SoapClient, SoapHandlers } from './soap/types.js';
