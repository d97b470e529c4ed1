import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import { isXmlContent, rootOf, SOURCE_FORMS, type XmlContent } from '../../xml/source.js';
import { normalizeLocation } from '../location.js';
import type { SchemaSource } from '../source.js';
import { isSchemaElement } from './check-syntax.js';
import { readTree, type TreeOptions } from './read-tree.js';
import { placeOf } from './schema-node.js';

export interface NormalizedSource {
  readonly location: string | undefined;
  readonly content: XmlContent;
}

/** `location` is for a source that does not give its own. */
export function normalizeSource(source: SchemaSource, location?: string): NormalizedSource {
  if (isXmlContent(source)) return { location: location && normalizeLocation(location), content: source };
  if (typeof source?.location === 'string' && isXmlContent(source.content)) {
    return { location: normalizeLocation(source.location), content: source.content };
  }
  return fail('INVALID_OPTION', `A schema must be ${SOURCE_FORMS}, not ${describeValue(source)}`);
}

/** The `xs:schema` element of a source. */
export function parseSource({ location: file, content }: NormalizedSource, options: TreeOptions): XmlNode {
  if (typeof content === 'string' && /^[^<\n]+\.xsd$/i.test(content)) {
    const advice = "To read files, use loadContext from 'oxbind/node'";
    fail(
      'INVALID_SCHEMA',
      `Expected the text of a schema, but ${quote(content)} looks like a path. ${advice}`,
      { file },
    );
  }
  const xml = rootOf(content, file, 'INVALID_SCHEMA', (input) => readTree(input, options));
  if (isSchemaElement(xml, 'schema')) return xml;
  return fail(
    'INVALID_SCHEMA',
    `Expected the element {${XSD_NAMESPACE}}schema, but found ${xml.name}`,
    placeOf(xml, file),
  );
}
