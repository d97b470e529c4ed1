import { createDynamicContext, inferXsd, parseXml, type XmlNode } from 'oxbind';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

export function contextFor(samples, options = {}) {
  const schemas = inferXsd(samples, options);
  const xsd = schemas.map(({ fileName, text }) => ({ location: fileName, content: text }));
  const onWarning = ({ message }) => {
    throw new Error(`The inferred schema has a slip: ${message}`);
  };
  return { schemas, context: createDynamicContext({ xsd, onWarning }) };
}

/** A sample after it was read and written, with validation both times. */
export function rewritten(context, sample) {
  const value = context.createUnmarshaller({ validate: true }).unmarshal(sample);
  return context.createMarshaller({ validate: true }).marshal(value);
}

/** What a document says, whatever its prefixes, its indentation and the order of its attributes. */
export const meaningOf = (document: string | Uint8Array) => describe(parseXml(document), true);

/** The same, with prefixes in values left as they are. */
export const meaningAsText = (document: string) => describe(parseXml(document), false);

function describe(node: XmlNode, resolvesValues: boolean) {
  const resolved = (text) =>
    text.replace(/^([^\s:]+):(?=[\p{L}_][\p{L}\d_.-]*$)/u, (all, prefix) => {
      const uri = node.resolvePrefix(prefix);
      return uri === undefined ? all : `{${uri}}`;
    });
  const attributes = node.attributes.flatMap(({ name, value }) => {
    if (name.namespace !== XSI) return [[String(name), resolvesValues ? resolved(value) : value]];
    const text = value.trim();
    if (name.localName === 'nil') return /^(true|1)$/.test(text) ? [['nil', true]] : [];
    if (name.localName !== 'type') return [];
    return [['type', text.includes(':') ? resolved(text) : `{${node.resolvePrefix('') ?? ''}}${text}`]];
  });
  const isIndented = node.elements().length > 0;
  const children = node.children.flatMap((child) => {
    if (typeof child !== 'string') return [describe(child, resolvesValues)];
    return /[^ \t\r\n]/.test(child) ? [isIndented || !resolvesValues ? child : resolved(child)] : [];
  });
  return { name: String(node.name), attributes: Object.fromEntries(attributes), children };
}
