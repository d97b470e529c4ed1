import type { Limits } from '../../errors/limits.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, quote } from '../../errors/wording.js';
import { END, START } from '../../xml/cursor.js';
import type { TextOrBytes } from '../../xml/encoding.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { XmlNode } from '../../xml/node.js';
import { readNode, startNode } from '../../xml/parse-xml.js';
import { QName } from '../../xml/qname.js';
import { isXmlContent, rootOf, SOURCE_FORMS, type XmlContent } from '../../xml/source.js';
import { XmlTokenizer } from '../../xml/tokenizer.js';
import { normalizeLocation } from '../location.js';
import { Problems } from '../problems.js';
import type { SchemaSource } from '../source.js';
import { isSchemaElement } from './check-syntax.js';
import { placeOf } from './schema-node.js';

export interface NormalizedSource {
  readonly location: string | undefined;
  readonly content: XmlContent;
}

/** `location` is used if the source does not give its own. */
export function normalizeSource(source: SchemaSource, location?: string, what = 'schema'): NormalizedSource {
  if (isXmlContent(source)) return { location: location && normalizeLocation(location), content: source };
  if (typeof source?.location === 'string' && isXmlContent(source.content)) {
    return { location: normalizeLocation(source.location), content: source.content };
  }
  return fail('INVALID_OPTION', `A ${what} must be ${SOURCE_FORMS}, not ${describeValue(source)}`);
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

export interface TreeOptions {
  readonly limits: Limits;
  readonly problems?: Problems;
  /** Whether to keep `xs:documentation`. */
  readonly documentation: boolean;
}

/** As `parseXml`, but builds nothing for indentation and unwanted documentation, which are most of a large schema. */
export function readTree(content: TextOrBytes, options: TreeOptions): XmlNode {
  const { limits } = options;
  const cursor = new XmlTokenizer(content, { limits, forgiving: true });
  cursor.next();
  const root = startHere(cursor);
  const open = [root];
  while (open.length > 0) {
    const token = cursor.next();
    const { children } = open[open.length - 1];
    if (token === END) open.pop();
    else if (token !== START) {
      if (!cursor.isBlank()) children.push(cursor.text());
    } else if (cursor.localName === 'annotation' && cursor.namespace === XSD_NAMESPACE) {
      const annotation = readAnnotation(cursor, options);
      if (annotation) children.push(annotation);
    } else {
      const child = startHere(cursor);
      children.push(child);
      open.push(child);
    }
  }
  cursor.next();
  return root;
}

/** `undefined` if nothing in it is wanted, nor its place for a warning. */
function readAnnotation(cursor: XmlTokenizer, { documentation, problems }: TreeOptions): XmlNode | undefined {
  const place = problems?.wantsWarnings ? cursor.lineAndColumn(cursor.position()) : undefined;
  const children: XmlNode[] = [];
  for (let token = cursor.next(); token !== END; token = cursor.next()) {
    if (token !== START) continue;
    if (cursor.localName === 'documentation' && !documentation) cursor.skipElement();
    else children.push(readNode(cursor, () => cursor.lineAndColumn(cursor.position())));
  }
  if (children.length === 0 && !place) return undefined;
  return new XmlNode(new QName(XSD_NAMESPACE, 'annotation'), { children, ...place });
}

function startHere(cursor: XmlTokenizer): XmlNode {
  return startNode(cursor, cursor.lineAndColumn(cursor.position()));
}
