import { dirname, join, relative, resolve, sep } from 'node:path';
import { BOOLEAN, type OptionRule } from '../errors/option-rules.js';
import { fail } from '../errors/oxbind-error.js';
import { checkConfig } from '../generate/typescript/check-config.js';
import type { EpisodeSource } from '../generate/typescript/episode.js';
import {
  generateTypeScript,
  INPUT_RULES,
  type GenerateTypeScriptOptions,
} from '../generate/typescript/generate-typescript.js';
import { localPath, readFile, type FilePath } from './files.js';
import { OutputFolder, type FileChanges } from './output-folder.js';
import { schemasFor } from './sample-files.js';
import { isPath, PATH, PATHS, schemaFiles } from './schema-files.js';

/** The options of `generateTypeScript`, with paths in place of contents. A config file exports these. */
export interface GenerateFilesOptions extends Omit<
  GenerateTypeScriptOptions,
  'xsd' | 'bindings' | 'episodes'
> {
  /** Schemas or WSDLs; or else sample documents, from which schemas are inferred. */
  readonly xsd: FilePath | readonly FilePath[];
  /** JAXB binding files (`.xjb`). */
  readonly bindings?: FilePath | readonly FilePath[];
  /** The folder for the generated files. It may hold others too. */
  readonly out: FilePath;
  /** An OASIS catalog. An import is sought by `resolver`, then here, then in the file system. */
  readonly catalog?: FilePath;
  /** The `episode.json` of each earlier run. `from` is what to import; by default the `index` beside it. */
  readonly episodes?: readonly (FilePath | EpisodeFile)[];
  /** Only finds out what would change. */
  readonly check?: boolean;
}

interface EpisodeFile {
  readonly file: FilePath;
  readonly from?: string;
}

const EPISODES: OptionRule = [
  'an array of paths or of { file, from }',
  (value) => Array.isArray(value) && value.every((each?: EpisodeFile) => isPath(each) || isPath(each?.file)),
];

export function checkFileOptions(options: Partial<GenerateFilesOptions>): void {
  checkConfig(options, {
    ...INPUT_RULES,
    xsd: PATHS,
    bindings: PATHS,
    out: PATH,
    catalog: PATH,
    episodes: EPISODES,
    check: BOOLEAN,
  });
}

/**
 * Generates TypeScript from schema files into a folder, and gives the names of the files that changed. If it fails,
 * the folder is as it was. It overwrites and removes only files that an earlier run wrote.
 */
export async function generateFiles(options: GenerateFilesOptions): Promise<FileChanges> {
  checkFileOptions(options);
  const { xsd, bindings, out, catalog, resolver, episodes = [], check, ...rest } = options;
  if (out === undefined) fail('INVALID_OPTION', 'There is no folder to write to: give out');
  const folder = new OutputFolder(localPath(out));
  const given = schemaFiles({ xsd, bindings, catalog, resolver, onWarning: options.onWarning });
  const files = generateTypeScript({
    ...rest,
    ...given,
    xsd: schemasFor(given.xsd, options.limits),
    episodes: episodes.map((each) => readEpisode(each, folder.path, rest.importExtension)),
  });
  return check ? folder.compare(files) : folder.update(files);
}

export function episodeFile(episode: FilePath | EpisodeFile): EpisodeFile {
  return isPath(episode) ? { file: episode as FilePath } : (episode as EpisodeFile);
}

function readEpisode(episode: FilePath | EpisodeFile, out: string, extension: string = '.js'): EpisodeSource {
  const { file, from } = episodeFile(episode);
  const { location, content } = readFile(file);
  if (resolve(dirname(location)) === resolve(out)) {
    fail(
      'INVALID_OPTION',
      `The episode "${location}" is of the folder that is being generated; use another for each run`,
    );
  }
  const index = relative(out, join(dirname(location), `index${extension}`)).replaceAll(sep, '/');
  return {
    content: new TextDecoder().decode(content),
    from: from ?? (index.startsWith('../') ? index : `./${index}`),
  };
}
