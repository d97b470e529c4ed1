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
/** The folder in which a run keeps files aside, with the ID of its process. One that version 0.1 made has no ID. */
const ASIDE = /^\.oxbind-(?:(\d+)-)?[A-Za-z0-9]{6}$/;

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
    this.#attempt(() => this.#recover());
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
    const aside = fs.mkdtempSync(join(this.path, `.oxbind-${process.pid}-`));
    const moves: [from: string, to: string][] = [];
    const move = (from: string, to: string): void => {
      fs.renameSync(from, to);
      moves.push([from, to]);
    };
    try {
      for (const { fileName, text } of files) fs.writeFileSync(join(aside, `${fileName}.new`), text);
      // The manifest goes last, so that a run after an interrupted one still knows what is obsolete.
      for (const name of [...removed, ...files.map(({ fileName }) => fileName)]) {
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

  /** Puts back what an interrupted run had moved aside and not replaced, and removes its folder. */
  #recover(): void {
    if (!fs.existsSync(this.path)) return;
    for (const entry of fs.readdirSync(this.path, { withFileTypes: true })) {
      const match = ASIDE.exec(entry.name);
      if (!match || !entry.isDirectory() || isOtherProcess(Number(match[1]))) continue;
      const aside = join(this.path, entry.name);
      const names = fs.readdirSync(aside);
      if (!names.every((name) => /\.(old|new)$/.test(name))) continue;
      for (const name of names.filter((each) => each.endsWith('.old'))) {
        const original = basename(name, '.old');
        if (!this.#stat(original)) fs.renameSync(join(aside, name), join(this.path, original));
      }
      fs.rmSync(aside, { recursive: true });
    }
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

function isOtherProcess(id: number): boolean {
  if (!(id > 0) || id === process.pid) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
