// The reader of WSDL 1.1. A WSDL goes in; out come plain descriptions of its SOAP bindings, and schemas in which every
// element of every message is declared. Those schemas are bound like any others, so SOAP needs no mapping of its own.
import { resolveLimits } from '../errors/limits.js';
import { STRING, type OptionRule } from '../errors/option-rules.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import { isSchemaElement } from '../xsd/documents/check-syntax.js';
import { getOrAdd } from '../get-or-add.js';
import { Problems } from '../xsd/problems.js';
import type { SchemaOptions, SchemaResolver, SchemaSource } from '../xsd/source.js';
import { describeBindings, type DocumentedBinding } from './bindings.js';
import { Definitions } from './definitions.js';
import type { WsdlDocuments } from './description.js';
import { DocumentStore, followImports, isWsdl, type LoadedDocument } from './load-documents.js';
import { dropRepeatedDeclarations, mendSchema } from './mend-schemas.js';
import { MessageElements } from './message-elements.js';
import { publishDocuments } from './publish.js';
import { standInSchema } from './stand-in-schemas.js';
import { WsdlNode } from './wsdl-node.js';

export const OPERATION_NAMES: OptionRule = [
  'an array of one or more names',
  (value) => Array.isArray(value) && value.length > 0 && value.every(STRING[1]),
];

/** A WSDL whose messages are all empty has no schema, and the schema reader needs one. */
const EMPTY_SCHEMA = `<schema xmlns="${XSD_NAMESPACE}"/>`;

export interface ReadWsdlOptions extends SchemaOptions {
  /** The names of the operations to keep. Default: all. */
  readonly operations?: readonly string[];
  /** Keeps `xs:documentation`, for generated code. */
  readonly documentation?: boolean;
}

export interface Wsdl {
  readonly bindings: readonly DocumentedBinding[];
  /** To give to the schema reader, with `resolver`. */
  readonly schemas: readonly SchemaSource[];
  readonly resolver: SchemaResolver;
  /** Once the schemas are read: refuses the WSDL if a part names an element that is not one of these. */
  checkElements(declared: Iterable<string>): void;
  /** Once the schemas are read: the documents that a service of this binding gives out. */
  documentsOf(binding: DocumentedBinding): WsdlDocuments;
}

/**
 * Reads one or more WSDLs, and any schemas that are given beside them.
 *
 * @throws OxbindError INVALID_SCHEMA, with the file and line of each problem.
 */
export function readWsdl(sources: readonly SchemaSource[], options: ReadWsdlOptions = {}): Wsdl {
  const { resolver, operations, onWarning, documentation = false } = options;
  const problems = new Problems(onWarning);
  const store = new DocumentStore({ resolver, documentation, limits: resolveLimits(options.limits) });
  const given = sources.map((source) => store.add(source));
  const { definitions: roots, schemas } = followImports(given, store, problems);
  const elements = new MessageElements(problems);
  const scope = { definitions: new Definitions(roots, problems), elements, problems };
  const bindings = describeBindings(roots[0], scope, operations);
  const mended = schemas.map((schema) => new WsdlNode(mendSchema(schema, problems), schema.file));
  dropRepeatedDeclarations(mended, problems);
  const all = [...mended, ...elements.schemas].map(sourceOf);
  const published = new Map<LoadedDocument, WsdlDocuments>();
  const declares = (document: LoadedDocument, { node }: DocumentedBinding): boolean =>
    followImports([document], store, problems).definitions.some(({ xml }) => xml.children.includes(node.xml));
  return {
    bindings,
    schemas: all.length > 0 ? all : [EMPTY_SCHEMA],
    resolver: mendingResolver(store, problems),
    checkElements(declared) {
      elements.checkAgainst(new Set(declared));
      problems.throwIfAny();
    },
    documentsOf(binding) {
      const main = given.find((document) => isWsdl(document.xml) && declares(document, binding)) ?? given[0];
      return getOrAdd(published, main, () => publishDocuments(main, store));
    },
  };
}

function mendingResolver(store: DocumentStore, problems: Problems): SchemaResolver {
  const mended = new Map<unknown, SchemaSource>();
  return (request) => {
    const document = store.find(request);
    if (!document) return standInSchema(request.namespace);
    const root = new WsdlNode(document.xml, document.location);
    // An inline schema may import its neighbour by the location of the WSDL, which is read already.
    if (root.kind === 'definitions' && request.namespace !== undefined) return undefined;
    if (!isSchemaElement(root.xml, 'schema')) return sourceOf(root);
    if (!mended.has(document)) {
      mended.set(document, sourceOf(new WsdlNode(mendSchema(root, problems), root.file)));
    }
    return mended.get(document);
  };
}

function sourceOf({ xml, file }: WsdlNode): SchemaSource {
  return file === undefined ? xml : { location: file, content: xml };
}
