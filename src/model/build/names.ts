import type { XmlSchemaOptions } from '../../annotations/class-annotations.js';
import { quote } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import { refuse } from './annotated.js';
import type { Scope } from './builder.js';

export function scopeOf(schema: XmlSchemaOptions, namespace: string): Scope {
  return {
    schema,
    elementNamespace: schema.elementFormDefault === 'qualified' ? namespace : '',
    attributeNamespace: schema.attributeFormDefault === 'qualified' ? namespace : '',
  };
}

export function xmlName(namespace: string, localName: string): QName {
  if (typeof localName === 'string' && isNCName(localName)) return new QName(namespace, localName);
  const fix = String(localName).includes(':')
    ? 'give the local name, and the URI as `namespace`'
    : 'give a `name`';
  return refuse(`${quote(String(localName))} is not an XML name; ${fix}`);
}

/** A name as a path spells it, with a prefix from the schema's `xmlns` or none. */
export function prefixedName(text: string, { schema }: Scope, unprefixed: string): QName {
  const colon = text.indexOf(':');
  if (colon < 0) return xmlName(unprefixed, text);
  const prefix = text.slice(0, colon);
  const namespace = schema.xmlns && Object.hasOwn(schema.xmlns, prefix) ? schema.xmlns[prefix] : undefined;
  if (namespace === undefined && prefix !== 'xml') {
    refuse(`the prefix ${quote(prefix)} is not declared; add it to the xmlns of @XmlSchema`);
  }
  return xmlName(namespace ?? XML_NAMESPACE, text.slice(colon + 1));
}
