import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { OxbindError } from '../errors/oxbind-error.js';
import { isUrl } from '../xsd/location.js';

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

/** A file's bytes, with the name by which errors refer to it. */
export interface FileContent {
  readonly location: string;
  readonly content: Uint8Array;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function readFile(file: FilePath): FileContent {
  const location = localPath(file);
  try {
    return { location, content: readFileSync(location) };
  } catch (cause) {
    throw readFailure(location, cause);
  }
}

export function readFailure(location: string, cause: unknown): OxbindError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return cannotRead(location, REASONS[code] ?? message, cause);
}

/** The bytes at a location that a schema or catalog names; `undefined` if no local file is there. */
export function readIfPresent(location: string): Uint8Array | undefined {
  if (isRemote(location)) return undefined;
  const path = localPath(location);
  try {
    // A device or a pipe may never end.
    return statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw readFailure(path, cause);
  }
}

export function localPath(file: FilePath): string {
  const text = String(file);
  if (/^(https?|ftp):\/\//i.test(text)) {
    throw cannotRead(text, 'the network is never opened; save the file and give its path');
  }
  if (!/^file:/i.test(text)) return text;
  try {
    return fileURLToPath(text);
  } catch (cause) {
    throw cannotRead(text, 'it is not the URL of a local file', cause);
  }
}

/** Windows would open a path that begins with two slashes on another machine. */
function isRemote(location: string): boolean {
  if (isUrl(location)) return !/^file:(\/\/(localhost)?)?\/(?![/\\])/i.test(location);
  return /^[/\\]{2}/.test(location);
}

function cannotRead(location: string, reason: string, cause?: unknown): OxbindError {
  return new OxbindError({ code: 'FILE_ERROR', message: `Cannot read "${location}": ${reason}` }, { cause });
}
