import { resolve } from 'node:path';
import type { OptionRule } from '../errors/option-rules.js';
import { catalogResolver } from '../xsd/catalog.js';
import type { SchemaOptions, SchemaResolver } from '../xsd/source.js';
import { localPath, readFile, readIfPresent, type FileContent, type FilePath } from './files.js';

interface SchemaPaths extends SchemaOptions {
  readonly xsd?: FilePath | readonly FilePath[];
  readonly bindings?: FilePath | readonly FilePath[];
  readonly catalog?: FilePath;
}

export const PATH: OptionRule = ['a path', isPath];
export const PATHS: OptionRule = ['a path or an array of paths', (value) => [value].flat().every(isPath)];

/** Reads schema files. What they import is sought by `resolver`, then in the catalog, then in the file system. */
export function schemaFiles({ xsd = [], bindings = [], catalog, resolver, onWarning }: SchemaPaths): {
  xsd: FileContent[];
  bindings: FileContent[];
  resolver: SchemaResolver;
} {
  const byCatalog =
    catalog === undefined ? undefined : catalogResolver(absolute(catalog), readIfPresent, onWarning);
  return {
    xsd: [xsd].flat().map(absolute).map(readFile),
    bindings: [bindings].flat().map(absolute).map(readFile),
    resolver: (request) => resolver?.(request) ?? byCatalog?.(request) ?? fromFileSystem(request),
  };
}

export function isPath(value: unknown): boolean {
  return (typeof value === 'string' && value !== '') || value instanceof URL;
}

const fromFileSystem: SchemaResolver = ({ location }) => {
  const content = location === undefined ? undefined : readIfPresent(location);
  return content && { location: location!, content };
};

/** One spelling for each file, so that a schema which is reached in two ways is read once. */
function absolute(file: FilePath): string {
  return resolve(localPath(file));
}
