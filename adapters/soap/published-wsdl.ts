// What a service answers `?wsdl` with: the stored documents, with the service's own address in them.
import { parseXml, QName, XmlNode } from 'oxbind';
import type { SoapBinding } from '../../src/context/soap-binding.js';
import { BINDING_NAMESPACES, WSDL_NAMESPACE } from '../../src/wsdl/namespaces.js';
import { locationOf, referencesIn, setLocation } from '../../src/wsdl/references.js';
import { element } from './nodes.js';

type Binding = SoapBinding<unknown>;

const wsdl = (localName: string): QName => new QName(WSDL_NAMESPACE, localName);

/** The document that a query such as `wsdl` or `xsd=2` asks for, if there is one. */
export function publishedDocument(
  bindings: readonly Binding[],
  query: string,
  address: string,
): string | undefined {
  const { documents = {} } = bindings[0];
  if (!Object.hasOwn(documents, query)) return undefined;
  const root = parseXml(documents[query]);
  for (const reference of referencesIn(root)) {
    const location = locationOf(reference);
    if (location?.startsWith('?')) setLocation(reference, address + location);
  }
  const served = keepOwnPorts(root, bindings, address);
  if (query === 'wsdl') {
    const imported = Object.keys(documents).filter((key) => key.startsWith('wsdl='));
    const elsewhere = imported.flatMap((key) => keepOwnPorts(parseXml(documents[key]), bindings, address));
    const portless = bindings.filter((binding) => !served.includes(binding) && !elsewhere.includes(binding));
    root.children.push(...portless.map((binding) => serviceFor(binding, address)));
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}

/**
 * Sets the address of the ports of these bindings, and returns the bindings that have a port. All other ports are taken out:
 * they would lead a client to the hosts that the WSDL was written for.
 */
function keepOwnPorts(definitions: XmlNode, bindings: readonly Binding[], address: string): Binding[] {
  const served: Binding[] = [];
  definitions.children = definitions.children.filter((service) => {
    if (!isWsdlElement(service, 'service')) return true;
    service.children = service.children.filter((port) => {
      if (!isWsdlElement(port, 'port')) return true;
      const name = port.attribute('binding')?.trim().split(':').at(-1);
      const binding = bindings.find((each) => each.name === name);
      if (!binding) return false;
      served.push(binding);
      setAddress(port, address);
      return true;
    });
    return service.children.some((port) => isWsdlElement(port, 'port'));
  });
  return served;
}

function setAddress(port: XmlNode, address: string): void {
  for (const child of port.elements()) {
    if (child.name.localName === 'address') setLocation(child, address);
    // WCF states the address a second time, in an endpoint reference.
    for (const inner of child.elements()) if (inner.name.localName === 'Address') inner.children = [address];
  }
}

function serviceFor({ name, namespace, soapVersion }: Binding, address: string): XmlNode {
  const soapAddress = new QName(BINDING_NAMESPACES[soapVersion], 'address', 'soap');
  const attributes = [
    ['name', `${name}Port`],
    ['binding', namespace ? `served:${name}` : name],
  ] as const;
  const port = element(wsdl('port'), [element(soapAddress, [], [['location', address]])], attributes);
  port.namespaces = new Map([[namespace ? 'served' : '', namespace]]);
  return element(wsdl('service'), [port], [['name', `${name}Service`]]);
}

function isWsdlElement(child: XmlNode | string, localName: string): child is XmlNode {
  return child instanceof XmlNode && child.name.equals(wsdl(localName));
}
