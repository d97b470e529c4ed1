// Plain data of the record workloads, against class-transformer. Prints Markdown.
//   --budget MS   warm each task up for this long, then sample it for as long (default 500)
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { fromPlain, toPlain } from 'oxbind';
// For its @Type annotations.
import './contenders/class-transformer.mjs';
import { makeInvoice } from './invoices.mjs';
import { makeOrders, makeReadings } from './records.mjs';
import { duration, figure, table } from './support/markdown.mjs';
import { interleavedTimes } from './support/timing.mjs';

const { values: options } = parseArgs({
  options: { budget: { type: 'string', default: '500' }, write: { type: 'boolean' } },
});
const budget = Number(options.budget);
const GENERAL = { codeGeneration: false };

const orders = makeOrders();
const WORKLOADS = {
  'Nested records': orders,
  'Flat records': makeReadings(),
  'An invoice with subtypes, decimals and dates': makeInvoice(1000),
  'One order': orders.orders[0],
};

const rows = [
  ['Workload', 'Function', 'oxbind', 'class-transformer', 'Times as fast', 'With no generated code'],
];
for (const [workload, value] of Object.entries(WORKLOADS)) {
  console.error(`Measuring ${workload}`);
  const type = value.constructor;
  const data = JSON.parse(JSON.stringify(toPlain(value)));
  assert.deepEqual(data, JSON.parse(JSON.stringify(instanceToPlain(value))));
  assert.deepEqual(toPlain(fromPlain(data, type)), data);
  assert.deepEqual(toPlain(plainToInstance(type, data)), data);
  const functions = {
    '`toPlain`': [(given) => toPlain(value, given), () => instanceToPlain(value)],
    '`fromPlain`': [(given) => fromPlain(data, type, given), () => plainToInstance(type, data)],
  };
  for (const [name, [run, theirs]] of Object.entries(functions)) {
    const tasks = { ours: () => run(), general: () => run(GENERAL), theirs };
    const times = interleavedTimes(tasks, budget, () => budget);
    const ratios = [times.ours, times.general].map((time) => `${figure(times.theirs / time)}x`);
    rows.push([workload, name, duration(times.ours), duration(times.theirs), ...ratios]);
  }
}
console.log(table(rows));
