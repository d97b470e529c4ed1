// Deep copies of the record workload, against other ways to make one. Prints Markdown.
//   --budget MS   warm up for this long, then sample for as long (default 1000)
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { makeOrders } from './records.mjs';
import { duration, figure, table } from './support/markdown.mjs';
import { medianTime } from './support/timing.mjs';

const FRESH_SAMPLES = 11;

const oxbind = async () => (await import('oxbind')).copy;

const CONTENDERS = {
  'oxbind `copy`': { load: oxbind },
  'oxbind `copy`, code generation forbidden': {
    load: oxbind,
    flags: ['--disallow-code-generation-from-strings'],
  },
  '`structuredClone`': { load: () => structuredClone, losesClasses: true },
  'class-transformer `instanceToInstance`': {
    async load() {
      // For its @Type annotations.
      await import('./contenders/class-transformer.mjs');
      return (await import('class-transformer')).instanceToInstance;
    },
  },
};

const { values: options } = parseArgs({
  options: {
    budget: { type: 'string', default: '1000' },
    only: { type: 'string' },
    write: { type: 'boolean' },
  },
});

if (options.only) console.log(JSON.stringify(await measure(CONTENDERS[options.only])));
else {
  const times = Object.keys(CONTENDERS).map((name) => [name, inOwnProcess(name)]);
  const [[, ours]] = times;
  const cells = (time, column) => [duration(time), `${figure(time / ours[column])}x`];
  const head = ['Copying the records', 'Again', 'Against `copy`', 'First time', 'Against `copy`'];
  console.log(table([head, ...times.map(([name, both]) => [name, ...both.flatMap(cells)])]));
}

function inOwnProcess(name) {
  console.error(`Measuring ${name}`);
  const script = [fileURLToPath(import.meta.url), '--only', name, '--budget', options.budget];
  const stdio = ['ignore', 'pipe', 'inherit'];
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', ...(CONTENDERS[name].flags ?? []), ...script], { stdio }),
  );
}

async function measure({ load, losesClasses }) {
  const clone = await load();
  const data = makeOrders();
  const cloned = clone(data);
  assert.deepEqual(cloned, losesClasses ? JSON.parse(JSON.stringify(data)) : data);
  assert.notEqual(cloned.orders.at(-1).lines[0], data.orders.at(-1).lines[0]);
  const times = [medianTime(() => clone(data), Number(options.budget)), firstTime(clone)];
  // This also keeps some records alive, as a running service would. With none, a full collection drops the optimised code.
  assert.deepEqual(clone(data), cloned);
  return times;
}

/** The median time for records that have never been copied. */
function firstTime(clone) {
  const times = Array.from({ length: FRESH_SAMPLES }, () => {
    const data = makeOrders();
    globalThis.gc();
    const start = performance.now();
    clone(data);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[FRESH_SAMPLES >> 1];
}
