// Reading and writing generated records, against other libraries. Prints Markdown.
//   --contender REGEX, --workload REGEX   measure only these
//   --budget MS                           warm up for this long, then sample for as long (default 300)
//   --write                               also draw docs/performance.svg
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CONTENDERS } from './contenders/index.mjs';
import { chart } from './support/chart.mjs';
import { measureJava } from './support/java.mjs';
import { duration, size, table } from './support/markdown.mjs';
import { ratioTable } from './support/ratios.mjs';
import { GENERATED_WORKLOADS, loadWorkload } from './support/workloads.mjs';

const MEASURE = fileURLToPath(new URL('support/measure.mjs', import.meta.url));
const NOT_CHARTED = /from|JSON$|transformer|string$/;

const { values: options } = parseArgs({
  options: {
    contender: { type: 'string', default: '' },
    workload: { type: 'string', default: '' },
    budget: { type: 'string', default: '300' },
    write: { type: 'boolean' },
  },
});

const results = {};
for (const [name, { java, workloads }] of Object.entries(CONTENDERS)) {
  const chosen = workloads.filter((workload) => workload.match(options.workload));
  if (!name.match(options.contender) || chosen.length === 0) continue;
  console.error(`Measuring ${name}`);
  const times = java ? measureJava(java, options.budget, chosen) : measureNode(name, chosen);
  if (times) results[name] = times;
  else console.error('  skipped: it needs a JDK, libeclipselink-java and libjaxb-java');
}

console.log(
  [
    ratioTable(results),
    timeTable('Reading', 'read', GENERATED_WORKLOADS),
    timeTable('Writing', 'write', GENERATED_WORKLOADS),
  ]
    .filter(Boolean)
    .join('\n\n'),
);
if (options.write) {
  const panels = [panel('Reading', 'read'), panel('Writing', 'write')];
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(panels));
}

function measureNode(name, workloads) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  return JSON.parse(execFileSync(process.execPath, [MEASURE, name, options.budget, ...workloads], { stdio }));
}

function timeTable(title, direction, workloads) {
  const all = Object.entries(results).map(([name, times]) => [name, times[direction]]);
  const columns = workloads.filter((workload) => all.some(([, times]) => times[workload]));
  const rows = all
    .map(([name, times]) => [
      name,
      ...columns.map((column) => (times[column] ? duration(times[column]) : '')),
    ])
    .filter(([, ...cells]) => cells.some(Boolean));
  const head = [title, ...columns.map((name) => `${name}, ${size(loadWorkload(name).xml.length)}`)];
  return rows.length > 0 && table([head, ...rows]);
}

function panel(verb, direction) {
  const times = Object.entries(results)
    .map(([name, times]) => [name, times[direction].records])
    .filter(([name, time]) => time && !NOT_CHARTED.test(name));
  return {
    title: `${verb} ${size(loadWorkload('records').xml.length)} of records (a longer bar is faster)`,
    times,
  };
}
