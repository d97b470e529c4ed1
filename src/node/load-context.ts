import { resolve } from 'node:path';
import type { Registry } from '../annotations/oxm/registry.js';
import {
  createDynamicContext,
  DYNAMIC_OPTION_RULES,
  type DynamicContext,
  type DynamicContextOptions,
} from '../context/dynamic-context.js';
import { checkOptions, type OptionRule } from '../model/options.js';
import { catalogResolver } from '../xsd/catalog.js';
import type { SchemaResolver } from '../xsd/source.js';
import { localPath, readFile, readIfPresent, type FilePath } from './files.js';
import { loadSessions } from './load-sessions.js';

/** The options of `createDynamicContext`, with paths in place of contents. */
export interface LoadContextOptions extends Omit<DynamicContextOptions, 'xsd' | 'oxm'> {
  readonly xsd?: FilePath | readonly FilePath[];
  readonly oxm?: FilePath | readonly FilePath[];
  /** An OASIS catalog. An import is sought by `resolver`, then here, then in the file system. */
  readonly catalog?: FilePath;
  /** A sessions.xml. The modules that it names are run, so it must be as trusted as code. */
  readonly sessions?: FilePath;
  /** The sessions to load. Default: all. */
  readonly sessionNames?: readonly string[];
}

const PATH: OptionRule = ['a path', isPath];
const PATHS: OptionRule = ['a path or an array of paths', (value) => [value].flat().every(isPath)];
const NAMES: OptionRule = [
  'an array of names',
  (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
];

/**
 * Makes a dynamic context from files. It never opens the network: a schema that is imported from a URL must be
 * mapped to a local file by the catalog or the resolver.
 */
export async function loadContext(options: LoadContextOptions): Promise<DynamicContext> {
  const rules = { xsd: PATHS, oxm: PATHS, catalog: PATH, sessions: PATH, sessionNames: NAMES };
  checkOptions(options, { ...DYNAMIC_OPTION_RULES, ...rules });
  const { xsd = [], oxm = [], projects = [], catalog, sessions, sessionNames, resolver, ...rest } = options;
  const registry: Registry = options.registry ?? {};
  const loaded = sessions === undefined ? [] : await loadSessions(sessions, sessionNames, registry);
  const byCatalog = catalog === undefined ? undefined : catalogResolver(absolute(catalog), readIfPresent);
  return createDynamicContext({
    ...rest,
    xsd: [xsd].flat().map(absolute).map(readFile),
    oxm: [oxm].flat().map(readFile),
    projects: [...loaded, ...[projects].flat()],
    resolver: (request) => resolver?.(request) ?? byCatalog?.(request) ?? fromFileSystem(request),
  });
}

const fromFileSystem: SchemaResolver = ({ location }) => {
  const content = location === undefined ? undefined : readIfPresent(location);
  return content && { location: location!, content };
};

/** One spelling for each file, so that a schema which is reached in two ways is read once. */
function absolute(file: FilePath): string {
  return resolve(localPath(file));
}

function isPath(value: unknown): boolean {
  return (typeof value === 'string' && value !== '') || value instanceof URL;
}
