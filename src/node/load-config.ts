import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { fail, OxbindError, placed } from '../errors/oxbind-error.js';
import { localPath, readFile, type FilePath } from './files.js';
import { checkFileOptions, episodeFile, type GenerateFilesOptions } from './generate-files.js';
import { loadModule, type ModuleExports } from './load-module.js';

type Config = Partial<GenerateFilesOptions>;

/** The part of TypeScript 5 and 6 that removes types. */
interface Transpiler {
  transpileModule?(source: string, options: object): { outputText: string };
}

/** The options in a JSON file, or that a module exports as its default. Its paths start at its own folder. */
export async function loadConfig(file: string): Promise<Config> {
  const exports = await exportsOf(file);
  const config = (exports?.default ?? exports) as Config;
  try {
    checkFileOptions(config);
  } catch (error) {
    throw error instanceof OxbindError ? placed(error, { file }) : error;
  }
  const { xsd, bindings, out, catalog, episodes } = config;
  const at = (path: FilePath): string => resolve(dirname(file), localPath(path));
  return {
    ...config,
    xsd: xsd && [xsd].flat().map(at),
    bindings: bindings && [bindings].flat().map(at),
    out: out && at(out),
    catalog: catalog && at(catalog),
    episodes: episodes?.map(episodeFile).map((episode) => ({ ...episode, file: at(episode.file) })),
  };
}

async function exportsOf(file: string): Promise<ModuleExports | null> {
  if (!/\.(json|[cm]?ts)$/.test(file)) return loadModule(file);
  const text = new TextDecoder().decode(readFile(file).content);
  const transpile = file.endsWith('.json') ? undefined : transpilerFor(file);
  if (!transpile && !file.endsWith('.json')) return loadNatively(file);
  try {
    return transpile ? run(transpile(text), resolve(file)) : (JSON.parse(text) as ModuleExports | null);
  } catch (cause) {
    const message = `Cannot load "${file}": ${cause instanceof Error ? cause.message.split('\n')[0] : String(cause)}`;
    throw new OxbindError({ code: 'INVALID_OPTION', message }, { cause });
  }
}

/** By the project's own TypeScript, if it has one with a programming interface. */
function transpilerFor(file: string): ((source: string) => string) | undefined {
  try {
    const { transpileModule } = createRequire(resolve(file))('typescript') as Transpiler;
    const options = { compilerOptions: { module: 'commonjs', target: 'es2022', esModuleInterop: true } };
    return transpileModule && ((source) => transpileModule(source, options).outputText);
  } catch {
    return undefined;
  }
}

function loadNatively(file: string): Promise<ModuleExports> {
  if ((process.features as { typescript?: unknown }).typescript) return loadModule(file);
  return fail(
    'INVALID_OPTION',
    `To read "${file}" takes Node 22.18 or later, or TypeScript 5 or 6 in the project; or write it as .mjs or .json`,
  );
}

function run(script: string, path: string): ModuleExports {
  const module = { exports: {} };
  compileFunction(script, ['module', 'exports', 'require'], { filename: path })(
    module,
    module.exports,
    createRequire(path),
  );
  return module.exports;
}
