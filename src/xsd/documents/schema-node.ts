import type { Place } from '../../errors/oxbind-error.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { XmlNode } from '../../xml/node.js';

/** The root of a schema that belongs to a WSDL. Its slips are warnings, since other SOAP stacks pass over them. */
export class LenientSchema extends XmlNode {}

export interface SchemaDocument {
  readonly location: string | undefined;
  readonly xml: XmlNode;
  readonly targetNamespace: string;
  /** Whether it has no namespace of its own, so that `targetNamespace` is that of the document which includes it. */
  readonly chameleon: boolean;
}

/** An element of a schema document whose attributes and children are known to be in their places. */
export class SchemaNode {
  /** The local name, such as `complexType`. */
  readonly kind: string;
  /** Without `xs:annotation`. */
  readonly children: SchemaNode[] = [];
  readonly annotations: XmlNode[] = [];
  /** What binding files say about it, the winning one first. */
  readonly customizations: XmlNode[] = [];

  constructor(
    readonly xml: XmlNode,
    readonly parent: SchemaNode | undefined,
    readonly document: SchemaDocument,
  ) {
    this.kind = xml.name.localName;
  }

  get place(): Place {
    return placeOf(this.xml, this.document.location);
  }

  get isLenient(): boolean {
    return this.document.xml instanceof LenientSchema;
  }

  /** Whether it is a child of `xs:schema` or `xs:redefine`. */
  get isGlobal(): boolean {
    return this.parent?.kind === 'schema' || this.parent?.kind === 'redefine';
  }

  /** The global declaration that this node is, or is in. */
  get declaration(): SchemaNode {
    return this.isGlobal || !this.parent ? this : this.parent.declaration;
  }

  /** The value of an attribute, without the blank space around it. */
  get(name: string): string | undefined {
    const { attributes } = this.xml;
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index];
      if (attribute.name.localName === name && attribute.name.namespace === '') return attribute.value.trim();
    }
    return undefined;
  }

  /** The value of an attribute that the syntax check has made sure of. */
  required(name: string): string {
    return this.get(name) ?? '';
  }

  /** The words of an attribute. */
  words(name: string): string[] | undefined {
    return this.get(name)?.split(/\s+/).filter(Boolean);
  }

  flag(name: string): boolean {
    const value = this.get(name);
    return value === 'true' || value === '1';
  }

  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find((child) => kinds.includes(child.kind));
  }

  /** Its customizations, and then the elements within its `xs:appinfo`. */
  get appinfo(): XmlNode[] {
    return this.customizations.concat(this.#annotationParts('appinfo').flatMap((part) => part.elements()));
  }

  /** Its `xs:documentation` elements. */
  get documentation(): XmlNode[] {
    return this.#annotationParts('documentation');
  }

  #annotationParts(kind: string): XmlNode[] {
    const parts: XmlNode[] = [];
    for (const annotation of this.annotations) {
      for (const part of annotation.children) {
        if (typeof part === 'string') continue;
        if (part.name.localName === kind && part.name.namespace === XSD_NAMESPACE) parts.push(part);
      }
    }
    return parts;
  }
}

export function placeOf(xml: XmlNode, file: string | undefined): Place {
  return { file, line: xml.line, column: xml.column };
}
