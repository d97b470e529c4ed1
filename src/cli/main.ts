#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { run } from './program.js';
import { EXIT, type Terminal } from './terminal.js';

const manifest = readFileSync(join(__dirname, '../../../../package.json'), 'utf8');

const terminal: Terminal = {
  get input() {
    return isatty(0) ? undefined : process.stdin;
  },
  out: (text) => void process.stdout.write(text),
  error: (text) => void process.stderr.write(text),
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
