import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';

const XML_ATTRIBUTES = `
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>`;

const XSI_ATTRIBUTES = `
  <attribute name="type"/><attribute name="nil"/>
  <attribute name="schemaLocation"/><attribute name="noNamespaceSchemaLocation"/>`;

/** Services that send a schema within a message refer to this element, and expect it to be known. */
const SCHEMA_ELEMENT = `
  <element name="schema">
    <complexType>
      <sequence><any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></sequence>
      <anyAttribute processContents="skip"/>
    </complexType>
  </element>`;

/** The schema of a namespace that needs no file, or `undefined` for any other. */
export function builtInSchema(namespace: string): string | undefined {
  const body =
    (namespace === XML_NAMESPACE && XML_ATTRIBUTES) ||
    (namespace === XSI_NAMESPACE && XSI_ATTRIBUTES) ||
    (namespace === XSD_NAMESPACE && SCHEMA_ELEMENT);
  return body
    ? `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${body}</schema>`
    : undefined;
}
