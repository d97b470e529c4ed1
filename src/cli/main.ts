#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { run } from './program.js';
import { StatusLine } from './progress.js';
import { EXIT, type Terminal } from './terminal.js';

const manifest = readFileSync(join(__dirname, '../../../../package.json'), 'utf8');

const statusLine = isatty(2) && process.env.TERM !== 'dumb' ? new StatusLine(process.stderr) : undefined;

const terminal: Terminal = {
  get input() {
    return isatty(0) ? undefined : process.stdin;
  },
  out: (text) => void process.stdout.write(text),
  error(text) {
    statusLine?.clear();
    process.stderr.write(text);
  },
  send(bytes) {
    if (isatty(1)) statusLine?.clear();
    return new Promise((resolve) => process.stdout.write(bytes, (error) => resolve(!error)));
  },
  status: statusLine?.show,
};

// A reader such as `head` closes the pipe once it has enough, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  terminal.error(`oxbind: Cannot write the output: ${error.message}\n`);
  process.exit(EXIT.badInput);
});
process.stderr.on('error', () => undefined);

void run(process.argv.slice(2), terminal, (JSON.parse(manifest) as { version: string }).version).then(
  (code) => (process.exitCode = code),
);
