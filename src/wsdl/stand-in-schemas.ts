import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { WSDL_NAMESPACE } from './namespaces.js';
import type { WsdlNode } from './wsdl-node.js';

const SIMPLE_TYPES =
  'string boolean int long short byte integer float double decimal date dateTime base64Binary'.split(' ');

const ENCODING_NAMESPACE = 'http://schemas.xmlsoap.org/soap/encoding/';
const SOAP_ENCODING = `
  <attribute name="arrayType" type="string"/>
  <complexType name="Array">
    <sequence><any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></sequence>
    <attribute ref="own:arrayType"/>
  </complexType>
  <simpleType name="base64"><restriction base="base64Binary"/></simpleType>
  ${SIMPLE_TYPES.map((name) => `<simpleType name="${name}"><restriction base="${name}"/></simpleType>`).join('')}`;

const XML_MIME = `
  <attribute name="contentType" type="string"/>
  <attribute name="expectedContentTypes" type="string"/>
  <complexType name="base64Binary">
    <simpleContent><extension base="base64Binary"><attribute ref="own:contentType"/></extension></simpleContent>
  </complexType>`;

const BODIES = new Map([
  [ENCODING_NAMESPACE, SOAP_ENCODING],
  ['http://www.w3.org/2005/05/xmlmime', XML_MIME],
  ['http://www.w3.org/2004/08/xop/include', ''],
  [WSDL_NAMESPACE, '<attribute name="arrayType" type="string"/>'],
]);

/**
 * Services import a few namespaces with no location, because every SOAP stack knows them. These schemas declare as
 * much of each as is referred to in practice, such as the arrays that only an HTTP or encoded binding uses.
 */
export function standInSchema(namespace: string | undefined): string | undefined {
  const body = BODIES.get(namespace ?? '');
  if (body === undefined) return undefined;
  return `<schema xmlns="${XSD_NAMESPACE}" xmlns:own="${namespace}" targetNamespace="${namespace}">${body}</schema>`;
}

/** Some schemas use the types of SOAP encoding with no import at all. */
export function standInImportsFor(schema: WsdlNode): XmlNode[] {
  const usesEncoding = (node: WsdlNode): boolean =>
    ['type', 'base'].some((name) => node.reference(name)?.namespace === ENCODING_NAMESPACE) ||
    node.children().some(usesEncoding);
  const isImported = schema
    .all('import', XSD_NAMESPACE)
    .some((each) => each.get('namespace') === ENCODING_NAMESPACE);
  if (isImported || !usesEncoding(schema)) return [];
  const attributes = [{ name: new QName('', 'namespace'), value: ENCODING_NAMESPACE }];
  return [new XmlNode(new QName(XSD_NAMESPACE, 'import'), { attributes, line: schema.xml.line })];
}
