import { quote, suggest } from '../errors/wording.js';
import { expandedName } from '../xml/qname.js';
import type { Problems } from '../xsd/problems.js';
import type { WsdlNode } from './wsdl-node.js';

type Kind = 'message' | 'portType' | 'binding';

/** The messages, port types and bindings of some WSDL documents, by name, and the ports of their services. */
export class Definitions {
  readonly ports: readonly WsdlNode[];
  readonly #named: Readonly<Record<Kind, ReadonlyMap<string, WsdlNode>>>;

  constructor(
    roots: readonly WsdlNode[],
    private readonly problems: Problems,
  ) {
    const all = (kind: string): WsdlNode[] => roots.flatMap((root) => root.all(kind));
    const index = (kind: Kind): Map<string, WsdlNode> =>
      byName(all(kind), problems, ({ targetNamespace, name }) => expandedName(targetNamespace, name));
    this.#named = { message: index('message'), portType: index('portType'), binding: index('binding') };
    this.ports = all('service').flatMap((service) => service.all('port'));
  }

  get bindings(): WsdlNode[] {
    return [...this.#named.binding.values()];
  }

  /** What an attribute of `from` names. A name in the wrong namespace is forgiven if only one definition has it. */
  find(kind: Kind, from: WsdlNode, attribute: string): WsdlNode | undefined {
    const name = from.reference(attribute);
    const exact = name && this.#named[kind].get(name.toString());
    if (!name || exact) return exact;
    const namesakes = [...this.#named[kind].values()].filter((each) => each.name === name.localName);
    if (namesakes.length !== 1) return undefined;
    const taken = `the one in ${quote(namesakes[0].targetNamespace)} is taken`;
    this.problems.warn(from, `There is no ${kind} ${name}; ${taken}`);
    return namesakes[0];
  }

  /** As `find`, and reports a problem if there is none. */
  require(kind: Kind, from: WsdlNode, attribute: string): WsdlNode | undefined {
    const found = this.find(kind, from, attribute);
    if (found) return found;
    const name = from.reference(attribute);
    if (!name) return this.problems.add(from, `<${from.kind}> needs the attribute ${attribute}`);
    const known = [...this.#named[kind].values()].map((each) => each.name);
    return this.problems.add(from, `There is no ${kind} ${name}. ${suggest(name.localName, known)}`);
  }
}

/** Of several nodes that share a name, the first is kept. */
export function byName(
  nodes: readonly WsdlNode[],
  problems: Problems,
  keyOf: (node: WsdlNode) => string = ({ name }) => name,
): Map<string, WsdlNode> {
  const named = new Map<string, WsdlNode>();
  for (const node of nodes) {
    if (node.name === '') problems.add(node, `<${node.kind}> needs the attribute name`);
    else if (!named.has(keyOf(node))) named.set(keyOf(node), node);
    else problems.warn(node, `The ${node.kind} ${quote(node.name)} is declared twice; the first is used`);
  }
  return named;
}
