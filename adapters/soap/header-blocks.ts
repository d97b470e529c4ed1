import { XmlNode, type QName } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import type { SoapPart } from '../../src/wsdl/description.js';
import type { PartBinder } from './parts.js';
import type { Version } from './versions.js';

/** The namespace of `wsu:Id`, which a signature adds to whatever it signs, and of timestamps. */
export const SECURITY_UTILITY =
  'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd';

/** The header blocks of a message that was received. */
export class HeaderBlocks {
  /** Those that are meant for the last receiver, which both a client and a service are. */
  readonly own: readonly XmlNode[];

  constructor(
    readonly all: readonly XmlNode[],
    private readonly version: Version,
  ) {
    const { roleAttribute, namespace, ownRoles } = version;
    this.own = all.filter((block) => {
      const role = block.attribute(roleAttribute, namespace)?.trim();
      return !role || ownRoles.includes(role);
    });
  }

  named(name: QName): XmlNode[] {
    return this.own.filter((block) => block.name.equals(name));
  }

  /** The names of the blocks that must be understood, and are neither among the parts nor pass the test. */
  notUnderstood(parts: readonly SoapPart[], isUnderstood: (name: QName) => boolean): QName[] {
    return this.own
      .filter((block) =>
        /^(1|true)$/.test(block.attribute('mustUnderstand', this.version.namespace)?.trim() ?? ''),
      )
      .map(({ name }) => name)
      .filter((name) => !isUnderstood(name) && !parts.some(({ element }) => element === name.toString()));
  }

  /** The values of the blocks that the WSDL declares, by the names of their parts, and all other blocks as they are. */
  bind(parts: readonly SoapPart[], binder: PartBinder): { headers: object; otherHeaders: XmlNode[] } {
    const bound = new Set<XmlNode>();
    const entries = parts.flatMap((part) => {
      const [block, second] = this.own.filter(({ name }) => name.toString() === part.element);
      if (second) {
        fail('UNEXPECTED_CONTENT', `Expected the header ${part.element} at most once, but found it again`);
      }
      if (!block) return [];
      bound.add(block);
      return [[part.name, binder.readNode(this.#withoutSoapAttributes(block), part)] as const];
    });
    return {
      headers: Object.fromEntries(entries),
      otherHeaders: this.all.filter((block) => !bound.has(block)),
    };
  }

  /** SOAP lets any block have attributes such as `mustUnderstand`, which its schema need not declare. */
  #withoutSoapAttributes({ name, attributes, children, namespaces }: XmlNode): XmlNode {
    const ownNamespaces = [this.version.namespace, SECURITY_UTILITY];
    const kept = attributes.filter((attribute) => !ownNamespaces.includes(attribute.name.namespace));
    return new XmlNode(name, { attributes: kept, children, namespaces });
  }
}
