export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const WSDL_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/';

/** Whether this is the local name of one of the four xsi attributes, which any element may have. */
export function isInstanceName(name: string): boolean {
  return (
    name === 'type' || name === 'nil' || name === 'schemaLocation' || name === 'noNamespaceSchemaLocation'
  );
}
