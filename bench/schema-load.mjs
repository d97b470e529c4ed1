// Compares loading a schema and reading a first document with compiling that schema by JAXB's xjc.
// Each run is a new process, so nothing is warm. It shows the time from `loadContext` to the object, and that of the
// whole process, with the start of Node and the import of the library.
//
//   node bench/schema-load.mjs [SCHEMA.xsd DOCUMENT.xml] [--runs N]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { duration, figure, table } from './support/markdown.mjs';

const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const UBL = join(PROJECT, '../shared/corpus/ubl-invoice');

const LOAD_AND_READ = `
  const [schema, document] = process.argv.slice(1);
  const { loadContext } = require('oxbind/node');
  const start = performance.now();
  loadContext({ xsd: [schema] }).then((context) => {
    context.createUnmarshaller().unmarshal(require('node:fs').readFileSync(document));
    console.log(performance.now() - start);
  });`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, write: { type: 'boolean' } },
});
const [
  schema = join(UBL, 'schemas/maindoc/UBL-Invoice-2.1.xsd'),
  document = join(UBL, 'docs/UBL-Invoice-2.1-Example.xml'),
] = positionals.map((path) => resolve(path));
if (!existsSync(schema) || !existsSync(document)) {
  console.error('Give the paths of a schema and a document, such as UBL-Invoice-2.1.xsd and an invoice.');
  process.exit(2);
}
if (spawnSync('xjc', ['-version']).error) {
  console.error("It needs xjc, which is in Debian's package jaxb.");
  process.exit(2);
}

const output = mkdtempSync(join(tmpdir(), 'oxbind-xjc-'));
const best = { xjc: Infinity, load: Infinity, process: Infinity };
try {
  for (let run = 0; run < Number(values.runs); run++) {
    best.xjc = Math.min(best.xjc, time('xjc', ['-quiet', '-d', output, schema]).elapsed);
    const { elapsed, stdout } = time(process.execPath, ['-e', LOAD_AND_READ, schema, document]);
    best.load = Math.min(best.load, Number(stdout));
    best.process = Math.min(best.process, elapsed);
  }
} finally {
  rmSync(output, { recursive: true, force: true });
}

const row = (label, elapsed) => [label, duration(elapsed), `${figure(best.xjc / elapsed)}×`];
console.log(
  table([
    [`Best of ${values.runs}`, 'Time', 'Speed'],
    row('`xjc` compiles the schema', best.xjc),
    row('oxbind loads it and reads a document', best.load),
    row('the same, with the start of Node and the import', best.process),
  ]),
);

function time(program, args) {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd: PROJECT, encoding: 'utf8' });
  if (error || status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr + stdout}`);
  return { elapsed: performance.now() - start, stdout };
}
