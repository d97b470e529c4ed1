import { statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Project } from '../annotations/project/project.js';
import { readSessions, type ProjectReference } from '../annotations/oxm/read-sessions.js';
import { lookUp, simpleNameOf, type Registry } from '../annotations/registry.js';
import { fail } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import { readFile, type FilePath } from './files.js';
import { loadModule } from './load-module.js';

const EXTENSIONS = ['.js', '.mjs', '.cjs'];

/** The projects that a sessions.xml names: from the registry, or else from modules beside the file. */
export async function loadSessions(
  file: FilePath,
  names: readonly string[] | undefined,
  registry: Registry,
): Promise<Project[]> {
  const source = readFile(file);
  const projects = new Set<Project>();
  for (const reference of readSessions(source, names)) {
    const registered = isModulePath(reference.name) ? undefined : lookUp(registry, reference.name);
    projects.add((registered ?? (await importProject(reference, dirname(source.location)))) as Project);
  }
  return [...projects];
}

async function importProject({ name, origin }: ProjectReference, folder: string): Promise<unknown> {
  const candidates = candidatePaths(name).map((path) => (isAbsolute(path) ? path : join(folder, path)));
  const file = candidates.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  if (file === undefined) {
    const message = `The project ${quote(name)} is not in the registry, and there is no ${listOf(candidates)}`;
    return fail('INVALID_MAPPING', message, origin);
  }
  const exports = { ...(await loadModule(file, origin)) };
  const project = [exports[simpleNameOf(name)], exports.default, exports.project, exports].find(isProject);
  const message = `The module "${file}" exports no project: expected { descriptors } as its default export`;
  return project ?? fail('INVALID_MAPPING', message, origin);
}

/** A Java class name stands for the module at the same place: `shop/Orders.js` for `shop.Orders`. */
function candidatePaths(name: string): string[] {
  if (/\.[cm]?[jt]s$/.test(name)) return [name];
  const stem = isModulePath(name) ? name : name.replaceAll('.', '/');
  return EXTENSIONS.map((extension) => stem + extension);
}

function isModulePath(name: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(name);
}

function isProject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'descriptors' in value;
}
