import type { SoapVersion } from './description.js';

export { WSDL_NAMESPACE } from '../xml/namespaces.js';
export const WSDL_2_NAMESPACE = 'http://www.w3.org/ns/wsdl';

/** The namespace of the elements that bind a port type to each version of SOAP. */
export const BINDING_NAMESPACES: Readonly<Record<SoapVersion, string>> = {
  '1.1': 'http://schemas.xmlsoap.org/wsdl/soap/',
  '1.2': 'http://schemas.xmlsoap.org/wsdl/soap12/',
};

/** The two generations of WS-Addressing's marks in a WSDL. */
export const ADDRESSING_MARK_NAMESPACES: readonly string[] = [
  'http://www.w3.org/2007/05/addressing/metadata',
  'http://www.w3.org/2006/05/addressing/wsdl',
];
