import type { Limits } from '../errors/limits.js';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { XmlNode } from '../xml/node.js';
import { QName, type Name } from '../xml/qname.js';
import { rootOf, type XmlContent } from '../xml/source.js';
import { XmlTokenizer } from '../xml/tokenizer.js';
import { isSchemaElement } from '../xsd/documents/check-syntax.js';
import { normalizeSource, readTree } from '../xsd/documents/parse-source.js';
import { networkRemark, normalizeLocation, resolveLocation } from '../xsd/location.js';
import type { Problems } from '../xsd/problems.js';
import type { SchemaRequest, SchemaResolver, SchemaSource } from '../xsd/source.js';
import { WSDL_2_NAMESPACE, WSDL_NAMESPACE } from './namespaces.js';
import { locationOf } from './references.js';
import { WsdlNode } from './wsdl-node.js';

/** A WSDL or a schema, as it was given and as it was parsed. */
export interface LoadedDocument {
  readonly location: string | undefined;
  readonly content: XmlContent;
  readonly xml: XmlNode;
}

export interface LoadOptions {
  readonly resolver: SchemaResolver | undefined;
  readonly limits: Limits;
  /** Whether to keep `xs:documentation`. */
  readonly documentation: boolean;
}

/** Parses each document once, and remembers what every import led to, so that a service can publish them all. */
export class DocumentStore {
  readonly #byLocation = new Map<unknown, LoadedDocument>();
  readonly #answers = new Map<string, LoadedDocument | undefined>();

  constructor(private readonly options: LoadOptions) {}

  add(source: SchemaSource, defaultLocation?: string): LoadedDocument {
    const { location, content } = normalizeSource(source, defaultLocation);
    let document = this.#byLocation.get(location ?? content);
    if (!document) {
      const xml = rootOf(content, location, 'INVALID_SCHEMA', (input) => readTree(input, this.options));
      this.#byLocation.set(location ?? content, (document = { location, content, xml }));
    }
    return document;
  }

  /** The document that an import or include asks for. */
  find(request: SchemaRequest): LoadedDocument | undefined {
    const known = this.known(request);
    if (known || this.#answers.has(keyOf(request))) return known;
    const source = this.options.resolver?.(request) ?? undefined;
    const document = source === undefined ? undefined : this.add(source, request.location);
    this.#answers.set(keyOf(request), document);
    return document;
  }

  /** As `find`, but only among the documents that have been read. */
  known(request: SchemaRequest): LoadedDocument | undefined {
    const { location } = request;
    const same = location === undefined ? undefined : this.#byLocation.get(normalizeLocation(location));
    return same ?? this.#answers.get(keyOf(request));
  }
}

function keyOf({ location, namespace }: SchemaRequest): string {
  return location ?? `namespace ${namespace}`;
}

/** What a `wsdl:import`, or a schema's import, include or redefine, asks for in the document at `base`. */
export function requestOf(xml: XmlNode, base: string | undefined): SchemaRequest {
  const schemaLocation = locationOf(xml);
  const location = schemaLocation && resolveLocation(schemaLocation, base);
  const namespace = xml.name.localName === 'import' ? (xml.attribute('namespace')?.trim() ?? '') : undefined;
  return { schemaLocation, location, namespace };
}

export function isWsdl({ name }: XmlNode): boolean {
  return name.namespace === WSDL_NAMESPACE && name.localName === 'definitions';
}

/** Whether a source is meant as a WSDL, of any version. Only its first tag is read. */
export function isWsdlSource(source: SchemaSource): boolean {
  const { content } = normalizeSource(source);
  const isOfWsdl = ({ namespace }: Name): boolean =>
    namespace === WSDL_NAMESPACE || namespace === WSDL_2_NAMESPACE;
  if (content instanceof XmlNode) return isOfWsdl(content.name);
  try {
    const tokenizer = new XmlTokenizer(content, { forgiving: true });
    tokenizer.next();
    return isOfWsdl(tokenizer);
  } catch (error) {
    // The schema reader will report it, with the name of the file.
    if (error instanceof OxbindError) return false;
    throw error;
  }
}

export interface WsdlContents {
  /** The `wsdl:definitions` element of each WSDL that was given, and of each that those import at any depth. */
  readonly definitions: readonly WsdlNode[];
  /** The schemas that stand in those, or that they import as they would a WSDL. */
  readonly schemas: readonly WsdlNode[];
}

export function followImports(
  given: readonly LoadedDocument[],
  store: DocumentStore,
  problems: Problems,
): WsdlContents {
  const definitions: WsdlNode[] = [];
  const schemas: WsdlNode[] = [];
  // The set grows as it is walked, and a cycle of imports adds nothing to it.
  const documents = new Set(given);
  for (const document of documents) {
    const root = new WsdlNode(document.xml, document.location);
    if (isSchemaElement(root.xml, 'schema')) {
      schemas.push(root);
      continue;
    }
    if (!isWsdl(root.xml)) failNotWsdl(document);
    definitions.push(root);
    for (const node of root.all('import')) {
      const imported = store.find(requestOf(node.xml, root.file));
      if (imported) documents.add(imported);
      else reportMissing(node, problems);
    }
    for (const types of root.all('types')) schemas.push(...schemasIn(types, problems));
  }
  if (definitions.length === 0) failNotWsdl(given[0]);
  problems.throwIfAny();
  return { definitions, schemas };
}

function schemasIn(types: WsdlNode, problems: Problems): WsdlNode[] {
  const strayImports = types.all('import', XSD_NAMESPACE);
  for (const node of strayImports) {
    problems.warn(node, '<import> belongs in a <schema>, and is read as if it were');
  }
  const wrapped = strayImports.map(({ xml }) => {
    const schema = new XmlNode(new QName(XSD_NAMESPACE, 'schema'), { children: [xml], line: xml.line });
    return new WsdlNode(schema, types.file);
  });
  return [...types.all('schema', XSD_NAMESPACE), ...wrapped];
}

function reportMissing(node: WsdlNode, problems: Problems): void {
  const { location } = requestOf(node.xml, node.file);
  if (location === undefined) return problems.warn(node, '<import> has no location, and is passed over');
  problems.add(node, `Cannot import "${location}"${networkRemark(location)}`, 'SUPPLY_INCLUDE');
}

function failNotWsdl({ xml, location }: LoadedDocument): never {
  const fault =
    xml.name.namespace === WSDL_2_NAMESPACE
      ? 'This is WSDL 2.0, and only WSDL 1.1 is supported'
      : `Expected the element {${WSDL_NAMESPACE}}definitions, but found ${quote(xml.name.toString())}`;
  return fail('INVALID_SCHEMA', fault, new WsdlNode(xml, location).place);
}
