import { DEFAULT_LIMITS, failLimit } from '../errors/limits.js';
import { fail, OxbindError, placed } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { XML_NAMESPACE } from '../xml/namespaces.js';
import type { XmlNode } from '../xml/node.js';
import { parseSavedXml } from '../xml/parse-xml.js';
import { placeOf } from './documents/schema-node.js';
import { isUrl, normalizeLocation, percentDecode, resolveLocation } from './location.js';
import { Problems } from './problems.js';
import type { SchemaOptions, SchemaRequest, SchemaResolver } from './source.js';

/** Gives the file at a path or URL, or `undefined` if there is none. */
export type ReadLocation = (location: string) => string | Uint8Array | undefined;

interface Entry {
  readonly match: Match;
  readonly key: string;
  readonly target: string;
  readonly node: XmlNode;
  readonly file: string;
}

type Match = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** How each kind of entry matches, the attribute that holds its key, and the one that holds its target. */
const ENTRIES: Readonly<Record<string, readonly [Match, string | undefined, string]>> = {
  system: ['exact', 'systemId', 'uri'],
  uri: ['exact', 'name', 'uri'],
  public: ['exact', 'publicId', 'uri'],
  rewriteSystem: ['rewrite', 'systemIdStartString', 'rewritePrefix'],
  rewriteURI: ['rewrite', 'uriStartString', 'rewritePrefix'],
  systemSuffix: ['suffix', 'systemIdSuffix', 'uri'],
  uriSuffix: ['suffix', 'uriSuffix', 'uri'],
  delegateSystem: ['delegate', 'systemIdStartString', 'catalog'],
  delegateURI: ['delegate', 'uriStartString', 'catalog'],
  delegatePublic: ['delegate', 'publicIdStartString', 'catalog'],
  nextCatalog: ['next', undefined, 'catalog'],
};

/**
 * A resolver over the OASIS catalog at `location`. It looks up a request's location, and then its namespace.
 * Tools disagree on whether those are system, public or URI identifiers, so every kind of entry applies to both.
 */
export function catalogResolver(
  location: string,
  read: ReadLocation,
  onWarning?: SchemaOptions['onWarning'],
): SchemaResolver {
  const catalog = new Catalog(read, new Problems(onWarning));
  const first = normalizeLocation(location);
  if (!catalog.entriesOf(first)) fail('FILE_ERROR', `Cannot read the catalog ${quote(location)}`);
  return (request: SchemaRequest) => {
    let broken: { entry: Entry; target: string } | undefined;
    for (const identifier of new Set([request.location, request.schemaLocation, request.namespace])) {
      const found = identifier ? catalog.lookUp(identifier, first, new Set()) : undefined;
      if (!found) continue;
      const content = read(found.target);
      if (content !== undefined) return { location: found.target, content };
      // A prefix may match by chance, as that of a location does a namespace.
      if (found.entry.match === 'exact' || identifier !== request.namespace) broken ??= found;
    }
    return (
      broken && failAt(broken.entry, `The catalog points to ${quote(broken.target)}, which cannot be read`)
    );
  };
}

class Catalog {
  readonly #files = new Map<string, Entry[] | undefined>();

  constructor(
    private readonly read: ReadLocation,
    private readonly problems: Problems,
  ) {}

  entriesOf(file: string): Entry[] | undefined {
    if (!this.#files.has(file)) {
      // If reading it throws, it counts as missing from then on.
      this.#files.set(file, undefined);
      const content = this.read(file);
      if (content !== undefined) this.#files.set(file, readEntries(parseCatalog(content, file), file, file));
    }
    return this.#files.get(file);
  }

  /** The standard asks that a further catalog which is missing or broken be passed over. */
  #open({ target, node, file }: Entry): void {
    if (this.#files.has(target)) return;
    const warn = (why: string): void =>
      this.problems.warn({ place: placeOf(node, file) }, `The catalog "${target}" is passed over: ${why}`);
    try {
      if (!this.entriesOf(target)) warn('there is no such file');
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      warn(error.message);
    }
  }

  /** `seen` holds the catalogs that were asked already, since they may name each other. */
  lookUp(identifier: string, file: string, seen: Set<string>): { entry: Entry; target: string } | undefined {
    if (seen.has(file)) return undefined;
    if (seen.add(file).size > DEFAULT_LIMITS.maxDepth) {
      failLimit(DEFAULT_LIMITS, 'maxDepth', 'Too many catalogs lead to one another', { file });
    }
    const entries = (this.entriesOf(file) ?? []).filter((entry) => matches(entry, identifier));
    const longestFirst = (match: Match): Entry[] =>
      entries.filter((entry) => entry.match === match).sort((a, b) => b.key.length - a.key.length);
    const entry =
      longestFirst('exact').at(0) ?? longestFirst('rewrite').at(0) ?? longestFirst('suffix').at(0);
    if (entry) {
      const rest = entry.match === 'rewrite' ? identifier.slice(entry.key.length) : '';
      return {
        entry,
        target: normalizeLocation(entry.target + (isUrl(entry.target) ? rest : percentDecode(rest))),
      };
    }
    const delegates = longestFirst('delegate');
    for (const further of delegates.length > 0 ? delegates : longestFirst('next')) {
      this.#open(further);
      const found = this.lookUp(identifier, further.target, seen);
      if (found) return found;
    }
    return undefined;
  }
}

function matches({ match, key }: Entry, identifier: string): boolean {
  if (match === 'exact') return identifier === key;
  return match === 'suffix' ? identifier.endsWith(key) : identifier.startsWith(key);
}

function parseCatalog(content: string | Uint8Array, file: string): XmlNode {
  let node: XmlNode;
  try {
    node = parseSavedXml(content);
  } catch (error) {
    throw error instanceof OxbindError ? placed(error, { file }) : error;
  }
  if (node.name.localName === 'catalog' && node.name.namespace === CATALOG_NAMESPACE) return node;
  return failAt({ node, file }, `Expected the element {${CATALOG_NAMESPACE}}catalog, but found ${node.name}`);
}

function readEntries(node: XmlNode, file: string, outerBase: string): Entry[] {
  const kind = node.name.localName;
  if (node.name.namespace !== CATALOG_NAMESPACE) return [];
  const base = resolveLocation(node.attribute('base', XML_NAMESPACE) ?? '', outerBase);
  if (!Object.hasOwn(ENTRIES, kind)) {
    return node.elements().flatMap((child) => readEntries(child, file, base));
  }
  const required = (name: string): string =>
    node.attribute(name)?.trim() ??
    failAt({ node, file }, `The catalog entry <${kind}> needs the attribute ${name}`);
  const [match, keyName, targetName] = ENTRIES[kind];
  const target = resolveLocation(required(targetName), base);
  return [{ match, key: keyName === undefined ? '' : required(keyName), target, node, file }];
}

function failAt({ node, file }: Pick<Entry, 'node' | 'file'>, message: string): never {
  return fail('INVALID_SCHEMA', message, placeOf(node, file));
}
