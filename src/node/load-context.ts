import type { Registry } from '../annotations/registry.js';
import {
  createDynamicContext,
  DYNAMIC_OPTION_RULES,
  type DynamicContext,
  type DynamicContextOptions,
} from '../context/dynamic-context.js';
import { checkOptions, type OptionRule } from '../errors/option-rules.js';
import { readFile, type FilePath } from './files.js';
import { loadSessions } from './load-sessions.js';
import { PATH, PATHS, schemaFiles } from './schema-files.js';

/** The options of `createDynamicContext`, with paths in place of contents. */
export interface LoadContextOptions extends Omit<DynamicContextOptions, 'xsd' | 'bindings' | 'oxm'> {
  readonly xsd?: FilePath | readonly FilePath[];
  readonly bindings?: FilePath | readonly FilePath[];
  readonly oxm?: FilePath | readonly FilePath[];
  /** An OASIS catalog. An import is sought by `resolver`, then here, then in the file system. */
  readonly catalog?: FilePath;
  /** A sessions.xml. The modules that it names are run, so it must be as trusted as code. */
  readonly sessions?: FilePath;
  /** The sessions to load. Default: all. */
  readonly sessionNames?: readonly string[];
}

const NAMES: OptionRule = [
  'an array of names',
  (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
];

/**
 * Makes a dynamic context from files. It never opens the network: a schema that is imported from a URL must be
 * mapped to a local file by the catalog or the resolver.
 */
export async function loadContext(options: LoadContextOptions): Promise<DynamicContext> {
  const rules = {
    xsd: PATHS,
    bindings: PATHS,
    oxm: PATHS,
    catalog: PATH,
    sessions: PATH,
    sessionNames: NAMES,
  };
  checkOptions(options, { ...DYNAMIC_OPTION_RULES, ...rules });
  const {
    xsd = [],
    bindings,
    oxm = [],
    projects = [],
    catalog,
    sessions,
    sessionNames,
    resolver,
    ...rest
  } = options;
  const registry: Registry = options.registry ?? {};
  const loaded = sessions === undefined ? [] : await loadSessions(sessions, sessionNames, registry);
  return createDynamicContext({
    ...rest,
    ...schemaFiles({ xsd, bindings, catalog, resolver, onWarning: options.onWarning }),
    oxm: [oxm].flat().map(readFile),
    projects: [...loaded, ...[projects].flat()],
  });
}
