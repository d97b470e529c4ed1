import fs from 'node:fs';
import { basename, join } from 'node:path';
import { fail, OxbindError } from '../errors/oxbind-error.js';
import { listOf } from '../errors/wording.js';
import { EPISODE_FILE } from '../generate/typescript/episode.js';
import { HEADER, type GeneratedFile } from '../generate/typescript/print/files.js';

/** The names of the files that a run changes, or would change. */
export interface FileChanges {
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/** Lists what the last run wrote. The header alone would not do: a user may have kept a copy of a file. */
const MANIFEST = '.oxbind-files';

/** A folder that holds generated files, perhaps among others. */
export class OutputFolder {
  constructor(readonly path: string) {}

  compare(files: readonly GeneratedFile[]): FileChanges {
    return this.#attempt(() => {
      const names = new Set(files.map(({ fileName }) => fileName));
      const listed = this.#read(MANIFEST)?.split('\n') ?? [];
      const obsolete = listed.filter((name) => name && name === basename(name) && !names.has(name));
      return {
        written: files
          .filter(({ fileName, text }) => this.#read(fileName) !== text)
          .map(({ fileName }) => fileName),
        removed: [...new Set(obsolete)].filter((name) => this.#isGenerated(name)),
      };
    });
  }

  /** Makes all the changes or none. A file that is up to date is not touched, so that watchers stay quiet. */
  update(files: readonly GeneratedFile[]): FileChanges {
    const changes = this.compare(files);
    this.#attempt(() => {
      this.#refuseForeign(changes.written);
      const list = files.map(({ fileName }) => `${fileName}\n`).join('');
      const manifest = this.#read(MANIFEST) === list ? [] : [{ fileName: MANIFEST, text: list }];
      const fresh = [...files.filter(({ fileName }) => changes.written.includes(fileName)), ...manifest];
      if (fresh.length + changes.removed.length > 0) this.#replace(fresh, changes.removed);
    });
    return changes;
  }

  #refuseForeign(names: readonly string[]): void {
    const foreign = names.filter((name) => this.#stat(name) && !this.#isGenerated(name));
    if (foreign.length === 0) return;
    const which = listOf(
      foreign.map((name) => `"${name}"`),
      'and',
    );
    fail(
      'FILE_ERROR',
      `oxbind did not write ${which} in "${this.path}", and overwrites nothing else; move that away, or choose another folder`,
    );
  }

  /** Everything is written aside first, so that only renames remain, and those can be taken back. */
  #replace(files: readonly GeneratedFile[], removed: readonly string[]): void {
    fs.mkdirSync(this.path, { recursive: true });
    const aside = fs.mkdtempSync(join(this.path, '.oxbind-'));
    const moves: [from: string, to: string][] = [];
    const move = (from: string, to: string): void => {
      fs.renameSync(from, to);
      moves.push([from, to]);
    };
    try {
      for (const { fileName, text } of files) fs.writeFileSync(join(aside, `${fileName}.new`), text);
      for (const name of [...files.map(({ fileName }) => fileName), ...removed]) {
        if (this.#stat(name)) move(join(this.path, name), join(aside, `${name}.old`));
        if (!removed.includes(name)) move(join(aside, `${name}.new`), join(this.path, name));
      }
    } catch (error) {
      // If this fails too, the old files are still there, aside.
      for (const [from, to] of moves.reverse()) fs.renameSync(to, from);
      fs.rmSync(aside, { recursive: true });
      throw error;
    }
    fs.rmSync(aside, { recursive: true });
  }

  #isGenerated(name: string): boolean {
    const text = this.#read(name) ?? '';
    return name === EPISODE_FILE ? /^\{\s*"generator": "oxbind"/.test(text) : text.startsWith(HEADER);
  }

  /** As it was written, even if a checkout has changed its line ends. A link or a folder has no text. */
  #read(name: string): string | undefined {
    if (!this.#stat(name)?.isFile()) return undefined;
    return fs.readFileSync(join(this.path, name), 'utf8').replace(/^\uFEFF|\r(?=\n)/g, '');
  }

  #stat(name: string): fs.Stats | undefined {
    return fs.lstatSync(join(this.path, name), { throwIfNoEntry: false });
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      if (cause instanceof OxbindError) throw cause;
      const message = `Cannot write to "${this.path}": ${(cause as Error).message}`;
      throw new OxbindError({ code: 'FILE_ERROR', message }, { cause });
    }
  }
}
