import { sep } from 'node:path';
import { OxbindError, type Problem } from '../errors/oxbind-error.js';
import { readIfPresent } from '../node/files.js';
import { decodeXml } from '../xml/decode-xml.js';
import { inTermsOfFlags } from './advice.js';
import type { Document } from './document.js';
import { excerpt, printable } from './excerpt.js';
import { EXIT, type Terminal } from './terminal.js';

/** A document that is streamed has no bytes to show an excerpt from. */
type Named = Pick<Document, 'name'> & Partial<Document>;

const MOST_WARNINGS = 20;

/** Prints problems as compilers do, and keeps the exit code that they call for. */
export class Reporter {
  #exitCode: number = EXIT.success;
  readonly #warnings = new Set<string>();
  #unshownWarnings = 0;
  /** The lines of the file that was last shown. */
  #shown: { readonly source: Named | string; readonly lines: readonly string[] } | undefined;

  constructor(private readonly terminal: Terminal) {}

  /** A problem that names no file is taken to be in `document`. */
  fail(error: unknown, document?: Named): void {
    const isUsage = error instanceof OxbindError && error.code === 'INVALID_OPTION';
    this.#exitCode = Math.max(this.#exitCode, isUsage ? EXIT.badUsage : EXIT.badInput);
    if (error instanceof OxbindError) {
      for (const problem of error.problems) this.#print('error', problem, isUsage ? undefined : document);
    } else {
      this.#print('error', { message: error instanceof Error ? error.message : String(error) }, document);
    }
  }

  /** A document may say the same thing many thousand times, so each message is shown once, and only so many. */
  warn(problem: Problem, document?: Named): void {
    if (this.#warnings.has(problem.message) || this.#warnings.size >= MOST_WARNINGS) this.#unshownWarnings++;
    else {
      this.#warnings.add(problem.message);
      this.#print('warning', problem, document);
    }
  }

  /** Counts the warnings that were not shown, and gives the exit code. */
  finish(): number {
    const count = this.#unshownWarnings;
    if (count > 0) this.terminal.error(`oxbind: ${count} more ${count === 1 ? 'warning' : 'warnings'}\n`);
    return this.#exitCode;
  }

  #print(severity: string, problem: Omit<Problem, 'code'>, document: Named | undefined): void {
    const { file, line, column, path } = problem;
    const message = inTermsOfFlags(problem);
    const place = [file === undefined ? (document?.name ?? 'oxbind') : shortPath(file), line, line && column]
      .filter(Boolean)
      .join(':');
    this.terminal.error(`${printable(`${place}: ${severity}: ${message}${path ? ` (at ${path})` : ''}`)}\n`);
    const source = file ?? document;
    if (line === undefined || source === undefined) return;
    const text = this.#linesOf(source).at(line - 1);
    if (text !== undefined) this.terminal.error(excerpt(text, line, column));
  }

  #linesOf(source: Named | string): readonly string[] {
    if (this.#shown?.source !== source) this.#shown = { source, lines: readLines(source) };
    return this.#shown.lines;
  }
}

function shortPath(file: string): string {
  const here = process.cwd() + sep;
  return file.startsWith(here) ? file.slice(here.length) : file;
}

function readLines(source: Named | string): string[] {
  try {
    const { bytes, charset } = typeof source === 'string' ? { bytes: readIfPresent(source) } : source;
    return bytes ? decodeXml(bytes, charset).split(/\r\n?|\n/) : [];
  } catch (error) {
    // The problem that is being reported may be just this: that the file cannot be read or decoded.
    if (error instanceof OxbindError) return [];
    throw error;
  }
}
