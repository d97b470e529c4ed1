import { figure, table } from './markdown.mjs';
import { RECORD_WORKLOADS } from './workloads.mjs';

const JSON_PEER = 'JSON.parse, JSON.stringify';

/** Each row divides the time of its first contender by that of its second. */
const RATIOS = [
  ['XML read, time against `JSON.parse`', 'read', 'oxbind', JSON_PEER],
  ['XML write, time against `JSON.stringify`', 'write', 'oxbind', JSON_PEER],
  [
    'The same as strings, with prefixes',
    'write',
    'oxbind, prefixed, as a string',
    'JSON.stringify, as a string',
  ],
  ['XML read with validation, time against without', 'read', 'oxbind, validating', 'oxbind'],
  ['XML read, speed against fast-xml-parser', 'read', 'fast-xml-parser', 'oxbind'],
  ['The same with no code generation', 'read', 'fast-xml-parser', 'oxbind, no code generation'],
  ['XML read, speed against MOXy', 'read', 'MOXy', 'oxbind'],
  ['XML write, speed against MOXy', 'write', 'MOXy', 'oxbind'],
  ['XML read, speed against JAXB RI', 'read', 'JAXB RI', 'oxbind'],
  ['XML write, speed against JAXB RI', 'write', 'JAXB RI', 'oxbind'],
  ['JSON read, speed against class-transformer', 'read', 'class-transformer', 'oxbind, JSON'],
  ['JSON write, speed against class-transformer', 'write', 'class-transformer', 'oxbind, JSON'],
];

/** Each ratio whose contenders were measured, for each of the record workloads. */
export function ratioTable(results) {
  const rows = RATIOS.map(([label, direction, ...contenders]) => {
    const cells = RECORD_WORKLOADS.map((workload) => {
      const [dividend, divisor] = contenders.map((name) => timeOf(results, name, direction, workload));
      return dividend && divisor ? `${figure(dividend / divisor)}x` : '';
    });
    return [label, ...cells];
  });
  return table([['Ratio', ...RECORD_WORKLOADS], ...rows.filter(([, ...cells]) => cells.some(Boolean))]);
}

function timeOf(results, name, direction, workload) {
  const times = results[name]?.[direction] ?? {};
  // The indented and the prefixed document have the same JSON as the plain one.
  return times[workload] ?? (name === JSON_PEER ? times.records : undefined);
}
