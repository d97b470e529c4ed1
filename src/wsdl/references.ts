import { XSD_NAMESPACE } from '../xml/namespaces.js';
import type { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { WSDL_NAMESPACE } from './namespaces.js';

/** The imports, includes and redefines of a WSDL or a schema. */
export function referencesIn(xml: XmlNode): XmlNode[] {
  const { namespace, localName } = xml.name;
  if (namespace !== WSDL_NAMESPACE && namespace !== XSD_NAMESPACE) return [];
  if (/^(import|include|redefine)$/.test(localName)) return [xml];
  return /^(definitions|types|schema)$/.test(localName) ? xml.elements().flatMap(referencesIn) : [];
}

export function locationOf(reference: XmlNode): string | undefined {
  return reference.attribute(locationAttributeOf(reference))?.trim() || undefined;
}

export function setLocation(reference: XmlNode, value: string): void {
  const name = new QName('', locationAttributeOf(reference));
  reference.attributes = [...reference.attributes.filter((each) => !each.name.equals(name)), { name, value }];
}

function locationAttributeOf({ name }: XmlNode): string {
  return name.namespace === XSD_NAMESPACE ? 'schemaLocation' : 'location';
}
