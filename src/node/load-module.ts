import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { OxbindError, type Place } from '../errors/oxbind-error.js';
import { readFile } from './files.js';

export type ModuleExports = Readonly<Record<string, unknown>>;

/** Runs a CommonJS or ES module and gives its exports. `place` is where the module was asked for. */
export async function loadModule(file: string, place?: Place): Promise<ModuleExports> {
  const path = resolve(readFile(file).location);
  try {
    return (await requireOrImport(path)) as ModuleExports;
  } catch (cause) {
    if (cause instanceof OxbindError) throw cause;
    const reason = (cause instanceof Error ? cause.message : String(cause)).split('\n')[0];
    const fix = /\.[cm]?ts$/.test(file) ? '. If Node cannot run this TypeScript, compile it first' : '';
    const message = `Cannot load the module "${file}": ${reason}${fix}`;
    throw new OxbindError({ code: 'FILE_ERROR', message, ...place }, { cause });
  }
}

/** `import` alone would miss those exports of a CommonJS module that it cannot find without running it. */
async function requireOrImport(path: string): Promise<unknown> {
  try {
    if (!path.endsWith('.mjs')) return createRequire(path)(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_REQUIRE_ESM' && code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
  }
  return import(pathToFileURL(path).href);
}
