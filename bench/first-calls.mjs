// The first calls in a new process, before the JIT compiler has done its work: a UBL invoice is read and written ten
// times. Prints Markdown.
//   --runs N   take the median of this many processes (default 7)
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { familyOf, requireCorpus } from './support/corpus.mjs';
import { duration, table } from './support/markdown.mjs';
import { median } from './support/timing.mjs';

const CALLS = 10;
const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const TASKS = { read: 'Read', validate: 'Read with validation', write: 'Write' };

const CHILD = `
  const [task, document, ...xsd] = process.argv.slice(1);
  require('oxbind/node').loadContext({ xsd }).then((context) => {
    const bytes = require('node:fs').readFileSync(document);
    const read = () => context.createUnmarshaller({ validate: task === 'validate' }).unmarshal(bytes);
    const value = task === 'write' && read();
    const run = value ? () => context.createMarshaller().marshal(value) : read;
    const times = Array.from({ length: ${CALLS} }, () => {
      const start = performance.now();
      run();
      return performance.now() - start;
    });
    console.log(JSON.stringify(times));
  });`;

const { values: options } = parseArgs({
  options: { runs: { type: 'string', default: '7' }, write: { type: 'boolean' } },
});

requireCorpus();
const { schemas, documents } = familyOf('ubl-invoice');
const document = documents.find((path) => path.endsWith('UBL-Invoice-2.1-Example.xml'));

const rows = Object.entries(TASKS).map(([task, label]) => {
  const runs = Array.from({ length: Number(options.runs) }, () =>
    JSON.parse(execFileSync(process.execPath, ['-e', CHILD, task, document, ...schemas], { cwd: PROJECT })),
  );
  const shown = (pick) => duration(median(runs.map(pick)));
  return [
    label,
    shown((times) => times[0]),
    shown((times) => times[1]),
    shown((times) => times.at(-1)),
    shown(sum),
  ];
});
console.log(table([['A UBL invoice of 20 kB', 'First call', 'Second', 'Tenth', 'All ten'], ...rows]));

function sum(times) {
  return times.reduce((total, time) => total + time);
}
