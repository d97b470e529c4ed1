import type { Command } from 'commander';
import { AnnotationHelper } from '../annotations/annotation-helper.js';
import { isClass } from '../annotations/registry.js';
import { Context, createContext } from '../context/context.js';
import { fail, OxbindError, type Problem } from '../errors/oxbind-error.js';
import { loadContext } from '../node/load-context.js';
import { loadModule, type ModuleExports } from '../node/load-module.js';
import { addSchemaOptions, collect } from './options.js';
import { Reporter } from './reporter.js';

/** Where a command takes its context from. */
export interface MappingFlags {
  readonly xsd?: string[];
  readonly bindings?: string[];
  readonly oxm?: string[];
  readonly catalog?: string;
  readonly skipAssertions?: boolean;
  readonly sessions?: string;
  readonly session?: string[];
  readonly module?: string;
}

export function addMappingOptions(command: Command): void {
  command
    .optionsGroup('Mapping:')
    .option('--xsd <file>', 'an XML Schema (repeatable)', collect)
    .option(
      '--oxm <file>',
      'an oxm.xml or oxm.json mapping, laid over the schemas and earlier ones (repeatable)',
      collect,
    );
  addSchemaOptions(command)
    .option('--sessions <file>', 'a sessions.xml that names project modules')
    .option('--session <name>', 'a session to load (repeatable; default: all)', collect)
    .option(
      '--module <file>',
      'a JavaScript module: the adapters and classes that the mappings name, or on its own a context or decorated classes',
    );
}

export async function contextOf(flags: MappingFlags, reporter: Reporter): Promise<Context> {
  const { xsd, bindings, oxm, catalog, skipAssertions, sessions, session, module } = flags;
  if (catalog !== undefined && !xsd) fail('INVALID_OPTION', '--catalog needs --xsd');
  if (bindings && !xsd) fail('INVALID_OPTION', '--bindings needs --xsd');
  if (skipAssertions && !xsd) fail('INVALID_OPTION', '--skip-assertions needs --xsd');
  if (session && sessions === undefined) fail('INVALID_OPTION', '--session needs --sessions');
  const registry = module === undefined ? undefined : await loadModule(module);
  if (xsd || oxm || sessions !== undefined) {
    const onWarning = (warning: Problem): void => reporter.warn(warning);
    return loadContext({
      xsd,
      bindings,
      oxm,
      catalog,
      skipAssertions,
      sessions,
      sessionNames: session,
      registry,
      onWarning,
    });
  }
  if (!registry) {
    return fail('INVALID_OPTION', 'No mapping is given. Add --xsd, --oxm, --sessions or --module');
  }
  return (
    exportedContext(registry) ??
    fail('INVALID_MAPPING', `"${module}" exports no context and no decorated class`)
  );
}

/** A wrong `--type` is bad usage, not a fault of the document. */
export function checkTypeName(context: Context, name: string | undefined): void {
  try {
    if (name !== undefined) context.model.requireType(name);
  } catch (error) {
    fail('INVALID_OPTION', `--type: ${(error as Error).message}`);
  }
}

/**
 * A wrong `--graph` is bad usage too. The mapping's own graphs were checked when it was loaded, so the flag must be at
 * fault.
 */
export function blameGraphFlag(error: unknown): unknown {
  if (!(error instanceof OxbindError) || error.code !== 'INVALID_GRAPH') return error;
  return new OxbindError({ code: 'INVALID_OPTION', message: `--graph: ${error.message}` });
}

function exportedContext(exports: ModuleExports): Context | undefined {
  const values = [exports.context, exports.default, exports, ...Object.values(exports)];
  const context = values.find((value) => value instanceof Context);
  if (context) return context;
  const helper = new AnnotationHelper();
  const classes = [...new Set(values.filter(isClass))].filter(
    (type) => helper.getAnnotations({ type }).length > 0 || helper.getPropertyNames(type).length > 0,
  );
  return classes.length > 0 ? createContext(classes) : undefined;
}
