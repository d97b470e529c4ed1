import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AnnoxAnnotationHelper, type AnnoxOptions } from '../annotations/annox/annox-helper.js';
import { simpleNameOf } from '../annotations/registry.js';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { describeValue, listOf } from '../errors/wording.js';
import { localPath, readFile, type FileContent, type FilePath } from './files.js';

const SUFFIX = '.ann.xml';

/**
 * Maps each class by the file of its name, such as `Employee.ann.xml`, and by `package-info.ann.xml`. A file is read
 * when a context first asks about its class.
 *
 * @example
 * createContext([Employee], { annotationHelper: new AnnoxFolderAnnotationHelper(import.meta.url) });
 */
export class AnnoxFolderAnnotationHelper extends AnnoxAnnotationHelper {
  /** `location` is the folder of the files, or a module in it: its `import.meta.url` or `__filename`. */
  constructor(location: FilePath, options?: AnnoxOptions) {
    super(finderIn(location), options);
  }
}

function finderIn(location: FilePath): (name: string) => FileContent | undefined {
  if (typeof location !== 'string' && typeof location?.href !== 'string') {
    fail('INVALID_OPTION', `Expected the path or URL of a folder or module, not ${describeValue(location)}`);
  }
  const { folder, files } = listFolder(localPath(location));
  // A build that leaves the files behind would otherwise map every class by the defaults, without a word.
  if (files.length === 0) fail('FILE_ERROR', `There is no ${SUFFIX} file in "${folder}"`);
  return (name) => {
    // Java names the file of a nested class Outer$Inner.
    const named = files.filter((file) => simpleNameOf(file.slice(0, -SUFFIX.length)) === name);
    const [file, ...rivals] = files.includes(name + SUFFIX) ? [name + SUFFIX] : named;
    if (rivals.length > 0) {
      fail('INVALID_MAPPING', `${listOf(named, 'and')} in "${folder}" are all for a class ${name}`);
    }
    return file === undefined ? undefined : readFile(join(folder, file));
  };
}

function listFolder(path: string): { folder: string; files: string[] } {
  try {
    const folder = statSync(path).isDirectory() ? path : dirname(path);
    return { folder, files: readdirSync(folder).filter((file) => file.endsWith(SUFFIX)) };
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'there is no such folder or module' : message;
    throw new OxbindError({ code: 'FILE_ERROR', message: `Cannot read "${path}": ${reason}` }, { cause });
  }
}
