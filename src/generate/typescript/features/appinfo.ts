import type { XmlNode } from '../../../xml/node.js';

const PLUGIN =
  /^(?:http:\/\/jaxb2-commons\.dev\.java\.net\/(?:basic\/)?|urn:jaxb\.jvnet\.org:plugin:)([\w-]+)$/;

/** The elements of an `xs:appinfo` that are meant for one plugin of XJC, under its old namespace or its new one. */
export function addressedTo(plugin: string, appinfo: readonly XmlNode[]): XmlNode[] {
  return appinfo.filter(({ name }) => PLUGIN.exec(name.namespace)?.[1] === plugin);
}
