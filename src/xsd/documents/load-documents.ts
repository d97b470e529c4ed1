// The given schemas go in, and a checked tree of each document comes out, along with those that they include and
// import. grammar.ts says what each element of XSD may hold, and check-syntax.ts reports the rest. No name is resolved
// yet.

import { failLimit } from '../../errors/limits.js';
import { quote } from '../../errors/wording.js';
import type { XmlNode } from '../../xml/node.js';
import type { XmlContent } from '../../xml/source.js';
import { networkRemark, normalizeLocation, resolveLocation } from '../location.js';
import { getOrAdd } from '../../get-or-add.js';
import type { SchemaRequest, SchemaResolver, SchemaSource } from '../source.js';
import { builtInSchema } from './built-in-schemas.js';
import { checkSyntax, type SyntaxOptions } from './check-syntax.js';
import { normalizeSource, parseSource, type NormalizedSource, type TreeOptions } from './parse-source.js';
import type { SchemaNode } from './schema-node.js';

export interface LoadOptions extends SyntaxOptions, Omit<TreeOptions, 'problems'> {
  readonly resolver: SchemaResolver | undefined;
}

export interface LoadedDocuments {
  /** The sources, then what they include and import. */
  readonly roots: readonly SchemaNode[];
  /** Each `xs:redefine`, after any that it builds on. */
  readonly redefines: readonly SchemaNode[];
  /** The documents of second and later imports of a namespace, which are often copies of the first. */
  readonly alternates: ReadonlySet<SchemaNode>;
  /** The imports whose location leads nowhere. That is an error only if the schemas need what they declare. */
  readonly missingImports: readonly SchemaNode[];
  /** Whether every include was found, and every document has the namespace that it should. */
  readonly complete: boolean;
}

interface ParsedSource extends NormalizedSource {
  readonly xml: XmlNode;
}

/** Reads the sources, and every document that they include, import or redefine. */
export function loadDocuments(sources: readonly SchemaSource[], options: LoadOptions): LoadedDocuments {
  return new Loader(options).load(sources.map((source) => normalizeSource(source)));
}

class Loader {
  readonly #roots: SchemaNode[] = [];
  readonly #redefines: SchemaNode[] = [];
  readonly #alternates = new Set<SchemaNode>();
  readonly #namespaces = new Set<string>();
  /** By location, or by content if there is none. The schemas within one WSDL share its location. */
  readonly #parsed = new Map<unknown, ParsedSource[]>();
  /** A chameleon has one tree for each namespace that it is read into. */
  readonly #trees = new Map<ParsedSource, Map<string, SchemaNode>>();
  readonly #followed = new Set<SchemaNode>();
  readonly #imports: SchemaNode[] = [];
  #complete = true;

  constructor(private readonly options: LoadOptions) {}

  load(sources: readonly NormalizedSource[]): LoadedDocuments {
    const entries = sources.map((source) => this.#tree(this.#parse(source)));
    for (const root of entries) this.#follow(root, 1);
    // The list grows as it is walked, so a long chain of imports takes no stack.
    const unanswered: SchemaNode[] = [];
    for (const node of this.#imports) if (!this.#import(node)) unanswered.push(node);
    const missingImports = unanswered.filter((node) => {
      const namespace = node.get('namespace') ?? '';
      return node.get('schemaLocation') && !this.#namespaces.has(namespace) && !builtInSchema(namespace);
    });
    return {
      roots: this.#roots,
      redefines: this.#redefines,
      alternates: this.#alternates,
      missingImports,
      complete: this.#complete,
    };
  }

  #follow(root: SchemaNode, depth: number): void {
    if (this.#followed.has(root)) return;
    this.#followed.add(root);
    const { limits } = this.options;
    if (depth > limits.maxDepth) failLimit(limits, 'maxDepth', 'Includes nest too deeply', root.place);
    for (const node of root.children) {
      if (node.kind === 'import') this.#imports.push(node);
      else if (node.kind === 'include' || node.kind === 'redefine') this.#include(root, node, depth);
    }
  }

  #include(root: SchemaNode, node: SchemaNode, depth: number): void {
    const source = this.#find(node);
    if (!source) {
      this.#complete = false;
      return this.options.problems.add(node, describeMissing(node), 'SUPPLY_INCLUDE');
    }
    const { targetNamespace } = node.document;
    const own = ownNamespace(source);
    if (own !== '' && own !== targetNamespace) return this.#reportNamespace(node, own, targetNamespace);
    this.#follow(this.#tree(source, targetNamespace, this.#alternates.has(root)), depth + 1);
    if (node.kind === 'redefine') this.#redefines.push(node);
  }

  /** Whether a document was found. */
  #import(node: SchemaNode): boolean {
    const namespace = node.get('namespace') ?? '';
    const known = this.#namespaces.has(namespace);
    if (known && !node.get('schemaLocation')) return true;
    const source = this.#find(node, namespace);
    if (!source) return false;
    if (ownNamespace(source) === namespace) this.#follow(this.#tree(source, namespace, known), 1);
    else this.#reportNamespace(node, ownNamespace(source), namespace);
    return true;
  }

  #find(node: SchemaNode, namespace?: string): ParsedSource | undefined {
    const request = requestOf(node, namespace);
    const known = request.location && this.#parsedAt(normalizeLocation(request.location), node);
    if (known) return known;
    const given = this.options.resolver?.(request) ?? undefined;
    if (given === undefined) return undefined;
    const source = normalizeSource(given, request.location);
    return this.#parsedAt(source.location, node) ?? this.#parse(source);
  }

  /** Of the schemas at a location, the one with the namespace that an import or include asks for, or else the first. */
  #parsedAt(location: string | undefined, node: SchemaNode): ParsedSource | undefined {
    const wanted = node.kind === 'import' ? (node.get('namespace') ?? '') : node.document.targetNamespace;
    const all = this.#parsed.get(location);
    return all?.find((each) => ownNamespace(each) === wanted) ?? all?.[0];
  }

  #parse(source: NormalizedSource): ParsedSource {
    const all = getOrAdd(this.#parsed, source.location ?? source.content, () => []);
    let parsed = all.find(({ content }) => isSameContent(content, source.content));
    if (!parsed) all.push((parsed = { ...source, xml: parseSource(source, this.options) }));
    return parsed;
  }

  #tree(source: ParsedSource, targetNamespace = ownNamespace(source), alternate = false): SchemaNode {
    const trees = this.#trees.get(source) ?? new Map<string, SchemaNode>();
    let root = trees.get(targetNamespace);
    if (root) return root;
    const chameleon = targetNamespace !== ownNamespace(source);
    root = checkSyntax(
      { location: source.location, xml: source.xml, targetNamespace, chameleon },
      this.options,
    );
    this.#trees.set(source, trees.set(targetNamespace, root));
    this.#roots.push(root);
    this.#namespaces.add(targetNamespace);
    if (alternate) this.#alternates.add(root);
    return root;
  }

  #reportNamespace(node: SchemaNode, found: string, expected: string): void {
    const describe = (namespace: string): string => (namespace ? quote(namespace) : 'none');
    const what = `The target namespace of the schema to ${node.kind} is ${describe(found)}`;
    this.#complete = false;
    this.options.problems.add(node, `${what}; expected ${describe(expected)}`);
  }
}

/** Says that the document of an import, include or redefine cannot be found. */
export function describeMissing(node: SchemaNode): string {
  const { location = '' } = requestOf(node, undefined);
  const namespace = node.kind === 'import' ? node.get('namespace') : undefined;
  const what = `the schema "${location}"${namespace ? ` for the namespace "${namespace}"` : ''}`;
  return `Cannot ${node.kind} ${what}${networkRemark(location)}`;
}

function isSameContent(a: XmlContent, b: XmlContent): boolean {
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

function ownNamespace({ xml }: ParsedSource): string {
  return xml.attribute('targetNamespace')?.trim() ?? '';
}

function requestOf(node: SchemaNode, namespace: string | undefined): SchemaRequest {
  const schemaLocation = node.get('schemaLocation') || undefined;
  const location = schemaLocation && resolveLocation(schemaLocation, node.document.location);
  return { schemaLocation, location, namespace };
}
