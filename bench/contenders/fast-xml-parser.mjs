import { XMLBuilder, XMLParser } from 'fast-xml-parser';

/** Its defaults, but for keeping attributes. It is not asked to check that a document is well-formed. */
export function prepare() {
  const parser = new XMLParser({ ignoreAttributes: false });
  const builder = new XMLBuilder({ ignoreAttributes: false, suppressBooleanAttributes: false });
  return {
    read: (bytes) => parser.parse(bytes.toString()),
    write: (tree) => Buffer.from(builder.build(tree)),
    plain: (tree) => JSON.parse(JSON.stringify(tree).replaceAll('"@_', '"')),
  };
}
