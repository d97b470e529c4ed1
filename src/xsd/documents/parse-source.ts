import { fail, OxbindError, placed } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { XmlNode } from '../../xml/node.js';
import { normalizeLocation } from '../location.js';
import type { SchemaContent, SchemaSource } from '../source.js';
import { isSchemaElement } from './check-syntax.js';
import { readTree, type TreeOptions } from './read-tree.js';
import { placeOf } from './schema-node.js';

export interface Source {
  readonly location: string | undefined;
  readonly content: SchemaContent;
}

/** `location` is for a source that does not give its own. */
export function normalizeSource(source: SchemaSource, location?: string): Source {
  if (isContent(source)) return { location: location && normalizeLocation(location), content: source };
  if (typeof source?.location === 'string' && isContent(source.content)) {
    return { location: normalizeLocation(source.location), content: source.content };
  }
  const expected = 'text, bytes, an XmlNode or { location, content }';
  return fail('INVALID_OPTION', `A schema must be ${expected}, not ${describeValue(source)}`);
}

function isContent(value: unknown): value is SchemaContent {
  return typeof value === 'string' || ArrayBuffer.isView(value) || value instanceof XmlNode;
}

/** The `xs:schema` element of a source. */
export function parseSource({ location: file, content }: Source, options: TreeOptions): XmlNode {
  if (typeof content === 'string' && /^[^<\n]+\.xsd$/i.test(content)) {
    const advice = "To read files, use loadContext from 'oxbind/node'";
    fail(
      'INVALID_SCHEMA',
      `Expected the text of a schema, but ${quote(content)} looks like a path. ${advice}`,
      { file },
    );
  }
  const xml = content instanceof XmlNode ? content : parse(content, file, options);
  if (isSchemaElement(xml, 'schema')) return xml;
  return fail(
    'INVALID_SCHEMA',
    `Expected the element {${XSD_NAMESPACE}}schema, but found ${xml.name}`,
    placeOf(xml, file),
  );
}

function parse(content: string | Uint8Array, file: string | undefined, options: TreeOptions): XmlNode {
  try {
    return readTree(content, options);
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    const { problems, code } = placed(error, { file });
    throw new OxbindError(problems, { code: code === 'MALFORMED_XML' ? 'INVALID_SCHEMA' : code });
  }
}
