// Checks and times one contender, in a process of its own: measure.mjs NAME BUDGET WORKLOAD...
// Prints { read: { WORKLOAD: milliseconds }, write: { ... } }.
import assert from 'node:assert/strict';
import { CONTENDERS } from '../contenders/index.mjs';
import { leavesOfObject, leavesOfXml } from './leaves.mjs';
import { medianTime } from './timing.mjs';
import { DATA_WORKLOADS, loadWorkload } from './workloads.mjs';

const [name, budget, ...workloads] = process.argv.slice(2);
const { module, settings } = CONTENDERS[name];
const { prepare } = await import(`../contenders/${module}.mjs`);
const times = { read: {}, write: {} };

for (const each of workloads) {
  const workload = loadWorkload(each);
  const contender = await prepare(workload, settings);
  const { read, write, format = 'xml' } = contender;
  const input = workload[format];
  check(contender, workload);
  if (!contender.writesOnly) times.read[each] = medianTime(() => read(input), Number(budget));
  if (!write || contender.readsOnly || !DATA_WORKLOADS.includes(each)) continue;
  const value = read(input);
  times.write[each] = medianTime(() => write(value), Number(budget));
}
console.log(JSON.stringify(times));

/** A contender whose results have no `plain` form is judged by what it writes back. */
function check({ read, write, plain, format = 'xml' }, workload) {
  const expected = leavesOfXml(workload.xml);
  const value = read(workload[format]);
  const label = `${name} on ${workload.name}`;
  if (plain) assert.deepEqual(leavesOfObject(plain(value)), expected, `${label} read other values`);
  if (!write) return;
  const written = format === 'xml' ? leavesOfXml(write(value)) : leavesOfObject(JSON.parse(write(value)));
  assert.deepEqual(written, expected, `${label} wrote other values`);
}
