import type { Place } from '../errors/oxbind-error.js';
import type { XmlNode } from '../xml/node.js';
import { QName } from '../xml/qname.js';
import { plainDocumentation } from '../xsd/documentation.js';
import { WSDL_NAMESPACE } from './namespaces.js';

/** An element of a WSDL, with the document that it stands in. */
export class WsdlNode {
  constructor(
    readonly xml: XmlNode,
    readonly file: string | undefined,
    readonly targetNamespace: string = xml.attribute('targetNamespace')?.trim() ?? '',
  ) {}

  get kind(): string {
    return this.xml.name.localName;
  }

  get name(): string {
    return this.get('name') ?? '';
  }

  get place(): Place {
    return { file: this.file, line: this.xml.line, column: this.xml.column };
  }

  /** Its `wsdl:documentation`, as plain text. */
  get documentation(): string | undefined {
    return plainDocumentation(this.all('documentation').map(({ xml }) => xml));
  }

  /** The value of an attribute, without the white space around it. */
  get(attribute: string, namespace = ''): string | undefined {
    return this.xml.attribute(attribute, namespace)?.trim();
  }

  /** The name in an attribute. With a prefix that is not declared, it is in no namespace. */
  reference(attribute: string): QName | undefined {
    const text = this.get(attribute);
    if (!text) return undefined;
    const colon = text.indexOf(':');
    return new QName(this.xml.resolvePrefix(text.slice(0, Math.max(colon, 0))) ?? '', text.slice(colon + 1));
  }

  children(): WsdlNode[] {
    return this.xml.elements().map((xml) => new WsdlNode(xml, this.file, this.targetNamespace));
  }

  all(kind: string, namespace: string = WSDL_NAMESPACE): WsdlNode[] {
    return this.children().filter(
      ({ xml: { name } }) => name.localName === kind && name.namespace === namespace,
    );
  }

  first(kind: string, namespace?: string): WsdlNode | undefined {
    return this.all(kind, namespace).at(0);
  }
}
