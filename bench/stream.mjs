// node bench/stream.mjs [--megabytes N]
// Streams order records to a temporary file and back, at N and at a tenth of N megabytes. Then it shows how
// reading and writing in memory grow with the document. Each figure comes from a process of its own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { duration, figure, size, table } from './support/markdown.mjs';

const TASKS = fileURLToPath(new URL('support/stream-tasks.mjs', import.meta.url));
const WORKLOADS = ['Orders', 'Indented', 'Prefixed', 'Non-ASCII', 'Attributes'];

const { values } = parseArgs({
  options: { megabytes: { type: 'string', default: '1000' }, write: { type: 'boolean' } },
});
const megabytes = Number(values.megabytes);
assert.ok(megabytes > 0, '--megabytes takes a positive number');

const folder = mkdtempSync(join(tmpdir(), 'oxbind-bench-'));
try {
  console.log([streaming(join(folder, 'orders.xml')), growth()].join('\n\n'));
} finally {
  rmSync(folder, { recursive: true });
}

function streaming(file) {
  const inMemory = measure('inMemory', 'Orders', 1);
  const rows = [megabytes / 10, megabytes].flatMap((target) => {
    const write = measure('write', file, Math.ceil((target * 1e6 * inMemory.records) / inMemory.bytes));
    const read = measure('read', file);
    assert.deepEqual([read.records, read.checksum], [write.records, write.checksum]);
    return [
      streamRow('Write', write, inMemory.bytes / inMemory.write),
      streamRow('Read', read, inMemory.bytes / inMemory.read),
    ];
  });
  return table([
    ['Streaming', 'Processor time', 'MB/s', 'Share of the speed in memory', 'Peak resident memory'],
    ...rows,
  ]);
}

function streamRow(verb, { bytes, time, resident }, speedInMemory) {
  const speed = bytes / time;
  return [
    `${verb} ${size(bytes)}`,
    `${figure(time / 1000)} s`,
    figure(speed / 1000),
    `${figure((100 * speed) / speedInMemory)}%`,
    size(resident),
  ];
}

function growth() {
  const rows = WORKLOADS.map((workload) => {
    const [small, large] = [1, 10].map((scale) => measure('inMemory', workload, scale));
    const grown = (key, show) => `${show(large[key])} (${figure(large[key] / small[key])}x)`;
    return [
      `${workload}, ${size(large.bytes)}`,
      grown('read', duration),
      grown('write', duration),
      grown('objects', size),
      size(Math.max(0, large.kept)),
    ];
  });
  return table([
    [
      'In memory, at ten times the size',
      'Read, processor time',
      'Write, processor time',
      'Heap of the objects',
      'Held by 100 kept strings',
    ],
    ...rows,
  ]);
}

function measure(task, ...args) {
  console.error(`stream: ${task} ${args.join(' ')}`);
  const stdio = ['ignore', 'pipe', 'inherit'];
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', TASKS, task, ...args.map(String)], { stdio }),
  );
}
