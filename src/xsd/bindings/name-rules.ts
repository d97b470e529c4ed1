// The settings of binding files that change many names at once. Each is applied by giving every node that it concerns
// the `jaxb:class` or `jaxb:property` that a user could have written for it, so the passes need know none of them.

import { XmlNode } from '../../xml/node.js';
import { QName } from '../../xml/qname.js';
import { customName, isJaxb } from '../customizations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { className, propertyName } from '../names.js';

/** What `nameXmlTransform` puts around each kind of name. */
export type Affixes = Map<
  'typeName' | 'elementName' | 'anonymousTypeName',
  { prefix: string; suffix: string }
>;

export interface NameRules {
  /** `underscoreBinding="asCharInWord"`. */
  keepsUnderscores: boolean;
  /** By namespace. */
  readonly affixes: Map<string, Affixes>;
}

export function applyNameRules(roots: readonly SchemaNode[], { keepsUnderscores, affixes }: NameRules): void {
  const nameOf = (text: string, convert: (name: string) => string): string =>
    keepsUnderscores && text.includes('_') ? withUnderscores(text, convert) : convert(text);

  /** `outer` is the name of the class around the node, which is the first part of an anonymous type's. */
  const visit = (node: SchemaNode, outer: string, inSchema: Affixes | undefined): void => {
    const own = node.get('name') ?? node.get('ref')?.replace(/.*:/, '');
    const isProperty = (node.kind === 'element' || node.kind === 'attribute') && !node.get('ref');
    if (
      isProperty &&
      own &&
      nameOf(own, propertyName) !== propertyName(own) &&
      !customName([node], 'property')
    ) {
      node.customizations.push(named('property', nameOf(own, propertyName)));
    }
    let inner = node.isGlobal && own && node.kind !== 'element' ? nameOf(own, className) : outer;
    if (node.kind === 'complexType' || (node.kind === 'simpleType' && own)) {
      const element = own === undefined ? node.parent : undefined;
      const usual = element ? outer + nameOf(element.required('name'), className) : inner;
      const affix = inSchema?.get(
        !element ? 'typeName' : element.isGlobal ? 'elementName' : 'anonymousTypeName',
      );
      const chosen = customName([node, element], 'class');
      const isNamed =
        chosen ?? node.appinfo.some((xml) => isJaxb(xml, 'typesafeEnumClass') && xml.attribute('name'));
      if (!isNamed && (affix ?? usual.includes('_'))) {
        const name = (affix?.prefix ?? '') + usual + (affix?.suffix ?? '');
        node.customizations.push(named(node.kind === 'simpleType' ? 'typesafeEnumClass' : 'class', name));
      }
      inner = chosen ?? usual;
    }
    for (const child of node.children) visit(child, inner, inSchema);
  };

  for (const root of roots) {
    const inSchema = affixes.get(root.document.targetNamespace);
    if (inSchema ?? keepsUnderscores) visit(root, '', inSchema);
  }
}

/** `order_line-id` gives `Order_LineId` as a class and `order_LineId` as a property, as in XJC. */
function withUnderscores(xmlName: string, convert: (name: string) => string): string {
  const part = (text: string, index: number): string =>
    text && (index === 0 ? convert(text) : className(text).replace(/^_/, ''));
  return xmlName.split('_').map(part).join('_');
}

function named(kind: string, value: string): XmlNode {
  const attributes = [{ name: new QName('', 'name'), value }];
  return new XmlNode(new QName('https://jakarta.ee/xml/ns/jaxb', kind), { attributes });
}
