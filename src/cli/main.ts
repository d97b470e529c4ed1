#!/usr/bin/env node
import { fstatSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { run } from './program.js';
import { StatusLine } from './progress.js';
import { EXIT, type Terminal } from './terminal.js';

const manifest = readFileSync(join(__dirname, '../../../../package.json'), 'utf8');

const isOutputFile = fstatSync(1).isFile();
const statusLine = isatty(2) && process.env.TERM !== 'dumb' ? new StatusLine(process.stderr) : undefined;

const terminal: Terminal = {
  get input() {
    return isatty(0) ? undefined : process.stdin;
  },
  out: (text) => void write(text),
  error(text) {
    statusLine?.clear();
    process.stderr.write(text);
  },
  send(bytes) {
    if (isatty(1)) statusLine?.clear();
    return write(bytes);
  },
  status: statusLine?.show,
};

/** Node's own stream takes a short write to a file, as on a full disk, for a whole one. `writeFileSync` does not. */
async function write(data: string | Uint8Array): Promise<boolean> {
  if (!isOutputFile) return new Promise((resolve) => process.stdout.write(data, (error) => resolve(!error)));
  try {
    writeFileSync(1, data);
  } catch (error) {
    failOutput(error as NodeJS.ErrnoException);
  }
  return true;
}

function failOutput(error: NodeJS.ErrnoException): void {
  // A reader such as `head` closes the pipe once it has enough, which is no fault.
  if (error.code === 'EPIPE') return;
  terminal.error(`oxbind: Cannot write the output: ${error.message}\n`);
  process.exit(EXIT.badInput);
}

process.stdout.on('error', failOutput);
process.stderr.on('error', () => undefined);

void run(process.argv.slice(2), terminal, (JSON.parse(manifest) as { version: string }).version).then(
  (code) => (process.exitCode = code),
);
