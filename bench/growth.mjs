// node bench/growth.mjs [PATTERN]
// How the time of a task grows when its input is ten times the size: about 10 if linear, and 100 if quadratic.
import { MAPPING_SHAPES } from './support/growth-mappings.mjs';
import { PLAIN_SHAPES } from './support/growth-plain.mjs';
import { SHAPES } from './support/growth-shapes.mjs';
import { SOAP_SHAPES } from './support/growth-soap.mjs';
import { figure, table } from './support/markdown.mjs';

const RUNS = 3;
const wanted = new RegExp(process.argv.slice(2).find((word) => !word.startsWith('--')) ?? '');

/** The least processor time of some runs, which other programs disturb less than they do the clock. */
async function leastTime(task) {
  let least = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const start = process.cpuUsage();
    await task();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, user + system);
  }
  return least;
}

const rows = [['Input', 'Larger size', 'Time, over that of a tenth']];
for (const [name, [size, prepare]] of Object.entries({
  ...SHAPES,
  ...PLAIN_SHAPES,
  ...MAPPING_SHAPES,
  ...SOAP_SHAPES,
}).filter(([name]) => wanted.test(name))) {
  const small = prepare(size / 10);
  await leastTime(small);
  const [tenth, whole] = [await leastTime(small), await leastTime(prepare(size))];
  rows.push([name, size.toLocaleString('en'), figure(whole / tenth)]);
  console.error(`${name}: ${figure(whole / tenth)} (${figure(whole / 1000)} ms)`);
}
console.log(table(rows));
