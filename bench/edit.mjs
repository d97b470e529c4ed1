// Editing one value in place, against a read and a write of the same documents. Prints Markdown.
//   --family REGEX   measure only these; the generated ones are "records"
//   --budget MS      sample each task for this long (default 150)
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FAMILIES } from './support/corpus.mjs';
import { figure, size, table } from './support/markdown.mjs';
import { geometricMean } from './support/timing.mjs';

const MEASURE = fileURLToPath(new URL('support/measure-edit.mjs', import.meta.url));
const RECORD_COUNTS = [540, 5400, 54_000];

const { values: options } = parseArgs({
  options: {
    family: { type: 'string', default: '' },
    budget: { type: 'string', default: '150' },
    write: { type: 'boolean' },
  },
});

const families = FAMILIES.filter((name) => name.match(options.family)).map((name) => ({
  name,
  ...measure('time', name),
}));
if (families.length > 0) {
  const ratios = families.map(({ edit, rewrite }) => edit / rewrite);
  const rows = families.map(({ name, bytes }, at) => [`${name}, ${size(bytes)}`, `${figure(ratios[at])}x`]);
  const mean = ['**Geometric mean**', `${figure(geometricMean(ratios))}x`];
  console.log(`${table([['Family', 'Time, against a read and a write'], ...rows, mean])}\n`);
}

if ('records'.match(options.family)) {
  const head = ['Generated records', 'Time for each MB', 'Against a read and a write'];
  console.log(table([[...head, 'Peak memory for each MB', head[2]], ...RECORD_COUNTS.map(recordsRow)]));
}

function recordsRow(count) {
  const { bytes, edit, rewrite } = measure('time', count);
  const [editMemory, rewriteMemory] = ['edit', 'rewrite'].map((task) => measure(task, count).memory);
  return [
    size(bytes),
    `${figure((edit * 1e6) / bytes)} ms`,
    `${figure(edit / rewrite)}x`,
    size((editMemory * 1e6) / bytes),
    `${figure(editMemory / rewriteMemory)}x`,
  ];
}

function measure(what, documents) {
  console.error(`Measuring ${documents}: ${what}`);
  const args = [MEASURE, what, documents, options.budget];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
}
