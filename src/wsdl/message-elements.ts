import { quote, suggest } from '../errors/wording.js';
import { isNCName } from '../xml/names.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { XmlNode } from '../xml/node.js';
import { expandedName, QName } from '../xml/qname.js';
import { NameSpace } from '../xsd/names.js';
import type { Problems } from '../xsd/problems.js';
import type { SoapPart } from './description.js';
import { WsdlNode } from './wsdl-node.js';

/** Messages never show this namespace. It keeps the elements below from clashing with those of the schemas. */
const MESSAGES_NAMESPACE = 'urn:oxbind:messages';

/**
 * Gives every part of a message a global element, so that the schema reader can bind it. Where the WSDL implies an
 * element that no schema declares, as the wrapper of the rpc style, it writes a small schema for that element.
 */
export class MessageElements {
  readonly schemas: WsdlNode[] = [];
  readonly #names = new NameSpace();
  /** By the message or part, and then by the name and parts. Bindings for SOAP 1.1 and 1.2 so share their classes. */
  readonly #declared = new Map<XmlNode, Map<string, string>>();
  /** The parts that name an element of the schemas, by that name. */
  readonly #referring = new Map<string, WsdlNode>();

  constructor(private readonly problems: Problems) {}

  /** A part that stands by itself in the Body, the Header or a fault's detail. */
  standalone(part: WsdlNode, name: string = part.name): SoapPart {
    const element = part.reference('element')?.toString();
    if (element !== undefined) {
      if (!this.#referring.has(element)) this.#referring.set(element, part);
      return { name, element };
    }
    this.#checkPart(part);
    const declare = (own: string): XmlNode =>
      schemaNode(part, 'element', { name: own, type: part.get('type') });
    return { name, element: part.name, declaration: this.#declare(part, part.name, [], declare) };
  }

  /** The element of the rpc style, which has a child for each part. */
  wrapper(name: QName, message: WsdlNode, parts: readonly WsdlNode[]): SoapPart {
    const children = parts.map((part) => {
      this.#checkPart(part);
      const ref = part.get('element');
      return schemaNode(part, 'element', ref ? { ref } : { name: part.name, type: part.get('type') });
    });
    const type = schemaNode(message, 'complexType', {}, [schemaNode(message, 'sequence', {}, children)]);
    const declare = (own: string): XmlNode => schemaNode(message, 'element', { name: own }, [type]);
    const declaration = this.#declare(message, name.localName, parts, declare);
    return { name: 'parameters', element: name.toString(), declaration };
  }

  /** Reports each part whose element is not among those that the schemas declare, which are given as `{uri}local`. */
  checkAgainst(elements: ReadonlySet<string>): void {
    for (const [name, part] of this.#referring) {
      if (elements.has(name)) continue;
      const fault = `The part ${quote(part.name)} is the element ${name}, which no schema declares`;
      const { localName } = QName.parse(name);
      const known = [...elements].map((each) => QName.parse(each));
      const namesake = known.find((each) => each.localName === localName);
      const hint = namesake
        ? `Did you mean ${namesake}?`
        : suggest(localName, new Set(known.map((each) => each.localName)));
      this.problems.add(part, `${fault}. ${hint}`);
    }
  }

  #checkPart(part: WsdlNode): void {
    if (!part.get('element') && !part.get('type')) {
      this.problems.add(part, `The part ${quote(part.name)} needs the attribute element or type`);
    } else if (!part.get('element') && !isNCName(part.name)) {
      this.problems.add(part, `The part ${quote(part.name)} names an element, and so must be an XML name`);
    }
  }

  #declare(
    at: WsdlNode,
    wish: string,
    parts: readonly WsdlNode[],
    declare: (name: string) => XmlNode,
  ): string {
    const key = [wish, ...parts.map((part) => part.name)].join(' ');
    const declared = this.#declared.get(at.xml) ?? new Map<string, string>();
    let name = declared.get(key);
    if (name === undefined) {
      name = this.#names.claim(wish);
      this.#declared.set(at.xml, declared.set(key, name));
      const schema = schemaNode(at, 'schema', { targetNamespace: MESSAGES_NAMESPACE }, [declare(name)]);
      this.schemas.push(new WsdlNode(schema, at.file));
    }
    return expandedName(MESSAGES_NAMESPACE, name);
  }
}

/** An element of a schema. It has the prefixes and the line of `at`, so that an error in it points into the WSDL. */
function schemaNode(
  at: WsdlNode,
  kind: string,
  attributes: Readonly<Record<string, string | undefined>>,
  children: XmlNode[] = [],
): XmlNode {
  const { namespaces, line, column } = at.xml;
  const text = kind === 'element' ? at.documentation : undefined;
  const documentation = text && new XmlNode(new QName(XSD_NAMESPACE, 'documentation'), { children: [text] });
  const notes = documentation ? [schemaNode(at, 'annotation', {}, [documentation])] : [];
  return new XmlNode(new QName(XSD_NAMESPACE, kind), {
    attributes: Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : { name: new QName('', name), value },
    ),
    children: [...notes, ...children],
    namespaces,
    line,
    column,
  });
}
